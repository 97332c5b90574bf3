"""Looking a name up in Pint's whole registry and among the trades' names, with any prefix."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from generator.quantities.dimensions import PURE
from generator.quantities.registry import registry_names
from generator.quantities.units import LEVELS, Unit, named_unit
from grader.reading.unit_names import TRADE_NAMES, trade_units


class Rarity(IntEnum):
    COMMON = 0
    """Recognised anywhere."""
    RARE = 1
    """Read where it gives the part's dimension."""
    REMOTE = 2
    """The same, but only in its right case: the petafarad, which `PF` seldom means."""
    ODD = 3
    """Never more than a rival: the pico-inch, which Pint finds in `pin`."""


class RareName(NamedTuple):
    spelling: str
    """With its proper capitals."""
    unit: Unit
    rarity: Rarity


class _Prefix(NamedTuple):
    symbol: str
    size: float


_SI_PREFIXES = {
    "quecto": ("q", -30), "ronto": ("r", -27), "yocto": ("y", -24), "zepto": ("z", -21),
    "atto": ("a", -18), "femto": ("f", -15), "pico": ("p", -12), "nano": ("n", -9),
    "micro": ("u", -6), "milli": ("m", -3), "centi": ("c", -2), "deci": ("d", -1),
    "deca": ("da", 1), "deka": ("da", 1), "hecto": ("h", 2), "kilo": ("k", 3), "mega": ("M", 6),
    "giga": ("G", 9), "tera": ("T", 12), "peta": ("P", 15), "exa": ("E", 18), "zetta": ("Z", 21),
    "yotta": ("Y", 24), "ronna": ("R", 27), "quetta": ("Q", 30),
}  # fmt: skip
_BINARY_PREFIXES = {"kibi": ("Ki", 10), "mebi": ("Mi", 20), "gibi": ("Gi", 30), "tebi": ("Ti", 40)}
PREFIX_WORDS = {
    word: _Prefix(symbol, base**power)
    for base, prefixes in ((10.0, _SI_PREFIXES), (2.0, _BINARY_PREFIXES))
    for word, (symbol, power) in prefixes.items()
}
_PREFIXES = PREFIX_WORDS | {prefix.symbol: prefix for prefix in PREFIX_WORDS.values()}
_PREFIXES["mc"] = _PREFIXES["u"]
_METRIC = frozenset(
    """
    m g s A K mol cd rad sr Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv kat L eV Wh VA var Ah bar
    b M Ci rem rads roentgen Da cal P St torr darcy t bit B Bd gf mHg mH2O G Oe ε strain
    """.split()  # noqa: SIM905
)
# These go with other units too, as in kpsi, Myr and µin.
_EVERYDAY_PREFIXES = ("u", "m", "k", "M", "G")


@lru_cache(maxsize=4096)
def rare_names_like(typed: str) -> list[RareName]:
    """Every unit whose name differs from `typed` in case at most. Unprefixed ones come first."""
    lower = typed.lower()
    found = list(_unprefixed(lower))
    for written, prefix in _PREFIXES.items():
        if lower.startswith(written.lower()):
            stems = _unprefixed(lower[len(written) :])
            found += [_prefixed(written, prefix, stem) for stem in stems if _takes_prefix(stem)]
    if lower.endswith("s") and len(lower) > 2 and not lower.endswith("ss"):
        # Only a name in small letters has a plural: Pas is Pa·s.
        singulars = (name for name in rare_names_like(lower[:-1]) if name.spelling[-2:].islower())
        found += [name._replace(spelling=f"{name.spelling}s") for name in singulars]
    return found


def _unprefixed(lower: str) -> Iterator[RareName]:
    for name in _names_by_lower_case().get(lower, ()):
        yield from (RareName(name, unit, Rarity.RARE) for unit in trade_units(name))
        if (unit := named_unit(name)) and unit.factor > 0:  # The electron's g is negative.
            is_odd = name in TRADE_NAMES or _is_constant(name, unit)
            yield RareName(name, unit, Rarity.ODD if is_odd else Rarity.RARE)


def _is_constant(name: str, unit: Unit) -> bool:
    """Pint lists pi, the speed of light and Boltzmann's k among its units."""
    is_number = unit.dimension == unit.counts == PURE and name not in ("count", "permille")
    return is_number or name in ("c", "k")


def _takes_prefix(stem: RareName) -> bool:
    return not (stem.unit.offset or stem.unit.is_level)


def _prefixed(written: str, prefix: _Prefix, stem: RareName) -> RareName:
    symbol = stem.unit.symbol if len(stem.unit.terms) == 1 else stem.spelling
    if written in PREFIX_WORDS:
        rarity = Rarity.RARE
    elif symbol not in _METRIC:
        is_usual = written in _EVERYDAY_PREFIXES and stem.spelling not in TRADE_NAMES
        rarity = Rarity.RARE if is_usual else Rarity.ODD
    else:
        rarity = Rarity.RARE if 1e-16 < prefix.size < 1e14 else Rarity.REMOTE
    unit = stem.unit.times(prefix.size, prefix.symbol.replace("u", "µ") + symbol)
    return RareName(written + stem.spelling, unit, max(rarity, stem.rarity))


@cache
def _names_by_lower_case() -> dict[str, list[str]]:
    """Built at the first answer that needs it."""
    names = {*registry_names(), *TRADE_NAMES, *LEVELS}
    # Pint adds each prefixed name that it is asked for. Reading must not depend on those.
    prefixed = {
        name
        for name in names
        if name.startswith(tuple(PREFIX_WORDS))
        and any(name.startswith(word) and name[len(word) :] in names for word in PREFIX_WORDS)
    }
    index = defaultdict(list)
    for name in sorted(names - prefixed):
        index[name.lower()].append(name)
    return dict(index)
