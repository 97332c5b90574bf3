"""The quiz that every format is written from, and the ways to fit it to a platform."""
