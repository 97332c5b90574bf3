"""The format-neutral record of a text, and the ways into and out of it."""
