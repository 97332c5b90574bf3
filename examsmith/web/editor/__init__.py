"""The question editor. A template's YAML text is the one truth, and the forms are a view of it."""
