"""Go through a whole class of systems, and count those that are balanced, ideal or minimally non-ideal."""

from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import Any

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE, Vector, as_fraction
from decomp.core.listed import Listed
from decomp.documents.records import VERSION
from decomp.lab.hunting.circle_lotteries import surely_meets
from decomp.lab.hunting.classes import CLASSES, system_class
from decomp.lab.hunting.find import Find
from decomp.lab.hunting.isomorphism import Masks
from decomp.lab.hunting.own_systems import OwnSystem, Where, belongs, own_systems
from decomp.lab.hunting.spec import OWN
from decomp.lab.hunting.workers import in_order
from decomp.lab.small_instance import SmallInstance
from decomp.lab.worst import worst_fraction
from decomp.methods.largest_fraction import largest_fraction
from decomp.structure.balanced import balancedness
from decomp.structure.ideal import fractional_vertices

SECONDS = 3600
#: The programs for parts with up to this many elements need no budget, and their values are remembered.
_MOST_REMEMBERED = 7


@dataclass(frozen=True)
class Census:
    """The counts are of the systems that it has gone through, which are all only if it is ``complete``."""

    #: The class's name.
    name: str
    elements: int | None
    #: How many systems the class has, if that is known.
    total: int | None = None
    systems: int = 0
    balanced: int = 0
    ideal: int = 0
    #: The first system with the least worst fraction, at its worst ρ, unless that fraction is 1.
    worst: Find | None = None
    #: The smallest first, each at its worst ρ and without the elements that are in no set.
    minimally_non_ideal: tuple[Find, ...] = ()
    complete: bool = False
    #: Whether a predicate of the user's narrowed the class.
    narrowed: bool = False
    #: Why it ended before it was complete.
    stopped: str = ""

    @property
    def worst_fraction(self) -> Fraction:
        return (self.worst and self.worst.value) or ONE

    @property
    def finds(self) -> tuple[Find, ...]:
        """The minimally non-ideal systems, and then the worst if it is none of them."""
        others = [self.worst] if self.worst and self.worst not in self.minimally_non_ideal else []
        return (*self.minimally_non_ideal, *others)

    @property
    def share(self) -> float | None:
        return self.systems / self.total if self.total else None

    @property
    def covered(self) -> str:
        """A plain statement of what has been counted."""
        admitted = " that your condition admits" if self.narrowed else ""
        if self.name == OWN:
            part = "All" if self.complete else "The first"
            return f"{part} {self.systems:,} of your own systems{admitted}, with π = 1."
        known = CLASSES[self.name]
        part = "All" if self.complete else f"The first {self.systems:,} of the"
        whole = f"{known.noun}s" if self.total is None else count(self.total, known.noun)
        return (
            f"{part} {whole} on {count(self.elements or 0, 'element')}{admitted}, up to isomorphism, "
            f"with π = 1. {known.about.capitalize()}, and an element may be in none."
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "version": VERSION,
            "class": self.name,
            **{key: value for key, value in vars(self).items() if key != "name"},
            "worst_fraction": as_fraction(self.worst_fraction),
            "worst": self.worst and self.worst.to_dict(),
            "minimally_non_ideal": [find.to_dict() for find in self.minimally_non_ideal],
            "covered": self.covered,
        }

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Census:
        """Raises InputError unless it is what ``to_dict`` gives."""
        try:
            if data["class"] != OWN:
                system_class(data["class"], data["elements"])
            systems, balanced, ideal = (int(data[key]) for key in ("systems", "balanced", "ideal"))
            if data["version"] == VERSION and 0 <= balanced <= ideal <= systems:
                return Census(
                    data["class"],
                    data["elements"],
                    None if data["total"] is None else int(data["total"]),
                    systems,
                    balanced,
                    ideal,
                    data["worst"] and Find.from_dict(data["worst"]),
                    tuple(map(Find.from_dict, data["minimally_non_ideal"])),
                    bool(data["complete"]),
                    bool(data["narrowed"]),
                    str(data["stopped"]),
                )
        except ValueError, LookupError, TypeError, AttributeError, ArithmeticError:
            pass
        raise InputError(Problem("", "it is not the record of a census"))


@dataclass(frozen=True)
class _Entry:
    balanced: bool
    ideal: bool
    minimal: bool = False
    #: If it is minimally non-ideal, or worse than all before it: the system at its worst ρ.
    specimen: SmallInstance | None = None
    fraction: Fraction = ONE


