"""Real writers' strokes on rendered papers, through `scan` and `grade`."""
