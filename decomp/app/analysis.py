"""All that is worked out for one document and one way, each part on demand and only once."""

import hashlib
import json
from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from decomp.app.following import fault_in, follow
from decomp.app.jobs import SECONDS, Job, Jobs, Waiter
from decomp.app.parts import Parts
from decomp.app.way import AUTO, Auto, Method, Preferred, Way, way_json
from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.result import Result, Status
from decomp.documents.dials import Dial
from decomp.documents.records import Document
from decomp.families import build
from decomp.library import Result as PublicResult
from decomp.library.instance import public_instance, unchanged
from decomp.library.result import public_result
from decomp.pool.task import Place
from decomp.solving.methods import METHODS
from decomp.solving.solver import HYPOTHESIS_SECONDS
from decomp.structure.survey import Survey
from decomp.views.player.parts import is_in_parts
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
        #: The way that was asked for. See ``way`` for the one that is followed.
        self.asked: Way = AUTO
        self.digest = _digest(document)
        self.jobs = Jobs(waiter or Waiter(), self.digest)
        self.parts = Parts(document, self.instance, self.jobs)
        self._way_digest, self._focus = _digest(way_json(AUTO)), 0
        self._trusted: list[Way] = []

    def __reduce__(self) -> tuple[type[Analysis], tuple[Document]]:
        """Work that speaks of an analysis finds a fresh one in its worker."""
        return Analysis, (self.document,)

    def under(self, way: Way) -> Analysis:
        """The same document in another way. The two share all that they have worked out."""
        if way is self.asked:
            return self
        other = object.__new__(Analysis)
        vars(other).update(vars(self), asked=way, _way_digest=_digest(way_json(way)))
        return other

    def trust(self, way: Way) -> None:
        """It has just been checked, so that need not be repeated."""
        self._trusted[:] = [*self._trusted[-_MOST_RESULTS:], way]

    @property
    def fault(self) -> str:
        """Why the way that was asked for cannot be followed, if so."""
        way, instance = self.asked, self.instance
        if isinstance(way, Method):
            return METHODS[way.name].why_impossible(self.survey) or ""
        if isinstance(way, Auto | Preferred) or way in self._trusted:
            return ""
        return self.jobs.start(
            "check",
            self._way_digest,
            lambda budget: fault_in(way, instance, budget),
            undecided=lambda reason: f"the check was not finished, as {reason}",
            kept=_MOST_RESULTS,
        ).value("Checking")

    @property
    def way(self) -> Way:
        return AUTO if self.fault else self.asked

    @property
    def id(self) -> str:
        """It changes with the document and with the way, and is the same on every server."""
        return f"{self.digest}-{_digest(way_json(AUTO)) if self.fault else self._way_digest}"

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
        return self._solving(AUTO).value("Solving").result

    @property
    def is_solved(self) -> bool:
        return self._solving(self.way).is_done()

    def other_answer(self) -> Result | None:
        """The closed form's lottery, while the way that is followed has no verdict. It waits for no other."""
        system, job = self.instance.system, self._solving(self.way)
        if system.closed_form is None or system.has_loads or self.way == Method(system.closed_form):
            return None
        if job.is_done_soon() and job.value().result.status is not Status.UNKNOWN:
            return None
        result = self._solving(Method(system.closed_form)).value().result
        return result if result.strip else None

    @property
    def _solved(self) -> Solved:
        return self._solving(self.way).value("Solving")

    def _solving(self, way: Way) -> Job[Solved]:
        def work(budget: Budget) -> Solved:
            return Solved(self.instance, follow(way, self.instance, budget))

        def undecided(reason: str) -> Solved:
            return Solved(self.instance, Result(Status.UNKNOWN, reason=reason))

        large = self.instance.system.is_large
        place: Place = "either"
        if large:
            # The closed form of a network takes about as long as sending it to a worker.
            place = "here" if way == Method("intervals") else "worker"
        seconds = LARGE_SECONDS if large else SECONDS
        return self.jobs.start(
            "solve", way, work, undecided=undecided, place=place, seconds=seconds, kept=_MOST_RESULTS
        )

    def public(self, result: Result) -> PublicResult:
        """A result for this document, as the library's functions take it."""
        instance = result.instance if isinstance(result, PublicResult) else self.instance
        return public_result(result, public_instance(instance, unchanged(self.document)))

    def is_ready_soon(self, focus: int) -> bool:
        """Is the run there for the player? It waits only for work that may still prove quick."""
        if not self._solving(self.way).is_done_soon():
            return False
        return is_in_parts(*self._solved) or self._preparing(focus).is_done_soon()

    def preview(self, position: int, thorough: bool = False) -> Playback | None:
        """The part with this frame, if it can be had before the result."""
        own = Method(self.instance.system.own_rule or "")
        return self.parts.preview(position, thorough, follows_own_rule=self.way in (AUTO, own))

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


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:20]
