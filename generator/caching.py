"""Caches that belong to the object that they describe, and go when it does."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

_Owner = TypeVar("_Owner")
_Rest = ParamSpec("_Rest")
_Result = TypeVar("_Result")

_MOST_RESULTS = 8192


def cached_on_owner(
    function: Callable[Concatenate[_Owner, _Rest], _Result],
) -> Callable[Concatenate[_Owner, _Rest], _Result]:
    """Like `lru_cache`, but kept in the first argument, as `cached_property` keeps its value."""
    name = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def cached(owner: Any, /, *rest: Any, **named: Any) -> Any:
        key = (rest, *named.items()) if named else rest
        try:
            return owner.__dict__[name][key]
        except KeyError:
            results = owner.__dict__.setdefault(name, {})
        if len(results) >= _MOST_RESULTS:
            results.clear()
        result = results[key] = function(owner, *rest, **named)
        return result

    return cast(Callable[Concatenate[_Owner, _Rest], _Result], cached)
