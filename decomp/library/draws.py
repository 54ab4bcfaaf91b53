"""Repeatable draws from a lottery."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from decomp.core.budget import Budget
from decomp.core.check import count
from decomp.core.console import printable
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ZERO
from decomp.core.roster import Roster
from decomp.formats.claim_file import read_lottery
from decomp.library.arguments import whole
from decomp.library.record import Record, Table, Tables
from decomp.library.solving import solve
from decomp.library.sources import Saved, Source, instance_of, saved_text
from decomp.methods.sampling import draws, lots
from decomp.solving.solver import DEFAULT_SECONDS
from decomp.views.draws import drawn_elements, drawn_sets, rows_csv, schedule_csv


@dataclass(frozen=True, repr=False)
class Draws(Record):
    """The answer of ``draw``. ``print`` writes it as CSV.

    Its table ``draws`` has a row for each set, and ``rows`` one for each drawn element.

    Attributes:
        sets (tuple[frozenset[str], ...]): In the order in which they were drawn.
        seed (int): The one that gave them.

    >>> import decomp
    >>> print(decomp.draw(decomp.solve(decomp.sample("tenths")), seed=1, times=2))
    draw,set
    1,{c}
    2,{b}
    """

    seed: int
    _ordered: Sequence[Sequence[str]]

    @property
    def sets(self) -> tuple[frozenset[str], ...]:
        return tuple(map(frozenset, self._ordered))

    def to_dict(self) -> dict[str, Any]:
        return {"seed": self.seed, "draws": list(map(list, self._ordered))}

    def _summary(self) -> str:
        return f"{count(len(self._ordered), 'set')} from the seed {self.seed}"

    def _lines(self) -> list[str]:
        return schedule_csv(self._ordered).splitlines()

    def _tables(self) -> Tables:
        rows = ((self.seed, number, e) for number, e in drawn_elements(self._ordered))
        return {
            "draws": lambda: Table(("draw", "set"), enumerate(map(tuple, self._ordered), 1)),
            "rows": lambda: Table(("seed", "draw", "element"), rows),
        }

    def row_lines(self) -> list[str]:
        text = rows_csv(self._ordered, self.seed, "draw", "element").decode("utf-8-sig")
        return printable(text).removesuffix("\r\n").split("\r\n")


def draw(result: Saved, *, seed: int, times: int = 1) -> Draws:
    """Draw from a lottery. The same seed gives the same sets, here, in the command and on the page.

    From a roster it takes the set at the seed's point of [0, 1).

    >>> import decomp
    >>> decomp.draw(decomp.solve(decomp.sample("tenths")), seed=1, times=2).sets
    (frozenset({'c'}), frozenset({'b'}))
    """
    seed, times = whole(seed, "seed"), whole(times, "times", 1)
    with saved_text(result) as text:
        lottery = read_lottery(text)
    if isinstance(lottery, Roster):
        return Draws(seed, list(map(lottery.drawn_at, islice(lots(lottery.scale, seed), times))))
    return Draws(seed, drawn_sets(lottery, seed, times))


def random_sets(instance: Source, seed: int, *, seconds: float = DEFAULT_SECONDS) -> Iterator[frozenset[str]]:
    """An endless, repeatable stream of sets that has the marginals and meets the requirements.

    Paths with μ, and posets, take one shortest-path search, so this is the way for very large networks. Any
    other instance is solved first. Where no lottery is found, this raises ``InputError``.

    >>> import decomp
    >>> sets = decomp.random_sets(decomp.sample("tenths"), seed=1)
    >>> [sorted(next(sets)) for _ in range(3)]
    [['c'], ['b'], ['c']]
    """
    instance = instance_of(instance)
    system = instance.system
    rho = system.vector(instance.rho)
    if system.draws_from_intervals and not system.violated(rho, ZERO):
        intervals = system.intervals(rho)
        system.check_requirements(rho, intervals.roster(), (), Budget())
        return map(intervals.drawn_at, lots(intervals.scale, seed))
    result = solve(instance, seconds=seconds)
    if result.is_compact:
        roster = Roster.of(result.strip)
        return map(frozenset, map(roster.drawn_at, lots(roster.scale, seed)))
    if not (lottery := result.distribution):
        raise InputError(
            Problem("instance", f"there is no lottery to draw from; its status is {result.status}")
        )
    return map(list(lottery).__getitem__, draws(lottery.values(), seed))
