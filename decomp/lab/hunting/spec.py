"""What a hunt looks for, and where."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from itertools import product

from decomp.core.errors import InputError, Problem, quoted
from decomp.lab.hunting.classes import CLASSES
from decomp.lab.hunting.extremes import EXTREMES
from decomp.lab.properties import GOALS, NEED_ORDER, NEED_SEQUENCES, check_hypotheses

#: The classes beside those of a census. OWN stands for the user's generator, and as a goal for a predicate.
ALL, LATTICES, OWN = "all", "lattices", "own"
HUNTED_CLASSES = {
    ALL: "any sets, with π on a grid",
    **{name: f"{known.about}, with π = 1" for name, known in CLASSES.items()},
    LATTICES: "lattices with (SM), (CS) and a supermodular π that need not be monotone",
}
#: Each goal in words that go on from "Look for a system where".
HUNTED_GOALS = GOALS | {name: extreme.about for name, extreme in EXTREMES.items()}
#: The most elements and sets of an exhaustive hunt, and of a random one.
EXHAUSTIVE, RANDOM = (6, 6), (12, 64)
MOST_LATTICE_ELEMENTS = 8
MOST_DENOMINATOR = 60


@dataclass(frozen=True)
class Spec:
    goal: str = "not-sufficient"
    hold: tuple[str, ...] = ()
    fail: tuple[str, ...] = ()
    #: The most elements and sets. 0 is the class's default.
    elements: int = 0
    sets: int = 0
    #: π in the class "all", and ρ where the goal needs it, are multiples of one over this.
    denominator: int = 2
    #: With a seed, this many random systems are tried in place of all.
    seed: int | None = None
    samples: int = 1000
    #: For the goal "iterations": how many count as many.
    iterations: int | None = None
    #: The class of systems.
    systems: str = ALL
    #: Whether a find is kept although an earlier one has the same core.
    repeats: bool = False

    def __post_init__(self) -> None:
        """The same hunt has the same Spec, however its hypotheses were listed and its defaults given."""
        elements, sets = {ALL: (3, 3), LATTICES: (6, RANDOM[1]), OWN: (0, 0)}.get(
            self.systems, (5, RANDOM[1])
        )
        settled = {
            "hold": check_hypotheses(self.hold, "hold"),
            "fail": check_hypotheses(self.fail, "fail"),
            "elements": self.elements or elements,
            "sets": self.sets or sets,
            "seed": 1 if self.seed is None and self.systems == LATTICES else self.seed,
        }
        for name, value in settled.items():
            object.__setattr__(self, name, value)

    @property
    def demands(self) -> dict[str, bool]:
        return dict.fromkeys(self.hold, True) | dict.fromkeys(self.fail, False)

    @property
    def for_every_rho(self) -> bool:
        """Does the goal choose ρ itself, so that no grid of marginals is needed?"""
        return self.goal in ("not-sufficient", "worst-fraction")

    @property
    def sequences(self) -> bool:
        """Does the order of the elements within a set matter?"""
        return any(name in self.demands for name in NEED_SEQUENCES)

    @property
    def ordered(self) -> bool:
        """Does the system need an order of its sets?"""
        return any(name in self.demands for name in NEED_ORDER)

    @property
    def sizes(self) -> list[tuple[int, int]]:
        """The numbers of elements and sets, in the order of the search. A class has only the most sets."""
        if self.systems != ALL:
            return [(n, self.sets) for n in range(1, self.elements + 1)]
        if "all-subsets" in self.hold:
            return [(n, 2**n) for n in range(1, self.elements + 1) if 2**n <= self.sets]
        pairs = product(range(1, self.elements + 1), range(1, self.sets + 1))
        return sorted(((n, m) for n, m in pairs if m <= 2**n), key=lambda pair: (max(pair), sum(pair), pair))

    @property
    def with_zero(self) -> bool:
        """Where a hypothesis can tell them from absent sets, the empty set and π = 0 are allowed."""
        return bool(self.demands.keys() - {"balanced"})


def check_spec(spec: Spec) -> None:
    """Raises InputError with all that is wrong."""
    if problems := [*_unknown_names(spec)] or [*_out_of_range(spec)] or [*_contradictions(spec)]:
        raise InputError(*problems)


def _unknown_names(spec: Spec) -> Iterator[Problem]:
    for place, name, known in (("goal", spec.goal, HUNTED_GOALS), ("class", spec.systems, HUNTED_CLASSES)):
        if name != OWN and name not in known:
            yield Problem(place, f"{quoted(str(name))} is not one of {', '.join(known)}")


def _out_of_range(spec: Spec) -> Iterator[Problem]:
    elements, sets = EXHAUSTIVE if spec.seed is None else RANDOM
    if spec.systems != ALL or "all-subsets" in spec.hold:
        sets = RANDOM[1]
    if spec.systems in CLASSES:
        elements = CLASSES[spec.systems].most_elements
    least = 1
    if spec.systems == LATTICES:
        least, elements = 3, MOST_LATTICE_ELEMENTS
    ranges = [("denominator", spec.denominator, 1, MOST_DENOMINATOR)]
    if spec.systems != OWN:
        ranges += [("elements", spec.elements, least, elements), ("sets", spec.sets, least, sets)]
    for name, value, low, high in ranges:
        if not isinstance(value, int) or not low <= value <= high:
            yield Problem(name, f"it should be from {low} to {high} in this hunt")
    for name, number in (("samples", spec.samples), ("iterations", spec.iterations)):
        if number is not None and (not isinstance(number, int) or number < 1):
            yield Problem(name, "give a whole number above 0")


def _contradictions(spec: Spec) -> Iterator[Problem]:
    yield from (Problem(name, "it cannot both hold and fail") for name in spec.hold if name in spec.fail)
    if "all-subsets" in spec.hold and (spec.ordered or spec.sequences or spec.sets == 1):
        yield Problem("all-subsets", "it needs 2^n sets, and goes with no hypothesis that needs an order")
    if spec.systems in CLASSES and (spec.ordered or spec.sequences):
        yield Problem(spec.systems, f'its systems have no order, which a hypothesis needs; hunt in "{ALL}"')
    if spec.systems not in (ALL, LATTICES) and spec.seed is not None:
        yield Problem("seed", "this class is gone through in order, not drawn at random")
    if spec.systems == OWN and (spec.elements or spec.sets):
        yield Problem("systems", "your own systems come in their own sizes, so give no elements or sets")
    if spec.systems == LATTICES and spec.goal != Spec.goal:
        yield Problem(LATTICES, f"its π and ρ are chosen for the goal {Spec.goal}, and for no other")


def hunt_words(spec: Spec) -> list[str]:
    """The command line for a hunt, without the options that are at their defaults."""
    words, plain = ["hunt"], Spec(systems=spec.systems)
    if spec.systems != ALL:
        words.append(f"--class={spec.systems}")
    for name in (option.name for option in fields(Spec)):
        value = getattr(spec, name)
        if value is True:
            words.append(f"--{name}")
        elif value != getattr(plain, name):
            words.append(f"--{name}={','.join(value) if isinstance(value, tuple) else value}")
    return words
