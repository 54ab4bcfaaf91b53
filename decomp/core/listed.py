"""A system whose members are written out, with or without an order of them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import lcm

import networkx as nx

from decomp.core.budget import Budget, OutOfBudget, check_masks
from decomp.core.exact import ONE, Vector, common_denominator, scaled
from decomp.core.limits import MAX_RECORDS
from decomp.core.order import Order
from decomp.core.residual import Residual
from decomp.core.system import Member, SomeTight, System, union


class Listed(System):
    """The same set may be listed twice; its larger requirement then dominates the smaller."""

    def __init__(
        self,
        elements: Iterable[str],
        sets: Iterable[Member],
        noun: str = "set",
        order: Iterable[tuple[int, int]] | None = None,
    ) -> None:
        """``order`` has the positions of a lower and an upper set, and no cycle. It need not be a lattice."""
        self.elements, self.sets, self.noun = tuple(elements), tuple(sets), noun
        self.has_order, self._pairs = order is not None, tuple(order or ())

    @property
    def listed(self) -> Listed:
        return self

    @cached_property
    def rows(self) -> set[int] | None:
        """See ``rows_among``."""
        return rows_among(self.sets)

    @property
    def closed_form(self) -> str | None:
        return None if self.rows is None else "assignment"

    def members(self) -> Iterator[Member]:
        return iter(self.sets)

    def unused(self) -> tuple[str, ...]:
        return self.ordered(set(self.elements) - union(self.sets))

    def most_violated(self, rho: Vector) -> Member | None:
        slacks = self.slacks(rho)[0]
        return self.sets[slacks.index(min(slacks))] if slacks else None

    def slacks(self, rho: Vector, share: Fraction = ONE) -> tuple[list[int], int]:
        """ρ(P) − ``share``·π_P for each set, as integers over the second number."""
        unit, requirements = self._requirements
        scale = lcm(common_denominator(rho.values()), unit * share.denominator)
        weight = {e: scaled(value, scale) for e, value in rho.items()}.__getitem__
        factor = scaled(share, scale // unit)
        pairs = zip(self.sets, requirements, strict=True)
        return [sum(map(weight, p.elements)) - factor * pi for p, pi in pairs], scale

    @cached_property
    def _requirements(self) -> tuple[int, list[int]]:
        unit = common_denominator(p.pi for p in self.sets)
        return unit, [scaled(p.pi, unit) for p in self.sets]

    def member(self, elements: Collection[str]) -> Member | None:
        return self.distinct.get(frozenset(elements))

    @cached_property
    def distinct(self) -> dict[frozenset[str], Member]:
        """Each set once, with the largest requirement that it is listed with."""
        best: dict[frozenset[str], Member] = {}
        for p in self.sets:
            key = frozenset(p.elements)
            if key not in best or best[key].pi < p.pi:
                best[key] = p
        return best

    def times(self, fraction: Fraction) -> Listed:
        """The same sets, which ask for this share of their requirements."""
        return Listed(self.elements, (replace(p, pi=p.pi * fraction) for p in self.sets), self.noun)

    @cached_property
    def masks(self) -> list[int]:
        """Of the sets. They grow with the square of the input, so this may raise OutOfBudget."""
        check_masks(len(self.sets), len(self.elements))
        return [self.mask(p.elements) for p in self.sets]

    @cached_property
    def order(self) -> Order:
        return Order(len(self.sets), self._pairs)

    def highest(self, without: Collection[str]) -> Member | None:
        barred = self.mask(without)
        return next((p for mask, p in self._top_down if not mask & barred), None)

    @cached_property
    def _top_down(self) -> list[tuple[int, Member]]:
        return [(self.mask(self.sets[i].elements), self.sets[i]) for i in reversed(self.order.upwards)]

    def some_tight(self, state: Residual, most: int) -> SomeTight:
        tight = sorted((p for p in self.sets if state.slack(p) == 0), key=lambda p: not p.elements)
        return SomeTight(tight[:most], union(tight), len(tight) > most)


def rows_among(sets: Sequence[Member]) -> set[int] | None:
    """The places of disjoint sets such that the others are disjoint too, as rows and columns are. Or None."""
    holders: dict[str, list[int]] = {}
    for i, p in enumerate(sets):
        for e in p.elements:
            holders.setdefault(e, []).append(i)
    if any(len(places) > 2 for places in holders.values()):
        return None
    crossings = nx.Graph(places for places in holders.values() if len(places) == 2)
    if not nx.is_bipartite(crossings):
        return None
    return {i for i, side in nx.bipartite.color(crossings).items() if side}


def all_members(system: System, limit: int) -> tuple[Member, ...] | None:
    """Those that are written out, however many; of any other system, only if there are at most ``limit``."""
    return system.listed.sets if system.listed else system.listing(limit)


def written_out(system: System, budget: Budget) -> Listed:
    """Any system as a list, as far as time and memory allow. Raises OutOfBudget."""
    if system.listed:
        return system.listed
    members = []
    for p in system.members():
        budget.check()
        members.append(p)
        if len(members) > MAX_RECORDS:
            raise OutOfBudget(f"a list of the members would exceed the size budget of {MAX_RECORDS:,}")
    return Listed(system.elements, members, system.noun)


def with_names(system: Listed, origin: System | None = None) -> Listed:
    """A member without a name is called as in the system that was listed, or else after its place."""
    name_for = (origin or system).name_for
    named = (replace(p, name=p.name or name_for(p) or f"P{i}") for i, p in enumerate(system.sets, 1))
    return Listed(system.elements, named, system.noun)
