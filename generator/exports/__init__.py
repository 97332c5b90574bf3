"""A built exam as a quiz for a learning platform: `neutral` first, then one folder a format."""
