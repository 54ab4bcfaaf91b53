"""Search a class of small systems for counterexamples, or for the extreme of a number."""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from decomp.core.budget import Budget
from decomp.core.check import count
from decomp.lab.hunting.extremes import EXTREMES
from decomp.lab.hunting.own_systems import OwnSystem, Where, belongs, own_systems
from decomp.lab.hunting.search_space import Place, stream
from decomp.lab.hunting.spec import OWN
from decomp.lab.hunting.state import Hunt
from decomp.lab.hunting.step import Predicate, examine
from decomp.lab.hunting.workers import in_order, skipping

FINDS, SECONDS = 5, 600


def hunt_states(
    start: Hunt,
    finds: int,
    budget: Budget,
    predicate: Predicate | None = None,
    own: Iterable[OwnSystem] = (),
    where: Where | None = None,
    workers: int | None = 1,
    scheduler: str | None = None,
) -> Generator[Hunt]:
    """The hunt after each system, until it is complete or has enough finds. Raises OutOfBudget.

    A hunt for an extreme never has enough. ``predicate`` and ``own`` are the user's goal and systems.
    """
    spec, state = start.spec, replace(start, stopped="")
    if spec.systems == OWN:
        places: Iterator[Place] = skipping(((0, x) for x in own_systems(own, budget)), start.position, budget)
    else:
        places = stream(spec, start.position, budget)
    narrowed = ((size, x if x and belongs(x, where) else None) for size, x in places)
    work = partial(examine, spec, predicate)
    with closing(in_order(work, narrowed, budget, workers, scheduler)) as outcomes:
        while not state.complete and (spec.goal in EXTREMES or len(state.finds) < finds):
            if outcome := next(outcomes, None):
                state = state.after(outcome)
            else:
                state = replace(state, complete=True, sizes_done=len(spec.sizes))
            yield state
    if not state.complete:
        yield replace(state, stopped=f"it has {count(len(state.finds), 'find')}")
