"""Units, printed numbers and tolerances."""
