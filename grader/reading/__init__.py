"""Reading what a student typed as a number, a quantity or a letter."""
