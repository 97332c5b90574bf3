"""Reading answers files into one script for each person."""
