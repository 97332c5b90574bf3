"""Everything that the site remembers. Each function works inside its caller's transaction."""
