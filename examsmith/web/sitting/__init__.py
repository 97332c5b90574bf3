"""Sitting a timed exam."""
