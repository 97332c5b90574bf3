"""A QTI 2.1 content package."""
