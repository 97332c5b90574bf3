"""The built exam: making it, and the record from which it is graded."""
