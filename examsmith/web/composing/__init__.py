"""The pages that lead from a class list to printed papers."""
