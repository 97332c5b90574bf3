"""Reading scanned answer sheets into an answers file."""
