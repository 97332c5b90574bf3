"""LTI 1.3: the site as a tool inside a learning platform, such as Moodle or Canvas."""
