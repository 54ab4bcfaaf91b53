"""Algorithm 1 by hand: the learner picks each S and finds each ε."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import islice

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check, Refuted
from decomp.core.instance import Instance
from decomp.core.listed import Listed, with_names
from decomp.core.result import Result, Status
from decomp.core.system import Member
from decomp.core.trace import Ending, Run, Step
from decomp.lab.choices import minimal_conflict
from decomp.methods.algorithm1 import pieces
from decomp.methods.asc import conditions
from decomp.methods.lemma1 import lemma1
from decomp.methods.rule_wrappers import Picked
from decomp.methods.search_rule import find_asc
from decomp.methods.step_size import step_size
from decomp.teaching.board import Action, Board, Line, Remark
from decomp.teaching.marking import breach_remark, mark_epsilon
from decomp.teaching.roster import BoardRoster
from decomp.views.own_set import Marking, mark_set
from decomp.views.picture import Picture
from decomp.views.player import sentences
from decomp.views.player.scene import scene
from decomp.views.player.script import MOST_ROWS
from decomp.views.player.words import Element, Verbatim, Words, say, series, set_of

#: The time that marking one move may take.
SECONDS = 5.0
_REMINDERS = (
    "(S1) Take only elements with ρ̄ > 0. (S2) Meet each tight {noun} at most once. (S3) Hit each {noun} that "
    "has π̄ > 0 and that nothing dominates.",
    "Today moves on by ε, and uses up the bars of S. It stops when a bar runs out, when it is at the last "
    "mark, or when the end of a {noun} is pulled back to its mark.",
)


@dataclass
class Turn:
    instance: Instance
    picture: Picture
    #: All members, unless there are too many.
    listed: Listed | None
    steps: list[Step] = field(default_factory=list)
    #: What the learner has clicked. Once it is ``accepted`` as an ASC, ε is asked for.
    selected: tuple[str, ...] = ()
    accepted: bool = False
    hints: int = 0
    feedback: Remark | None = None
    #: Of the set that was checked last in this iteration.
    marking: Marking | None = None
    result: Result | None = None

    def __post_init__(self) -> None:
        if self.listed:
            self.listed = with_names(self.listed, self.instance.system)
        self._begin_iteration()

    @property
    def run(self) -> Run:
        return Run(tuple(self.instance.rho.items()), tuple(self.steps), Ending.FINISHED)

    @property
    def is_over(self) -> bool:
        return self.state.largest_requirement <= 0 or bool(self.state.violated())

    def copy(self) -> Turn:
        """One on which moves can be made without changing this one."""
        other = copy(self)
        other.steps = list(self.steps)
        return other

    def act(self, action: str, text: str = "", budget: Budget | None = None) -> None:
        budget = budget or Budget(SECONDS)
        try:
            if action in ("undo", "restart"):
                self._go_back(action == "restart")
            elif self.is_over:
                return
            elif action == "hint":
                self.feedback, self.hints = self._hint(budget), self.hints + 1
            elif action == "check" and not self.accepted:
                self._check_set(budget)
            elif action == "take" and self.accepted:
                self._check_epsilon(text, budget)
        except OutOfBudget as reason:
            self.feedback = Remark("open", [f"Not decided: {reason}."])

    def _begin_iteration(self, budget: Budget | None = None) -> None:
        *_, self.state = self.run.states(self.instance.system)
        self.selected, self.accepted, self.hints, self.result = (), False, 0, None
        self.marking = None
        if p := self.state.violated():
            self.feedback = Remark("bad", sentences.violation(self.state, p), p)
        elif self.state.largest_requirement <= 0:
            self._finish(budget or Budget(SECONDS))

    def _go_back(self, to_start: bool) -> None:
        chosen, self.feedback = self.selected, None
        if to_start:
            self.steps, chosen = [], ()
        elif self.steps and not self.accepted:
            chosen = tuple(self.steps.pop().set)
        self._begin_iteration()
        self.selected = chosen

    def _check_set(self, budget: Budget) -> None:
        self.marking = marking = mark_set(self.state, self.selected, self._members, budget)
        if fault := marking.faults.breach:
            self.feedback = breach_remark(self.state, fault)
        else:
            self.feedback, self.accepted, self.hints = Remark(marking.tone, marking.verdict), True, 0

    def _check_epsilon(self, text: str, budget: Budget) -> None:
        self.feedback = mark_epsilon(self.state, self.selected, text)
        if self.feedback.tone == "good":
            decided = self.marking is not None and self.marking.tone == "good"
            self.steps.append(Step(Picked(self.selected, decided), step_size(self.state, self.selected)))
            self._begin_iteration(budget)

    def _finish(self, budget: Budget) -> None:
        strip = lemma1(pieces(self.run), self.instance.rho)
        try:
            check = Check(True, tuple(check_lottery(self.instance, strip, budget)))
        except (Refuted, OutOfBudget) as fault:
            verdict = "This lottery is wrong" if isinstance(fault, Refuted) else "The check was not decided"
            self.feedback = Remark("bad", [Verbatim(f"{verdict}: {fault}.")])
            return
        self.result = Result(Status.FEASIBLE, rule="search", strip=strip, runs=(self.run,), check=check)
        topped = (
            "Lemma 1 has added the marginals that were left. " if any(piece.added for piece in strip) else ""
        )
        self.feedback = Remark("good", [f"That is your own lottery. {topped}Checked exactly: {check}."])

    @property
    def _members(self) -> Sequence[Member] | None:
        return self.listed.sets if self.listed else None

    def _suggestion(self, budget: Budget) -> tuple[str, ...] | None:
        """The theorem's set where the family has a rule for every state, or else one from the search."""
        system = self.instance.system
        if own := system.own_choice(self.state):
            return tuple(own.set)
        if self.listed is None:
            return None
        return find_asc(system, conditions(self.state, self.listed.sets, budget), budget)

    def _hint(self, budget: Budget) -> Remark:
        if self.accepted:
            return Remark("open", self._epsilon_hint())
        suggestion = self._suggestion(budget)
        if suggestion is None:
            if self.listed is None:
                return Remark("open", ["There are too many members to search for an ASC."])
            stuck = sentences.dead_end(minimal_conflict(self.listed, self.state, budget))
            return Remark("bad", [*stuck, " Undo, and try another set." if self.steps else ""])
        if self.hints == 0 and self.listed:
            given = conditions(self.state, self.listed.sets, budget)
            tight = [p for p in given.tight if len(p.elements) > 1]
            once = say(", and may meet {tight} only once (S2)", tight=series(tight)) if tight else []
            return Remark(
                "open", say("S has to hit {needy} (S3){once}.", needy=series(given.needy), once=once)
            )
        if self.hints <= 1 and suggestion[1:]:
            words = say(
                "One ASC has {n} elements, {e} among them.", n=len(suggestion), e=Element(suggestion[0])
            )
            return Remark("open", words)
        self.selected = suggestion
        return Remark("open", say("{s} is an ASC. It is marked now.", s=set_of(suggestion)))

    def _epsilon_hint(self) -> Words:
        size = step_size(self.state, self.selected)
        if not self.hints:
            return [
                "Take the smallest of three limits: the least ρ̄ on S, the largest π̄, and for each "
                f"{self.state.system.noun} that S meets k ≥ 2 times, its slack ÷ (k − 1)."
            ]
        return sentences.step_size(self.state, Step(Picked(self.selected), size))

    def board(self) -> Board:
        state, system, drawn = self.state, self.instance.system, pieces(self.run)
        few = self._members if self._members is not None and len(self._members) <= MOST_ROWS else None
        witness = self.feedback.member if self.feedback else None
        now = scene(state, drawn[: len(self.steps)], few, [witness])
        over, shown = self.is_over, self.result.strip if self.result else drawn[: len(self.steps)]
        marking = self.marking if self.marking and self.marking.faults.chosen == self.selected else None
        unknown = "?" if few is None and system.is_large else "–"
        lines = [
            Line(
                row.member,
                [
                    row.pi,
                    row.load,
                    row.load - row.pi,
                    row.dominator or unknown,
                    row.member.overlap(self.selected) * "●",
                ],
                "done"
                if row.pi <= 0 and row.pi != row.load
                else "tight"
                if row.pi == row.load and not over
                else "",
            )
            for row in now.rows
        ]
        board = Board(
            system,
            self.picture,
            state.rho,
            [
                system.noun if few else f"{system.noun}s that matter now",
                "π̄",
                "ρ̄(P)",
                "slack",
                "dominated by",
                "met by S",
            ],
            lines,
            members=few or list(islice((row.member for row in now.rows), MOST_ROWS)),
            marks={"tight": () if over else now.tight_elements},
            start=self.instance.rho,
            roster=BoardRoster(shown, now.rows, few is not None, self.result is not None),
            feedback=self.feedback,
            marking=marking,
            remark=None
            if over or (marking and not self.accepted)
            else Remark("open", [_REMINDERS[self.accepted].format(noun=system.noun)]),
            selectable=not over and not self.accepted,
        )
        return self._with_task(board, over)

    def _with_task(self, board: Board, over: bool) -> Board:
        nothing = "" if self.steps or self.accepted else "You have made no move yet."
        back = [Action("undo", "Undo", why_not=nothing), Action("restart", "Start again", why_not=nothing)]
        if over:
            shown = [Action("show", "See its distribution", primary=True)] if self.result else []
            task = "The loop is over." if self.result else "It cannot go on."
            return replace(board, task=[task], actions=shown + back)
        hint, number = Action("hint", "Hint"), len(self.steps) + 1
        if self.accepted:
            task = f"Iteration {number}: how much probability ε can your S take?"
            return replace(
                board, task=[task], asks="ε", actions=[Action("take", "Check ε", True), hint, *back]
            )
        task = f"Iteration {number}: click the elements of a set S that fulfils (S1), (S2) and (S3)."
        return replace(board, task=[task], actions=[Action("check", "Check S", True), hint, *back])
