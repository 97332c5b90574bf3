"""What a marked class shows. Pure functions from `Results` to frozen findings."""
