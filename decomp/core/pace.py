"""Is a piece of work on course to finish in time? Judged by the shares that it reports."""

from collections import deque
from dataclasses import dataclass, field

#: Nothing is judged before this part of the time has passed.
EARLIEST = 1 / 60
#: Nor is it by fewer reports than this, unless they have taken a tenth of the time.
FEWEST_REPORTS = 20


@dataclass
class Pace:
    """The speed is that of the later half of the time so far.

    The sooner the work is judged, the further behind it has to be. After a sixtieth of the time it has to
    need four times as much, and after a tenth half as much again.

    >>> pace = Pace(start=0, end=60)
    >>> pace.note(now=0, share=0); pace.note(now=7, share=0.1); pace.is_hopeless
    False
    >>> pace.note(now=14, share=0.15); pace.is_hopeless
    True
    """

    start: float
    end: float
    is_hopeless: bool = False
    _reports: int = 0
    #: When the first report came. What was done before it is not repeated.
    _since: float = 0
    #: Times with their shares, from the last one in the earlier half on.
    _recent: deque[tuple[float, float]] = field(default_factory=deque)

    def note(self, now: float, share: float) -> None:
        recent = self._recent
        self._since, self._reports = self._since if recent else now, self._reports + 1
        recent.append((now, share))
        while len(recent) > 2 and recent[1][0] <= (self._since + now) / 2:
            recent.popleft()
        allowed, spent = max(0, self.end - self.start), now - self._since
        if spent <= allowed * (EARLIEST if self._reports >= FEWEST_REPORTS else 1 / 10):
            return
        patience, (then, before) = self.end - now + allowed**2 / (20 * spent), recent[0]
        self.is_hopeless |= (now - then) * (1 - share) > patience * (share - before)
