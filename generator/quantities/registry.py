"""What Pint says of a unit's name.

Pint takes a third of a short command to start. So what it says of the usual names is shipped in
`usual_units.json`, which `tools/make_units.py` writes, and it is started only for the others.
Even then, a word such as "stands" is first looked for in Pint's files of definitions.
"""

import json
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

USUAL_UNITS = Path(__file__).with_name("usual_units.json")


class Definition(NamedTuple):
    full_name: str
    """Such as `kilopascal`."""
    prefix: str
    stem: str
    symbol: str
    factor: float
    starts_at_zero: bool
    dimension: Mapping[str, float]
    counts: Mapping[str, float]
    """The powers of what SI takes for a pure number."""


def definition_of(name: str) -> Definition | None:
    if name not in _usual():
        return ask_pint(name) if _may_be_known(name) else None
    return Definition(*fields) if (fields := _usual()[name]) else None


def ask_pint(name: str) -> Definition | None:
    registry = _registry()
    try:
        full_name = registry.get_name(name)
        factor, base = registry.get_base_units(full_name, check_nonmult=False)
        powers = registry.get_dimensionality(full_name)
        symbol = registry.get_symbol(full_name)
        starts_at_zero = registry.convert(0.0, full_name, base) == 0
    except (AttributeError, TypeError, ValueError, KeyError):
        return None
    prefix, stem, _ = next(iter(registry.parse_unit_name(name)), ("", "", ""))
    bases = dict(registry.Quantity(1, base).unit_items())
    return Definition(
        full_name,
        prefix,
        stem,
        symbol.replace("μ", "µ") if prefix == "micro" else symbol,  # Pint 0.26 has the Greek mu.
        float(f"{factor:.15g}"),  # Pint's litre is 0.0010000000000000002 m³.
        bool(starts_at_zero),
        {base.strip("[]"): power for base, power in powers.items()},
        {counted: bases[counted] for counted in ("radian", "bit") if counted in bases},
    )


def registry_names() -> list[str]:
    """Every name, symbol and alias in Pint's registry, with some that it has prefixed so far."""
    return list(_registry())


@lru_cache(maxsize=4096)
def _may_be_known(name: str) -> bool:
    """False only for a plain word that no prefixes, defined name and plural s can spell."""
    prefixes, words = _defined_words()
    if not prefixes or not re.fullmatch("[A-Za-z]{1,40}", name):
        return True
    rests = (name.removeprefix(prefix) for prefix in prefixes if name.startswith(prefix))
    return name in words or name.removesuffix("s") in words or any(map(_may_be_known, rests))


@cache
def _defined_words() -> tuple[set[str], set[str]]:
    """The prefixes, and all the words, of the definitions that come with Pint."""
    package = find_spec("pint")
    files = Path(package.origin).parent.glob("*_en.txt") if package and package.origin else ()
    text = re.sub("#.*", "", "\n".join(file.read_text(encoding="utf-8") for file in files))
    words = {*re.findall("[A-Za-z]+", text), "dimensionless"}  # That one is in Pint's code.
    return set(re.findall(r"\b([A-Za-z]+)-(?!\S)", text)), words


@cache
def _usual() -> dict[str, list[Any] | None]:
    usual: dict[str, list[Any] | None] = json.loads(USUAL_UNITS.read_bytes())
    return usual


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
