"""Self-contained HTML pages: one shell, one stylesheet, and plots that need no other file."""
