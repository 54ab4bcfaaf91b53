"""The exact search for a lottery over a given number of sets."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from decomp.core.budget import Budget
from decomp.core.exact import Vector
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.optimise.vertices import Ray, cut


class PatternSearch:
    """Give each element in turn a *pattern*: a bit for each of the sets that it is in.

    The probabilities that are still possible form a polytope, which is kept by its vertices. A pattern cuts
    it with the element's marginal, and with what each of its members still needs.
    """

    def __init__(self, system: Listed, rho: Vector, size: int, budget: Budget) -> None:
        self.rho, self.size, self.budget, self.cases = rho, size, budget, 0
        self.holders = {e: [p for p in system.sets if e in p.elements] for e in system.elements}
        self.order = _most_constrained_first(system, rho)
        self.patterns: dict[str, int] = {}

    def lottery(self) -> list[Piece] | None:
        """One with all ``size`` sets. The probabilities are taken to fall, which breaks the symmetry."""
        every = (1 << self.size) - 1
        rays = [([int(j <= i) for j in range(self.size)], every - (1 << i)) for i in range(self.size)]
        options = [self._options(rays, self.size)]
        while options:
            e = self.order[len(options) - 1]
            step = next(options[-1], None)
            if step is None:
                self.patterns.pop(e, None)
                options.pop()
            elif len(options) == len(self.order):
                return self._pieces(step[0])
            else:
                options.append(self._options(*step))
        return None

    def with_patterns(self, patterns: dict[str, int]) -> list[Piece] | None:
        """Exact probabilities for given sets, if there are any."""
        every = (1 << self.size) - 1
        rays = [([int(j == i) for j in range(self.size)], every - (1 << i)) for i in range(self.size)]
        cuts = self.size
        for e in self.order:
            self.patterns[e] = patterns[e]
            rays, cuts = self._narrowed(rays, cuts, e)
        return self._pieces(rays) if rays else None

    def _options(self, rays: list[Ray], cuts: int) -> Iterator[tuple[list[Ray], int]]:
        """The polytope after each pattern of the next element that leaves all probabilities a chance."""
        e = self.order[len(self.patterns)]
        sums = [_subset_sums(ray) for ray, _ in rays]
        top, bottom = self.rho[e].as_integer_ratio()
        for pattern in range(1, (1 << self.size) - 1):
            excess = [table[pattern] * bottom - table[-1] * top for table in sums]
            if min(excess) <= 0 <= max(excess):
                self.cases += 1
                self.patterns[e] = pattern
                narrowed, more = self._narrowed(rays, cuts, e)
                if any(ray[-1] for ray, _ in narrowed):
                    yield narrowed, more

    def _narrowed(self, rays: list[Ray], cuts: int, e: str) -> tuple[list[Ray], int]:
        self.budget.check()
        rays = cut(rays, self._row(self.patterns[e], self.rho[e]), cuts, self.budget, flat=True)
        for p in self.holders[e]:
            hit, need = 0, p.pi
            for f in p.elements:
                if f in self.patterns:
                    hit |= self.patterns[f]
                else:
                    need -= self.rho[f]
            row = self._row(hit, need)
            if any(sum(map(mul, row, ray, strict=True)) < 0 for ray, _ in rays):
                cuts += 1
                rays = cut(rays, row, cuts, self.budget)
        return rays, cuts + 1

    def _row(self, pattern: int, share: Fraction) -> list[int]:
        """The probability of these sets, less ``share`` of that of all, in integers."""
        return [(pattern >> j & 1) * share.denominator - share.numerator for j in range(self.size)]

    def _pieces(self, rays: list[Ray]) -> list[Piece]:
        ray = max((ray for ray, _ in rays), key=lambda ray: ray.count(0))
        sets = [
            frozenset(e for e, pattern in self.patterns.items() if pattern >> j & 1) for j in range(self.size)
        ]
        return [Piece(chosen, Fraction(x, sum(ray))) for chosen, x in zip(sets, ray, strict=True) if x]


def _subset_sums(values: Sequence[int]) -> list[int]:
    sums = [0]
    for value in values:
        sums += [value + other for other in sums]
    return sums


def _most_constrained_first(system: Listed, rho: Vector) -> list[str]:
    """Next comes the element that shares the most members with those before it. Tight ones count the most."""
    pull, order = dict.fromkeys(system.elements, 0.0), []
    weight = {p: 1 / (0.05 - float(p.violation(rho))) for p in system.sets}
    for p in system.sets:
        for e in p.elements:
            pull[e] += weight[p] / 100
    while pull:
        order.append(chosen := max(pull, key=pull.__getitem__))
        del pull[chosen]
        for p in system.sets:
            if chosen in p.elements:
                for e in pull.keys() & p.elements:
                    pull[e] += weight[p]
    return order
