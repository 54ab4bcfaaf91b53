"""All that is worked out for one document, each part on demand and only once."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from decomp.app.jobs import SECONDS, Job, Jobs, Waiter
from decomp.app.parts import Parts
from decomp.core.budget import Budget
from decomp.core.caching import cached_property
from decomp.core.check import Refuted
from decomp.core.instance import Instance
from decomp.core.result import Result, Status
from decomp.core.trace import Step
from decomp.documents.dials import Dial
from decomp.documents.records import Document
from decomp.families import build
from decomp.library import Result as PublicResult
from decomp.library import solve
from decomp.library.budgets import within
from decomp.library.instance import public_instance, unchanged
from decomp.library.result import public_result
from decomp.methods.step_size import Inconsistent
from decomp.pool.task import Place
from decomp.solving.methods import rule_names
from decomp.solving.plan import plans
from decomp.solving.solver import HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.survey import Survey
from decomp.views.lab import Picks
from decomp.views.player.parts import MOST_WHOLE, is_in_parts
from decomp.views.player.playback import Playback, playback
from decomp.views.player.script import MOST_ROWS
from decomp.views.player.what_if import ThresholdData, player_dials, threshold_data
from decomp.views.still_pictures import Still, set_still

#: A large network is solved for longer, as the visitor can step through its run meanwhile.
LARGE_SECONDS = 120.0
THRESHOLD_SECONDS = 2.0
_MOST_RESULTS = 10


class Solved(NamedTuple):
    """A result from a worker speaks of the worker's copy of the instance, which so comes with it."""

    instance: Instance
    result: Result


