"""The answer sheet: the last pages of a paper, made for scanning."""
