"""A lottery in which each row and each column of a table always gets its sum, rounded down or up.

The marginals are a circulation: from a hub to each row, through each cell to its column, and back to the
hub. A draw rounds every arc down or up so that it is still a circulation. Carathéodory's method keeps a draw
for as long as the rest allows, and then mends it along augmenting paths.
"""

from collections import deque
from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from decomp.core.budget import Budget
from decomp.core.exact import Vector, common_denominator, scaled
from decomp.core.listed import Listed
from decomp.core.roster import Roster, turn


def assignments(system: Listed, rho: Vector, budget: Budget) -> Roster:
    """At most |E| + |𝒫| + 1 sets, each from a short search. The sets must be rows and columns."""
    scale, hub, rows = common_denominator(rho.values()), len(system.sets), system.rows or set()
    tail, head = dict.fromkeys(system.elements, hub), dict.fromkeys(system.elements, hub)
    for i, p in enumerate(system.sets):
        (tail if i in rows else head).update(dict.fromkeys(p.elements, i))
    arcs = [(tail[e], head[e]) for e in system.elements]
    arcs += [(hub, i) if i in rows else (i, hub) for i in range(hub)]
    flow = {e: scaled(rho[e], scale) for e in system.elements}
    loads = [sum(map(flow.__getitem__, p.elements)) for p in budget.each(system.sets)]
    rounding, borders = _Rounding(hub, arcs, [*flow.values(), *loads], scale), [0]
    while rounding.now < scale:
        budget.check()
        budget.report("Rounding", rounding.now / scale)
        rounding.balance(budget)
        borders.append(rounding.advance())
    turns = {}
    for e, points in zip(system.elements, rounding.turns, strict=False):
        if len(points) % 2:
            points.append(scale)
        turns[e] = [0, scale] if flow[e] == scale else points
    return Roster(scale, turns, borders, system.ground)


class _Rounding:
    """Time runs from 0 to ``scale``, and each arc has to be rounded up for its flow's fractional part of it.

    An arc's deadline is when it will have been rounded its present way for long enough. The hub is the last
    node. It is in balance when all others are, so a search may end there.
    """

    def __init__(self, hub: int, arcs: Sequence[tuple[int, int]], flows: Sequence[int], scale: int) -> None:
        self.now = 0
        #: For each arc, when it was rounded up and down in turn.
        self.turns: list[list[int]] = [[] for _ in arcs]
        self._arcs, self._end, self._hub = arcs, scale, hub
        self._deadline = [scale - flow % scale for flow in flows]
        self._due = [(deadline, arc) for arc, deadline in enumerate(self._deadline)]
        heapify(self._due)
        #: What flows into each node, less what leaves it, and the nodes where that may not be 0.
        self._excess, self._unsettled = [0] * (hub + 1), set(range(hub))
        #: The arcs that may still change, by the node that would then send or receive one unit more, each
        #: with the node at its other end.
        self._sending: list[dict[int, int]] = [{} for _ in self._excess]
        self._receiving: list[dict[int, int]] = [{} for _ in self._excess]
        for arc, (tail, head) in enumerate(arcs):
            self._excess[tail] -= flows[arc] // scale
            self._excess[head] += flows[arc] // scale
            if flows[arc] % scale:
                self._sending[tail][arc], self._receiving[head][arc] = head, tail

    def advance(self) -> int:
        """Go to the next deadline, and turn the arcs that are due. Returns that time."""
        while self._due and self._due[0][0] != self._deadline[self._due[0][1]]:
            heappop(self._due)
        self.now = self._due[0][0] if self._due else self._end
        while self.now < self._end and self._due and self._due[0][0] == self.now:
            _, arc = heappop(self._due)
            if self._deadline[arc] == self.now:
                self._turn(arc)
                self._unsettled.update(self._arcs[arc])
        return self.now

    def balance(self, budget: Budget) -> None:
        nodes, self._unsettled = sorted(self._unsettled - {self._hub}), set()
        for sign, free in ((1, self._sending), (-1, self._receiving)):
            for node in nodes:
                while sign * self._excess[node] > 0:
                    budget.check()
                    for arc in self._path_from(node, sign, free):
                        self._turn(arc)

    def _turn(self, arc: int) -> None:
        tail, head = self._arcs[arc]
        sender, receiver = (head, tail) if len(self.turns[arc]) % 2 else (tail, head)
        self._excess[sender] -= 1
        self._excess[receiver] += 1
        turn(self.turns[arc], self.now)
        self._deadline[arc] = deadline = self._end - (self._deadline[arc] - self.now)
        heappush(self._due, (deadline, arc))
        del self._sending[sender][arc], self._receiving[receiver][arc]
        if deadline < self._end:
            self._sending[receiver][arc], self._receiving[sender][arc] = sender, receiver

    def _path_from(self, start: int, sign: int, free: Sequence[dict[int, int]]) -> list[int]:
        """To the hub, or to a node that is out of balance the other way.

        There is one, as what is left of the flows is a circulation.
        """
        reached_by, queue = {start: (-1, start)}, deque([start])
        while True:
            before = queue.popleft()
            for arc, node in free[before].items():
                if node not in reached_by:
                    reached_by[node] = arc, before
                    queue.append(node)
                    if node == self._hub or sign * self._excess[node] < 0:
                        path = []
                        while node != start:
                            arc, node = reached_by[node]
                            path.append(arc)
                        return path
