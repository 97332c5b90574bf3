"""Practice with fresh numbers, which needs no account, and follows a student who has one."""
