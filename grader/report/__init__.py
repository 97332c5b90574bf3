"""The instructor's report on a marked class: one self-contained page."""
