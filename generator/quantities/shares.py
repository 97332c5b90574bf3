"""Sharing points out so that they add up exactly, and those printed are those given."""

from collections.abc import Sequence

_MOST_SHIFT = 0.25
"""Halves will do if no share then moves by more than this part of itself."""


def shared_out(total: float, weights: Sequence[float], *, is_round: bool = False) -> list[float]:
    """In hundredths. If `is_round`, in halves or quarters where the total allows."""
    if not weights or sum(weights) == total:
        return list(weights)
    weights = weights if sum(weights) else [1.0] * len(weights)
    exact = [100 * total * weight / sum(weights) for weight in weights]
    whole = round(100 * total)
    shares = (_round_shares(exact, whole) if is_round else None) or _in_steps(exact, whole, 1)
    return [share / 100 for share in shares]


def _round_shares(exact: Sequence[float], total: int) -> list[int] | None:
    """All in hundredths of a point."""
    if total % 25 or total < 25 * sum(share > 0 for share in exact):
        return None
    halves, quarters = _in_steps(exact, total, 50), _in_steps(exact, total, 25)
    is_near = all(abs(h - e) <= _MOST_SHIFT * e for h, e in zip(halves, exact, strict=True))
    is_exact = all(abs(q - e) < 1e-6 for q, e in zip(quarters, exact, strict=True))
    if total % 50 == 0 and is_near and not is_exact:
        return halves
    for index, share in enumerate(exact):
        if share and not quarters[index]:  # No part that is asked for points comes to nothing.
            spare = (i for i in range(len(exact)) if quarters[i] > 25)
            quarters[max(spare, key=lambda i: quarters[i] / exact[i])] -= 25
            quarters[index] = 25
    return quarters


def _in_steps(exact: Sequence[float], total: int, step: int) -> list[int]:
    """The steps that are left over go to the largest remainders."""
    shares = [step * int(share / step + 1e-9) for share in exact]
    by_remainder = sorted(range(len(exact)), key=lambda index: shares[index] - exact[index])
    for index in by_remainder[: (total - sum(shares)) // step]:
        shares[index] += step
    return shares
