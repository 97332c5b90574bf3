"""The rules of homework. They are pure: marks follow from submissions, deadlines and decisions."""
