"""The user's own systems, from a generator in Python."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Set

from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE
from decomp.core.instance import Instance
from decomp.core.listed import written_out
from decomp.lab.small_instance import SmallInstance

#: An instance, or just its sets, which then ask for π = 1.
type OwnSystem = Instance | Iterable[Iterable[Hashable]]
#: Says from a system's sets whether it belongs to the class.
type Where = Callable[[list[frozenset[str]]], bool]


def own_systems(systems: Iterable[OwnSystem], budget: Budget) -> Iterator[SmallInstance]:
    """Elements are named by ``str``. Raises InputError at an item that is no system."""
    if not isinstance(systems, Iterable) or isinstance(systems, Instance):
        raise InputError(Problem("systems", "give the name of a class, or an iterable such as generator()"))
    for number, system in enumerate(systems, 1):
        if isinstance(system, Instance):
            yield SmallInstance.of(written_out(system.system, budget), system.rho)
        else:
            yield _from_sets(system, f"system {number}")


def _from_sets(system: Iterable[Iterable[Hashable]], place: str) -> SmallInstance:
    wrong = InputError(Problem(place, "it should be an Instance, or sets such as [{1, 2}, {2, 3}]"))
    if isinstance(system, str):
        raise wrong
    try:
        given = [sorted(inside, key=str) if isinstance(inside, Set) else list(inside) for inside in system]
        names = {e: str(e) for inside in given for e in inside}
    except TypeError:
        raise wrong from None
    if len(set(names.values())) < len(names):
        raise InputError(Problem(place, "two of its elements are written the same"))
    sets = [tuple(dict.fromkeys(names[e] for e in inside)) for inside in given]
    if isinstance(system, Set):
        sets.sort()
    return SmallInstance(tuple(sorted(names.values())), tuple(sets), (ONE,) * len(sets))


def belongs(x: SmallInstance, where: Where | None) -> bool:
    return where is None or bool(where([frozenset(inside) for inside in x.sets]))
