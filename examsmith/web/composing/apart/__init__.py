"""What these pages have done in a separate process, whose current folder is a copy of the course.

Each function reads or changes ordinary files there, and knows nothing of the database.
"""
