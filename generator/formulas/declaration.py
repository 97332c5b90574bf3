"""The decorator with which a solver function states its units and its printed form."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from generator.frozen import frozen

_Function = TypeVar("_Function", bound=Callable[..., object])


@frozen
class Declaration:
    form: str | None
    returns: str
    units: Mapping[str, str]


def solver(
    form: str | None = None, /, *, returns: str = "", **units: str
) -> Callable[[_Function], _Function]:
    """Declare a function of a solver module. It stays a plain function of SI values.

    `form` is the formula that worked solutions print, in terms of the parameters; it must
    give the function's value. `returns` is the result's unit, and each other keyword is a
    parameter's. Whatever has no unit is a pure number. For example:

        @solver("L / (k * A)", returns="K/W", L="m", k="W/(m*K)", A="m^2")
        def wall_resistance(L: float, k: float, A: float) -> float:
            return L / (k * A)
    """

    def declare(function: _Function) -> _Function:
        vars(function)["declaration"] = Declaration(form, returns, units)
        return function

    return declare
