"""The applications of Appendix 0.A."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from decomp.applications import committee as committees
from decomp.applications import game as games
from decomp.applications.coverage import Hedge, hedge
from decomp.applications.game_setup import game_document
from decomp.core.budget import OutOfBudget
from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.core.instance import Instance, Origin
from decomp.core.listed import written_out
from decomp.core.preference import SPREAD
from decomp.core.system import Member
from decomp.documents.json_text import naming_lines
from decomp.documents.records import Document
from decomp.families import coverage as covering
from decomp.formats import candidates as pools
from decomp.library.application import Application, played
from decomp.library.arguments import Number, exact, one_of, preference, whole
from decomp.library.budgets import budget_of
from decomp.library.candidates import candidates_of
from decomp.library.instance import public_instance
from decomp.library.notes import tell
from decomp.library.record import Charts, Table, Tables
from decomp.library.result import Result, public_result
from decomp.library.sources import Source, coverage_reading, reading_of
from decomp.solving.solver import DEFAULT_SECONDS
from decomp.views import applications as words
from decomp.views.reading import pool_summary

if TYPE_CHECKING:
    from pandas import DataFrame  # type: ignore[import-untyped]


@dataclass(frozen=True, eq=False, repr=False)
class Game(Application):
    """The answer of ``game``. Its status may also be ``undeterrable`` or ``unknown``.

    Its own table is ``attacker``, and its own chart ``costs``, the least cost against β.

    Attributes:
        cost (Fraction | None): The least expected cost of deterring every attack.
        beta (Fraction): The penalty.
        least_beta (Fraction): The smallest penalty that deters.
        star_bound (Fraction | None): The least cost under (⋆) alone, which is lower only if that is not
            sufficient.
        attacker (dict[Member, Fraction]): Weights y on attacks, which prove that no plan is cheaper.
        attacker_bound (Fraction | None): No set catches more weight than its cost plus this, and ``cost`` is
            Σ y·π less this.

    >>> import decomp
    >>> found = decomp.game(decomp.sample("triangle"))
    >>> found.cost, found.star_bound
    (Fraction(2, 1), Fraction(3, 2))
    >>> sum(y * p.pi for p, y in found.attacker.items()) - found.attacker_bound
    Fraction(2, 1)
    """

    cost: Fraction | None
    beta: Fraction
    least_beta: Fraction
    star_bound: Fraction | None
    attacker: dict[Member, Fraction]
    attacker_bound: Fraction | None
    _document: Document
    internal: games.Game

    def to_dict(self) -> dict[str, Any]:
        return words.game_json(self.internal)

    def _summary(self) -> str:
        if self.cost is None:
            return f"{self.status}; {self.reason}"
        return f"deterring costs {words.amount(self.cost)}, with {count(len(self.distribution), 'patrol')}"

    def _headlines(self) -> Iterator[str]:
        return words.game_lines(self.internal)

    def _own_tables(self) -> Tables:
        rows = ((p.elements, p.pi, y) for p, y in self.attacker.items())
        return {"attacker": lambda: Table(("attack", "pi", "weight"), rows)}

    def _own_charts(self) -> Charts:
        from decomp.views.application_figures import cost_figure

        budget = budget_of(DEFAULT_SECONDS)
        return {
            "costs": lambda: cost_figure(games.cost_curve(self._document, self.internal, budget), self.beta)
        }


def game(
    instance: Source,
    *,
    source: str | None = None,
    sink: str | None = None,
    root: str | None = None,
    cost: str | None = None,
    beta: Number | None = None,
    prefer: str | None = None,
    seed: int = 0,
    seconds: float = DEFAULT_SECONDS,
) -> Game:
    """The cheapest lottery of inspections that deters every attack (Appendix 0.A.1). It needs no ρ.

    On a graph, the attacker goes from ``source`` to ``sink``, or cuts nodes off from ``root``. ``cost`` names
    the file's column with the costs of inspecting, and ``beta`` is the penalty for being caught. ``prefer``
    and ``seed`` choose among the cheapest plans' lotteries, as in ``solve``.

    >>> import decomp
    >>> triangle = decomp.sample("triangle")
    >>> decomp.game(triangle, beta=3).cost, decomp.game(triangle, beta="1/2").status
    (Fraction(1, 2), 'undeterrable')
    """
    penalty = None if beta is None else exact(beta, "β")
    reading = reading_of(instance, validate=False, cost=None if cost is None else str(cost))
    document = game_document(reading, *(None if name is None else str(name) for name in (source, sink, root)))
    with naming_lines(reading.json_text):
        found = games.play(document, penalty, budget_of(seconds), *preference(prefer, seed))
    plan = (
        played(found.document, found.instance, found.result)
        if found.document and found.instance and found.result
        else None
    )
    return Game(
        status="feasible" if plan else "undeterrable" if found.undeterrable else "unknown",
        reason=found.reason,
        played=plan,
        cost=found.cost if plan else None,
        beta=found.beta,
        least_beta=found.least_beta,
        star_bound=found.bound if plan else None,
        attacker=dict(found.weights),
        attacker_bound=found.excess if plan else None,
        _document=document,
        internal=found,
    )


@dataclass(frozen=True, eq=False, repr=False)
class Coverage(Application):
    """The answer of ``coverage``. Its status may also be ``unknown``.

    Its own table and chart are called ``profits``.

    Attributes:
        value (Fraction | None): The expected profit in the worst scenario.
        profits (tuple[Fraction, ...]): That in each scenario, in their order.
        lp1_bound (Fraction | None): The optimum of (LP1), which the value reaches on a balanced system.
        best_single_choice (frozenset[str] | None): The best set without randomising, if it was found in time.

    >>> import decomp
    >>> scenarios = [{"reward": {"x": 1}, "cost": {"b": "1/2"}}, {"reward": {"y": 1}, "cost": {"a": "1/2"}}]
    >>> covers = {"a": ["x"], "b": ["y"]}
    >>> decomp.coverage({"version": 1, "kind": "coverage", "covers": covers, "scenarios": scenarios}).profits
    (Fraction(1, 2), Fraction(1, 2))
    """

    value: Fraction | None
    profits: tuple[Fraction, ...]
    lp1_bound: Fraction | None
    best_single_choice: frozenset[str] | None
    _problem: covering.Coverage
    internal: Hedge | None

    def to_dict(self) -> dict[str, Any]:
        return words.hedge_json(self._problem, self.internal) if self.internal else self._unknown_dict()

    def _summary(self) -> str:
        if self.value is None:
            return f"{self.status}; {self.reason}"
        return (
            f"a lottery over {count(len(self.distribution), 'set')} earns at least {words.amount(self.value)}"
        )

    def _headlines(self) -> Iterator[str]:
        if self.internal is None:
            yield f"Not decided: {self.reason}."
        else:
            yield from words.hedge_lines(self._problem, self.internal)

    def _own_tables(self) -> Tables:
        names = (scenario.name for scenario in self._problem.scenarios)
        return {"profits": lambda: Table(("scenario", "profit"), zip(names, self.profits, strict=True))}

    def _own_charts(self) -> Charts:
        from decomp.views.application_figures import profit_figure

        found = self.internal
        return {"profits": lambda: profit_figure(self._problem, found)} if found else {}


def coverage(
    instance: "Source | DataFrame",
    *,
    scenarios: "Source | DataFrame | None" = None,
    prefer: str | None = None,
    seed: int = 0,
    seconds: float = DEFAULT_SECONDS,
) -> Coverage:
    """The lottery with the best expected profit in the worst scenario (Appendix 0.A.2).

    It takes a file or a dict of the kind ``coverage``; or else a table of the sites and their items, with a
    table of ``scenarios``. ``prefer`` and ``seed`` are as in ``solve``.

    >>> import decomp
    >>> scenarios = [{"reward": {"x": 3}, "cost": {"a": 1}}, {"reward": {"x": 2}, "cost": {"a": 1}}]
    >>> decomp.coverage({"version": 1, "kind": "coverage", "covers": {"a": ["x"]}, "scenarios": scenarios})
    <Coverage: a lottery over 1 set earns at least 1>
    """
    problem = covering.coverage_problem(coverage_reading(instance, scenarios).document)
    try:
        found = hedge(problem, budget_of(seconds), *preference(prefer, seed))
    except OutOfBudget as reason:
        return Coverage("unknown", str(reason), None, None, (), None, None, problem, None)
    lottery = played(found.document, found.instance, found.result)
    fixed = None if found.fixed is None else frozenset(found.fixed)
    return Coverage("feasible", "", lottery, found.value, found.profits, found.bound, fixed, problem, found)


@dataclass(frozen=True, eq=False, repr=False)
class Committee(Application):
    """The answer of ``committee``. Its status is ``approximate`` if some group gets less than it asks for.

    With the method ``theorem`` it may also be ``unknown``, and then has no lottery and the fraction 0. The
    table and the chart ``members`` have the groups, with what they ask for.

    Attributes:
        fraction (Fraction): Every group is represented at least this share of what it asks for.
        optimal (bool): True if no lottery over committees of that size does better.
        seats (dict[str, tuple[int, int]]): For each group, the fewest and the most that it can get.

    >>> import decomp
    >>> star = decomp.from_sets(["ab", "ac", "ad"], dict.fromkeys("abcd", "1/2"))
    >>> found = decomp.committee(star, size=2)
    >>> found.status, found.fraction, found.optimal
    ('approximate', Fraction(5, 6), True)
    """

    fraction: Fraction
    optimal: bool
    internal: committees.Committee | None

    @property
    def seats(self) -> dict[str, tuple[int, int]]:
        return {row.name: row.seats for row in words.group_rows(self.internal)} if self.internal else {}

    @cached_property
    def result(self) -> Result | None:
        if self.internal is None or self.fraction == 1:
            return self.played
        asked = self.internal.instance
        lowered = written_out(asked.system, budget_of(DEFAULT_SECONDS)).times(self.fraction)
        origin = Origin(f"π lowered to {words.amount(self.fraction)} of what was asked")
        return public_result(
            self.internal.result, public_instance(Instance(lowered, asked.rho, origin=origin))
        )

    def to_dict(self) -> dict[str, Any]:
        return words.committee_json(self.internal) if self.internal else self._unknown_dict()

    def _summary(self) -> str:
        if self.internal is None:
            return f"{self.status}; {self.reason}"
        share = "all" if self.fraction == 1 else words.amount(self.fraction)
        return f"a lottery over {count(len(self.distribution), 'committee')} meets {share} of π"

    def _headlines(self) -> Iterable[str]:
        return words.committee_lines(self.internal) if self.internal else [f"Not decided: {self.reason}."]


def committee(
    candidates: "Source | DataFrame",
    size: int,
    *,
    groups: Sequence[str] | None = None,
    votes: str | None = None,
    method: str = "auto",
    prefer: str | None = None,
    seed: int = 0,
    seconds: float = DEFAULT_SECONDS,
) -> Committee:
    """A lottery over committees of exactly ``size`` that gives each group its chance (Appendix 0.A.3).

    ``candidates`` is a table with a row for each, or listed sets whose marginals add up to the size.
    ``groups`` and ``votes`` name the table's columns, where the reader's own choice is wrong; ``votes=""``
    gives everyone one. The method ``theorem`` insists on Theorem 0.A.2.

    The committees are dealt at random from the ``seed``, and each group gets its share of the seats as nearly
    as can be found. With ``prefer="fewest"`` there are few, in which the same people sit together.

    >>> import decomp, pandas
    >>> people = pandas.DataFrame({"name": list("abcd"), "votes": [3, 1, 2, 2], "town": ["X", "X", "Y", "Y"]})
    >>> found = decomp.committee(people, 2, groups=["town"])
    >>> found.status, found.rho["a"]
    ('feasible', Fraction(3, 4))
    """
    size, theorem = whole(size, "size", 1), one_of(method, ("auto", "theorem"), "method") == "theorem"
    prefer, seed = preference(prefer, seed)
    document = _candidates(candidates, size, groups, votes)
    try:
        found = committees.elect(
            document, size, budget_of(seconds), theorem=theorem, prefer=prefer or SPREAD, seed=seed
        )
    except OutOfBudget as reason:
        return Committee("unknown", str(reason), None, Fraction(0), False, None)
    lottery = played(found.document, found.instance, found.result)
    status = "feasible" if found.fraction == 1 else "approximate"
    return Committee(status, "", lottery, found.fraction, found.optimal, found)


def _candidates(candidates: Any, size: int, groups: Sequence[str] | None, votes: str | None) -> Document:
    table = candidates_of(candidates)
    if not isinstance(table, pools.Table):
        if groups or votes:
            raise InputError(
                Problem("--groups and --votes", "they name columns, and an instance file has none")
            )
        return table
    if isinstance(groups, str):
        groups = [name.strip() for name in groups.split(",") if name.strip()]
    notes, columns = table.context.notes, None if groups is None else list(map(str, groups))
    pool = table.pool(columns, table.likely_votes if votes is None else str(votes), notes)
    document = committees.pool_document(pool, size, notes)
    tell(pool_summary(pool, table.context.account), notes)
    return document
