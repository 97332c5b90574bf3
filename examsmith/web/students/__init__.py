"""Who sits which paper, and which student of the course they are."""
