"""One immutable Case goes in and one Result comes out, with its warnings, working and charts as data."""
