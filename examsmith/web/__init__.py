"""The web site: practice, timed exams, and the pages of those who run and mark them."""
