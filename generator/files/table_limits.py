"""How large a table may be: far above real use, yet so that a bad file cannot stall us."""

from generator.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 50_000_000
MAX_TITLE_ROWS = 50
"""The header is looked for among this many rows that are not empty."""


def over_limit(limit: str) -> InputError:
    return InputError(
        f"This table is over the limit of {limit}. Check that it is the right file; if so, "
        "delete what is not needed, or split it into several files."
    )
