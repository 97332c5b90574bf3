"""From what the database holds to marks, and to the files that `grade` reads."""
