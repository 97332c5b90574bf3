"""Marks as the file that a learning platform's gradebook imports."""
