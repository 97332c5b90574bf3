"""The formula language: parsing, evaluation, dimensions and solver functions."""
