"""A lattice of sets (Section 4) that is known only through its lattice oracle."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from decomp.checks.lottery import require_hit
from decomp.core.budget import Budget, OutOfBudget, budget_in_force
from decomp.core.check import count
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.lottery import Piece
from decomp.core.roster import Roster
from decomp.core.system import Member, System
from decomp.core.trace import Link, Run
from decomp.methods.greedy import first_phase, second_phase
from decomp.optimise.simplex import Column, maximise

#: An oracle on at most this many elements is asked about every subset, which lists the members that matter.
FEW_ELEMENTS = 12


class LatticeOracle(System):
    """A function gives the highest member within a set, and its author promises the rest."""

    promise = "the oracle describes a submodular, consecutive lattice on which π is supermodular and monotone"
    own_rule, has_order = "lattice", True

    def __init__(self, elements: Iterable[str], oracle: Callable[[frozenset[str]], Member | None]) -> None:
        self.elements = tuple(elements)
        self.is_large = len(self.elements) > FEW_ELEMENTS
        self._oracle = oracle

    def highest(self, without: Collection[str]) -> Member | None:
        budget_in_force().check()
        return self._oracle(frozenset(self.elements).difference(without))

    @cached_property
    def most_demanding(self) -> Member | None:
        return self.highest(())

    def members(self) -> Iterator[Member]:
        """Those that the oracle can return. Any other contains one of them that asks for at least as much."""
        if len(self.elements) > FEW_ELEMENTS:
            raise OutOfBudget(f"an oracle on more than {FEW_ELEMENTS} elements cannot list its members")
        sizes = range(len(self.elements) + 1)
        answers = (self.highest(without) for size in sizes for without in combinations(self.elements, size))
        return iter(dict.fromkeys(p for p in answers if p))

    def listing(self, limit: int) -> tuple[Member, ...] | None:
        return super().listing(limit) if len(self.elements) <= FEW_ELEMENTS else None

    def member(self, elements: Collection[str]) -> Member | None:
        p = self._oracle(frozenset(elements))
        return p if p and set(p.elements) == set(elements) else None

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str | None:
        chains = {link.member for run in runs for link in run.support}
        if not require_hit(chains, Roster.of(strip), budget):
            return None
        return (
            f"the requirement is met on {count(len(chains), 'member')} of the greedy chains; the others were "
            f"not checked, and follow from Theorem 4.1 if {self.promise}"
        )

    def most_violated(self, rho: Vector) -> Member | None:
        """Lemma 17, by column generation. Where (⋆) holds, it is some member and maybe not the closest.

        The largest violation is the least λ for which ρ is at least a mixture of extreme points for
        requirements π − λ_k that average λ. At the final prices, the greedy chain holds a maximiser. It
        stands in for the ellipsoid method, and has no polynomial bound.
        """
        top, empty = self.most_demanding, self.highest(self.elements)
        if top is None:
            return None
        floor = max(ZERO, empty.pi) if empty else ZERO
        seen = [top, *([empty] if empty else [])]

        def best_column(prices: Sequence[Fraction]) -> Column[None]:
            support: list[Link] = []
            packed, level = ZERO, floor
            for link, amount in first_phase(self.highest, dict(zip(self.elements, prices, strict=False))):
                seen.append(link.member)
                if (packed := packed + amount) >= 1:
                    level = link.member.pi
                    break
                support.append(link)
            return Column(None, top.pi - level, [*second_phase(support, self.elements, level).values(), ONE])

        maximise([*(rho[e] for e in self.elements), ONE], best_column, budget_in_force())
        return max(dict.fromkeys(seen), key=lambda p: p.violation(rho))
