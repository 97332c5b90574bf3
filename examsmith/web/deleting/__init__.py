"""Deleting a course, a student or a member of staff, for good."""
