"""A lottery whose elements are as independent as the requirements let them be."""

from dataclasses import replace
from random import Random

from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, merged
from decomp.core.preference import SPREAD, Preference
from decomp.core.result import Result
from decomp.lab.choosing.mixing import Mixing
from decomp.lab.choosing.search import Search, on_part
from decomp.lab.choosing.stretching import stretched_at_random
from decomp.lab.witness import FractionalPart
from decomp.methods.assignment import assignments
from decomp.methods.lemma1 import topped_up

#: An assignment is rounded in so many orders, or in as many as give about so many sets.
MOST_ORDERS, MOST_SETS = 50, 2000


def most_spread(instance: Instance, start: Result, seed: int, budget: Budget) -> Result:
    """Unless it is stopped, the lottery depends only on the start and the seed."""
    search = _Spreading(instance, start, Random(f"{seed}"), budget)
    stopped = search.run_while_it_may()
    return replace(search.best, preference=Preference(SPREAD, False, search.covered, stopped, seed))


class _Spreading(Search):
    def __init__(self, instance: Instance, start: Result, random: Random, budget: Budget) -> None:
        super().__init__(SPREAD, instance, start, budget)
        self.random, self.covered = random, "nothing was changed"

    def run(self) -> None:
        if self.instance.system.has_loads:
            self._round_in_many_orders()
            self.covered = "the assignment was rounded in many random orders"
        elif self.part is None:
            self.take(*stretched_at_random(self.instance, self.lean_strip(), self.random, self.budget))
            self.covered = "the members are too many to list, so only what none of them needs was moved"
        else:
            self._mix(self.part)

    def _mix(self, part: FractionalPart) -> None:
        start = topped_up(self.lean_strip(), self.instance.rho)
        mixing = Mixing(part.system, on_part(part, start), self.random)
        try:
            mixing.run(self.budget.part(self.budget.left * 0.8))
        finally:
            self.take_from_part(mixing.pieces())
            self.covered = "elements were moved between the sets at random, to make pairs more independent"

    def _round_in_many_orders(self) -> None:
        elements, sets = list(self.instance.elements), list(self.instance.system.members())
        orders, pieces = max(2, min(MOST_ORDERS, MOST_SETS // len(self.best.strip))), list[Piece]()
        for _ in range(orders):
            self.random.shuffle(elements)
            self.random.shuffle(sets)
            rounded = assignments(Listed(elements, sets), self.instance.rho, self.budget)
            pieces += (Piece(frozenset(piece.set), piece.p / orders) for piece in rounded)
        self.take([Piece(chosen, p) for chosen, p in merged(pieces).items()])
