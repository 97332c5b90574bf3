"""A command replaces only its own files. It knows them by a list, or by what they hold."""

import mmap
from collections.abc import Callable, Iterable
from pathlib import Path

from generator.counting import first_few
from generator.errors import InputError, Place

PAPER_PAGE_SIGN = '<meta name="generator" content="Examsmith paper">'

_MOST_NAMED = 5


def require_own(folder: Path, names: Iterable[str], is_own: Callable[[Path], bool]) -> None:
    """Refuse if writing these files would lose anything that is not the command's own."""
    if others := [name for name in sorted(names) if _is_in_the_way(folder / name, is_own)]:
        listed = first_few(others, _MOST_NAMED)
        raise InputError(
            f"This would overwrite {listed}, which this command did not make. Move or rename "
            f"{'them' if others[1:] else 'it'}, or choose another place for the output.",
            Place(str(folder if others[1:] else folder / others[0])),
        )


def require_own_file(path: Path, is_own: Callable[[Path], bool]) -> None:
    require_own(path.parent, [path.name], is_own)


def files_in(draft: Path) -> list[str]:
    return [path.relative_to(draft).as_posix() for path in draft.rglob("*") if path.is_file()]


def holds(path: Path, sign: bytes) -> bool:
    """The search runs backwards, as a large PDF says at its end who made it."""
    try:
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            return data.rfind(sign) >= 0
    except (OSError, ValueError):  # Unreadable or empty.
        return False


def is_our_pdf(path: Path) -> bool:
    return holds(path, b"/Producer(Examsmith)")


def is_paper_page(path: Path) -> bool:
    return holds(path, PAPER_PAGE_SIGN.encode())


def _is_in_the_way(path: Path, is_own: Callable[[Path], bool]) -> bool:
    if not path.exists():
        return path.parent.is_file()
    return not path.is_file() or (path.stat().st_size > 0 and not is_own(path))
