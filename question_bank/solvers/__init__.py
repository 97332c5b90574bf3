"""The physics of the built-in questions, as plain functions of SI values, by topic."""
