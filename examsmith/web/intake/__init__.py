"""Bringing answers and scanned pages into the site."""
