"""The parts of a long run, made when a visitor's player asks for them."""

from collections.abc import Callable
from functools import cached_property

from decomp.app.jobs import Jobs
from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.system import System
from decomp.core.trace import Run
from decomp.documents.records import Document
from decomp.pool.task import Place
from decomp.views.picture import Picture, picture
from decomp.views.player import parts
from decomp.views.player.playback import Playback
from decomp.views.player.typed import typed

#: A frame that lies more iterations than this beyond those at hand waits for the result.
MOST_AHEAD = 200
_MOST_KEPT = 4


def can_step_at_once(system: System) -> bool:
    """Has it a rule of its own that needs no preparation?"""
    return system.own_rule not in (None, "lattice")


class Parts:
    def __init__(self, document: Document, instance: Instance, jobs: Jobs) -> None:
        self.names = parts.Names(instance.system)
        self._document, self._jobs = document, jobs
        #: The first steps under the family's own rule, and the copy of the instance that they speak of.
        self._head: tuple[Instance, Run | None] = instance, None
        #: In a large system a part takes a bounded number of shortest-path searches.
        self._place: Place = "here" if instance.system.is_large else "either"

    @cached_property
    def _picture(self) -> Picture:
        return picture(self._document)

    def of_result(
        self, instance: Instance, result: Result, position: int | None, thorough: bool
    ) -> Playback | None:
        """With no ``position``, the ending. None if the part could not be made."""
        (run,), proved = parts.runs_of(result), bool(result.theorem or result.stopped_run)
        if position is None or parts.is_in_ending(run, position):
            return self._part(
                f"{id(result)} end", lambda budget: parts.ending(instance, result, budget), "either"
            )
        iterations = parts.iterations_around(instance, position, thorough)
        return self._part(
            f"{id(result)} {iterations} {thorough}",
            lambda budget: parts.part(instance, run, iterations, budget, proved=proved, thorough=thorough),
            self._place,
        )

    def preview(self, position: int, thorough: bool, follows_own_rule: bool) -> Playback | None:
        """The opening of any run, and the iterations of one whose rule needs no preparation."""
        instance = self._head[0]
        if follows_own_rule and can_step_at_once(instance.system):
            iterations = parts.iterations_around(instance, position, thorough)
            instance, run = self._head_with(iterations)
            if run and run.steps and not parts.is_in_ending(run, position):
                return self._part(
                    f"head {iterations} {thorough}",
                    lambda budget: parts.part(
                        instance, run, iterations, budget, proved=True, final=False, thorough=thorough
                    ),
                    self._place,
                )
        if position:
            return None
        return self._part("opening", lambda budget: _opening(instance, budget), self._place)

    def _head_with(self, iterations: range) -> tuple[Instance, Run | None]:
        instance, run = self._head
        lacking = iterations.stop - (len(run.steps) if run else 0)

        def work(budget: Budget) -> tuple[Instance, Run] | None:
            if run is None and Residual(instance.system, instance.rho).violated():
                return None
            return instance, parts.continued(instance, run, iterations.stop, budget)

        if 0 < lacking <= MOST_AHEAD:
            place = self._place if lacking <= len(iterations) else "either"
            if longer := self._made(f"steps {iterations.stop}", work, place):
                self._head = longer
        return self._head

    def _part(self, name: str, work: Callable[[Budget], Playback | None], place: Place) -> Playback | None:
        if (made := self._made(name, work, place)) is None:
            return None
        named = self.names.applied(made)
        return Playback(
            named.data | {"picture": self._picture, "typed": typed(self._document)}, named.members
        )

    def _made[Value](self, name: str, work: Callable[[Budget], Value], place: Place) -> Value | None:
        def within(budget: Budget) -> Value | None:
            with budget.in_force():
                return work(budget)

        return self._jobs.start(
            "part", name, within, undecided=lambda _: None, place=place, kept=_MOST_KEPT
        ).value()


def _opening(instance: Instance, budget: Budget) -> Playback | None:
    return None if Residual(instance.system, instance.rho).violated() else parts.opening(instance, budget)
