"""Maximum flow and minimum cut for integer capacities of any size."""

from collections.abc import Mapping
from itertools import chain

import numpy as np

from decomp.core.budget import budget_in_force

Pair = tuple[int, int]

#: SciPy's flow routine works in 32 bits, and adds the capacities of opposite arcs.
_BITS = 29


class MaximumFlow:
    """Nodes are 0, 1, …; node 0 is the source and node 1 the sink.

    SciPy sees the leading bits of the residual capacities, round after round, and the exact residuals are
    kept here. After a round that dropped k bits, less than 2^k is left on each arc of a cut. With b bits in
    the capacities and m arcs, that is about b / (29 − log₂ m) rounds.

    >>> flow = MaximumFlow(3, {(0, 2): 10**30 + 2, (2, 1): 10**30 + 1})
    >>> flow.value - 10**30, flow.sink_side()
    (1, {1})
    """

    def __init__(self, size: int, capacity: Mapping[Pair, int]) -> None:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import maximum_flow

        tails, heads = (
            np.fromiter(chain.from_iterable(capacity), np.int64, 2 * len(capacity)).reshape(-1, 2).T
        )
        amounts = np.fromiter(capacity.values(), object, len(capacity))
        useful = (tails != heads) & (amounts != 0)
        tails, heads, amounts = tails[useful], heads[useful], amounts[useful]
        # Each arc and its opposite, in the order of their ends.
        codes, places = np.unique(np.r_[tails * size + heads, heads * size + tails], return_inverse=True)
        self._tails, self._heads = (ends.astype(np.int32) for ends in np.divmod(codes, size))
        self._capacity = np.zeros(len(codes), object)
        self._capacity[places[: len(amounts)]] = amounts
        self._left, self._size = self._capacity.copy(), size
        self.value = 0
        bound = sum(amounts[tails == 0])
        while bound:
            budget_in_force().check()
            shift = max(0, bound.bit_length() - _BITS)
            coarse = (np.minimum(self._left, np.array(bound, dtype=object)) >> shift).astype(np.int32)
            found = maximum_flow(csr_array((coarse, (self._tails, self._heads)), shape=(size, size)), 0, 1)
            sent = found.flow[self._tails, self._heads]
            self._left[sent != 0] -= sent[sent != 0].astype(object) << shift
            gained = int(found.flow_value) << shift
            self.value += gained
            bound = min(bound - gained, len(codes) * ((1 << shift) - 1))

    def flows(self) -> dict[Pair, int]:
        """The net flow between each two nodes, in the direction in which it is positive."""
        used = self._left < self._capacity
        pairs = zip(self._tails[used].tolist(), self._heads[used].tolist(), strict=True)
        return dict(zip(pairs, self._capacity[used] - self._left[used], strict=True))

    def sink_side(self) -> set[int]:
        """The smallest sink side of a minimum cut: the nodes that can still send to the sink."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import breadth_first_order

        free = self._left > 0
        backwards = csr_array(
            (np.ones(free.sum()), (self._heads[free], self._tails[free])), shape=(self._size,) * 2
        )
        return set(breadth_first_order(backwards, 1, return_predecessors=False).tolist())
