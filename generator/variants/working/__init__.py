"""One step's working in a solution: the formula, the numbers put in, and the result."""
