"""Separate processes, in which a course's own files are compiled, built and read."""
