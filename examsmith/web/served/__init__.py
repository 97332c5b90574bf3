"""The built exams that the site serves, and how they get there."""
