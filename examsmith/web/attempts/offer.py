"""What the cover may promise a student who has not started."""

import math
from dataclasses import dataclass, replace

from examsmith.web.timing import Standing, Status


@dataclass(frozen=True)
class TimeOnOffer:
    seconds: int
    """If they start as soon as they can."""
    end: float | None
    """When it ends however late they start."""

    @property
    def minutes(self) -> float:
        """Rounded down, to a tenth."""
        return self.seconds // 6 / 10


def time_on_offer(standing: Standing) -> TimeOnOffer | None:
    """None if there is no limit."""
    start = standing.now
    if standing.status == Status.WAITING:
        start = max(start, standing.sitting.opens_at or start)
    if (deadline := replace(standing, now=start).deadline) is None:
        return None
    end = replace(standing, now=math.inf).deadline
    seconds = max(0, math.floor(round(deadline - start, 3)))
    return TimeOnOffer(seconds, None if end == math.inf else end)
