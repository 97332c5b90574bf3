"""A class sits an exam on the web site. `__main__.py` says how to run it."""
