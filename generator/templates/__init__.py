"""Question templates: their schema, and loading them from a bank."""
