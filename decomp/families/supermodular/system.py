"""𝒫 = 2^E with a supermodular π (Section 2.3), and requirements that are given by terms."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise

from decomp.checks.lottery import require_hit
from decomp.core.budget import Budget, budget_in_force
from decomp.core.exact import ZERO, Vector, common_denominator, scaled, total
from decomp.core.finding import Finding
from decomp.core.lottery import Piece, merged
from decomp.core.residual import Residual
from decomp.core.roster import Roster
from decomp.core.system import Member, System, Weights
from decomp.core.trace import Choice, Run
from decomp.families.supermodular.check import serves_every_term
from decomp.families.supermodular.shares import cheapest_elements, shared_weights
from decomp.methods.subset_rule import one_of_q
from decomp.optimise.minimum_cut import sink_side
from decomp.structure.supermodular import EVERY_SUBSET, SUPERMODULAR

Lottery = Mapping[Set[str], Fraction]


class AllSubsets(System):
    """``most_violated`` returns the largest maximiser. If that is tight, it is the set Q of Lemma 3."""

    own_rule = "supermodular"
    _last: tuple[Vector, Member] | None = None

    @abstractmethod
    def value(self, elements: frozenset[str]) -> Fraction:
        """π_P."""

    @abstractmethod
    def maximiser(self, rho: Vector, lottery: Lottery, budget: Budget) -> Iterable[str]:
        """The largest P that maximises π_P − ρ(P) − Pr[the lottery hits P]."""

    def most_violated(self, rho: Vector) -> Member:
        # The last question of one iteration is the first of the next.
        last = self._last
        if last and self._still_most_violated(*last, rho):
            worst = last[1]
        else:
            worst = self.member(set(self.maximiser(rho, {}, budget_in_force())))
        self._last = dict(rho), worst
        return worst

    def _still_most_violated(self, before: Vector, p: Member, rho: Vector) -> bool:
        return before == rho

    def members(self) -> Iterator[Member]:
        sizes = range(len(self.elements), -1, -1)
        return (self.member(chosen) for size in sizes for chosen in combinations(self.elements, size))

    def listing(self, limit: int) -> tuple[Member, ...] | None:
        return tuple(self.members()) if 2 ** len(self.elements) <= limit else None

    def member(self, elements: Collection[str]) -> Member:
        return Member(self.ordered(set(elements)), self.value(frozenset(elements)))

    def known(self, hypothesis: str) -> Finding | None:
        return Finding(hypothesis, True, "by definition") if hypothesis == EVERY_SUBSET else None

    def own_choice(self, state: Residual) -> Choice:
        return one_of_q(state, [self.most_violated(state.rho)])

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str:
        """The probability of a hit is submodular, so one maximisation finds the worst member."""
        worst = self.maximiser(dict.fromkeys(self.elements, ZERO), merged(strip), budget)
        require_hit([self.member(set(worst))], Roster.of(strip), budget)
        proviso = f" if {self.promise}" if self.promise else ""
        return f"the requirement is met on every {self.noun}, as it is on the worst one{proviso}"


class Terms(AllSubsets):
    """π_P = by_size[|P|] + the weights of the terms inside P. Maximising is then a minimum cut.

    That needs ``evidently_supermodular``: by_size is convex, and no term of two or more elements is negative.
    One maximum flow, with a node for each element, term and bend.
    """

    def __init__(
        self,
        elements: Iterable[str],
        terms: Iterable[tuple[frozenset[str], Fraction]],
        by_size: Sequence[Fraction] = (),
    ) -> None:
        self.elements = tuple(elements)
        self.by_size = tuple(by_size) or (ZERO,) * (len(self.elements) + 1)
        #: In the order of the file; and then each set once.
        self.given = tuple(terms)
        self.terms: dict[frozenset[str], Fraction] = {}
        for inside, weight in self.given:
            self.terms[inside] = self.terms.get(inside, ZERO) + weight
        self._slopes = [b - a for a, b in pairwise(self.by_size)]
        self._bends = [b - a for a, b in pairwise(self._slopes)]

    @property
    def evidently_supermodular(self) -> bool:
        return min([ZERO, *self._bends, *(w for inside, w in self.terms.items() if len(inside) > 1)]) == 0

    @cached_property
    def closed_form(self) -> str | None:
        return None if any(self.by_size) or any(weight < 0 for _, weight in self.given) else "shares"

    def roster(self, rho: Vector, budget: Budget) -> Roster:
        return shared_weights(self, rho, budget)

    def cheapest_marginals(self, cost: Vector, budget: Budget) -> tuple[Vector, Weights] | None:
        return cheapest_elements(self, cost, budget) if self.closed_form else None

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str:
        if serves_every_term(self, Roster.of(strip)):
            return (
                f"the requirement is met on every {self.noun}, as each term has its weight in days of its own"
            )
        return AllSubsets.check_requirements(self, rho, strip, runs, budget)

    def known(self, hypothesis: str) -> Finding | None:
        if hypothesis == SUPERMODULAR:
            return Finding(hypothesis, True, "it adds up terms ≥ 0 and a convex function of the size")
        return super().known(hypothesis)

    def _still_most_violated(self, before: Vector, p: Member, rho: Vector) -> bool:
        """If ρ has fallen inside the largest maximiser alone, no other set has gained as much as it."""
        inside = frozenset(p.elements)
        return all(
            rho[e] is value or rho[e] == value or (e in inside and rho[e] < value)
            for e, value in before.items()
        )

    def value(self, elements: frozenset[str]) -> Fraction:
        return self.by_size[len(elements)] + total(
            w for inside, w in self.terms.items() if inside <= elements
        )

    def maximiser(self, rho: Vector, lottery: Lottery, budget: Budget) -> Iterable[str]:
        """P is the source side. An arc is cut for each gain that P forgoes and each price that it pays."""
        budget.check()
        scale = common_denominator(rho.values(), self.terms.values(), self.by_size, lottery.values())
        node = {e: 2 + i for e, i in self.index.items()}
        size = 2 + len(node)
        capacity: dict[tuple[int, int], int] = {}
        for e, i in node.items():
            gain = scaled(self._slopes[0] + self.terms.get(frozenset([e]), ZERO) - rho[e], scale)
            capacity[(0, i) if gain > 0 else (i, 1)] = abs(gain)
        # A bend at size j adds bend·max(0, |P| − j): that is bend·(n − j), less bend for each one missing.
        gains = [(inside, w, w) for inside, w in self.terms.items() if len(inside) > 1]
        gains += [
            (frozenset(node), bend * (len(node) - j), bend) for j, bend in enumerate(self._bends, 1) if bend
        ]
        for needed, whole, each in budget.each(gains):
            capacity[0, size] = scaled(whole, scale)
            capacity |= dict.fromkeys(((size, node[e]) for e in needed), scaled(each, scale))
            size += 1
        for drawn, p in budget.each(lottery.items()):
            capacity |= dict.fromkeys([(size, 1), *((node[e], size) for e in drawn)], scaled(p, scale))
            size += 1
        outside = sink_side(size, capacity)
        return [e for e, i in node.items() if i not in outside]
