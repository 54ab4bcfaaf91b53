"""Questions about a whole class of systems."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.core.exact import as_decimal, as_fraction
from decomp.core.system import braces
from decomp.lab.hunting import census as lab_census
from decomp.lab.hunting import find as lab_find
from decomp.lab.hunting import hunt as lab_hunt
from decomp.lab.hunting import state as hunt_state
from decomp.lab.hunting.classes import system_class
from decomp.lab.hunting.folder import open_hunt, save_hunt
from decomp.lab.hunting.own_systems import OwnSystem
from decomp.lab.hunting.spec import ALL, HUNTED_GOALS, OWN, Spec, check_spec
from decomp.lab.hunting.watching import watched
from decomp.lab.properties import check_hypotheses
from decomp.library.arguments import FileName, as_path, one_of, require_function, whole
from decomp.library.budgets import budget_of
from decomp.library.instance import Instance, built, public_instance, unchanged
from decomp.library.record import Record, Table, Tables, short_repr

_NO_SETTINGS = "it goes on with its own settings, so give no others"
_OWN_CODE = "it used your own code, which its record does not hold"


@dataclass(frozen=True, repr=False)
class Find:
    """An instance that a hunt or a census has picked out.

    Attributes:
        instance (Instance): It is built when it is asked for.
        description (str): What it shows.
        value (Fraction | None): The number that was measured, such as the worst fraction.

    >>> import decomp
    >>> worst = decomp.census("clutters", 3).worst
    >>> worst.value, len(worst.instance.members)
    (Fraction(5, 6), 3)
    """

    internal: lab_find.Find

    @property
    def instance(self) -> Instance:
        return built(unchanged(self.internal.document))

    @property
    def description(self) -> str:
        return self.internal.document.get("description", "")

    @property
    def value(self) -> Fraction | None:
        return self.internal.value

    def __repr__(self) -> str:
        return short_repr(self, str(self.internal))


def _finds_table(finds: Iterable[lab_find.Find]) -> Table:
    rows = (
        (*find.size[:2], find.value, tuple(tuple(entry["elements"]) for entry in find.document["sets"]))
        for find in finds
    )
    return Table(("elements", "sets", "value", "members"), rows)


@dataclass(frozen=True, eq=False, repr=False)
class Hunt(Record):
    """The answer of ``hunt``. Its table has a row for each find.

    Attributes:
        status (str): ``found``, ``none`` after a complete search, or else ``unknown``.
        finds (tuple[Find, ...]): The smallest first.
        examined (int): How many systems met the hypotheses and were searched.
        complete (bool): Whether it went through the whole class.
        reason (str): Why it stopped before that.
        covered (str): What was searched, in words.

    >>> import decomp
    >>> decomp.hunt(hold=["balanced"])
    <Hunt: none; 0 finds in the whole search>
    """

    status: str
    finds: tuple[Find, ...]
    examined: int
    complete: bool
    reason: str
    _folder: Path | None
    internal: hunt_state.Hunt

    @property
    def covered(self) -> str:
        return self.internal.covered

    def to_dict(self) -> dict[str, Any]:
        return self.internal.to_dict()

    def _summary(self) -> str:
        extent = "in the whole search" if self.complete else "so far"
        return f"{self.status}; {count(len(self.finds), 'find')} {extent}"

    def _lines(self) -> Iterator[str]:
        yield f"{self.status}: {self.covered}" + (f" It stopped as {self.reason}." if self.reason else "")
        for find in self.internal.finds:
            yield str(find if self._folder is None else self._folder / find.file_name)

    def _tables(self) -> Tables:
        return {"finds": lambda: _finds_table(self.internal.finds)}


def hunt(
    goal: str | Callable[[Instance], bool] = Spec.goal,
    systems: str | Iterable[OwnSystem] = ALL,
    *,
    where: Callable[[list[frozenset[str]]], bool] | None = None,
    hold: Iterable[str] = (),
    fail: Iterable[str] = (),
    elements: int | None = None,
    sets: int | None = None,
    denominator: int = Spec.denominator,
    seed: int | None = None,
    samples: int = Spec.samples,
    iterations: int | None = None,
    repeats: bool = False,
    finds: int = lab_hunt.FINDS,
    seconds: float = lab_hunt.SECONDS,
    folder: FileName | None = None,
    workers: int | None = 1,
    scheduler: str | None = None,
    watch: Callable[[Hunt], None] | None = None,
    resume: Hunt | Mapping[str, Any] | None = None,
) -> Hunt:
    """Search a class of systems for counterexamples or extremes. docs/hunting.md describes the arguments.

    ``systems`` is a class's name or your own iterable, of instances or of lists of sets with π = 1, and
    ``where`` narrows it by a test of the sets. ``goal`` is a name, or your own test of an instance that
    fulfils (⋆), which runs in this process. With a ``folder``, the finds are written there, and the same call
    resumes the hunt. ``workers=None`` uses every core. ``watch`` gets the hunt as it goes on, and at its end.

    ``resume`` is an earlier answer, or its ``to_dict()``. That hunt goes on with its own settings, until it
    has ``finds`` in all. Only ``finds``, ``seconds``, ``workers``, ``scheduler`` and ``watch`` go with it.

    >>> import decomp
    >>> cycles = ([{i, (i + 1) % n} for i in range(n)] for n in range(3, 8))
    >>> [len(find.instance.elements) for find in decomp.hunt("not-sufficient", cycles).finds]
    [3, 5, 7]
    >>> decomp.hunt(resume=decomp.hunt(systems="graph-edges", finds=1))
    <Hunt: found; 2 finds in the whole search>
    """
    _check_shared(where, watch, workers)
    finds, budget = whole(finds, "finds", 1), budget_of(seconds)
    if any(isinstance(name, str) and name == OWN for name in (goal, systems)):
        raise InputError(Problem(OWN, "give your predicate or your systems themselves, not this word"))
    if callable(goal) and (workers != 1 or scheduler):
        raise InputError(Problem("workers", "your own goal is tested in this process, so use one worker"))
    spec = Spec(
        OWN if callable(goal) else one_of(goal, HUNTED_GOALS, "goal"),
        check_hypotheses(hold, "hold"),
        check_hypotheses(fail, "fail"),
        0 if elements is None else whole(elements, "elements", 1),
        0 if sets is None else whole(sets, "sets", 1),
        whole(denominator, "denominator", 1),
        None if seed is None else whole(seed, "seed"),
        whole(samples, "samples", 1),
        None if iterations is None else whole(iterations, "iterations", 1),
        systems if isinstance(systems, str) else OWN,
        bool(repeats),
    )
    check_spec(spec)
    start = hunt_state.Hunt(spec, narrowed=where is not None)
    path = None if folder is None else as_path(folder, "folder")
    if resume is not None:
        if spec != Spec() or any((where, elements, sets, path)):
            raise InputError(Problem("resume", _NO_SETTINGS))
        start = resume.internal if isinstance(resume, Hunt) else hunt_state.Hunt.from_dict(resume)
        if start.narrowed or OWN in (start.spec.goal, start.spec.systems):
            raise InputError(Problem("resume", f"{_OWN_CODE}; such a hunt resumes from a folder"))
    elif path:
        start = open_hunt(path, start)
    written = start.numbered

    def record(state: hunt_state.Hunt) -> Hunt:
        found = tuple(map(Find, state.finds))
        return Hunt(state.status, found, state.examined, state.complete, state.stopped, path, state)

    def report(state: hunt_state.Hunt) -> None:
        nonlocal written
        if path:
            save_hunt(path, state, written)
            written = state.numbered
        if watch:
            watch(record(state))

    predicate = (lambda instance: goal(public_instance(instance))) if callable(goal) else None
    later = lab_hunt.hunt_states(start, finds, budget, predicate, systems, where, workers, scheduler)
    return record(watched(start, later, report))


@dataclass(frozen=True, eq=False, repr=False)
class Census(Record):
    """The answer of ``census``. Its table has the minimally non-ideal systems, and the worst.

    Attributes:
        systems (int): How many it has gone through.
        balanced (int): How many of them are balanced.
        ideal (int): How many are ideal.
        worst_fraction (Fraction): The least among them.
        worst (Find | None): The first system that has it, at its worst ρ, unless it is 1.
        minimally_non_ideal (tuple[Find, ...]): The smallest first, each at its worst ρ.
        complete (bool): Whether it went through the whole class.
        reason (str): Why it stopped before that.
        covered (str): What was counted, in words.

    >>> import decomp
    >>> decomp.census("clutters", 4)
    <Census: 30 systems, 20 balanced, 20 ideal, worst fraction 5/6>
    """

    systems: int
    balanced: int
    ideal: int
    worst_fraction: Fraction
    worst: Find | None
    minimally_non_ideal: tuple[Find, ...]
    complete: bool
    reason: str
    covered: str
    internal: lab_census.Census

    def to_dict(self) -> dict[str, Any]:
        return self.internal.to_dict()

    def _summary(self) -> str:
        systems = count(self.systems, "system") + ("" if self.complete else " so far")
        counts = f"{self.balanced:,} balanced, {self.ideal:,} ideal"
        return f"{systems}, {counts}, worst fraction {as_fraction(self.worst_fraction)}"

    def _lines(self) -> Iterator[str]:
        yield self.covered + (f" It stopped as {self.reason}." if self.reason else "")
        yield from (f"{name}: {getattr(self, name):,}" for name in ("systems", "balanced", "ideal"))
        where = f" ({as_decimal(self.worst_fraction)}), for {_listing(self.worst)}" if self.worst else ""
        yield f"worst fraction: {as_fraction(self.worst_fraction)}{where}"
        yield f"minimally non-ideal, apart from elements in no set: {len(self.minimally_non_ideal)}"
        yield from (f"  {_listing(find)}; worst fraction {find.value}" for find in self.minimally_non_ideal)

    def _tables(self) -> Tables:
        return {"finds": lambda: _finds_table(self.internal.finds)}


def _listing(find: Find) -> str:
    document = find.internal.document
    sets = " ".join(braces(entry["elements"]) for entry in document["sets"])
    return f"{sets} at ρ = ({', '.join(document['rho'].values())})"


def census(
    systems: str | Iterable[OwnSystem] = "clutters",
    elements: int | None = None,
    *,
    where: Callable[[list[frozenset[str]]], bool] | None = None,
    seconds: float = lab_census.SECONDS,
    workers: int | None = 1,
    scheduler: str | None = None,
    watch: Callable[[Census], None] | None = None,
    resume: Census | Mapping[str, Any] | None = None,
) -> Census:
    """Count the balanced and the ideal systems of a class, with π = 1, and find the worst.

    ``systems`` is a class's name, with its number of ``elements``, or your own iterable. The other arguments
    are those of ``hunt``.

    >>> import decomp
    >>> decomp.census("graph-edges", 5, where=lambda edges: len(edges) == 5).ideal
    1
    """
    _check_shared(where, watch, workers)
    elements = None if elements is None else whole(elements, "elements")
    if resume is not None:
        if systems != "clutters" or elements is not None or where:
            raise InputError(Problem("resume", _NO_SETTINGS))
        start = resume.internal if isinstance(resume, Census) else lab_census.Census.from_dict(resume)
        if start.narrowed or start.name == OWN:
            raise InputError(Problem("resume", _OWN_CODE))
    else:
        if isinstance(systems, str):
            system_class(systems, elements or 0)
        elif elements is not None:
            raise InputError(Problem("elements", "your own systems come in their own sizes, so give none"))
        name = systems if isinstance(systems, str) else OWN
        start = lab_census.Census(name, elements, narrowed=where is not None)
    later = lab_census.census_states(start, budget_of(seconds), systems, where, workers, scheduler)
    return _census(watched(start, later, lambda state: watch(_census(state)) if watch else None))


def _census(state: lab_census.Census) -> Census:
    return Census(
        systems=state.systems,
        balanced=state.balanced,
        ideal=state.ideal,
        worst_fraction=state.worst_fraction,
        worst=Find(state.worst) if state.worst else None,
        minimally_non_ideal=tuple(map(Find, state.minimally_non_ideal)),
        complete=state.complete,
        reason=state.stopped,
        covered=state.covered,
        internal=state,
    )


def _check_shared(where: Any, watch: Any, workers: int | None) -> None:
    for place, function in (("where", where), ("watch", watch)):
        if function is not None:
            require_function(function, place)
    if workers is not None:
        whole(workers, "workers", 1)
