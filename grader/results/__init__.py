"""A whole class's marks, and the files that report them."""
