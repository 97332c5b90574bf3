"""The pages on which markers who use files see handwriting, with no student's name."""
