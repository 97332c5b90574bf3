"""Long work on a course. It runs in the background, on any machine, and survives a restart."""
