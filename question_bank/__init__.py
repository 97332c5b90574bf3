"""The built-in bank. It is content only, and is loaded like any user's bank."""
