"""A course as the ordinary folder that the commands use. The database keeps it."""
