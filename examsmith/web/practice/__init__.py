"""Practice with fresh numbers, which needs no account."""
