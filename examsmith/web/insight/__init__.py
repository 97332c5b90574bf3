"""How a class is getting on: its table of points, and who is stuck in a homework."""
