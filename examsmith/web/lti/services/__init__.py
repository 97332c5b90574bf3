"""What the site asks of a platform by itself: its members, and to take our marks."""