def census_states(
    start: Census,
    budget: Budget,
    own: Iterable[OwnSystem] = (),
    where: Where | None = None,
    workers: int | None = 1,
    scheduler: str | None = None,
) -> Generator[Census]:
    """The census after each system. Every verdict and fraction is exact. Raises OutOfBudget."""
    state = replace(start, stopped="")
    if start.name == OWN:
        systems: Iterable[SmallInstance] = (x for x in own_systems(own, budget) if belongs(x, where))
    else:
        # A listing cannot be resumed, so only Cancel cuts it short.
        size = start.elements or 0
        every = budget.at_least(inf).each(CLASSES[start.name].systems(size))
        listed = [x for x in (SmallInstance.of_masks(size, masks) for masks in every) if belongs(x, where)]
        state, systems = replace(state, total=len(listed)), listed[start.systems :]
        yield state
    # Each system goes out with the worst fraction that is known by then, which spares it most programs.
    tasks = ((x, state.worst_fraction) for x in systems)
    with closing(in_order(_classify, tasks, budget, workers, scheduler)) as entries:
        for entry in entries:
            state = _counted(state, entry)
            yield state
    yield replace(state, complete=True, total=state.systems)


def _counted(state: Census, entry: _Entry) -> Census:
    number, worst, minimal = state.systems + 1, state.worst, state.minimally_non_ideal
    if entry.specimen:
        kind = "minimally non-ideal" if entry.minimal else "not ideal"
        claim = f"It is {kind}: (⋆) holds, and a lottery can meet only {as_fraction(entry.fraction)} of π."
        find = Find(number, entry.specimen.document(f"System {number}", claim), entry.fraction)
        if entry.fraction < state.worst_fraction:
            worst = find
        if entry.minimal:
            minimal = tuple(sorted([*minimal, find], key=lambda find: find.size))
    return replace(
        state,
        systems=number,
        balanced=state.balanced + entry.balanced,
        ideal=state.ideal + entry.ideal,
        worst=worst,
        minimally_non_ideal=minimal,
    )


def _classify(task: tuple[SmallInstance, Fraction], budget: Budget) -> _Entry:
    """With π = 1, the worst fraction is 1 exactly if the system is ideal."""
    given, worst_so_far = task
    used = tuple(e for e in given.elements if any(e in inside for inside in given.sets))
    x = SmallInstance(used, given.sets, (ONE,) * len(given.sets), names=given.names)
    system = x.system()
    balanced = bool(balancedness(system, budget).holds)
    corners = fractional_vertices(system, budget)
    if not corners:
        return _Entry(balanced, ideal=True)
    minimal = not any(fractional_vertices(minor, budget) for minor in _minors(system))
    below = ONE if minimal else worst_so_far
    if not minimal and all(_no_worse(x, corner, below, budget) for corner in corners):
        return _Entry(balanced, ideal=False)
    worst = worst_fraction(system, budget)
    if not worst.complete:
        budget.check()
        raise OutOfBudget(worst.covered)
    if worst.rho is None or worst.fraction >= below:
        return _Entry(balanced, ideal=False)
    specimen = replace(x, marginals=tuple(worst.rho[e] for e in used))
    return _Entry(balanced, False, minimal, specimen, worst.fraction)


def _no_worse(x: SmallInstance, corner: Vector, fraction: Fraction, budget: Budget) -> bool:
    """Does a lottery meet this fraction at the corner? Only its fractional part counts, and those recur."""
    open_sets = {
        frozenset(e for e in inside if corner[e]) for inside in x.sets if all(corner[e] < 1 for e in inside)
    }
    least = [p for p in open_sets if not any(q < p for q in open_sets)]
    used = sorted(set[str]().union(*least), key=lambda e: (corner[e], sum(e in p for p in least), e))
    masks = tuple(sorted(sum(1 << used.index(e) for e in p) for p in least))
    rho = tuple(corner[e] for e in used)
    if len(used) > _MOST_REMEMBERED:
        return False
    budget.check()
    return surely_meets(masks, rho, fraction) or _largest_fraction(masks, rho) >= fraction


@lru_cache(maxsize=50_000)
def _largest_fraction(masks: Masks, rho: tuple[Fraction, ...]) -> Fraction:
    x = replace(SmallInstance.of_masks(len(rho), masks), marginals=rho)
    return largest_fraction(x.system(), x.rho, Budget()).fraction


def _minors(system: Listed) -> Iterator[Listed]:
    """Each element deleted with the sets that hold it, and each contracted."""
    for e in system.elements:
        others = [f for f in system.elements if f != e]
        yield Listed(others, (p for p in system.sets if e not in p.elements))
        yield Listed(
            others, (replace(p, elements=tuple(f for f in p.elements if f != e)) for p in system.sets)
        )