class Analysis:
    """Raises InputError if the document is not a finished instance."""

    def __init__(self, document: Document, waiter: Waiter | None = None) -> None:
        self.document = document
        self.instance = build(document)
        self.survey = Survey(self.instance.system, Budget(), HYPOTHESIS_SECONDS)
        #: "auto", a rule or a method; or "picks", for a run of ``picks_rule`` that begins with ``picks``.
        self.way = "auto"
        self.picks: Picks = ()
        self.picks_rule = "search"
        #: The result for the way "given": an application's own.
        self.given: Result | None = None
        self._digest = hashlib.sha256(json.dumps(document).encode()).hexdigest()[:32]
        self.jobs = Jobs(waiter or Waiter(), self._digest)
        self.parts = Parts(document, self.instance, self.jobs)
        self._focus = 0

    def __reduce__(self) -> tuple[type["Analysis"], tuple[Document]]:
        """Work that speaks of an analysis finds a fresh one in its worker."""
        return Analysis, (self.document,)

    @property
    def id(self) -> str:
        """It changes with the document and with the way."""
        details = self.picks, self.picks and self.picks_rule, self.given and self.given.strip
        return f"{self._digest}-{self.way}-{hash(details)}"

    def run_id(self, focus: int) -> str:
        """It changes whenever the player has another run to show."""
        return f"{self.id}-{focus}"

    @cached_property
    def dials(self) -> list[Dial]:
        return player_dials(self.document, self.instance)

    @property
    def result(self) -> Result:
        return self._solved.result

    @property
    def automatic_result(self) -> Result:
        """The result of ``auto``, whatever way is chosen."""
        return self._solving("auto", ()).value("Solving").result

    @property
    def is_solved(self) -> bool:
        return self._is_given or self._chosen_solving.is_done()

    @property
    def _is_given(self) -> bool:
        return self.way == "given" and self.given is not None

    @property
    def _solved(self) -> Solved:
        if self.way == "given" and self.given:
            return Solved(self.instance, self.given)
        return self._chosen_solving.value("Solving")

    @property
    def _chosen_solving(self) -> Job[Solved]:
        return self._solving(self.picks_rule if self.way == "picks" else self.way, self.picks)

    def _solving(self, way: str, picks: Picks) -> Job[Solved]:
        def work(budget: Budget) -> Solved:
            return Solved(self.instance, _without_hints(_solve(self.instance, way, picks, budget)))

        def undecided(reason: str) -> Solved:
            return Solved(self.instance, Result(Status.UNKNOWN, reason=reason))

        large = self.instance.system.is_large
        place: Place = "worker" if large else "either"
        seconds = LARGE_SECONDS if large else SECONDS
        return self.jobs.start(
            "solve", (way, picks), work, undecided=undecided, place=place, seconds=seconds, kept=_MOST_RESULTS
        )

    def public(self, result: Result) -> PublicResult:
        """A result for this document, as the library's functions take it."""
        instance = result.instance if isinstance(result, PublicResult) else self.instance
        return public_result(result, public_instance(instance, unchanged(self.document)))

    def file_subject(self, *details: object) -> str | None:
        """See ``OfferedFile``."""
        return f"{self.id} {details}" if len(self.instance.elements) > MOST_WHOLE else None

    def is_ready_soon(self, focus: int) -> bool:
        """Is the run there for the player? It waits only for work that may still prove quick."""
        if not self._is_given and not self._chosen_solving.is_done_soon():
            return False
        return is_in_parts(*self._solved) or self._preparing(focus).is_done_soon()

    def preview(self, position: int, thorough: bool = False) -> Playback | None:
        """The part with this frame, if it can be had before the result."""
        own = self.instance.system.own_rule
        return self.parts.preview(position, thorough, follows_own_rule=self.way in ("auto", own))

    def playback(
        self, focus: int | None = None, position: int | None = None, thorough: bool = False
    ) -> Playback:
        """All frames; or, of a long run, the part that has this one, by default the last.

        With no ``focus``, any will do.
        """
        self._focus = self._focus if focus is None else focus
        return self.part(position, thorough) or self.whole_playback(self._focus)

    def part(self, position: int | None, thorough: bool) -> Playback | None:
        solved = self._solved
        return self.parts.of_result(*solved, position, thorough) if is_in_parts(*solved) else None

    def whole_playback(self, focus: int) -> Playback:
        return self._preparing(focus).value("Preparing")

    def _preparing(self, focus: int) -> Job[Playback]:
        document, (instance, result) = self.document, self._solved
        return self.jobs.start(
            "playback",
            (id(result), focus),
            lambda budget: playback(document, instance, result, focus, budget),
        )

    def thresholds(self, focus: int) -> list[ThresholdData]:
        if not self.dials:
            return []
        names = {p: name for name, p in self.playback(focus).members.items()}

        def work(budget: Budget) -> list[ThresholdData]:
            share = budget.part(THRESHOLD_SECONDS)
            return threshold_data(self.document, self.instance, self.dials, names, share)

        return self.jobs.start("thresholds", names, work).value()

    def picture(self, **marks: Iterable[str]) -> Still:
        made = self.playback()
        members = dict(islice(made.members.items(), MOST_ROWS))
        return set_still(made.data["picture"], self.instance.system, members, **marks)


def _solve(instance: Instance, way: str, picks: Picks, budget: Budget) -> Result:
    method, rule = ("auto", way) if way in rule_names() else (way, None)
    if not picks:
        return within(budget, solve, instance, method=method, rule=rule, seconds=LARGE_SECONDS)
    survey = Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    attempts = plans(survey, method, rule)
    try:
        return follow_plans(instance, survey, [replace(attempts[0], picks=picks)], budget)
    except (Refuted, Inconsistent) as fault:
        # A pick gets this far if its (S3) was not decided.
        reason = f"one of your sets turns out to be no ASC, as {fault}"
        return Result(Status.METHOD_FAILED, "algorithm1", "search", reason=reason)


def _without_hints(result: Result) -> Result:
    """Once it is checked they serve nothing, and of a large network they take most of the memory."""
    runs = (
        replace(run, steps=tuple(Step(s.choice.without_hints(), s.size) for s in run.steps))
        for run in result.runs
    )
    return replace(result, runs=tuple(runs))
