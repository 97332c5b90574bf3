"""Exams, rosters, papers and the built exam."""
