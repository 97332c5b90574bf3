"""The pages of a homework, for its students and for staff."""
