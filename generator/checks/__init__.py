"""Finding a question's faults before an exam is printed. Start reading at `audit.py`."""
