"""From numbers to words and pictures: findings, views, and the charts, working and form rows that analyses share."""
