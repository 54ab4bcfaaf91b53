"""All the ASCs of a state, where each leads, and why there may be none."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.listed import Listed
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.methods.asc import Conditions, conditions
from decomp.methods.search_rule import find_asc
from decomp.methods.step_size import step_size

Key = tuple[Fraction, ...]

#: The tree is explored by recursion, so its depth has a limit.
DEEPEST = 300


def all_ascs(system: Listed, state: Residual, budget: Budget) -> Iterator[tuple[str, ...]]:
    """Decide element by element, and give up a branch as soon as a needy member is out of reach.

    Exponential time in the worst case, as there can be 2^|E| of them.
    """
    given = conditions(state, system.sets, budget)
    tight, needy = ([system.mask(p.elements) for p in group] for group in (given.tight, given.needy))
    stack = [(0, system.mask(given.alive))]
    while stack:
        budget.check()
        chosen, usable = stack.pop()
        if not all(p & (chosen | usable) for p in needy):
            continue
        if not usable:
            yield system.unmask(chosen)
            continue
        bit = rivals = usable & -usable
        for p in tight:
            if p & bit:
                rivals |= p
        stack += [(chosen, usable & ~bit), (chosen | bit, usable & ~rivals)]


@dataclass(frozen=True)
class Conflict:
    """Conditions that no set fulfils together, though some set does once any one of them is dropped."""

    exhausted: tuple[str, ...]
    tight: tuple[Member, ...]
    needy: tuple[Member, ...]


def minimal_conflict(system: Listed, state: Residual, budget: Budget) -> Conflict:
    """For a state without an ASC. Drop each condition in turn if that leaves none: O(|𝒫| + |E|) searches."""
    given = conditions(state, system.sets, budget)

    def relax(relaxed: Conditions) -> Conditions:
        return relaxed if find_asc(system, relaxed, budget) is None else given

    for p in given.needy:
        given = relax(replace(given, needy=tuple(q for q in given.needy if q is not p)))
    for p in given.tight:
        given = relax(replace(given, tight=tuple(q for q in given.tight if q is not p)))
    for e in system.elements:
        if e not in given.alive:
            given = relax(replace(given, alive=given.alive | {e}))
    return Conflict(tuple(e for e in system.elements if e not in given.alive), given.tight, given.needy)


@dataclass(frozen=True)
class Move:
    set: tuple[str, ...]
    epsilon: Fraction
    target: Node


@dataclass(eq=False)
class Node:
    """A state of Algorithm 1, with all that can follow it. An end, finished or dead, has no moves."""

    state: Residual
    moves: list[Move] = field(default_factory=list)
    can_finish: bool = False
    can_fail: bool = False
    #: The most iterations that a finished run can take from here.
    longest: int = 0


class Explorer:
    """The tree of choices. Equal states are one node, so it is really an acyclic graph.

    Its size is exponential in the worst case, and its depth is bounded by Lemma 5.
    """

    def __init__(self, system: Listed, budget: Budget) -> None:
        self.system, self.budget = system, budget
        self.nodes: dict[Key, Node] = {}

    def explore(self, state: Residual, depth: int = 0) -> Node:
        key = (state.spent, *state.rho.values())
        if key in self.nodes:
            return self.nodes[key]
        if depth > DEEPEST:
            raise OutOfBudget(f"a run has more than {DEEPEST} iterations")
        self.budget.report(f"Following every choice: {len(self.nodes):,} states")
        node = Node(state, can_finish=state.largest_requirement <= 0)
        if not node.can_finish:
            for chosen in all_ascs(self.system, state, self.budget):
                epsilon = step_size(state, chosen).value
                node.moves.append(
                    Move(chosen, epsilon, self.explore(state.after(chosen, epsilon), depth + 1))
                )
            finishing = [move.target for move in node.moves if move.target.can_finish]
            node.can_finish = bool(finishing)
            node.can_fail = not node.moves or any(move.target.can_fail for move in node.moves)
            node.longest = max((1 + target.longest for target in finishing), default=0)
        self.nodes[key] = node
        return node
