"""A lottery in which each row and each column of a table always gets its sum, rounded down or up.

The marginals are a circulation: from a hub to each row, through each cell to its column, and back to the
hub. A draw rounds every arc down or up so that it is still a circulation. Carathéodory's method keeps a draw
for as long as the rest allows, and then mends it along one augmenting path.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import heapify, heappop, heappush

from decomp.core.budget import Budget
from decomp.core.exact import Vector, common_denominator, scaled
from decomp.core.listed import Listed, rows_among
from decomp.core.lottery import Piece


def assignments(system: Listed, rho: Vector, budget: Budget) -> Iterator[Piece]:
    """At most |E| + |𝒫| + 1 sets, each from one search of the table. The sets must be rows and columns."""
    scale, hub, rows = common_denominator(rho.values()), len(system.sets), rows_among(system.sets) or set()
    tail, head = dict.fromkeys(system.elements, hub), dict.fromkeys(system.elements, hub)
    for i, p in enumerate(system.sets):
        (tail if i in rows else head).update(dict.fromkeys(p.elements, i))
    arcs = [(tail[e], head[e]) for e in system.elements]
    arcs += [(hub, i) if i in rows else (i, hub) for i in range(hub)]
    flows = [*(rho[e] for e in system.elements), *(p.load(rho) for p in system.sets)]
    rounding = _Rounding(hub + 1, arcs, [scaled(flow, scale) for flow in flows], scale)
    while rounding.now < scale:
        budget.check()
        budget.report("Rounding", rounding.now / scale)
        rounding.balance(budget)
        drawn = (e for e, is_up in zip(system.elements, rounding.is_up, strict=False) if is_up or rho[e] == 1)
        chosen = frozenset(drawn)
        yield Piece(chosen, Fraction(rounding.advance(), scale))


class _Rounding:
    """Time runs from 0 to ``scale``, and each arc has to be rounded up for its flow's fractional part of it.

    An arc's deadline is when it will have been rounded its present way for long enough.
    """

    def __init__(self, size: int, arcs: Sequence[tuple[int, int]], flows: Sequence[int], scale: int) -> None:
        self.now, self.is_up = 0, [False] * len(arcs)
        self._arcs, self._end = arcs, scale
        self._deadline = [scale - flow % scale for flow in flows]
        self._due = [(deadline, arc) for arc, deadline in enumerate(self._deadline)]
        heapify(self._due)
        #: What flows into each node, less what leaves it.
        self._excess = [0] * size
        #: The arcs that may still change, by the node that would then send one unit more.
        self._free: list[dict[int, None]] = [{} for _ in range(size)]
        for arc, (tail, head) in enumerate(arcs):
            self._excess[tail] -= flows[arc] // scale
            self._excess[head] += flows[arc] // scale
            if flows[arc] % scale:
                self._free[tail][arc] = None

    def advance(self) -> int:
        """Go to the next deadline, and turn the arcs that are due. Returns the time that has passed."""
        while self._due and self._due[0][0] != self._deadline[self._due[0][1]]:
            heappop(self._due)
        start, self.now = self.now, self._due[0][0] if self._due else self._end
        while self.now < self._end and self._due and self._due[0][0] == self.now:
            _, arc = heappop(self._due)
            if self._deadline[arc] == self.now:
                self._turn(arc)
        return self.now - start

    def balance(self, budget: Budget) -> None:
        for node in range(len(self._excess)):
            while self._excess[node] > 0:
                budget.check()
                for arc in self._path_from(node):
                    self._turn(arc)

    def _ends(self, arc: int) -> tuple[int, int]:
        """The node that sends one unit more if the arc is turned, and the one that receives it."""
        tail, head = self._arcs[arc]
        return (head, tail) if self.is_up[arc] else (tail, head)

    def _turn(self, arc: int) -> None:
        sender, receiver = self._ends(arc)
        self._excess[sender] -= 1
        self._excess[receiver] += 1
        self.is_up[arc] = not self.is_up[arc]
        self._deadline[arc] = deadline = self._end - (self._deadline[arc] - self.now)
        heappush(self._due, (deadline, arc))
        del self._free[sender][arc]
        if deadline < self._end:
            self._free[receiver][arc] = None

    def _path_from(self, start: int) -> list[int]:
        """To a node that lacks a unit. There is one, as what is left of the flows is a circulation."""
        reached_by, queue, node = {start: -1}, deque([start]), start
        while self._excess[node] >= 0:
            for arc in self._free[queue.popleft()]:
                if (other := self._ends(arc)[1]) not in reached_by:
                    reached_by[other], node = arc, other
                    queue.append(other)
                    if self._excess[other] < 0:
                        break
        path = []
        while node != start:
            path.append(reached_by[node])
            node = self._ends(reached_by[node])[0]
        return path
