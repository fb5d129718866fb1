"""Widgets that draw themselves line by line, and take their keys from the app in order."""
