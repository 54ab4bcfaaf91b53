"""Two more questions about given marginals: how far they are from a lottery, and how small one can be."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ZERO, as_fraction
from decomp.lab import gap as lab_gap
from decomp.lab.fewest_sets import support as lab_support
from decomp.library.budgets import budget_of, sharing
from decomp.library.instance import Instance
from decomp.library.record import Record, Table, Tables
from decomp.library.result import Result, public_result
from decomp.library.solving import solve
from decomp.library.sources import Source, instance_of
from decomp.solving.solver import DEFAULT_SECONDS
from decomp.views.report import gap_json, gap_lines


@dataclass(frozen=True, eq=False, repr=False)
class Gap(Record):
    """The answer of ``gap``.

    Attributes:
        fraction (Fraction | None): The largest t for which a lottery with these marginals meets t·π.
        increase (dict[str, Fraction] | None): The cheapest increase of ρ after which there is a lottery.
        cost (Fraction | None): Its price.
        reason (str): Why any of them is None.

    >>> import decomp
    >>> found = decomp.gap(decomp.sample("triangle"))
    >>> found.fraction, found.cost
    (Fraction(5, 6), Fraction(1, 2))
    """

    fraction: Fraction | None
    increase: dict[str, Fraction] | None
    cost: Fraction | None
    reason: str
    _instance: Instance
    internal: lab_gap.Gap

    def to_dict(self) -> dict[str, Any]:
        return gap_json(self.internal)

    def _summary(self) -> str:
        if self.fraction is None or self.cost is None:
            return self.reason
        cost = as_fraction(self.cost)
        return f"a lottery meets {as_fraction(self.fraction)} of π; the cheapest increase of ρ costs {cost}"

    def _lines(self) -> Iterator[str]:
        return gap_lines(self.internal)

    def _tables(self) -> Tables:
        by = self.increase
        rows = ((e, rho, None if by is None else by.get(e, ZERO)) for e, rho in self._instance.rho.items())
        return {"elements": lambda: Table(("element", "rho", "increase"), rows)}


def gap(instance: Source, *, seconds: float = DEFAULT_SECONDS) -> Gap:
    """How far are the marginals from having a lottery?

    >>> import decomp
    >>> triangle = decomp.sample("triangle")
    >>> raised = {e: triangle.rho[e] + more for e, more in decomp.gap(triangle).increase.items()}
    >>> print(decomp.solve(triangle.with_rho(raised)).status)
    feasible
    """
    asked = instance_of(instance)
    found = lab_gap.gap(asked, budget_of(seconds))
    increase = None if found.increase is None else dict(found.increase)
    return Gap(found.fraction, increase, found.cost, found.reason, asked, found)


@dataclass(frozen=True, eq=False, repr=False)
class SmallestSupport(Record):
    """The answer of ``smallest_support``. It has the tables of its result.

    Attributes:
        result (Result): The checked lottery with the fewest sets that was found.
        size (int): Their number. The empty set counts.
        at_least (int): No lottery has fewer.
        proved (bool): Whether the two are equal.
        covered (str): What the search covered.

    >>> import decomp
    >>> decomp.smallest_support(decomp.sample("tenths"))
    <SmallestSupport: 3 sets, which is proved>
    """

    result: Result
    size: int
    at_least: int
    proved: bool
    covered: str
    internal: lab_support.SmallestSupport

    def to_dict(self, *, trace: bool = True) -> dict[str, Any]:
        return self.result.to_dict(trace=trace)

    def _summary(self) -> str:
        return f"{count(self.size, 'set')}, " + ("which is proved" if self.proved else "and fewer may do")

    def _lines(self) -> Iterator[str]:
        return self.result._lines()

    def _tables(self) -> Tables:
        return self.result._tables()


def smallest_support(instance: Source | Result, *, seconds: float = DEFAULT_SECONDS) -> SmallestSupport:
    """Look for the lottery with the fewest sets, starting from a result's or else from that of ``solve``.

    Where there is no lottery to start from, this raises ``InputError``.

    >>> import decomp
    >>> found = decomp.smallest_support(decomp.sample("tenths"))
    >>> len(found.result.distribution), found.proved
    (3, True)
    """
    budget = budget_of(seconds)
    with sharing(budget):
        start = instance if isinstance(instance, Result) else solve(instance, seconds=seconds)
    if not start.strip:
        raise InputError(
            Problem("instance", f"there is no lottery to start from; its status is {start.status}")
        )
    found = lab_support.smallest_support(start.instance, start, budget)
    result = public_result(replace(found.preferred, is_compact=start.is_compact), start.instance)
    return SmallestSupport(result, found.size, found.at_least, found.proved, found.covered, found)
