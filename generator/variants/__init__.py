"""One student's version of a question: its numbers, statement and worked solution."""
