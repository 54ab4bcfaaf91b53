"""A result that knows its instance, and so can be printed, drawn and saved."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from decomp.core import result as core
from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem
from decomp.core.question import emptiness
from decomp.core.roster import Roster
from decomp.core.trace import Ending
from decomp.formats.result_file import result_json
from decomp.library.instance import Instance
from decomp.library.notebook import player_html
from decomp.library.record import Charts, Record, Table, Tables, chosen_chart
from decomp.library.states import Breach, Iteration, State, breach_of, iterations_of
from decomp.methods.rule_wrappers import Broken
from decomp.structure.survey import Survey
from decomp.views.report import question_lines, result_lines, verdict

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Result(Record, core.Result):
    """The checked answer to an instance. A notebook shows it in the player.

    Its tables are ``distribution``, ``iterations``, ``members`` (π and how often each is hit) and
    ``certificate``.

    Attributes:
        status (str): ``feasible``, ``star_violated``, ``infeasible``, ``stuck``, ``unknown`` or
            ``method_failed``, as in docs/formats.md.
        distribution (dict[frozenset[str], Fraction]): Each set that is drawn, with its probability. It is
            empty unless the status is ``feasible``.
        roster (dict[str, list[tuple[Fraction, Fraction]]]): The same lottery by element: the stretches of
            [0, 1) on which each is drawn. It stays small where the list of sets does not.
        violated (Member | None): If ``star_violated``, a most violated member.
        certificate (Certificate | None): If ``infeasible``, the proof.
        fraction (Fraction | None): If ``infeasible``, the largest fraction of π that a lottery meets.
        reason (str): Why the status is ``stuck``, ``unknown`` or ``method_failed``, or why a closed form
            answered.
        breach (Breach | None): The condition that a rule's set broke, if one did.
        stopped_at (State | None): Where Algorithm 1 could not go on, even if another method then took over.
        iterations (tuple[Iteration, ...]): Those of Algorithm 1, if it gave the answer.
        method (str): The one that gave the answer.
        rule (str | None): The one that chose the sets. Yours is called ``own``.
        theorem (str | None): The result of the paper that applies and was followed.
        sizes (dict[int, Fraction]): For each number of elements that a drawn set can have, its probability.
        preference (Preference | None): How the lottery was chosen among others, if it was.
        checked (tuple[str, ...]): What was checked in exact arithmetic, in words.
        instance (Instance): The question.

    >>> import decomp
    >>> result = decomp.solve(decomp.sample("tenths"))
    >>> result.to_frame()
        set     p
    0  (a,)  1/10
    1  (b,)  7/10
    2  (c,)   1/5
    >>> len(result.to_dict()["runs"]), type(result.figure()).__name__
    (1, 'Figure')
    """

    instance: Instance = field(kw_only=True)

    @property
    def checked(self) -> tuple[str, ...]:
        return self.check.statements if self.check else ()

    @cached_property
    def roster(self) -> dict[str, list[tuple[Fraction, Fraction]]]:
        roster = Roster.of(self.strip)
        point = partial(Fraction, denominator=roster.scale)
        elements = self.instance.elements if self.strip else ()
        return {e: [(point(start), point(end)) for start, end in roster.stretches(e)] for e in elements}

    @cached_property
    def iterations(self) -> tuple[Iteration, ...]:
        return tuple(iterations_of(self.runs, self._survey))

    @cached_property
    def stopped_at(self) -> State | None:
        run = self.stuck_run or next((run for run in self.runs if run.ending is not Ending.FINISHED), None)
        return State(deque(run.states(self.instance.system), 1)[0], self._survey) if run else None

    @property
    def breach(self) -> Breach | None:
        refusal = self.runs[-1].refusal if self.runs else None
        return breach_of(refusal) if isinstance(refusal, Broken) else None

    @cached_property
    def _survey(self) -> Survey:
        return Survey(self.instance.system, Budget(), 0)

    def to_dict(self, *, trace: bool = True) -> dict[str, Any]:
        """The result file. With ``trace`` it has ``runs``, as under ``--trace``."""
        return with_notes(dict(result_json(self.instance, self, trace=trace)), self.instance)

    def figure(self, chart: str | None = None) -> "Figure":
        """The Plotly chart ``lottery``, along [0, 1] by element, or ``members``, with π against the hits."""
        return chosen_chart(self.charts(), chart)

    def charts(self) -> Charts:
        from decomp.views.figures import Target, short_fraction, strip_figure, target_figure

        if not self.strip:
            raise InputError(Problem("chart", f"there is no lottery to draw, as the status is {self.status}"))

        def members() -> "Figure":
            hit = Roster.of(self.strip).hit
            targets = [Target(p.name or str(p), p.pi, hit(p.elements)) for p in self.instance.members]
            return target_figure(targets, "π", short_fraction)

        return {
            "lottery": lambda: strip_figure(self.instance.elements, self.strip, None, short_fraction),
            "members": members,
        }

    def _summary(self) -> str:
        remarks = "".join(f"{found.headline.lower()}; " for found in emptiness(self.instance))
        return f"{self.status}; {remarks}{verdict(self.instance, self)}"

    def _lines(self) -> Iterator[str]:
        return result_lines(self.instance, self, False)

    def _tables(self) -> Tables:
        ordered = self.instance.system.ordered
        return {
            "distribution": lambda: Table(("set", "p"), ((ordered(s), p) for s, p in self.lottery.items())),
            "iterations": self._iterations_table,
            "members": self._members_table,
            "certificate": self._certificate_table,
        }

    def _iterations_table(self) -> Table:
        ordered = self.instance.system.ordered
        rows = (
            (it.run, it.number, ordered(it.set), it.epsilon, it.binding, str(it.limit or ""), it.spent)
            for it in self.iterations
        )
        return Table(("run", "iteration", "set", "epsilon", "binding", "limit", "spent"), rows)

    def _members_table(self) -> Table:
        hit, rho = Roster.of(self.strip).hit, self.instance.rho
        rows = (
            (p.name, p.elements, p.pi, p.load(rho), hit(p.elements) if self.strip else None)
            for p in self.instance.members
        )
        return Table(("name", "elements", "pi", "rho", "hit"), rows)

    def _certificate_table(self) -> Table:
        proof, rows = self.certificate, list[tuple[object, ...]]()
        if proof:
            rows += (("hits", p.elements, y, p.pi) for p, y in proof.sets)
            rows += (("holds", (e,), -w, self.instance.rho[e]) for e, w in proof.elements)
        return Table(("if the set", "elements", "score", "probability"), rows)

    def _repr_html_(self) -> str:
        lines = [f"{self.status}: {verdict(self.instance, self)}", *question_lines(self.instance)]
        return player_html(self.instance.drawn_document, self.instance, self, lines)


def public_result(result: core.Result, instance: Instance) -> Result:
    return Result(
        **{part.name: getattr(result, part.name) for part in fields(core.Result)}, instance=instance
    )


def with_notes(data: dict[str, Any], instance: Instance) -> dict[str, Any]:
    """The reader's notes come before those on an empty question."""
    return data | {"notes": [*instance.notes, *data["notes"]]}
