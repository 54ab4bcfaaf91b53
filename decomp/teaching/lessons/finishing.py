"""The lessons on the rest of Algorithm 1: the step size, the last line, and a whole iteration."""

from dataclasses import replace

from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.lottery import marginals
from decomp.core.trace import Step
from decomp.methods.algorithm1 import pieces
from decomp.methods.asc import breach, conditions
from decomp.methods.lemma1 import lemma1
from decomp.methods.network_rule import network_rule
from decomp.methods.rule_wrappers import Picked
from decomp.methods.step_size import step_size
from decomp.teaching.board import Board, Dial, Line, Remark
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.lessons.choosing import SLACK_COLUMNS, slack_lines
from decomp.teaching.marking import breach_remark, mark_epsilon, number_or_remark
from decomp.teaching.plans import bridge, bridge_after, bridge_picture, bridge_result
from decomp.teaching.turn import Turn
from decomp.views.player.limits import limits_of
from decomp.views.player.shown import limiting
from decomp.views.player.words import Element, Words, say, series, set_of


class Limits(Lesson):
    address, tab, title = "limits", "How much", "The three limits on ε"
    intro = (
        "Back at the start, we have an ASC. It gets as many days as it can bear, until a road of S runs out, "
        "no path asks for more, or a path that S meets more than once becomes tight. That third limit is "
        "called *δ(S)*: the least slack per extra hit, where each road of S on a path beyond the first is an "
        "extra hit. The smallest of the three limits *binds*, and is ε."
    )
    question = "How large can ε be for this S? Work it out from the table, or drag it along the axis."
    asks = "ε"
    start = Setting(selected=("sa", "sb", "ab"))

    def _fault(self, setting: Setting) -> Remark | None:
        state = bridge_after(0)
        if fault := breach(setting.selected, conditions(state, bridge()[0].sets, Budget())):
            remark = breach_remark(state, fault)
            return replace(remark, words=["Only an ASC gets an ε. ", *remark.words])
        return None

    def board(self, setting: Setting) -> Board:
        """Nothing says yet which limit binds, or how δ(S) is worked out."""
        board = self.solved_board(setting)
        limits = [
            replace(limit, note=say("{p} gets tight", p=limit.cause))
            if limit.name == "δ(S)" and limit.cause
            else limit
            for limit in board.limits
        ]
        return replace(board, limits=limits, shown=(), marks={})

    def solved_board(self, setting: Setting) -> Board:
        (system, rho), state, chosen = bridge(), bridge_after(0), setting.selected
        lines = slack_lines(state, chosen)
        board = Board(system, bridge_picture(), rho, SLACK_COLUMNS, lines, selectable=True)
        if fault := self._fault(setting):
            return replace(board, remark=fault)
        size = step_size(state, chosen)
        limits = limits_of(state, Step(Picked(chosen), size), system.sets)
        causes = [limit.cause for limit in limits if limit.value == size.value]
        roads = [cause for cause in causes if isinstance(cause, str)]
        return replace(board, limits=limits, shown=limiting(causes), marks={"limit": roads})

    def mark(self, setting: Setting, text: str) -> Remark:
        return self._fault(setting) or mark_epsilon(bridge_after(0), setting.selected, text)


class Leftovers(Lesson):
    address, tab, title = "leftovers", "Leftovers", "What is left over, and Lemma 1"
    intro = (
        "The iterations end once no π̄ is above 0; some may be negative by then. Below are the sets that they "
        "find on our network. If road ab has a larger marginal, they can find the same sets, but then ab is "
        "watched too rarely. The paper’s *Lemma 1* mends that: it adds such a road to sets that lack it. Any "
        "of them will do, since a further guard never loses a hit."
    )
    question = "With the slider where it is, on what share of the days does Lemma 1 add ab?"
    asks = "share"
    dials = (Dial.of_shares("ρ of ab", 10, least=2),)
    start = Setting((3,))

    def board(self, setting: Setting) -> Board:
        (system, given), (wanted,) = bridge(), self.shares(setting)
        rho, before = {**given, "ab": wanted}, pieces(bridge_result().runs[0])
        drawn = marginals(before)
        added = [e for e in system.elements if drawn[e] < rho[e]]
        if added:
            words = (
                "The red bar stops short of its mark, ρ: the iterations watch ab too rarely. Lemma 1 makes "
                "up for that in the lowest strip, where it has added ab to the hatched sets."
            )
        else:
            words = "The iterations use up every marginal, so Lemma 1 has nothing to add."
        return Board(
            system,
            bridge_picture(),
            rho,
            ["road", "ρ", "watched after the iterations"],
            [Line(e, [rho[e], drawn[e]], meter=(drawn[e], rho[e])) for e in system.elements],
            marks={"added": added},
            strips={"After the iterations": before, "After Lemma 1": lemma1(before, rho)},
            remark=Remark("open", [words]),
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        if isinstance(answer := number_or_remark(text), Remark):
            return answer
        (wanted,), drawn = self.shares(setting), marginals(pieces(bridge_result().runs[0]))["ab"]
        if drawn + answer == wanted:
            template = "Right: {drawn} + {missing} = {wanted}. That is the last line of Algorithm 1."
            return Remark("good", say(template, drawn=drawn, missing=answer, wanted=wanted))
        template = "Then {e} would be watched on {sum} of the days, but its marginal is {wanted}."
        return Remark("bad", say(template, e=Element("ab"), sum=drawn + answer, wanted=wanted))


class Iteration(Lesson):
    address, tab, title = "iteration", "You do one", "One whole iteration, by you"
    intro = (
        "You now know all of Algorithm 1: while a path asks for something, take an ASC, give it the smallest "
        "of the three limits, and lower ρ̄ and π̄. Then top up by Lemma 1. On a network, this recipe always "
        "gives an ASC: take every road with ρ̄ > 0, except those that come after another such road on a tight "
        "path. It may take more roads than are needed. They do no harm, since δ(S) stops ε before any slack "
        "is overdrawn. The first iteration is done, and the second is yours."
    )
    question = "Click the roads of an ASC, by the recipe or otherwise, and type its ε."
    asks = "ε"
    iterations = 1

    def _turn(self, setting: Setting) -> Turn:
        system, rho = bridge()
        steps = list(bridge_result().runs[0].steps[: self.iterations])
        turn = Turn(Instance(system, rho), bridge_picture(), system, steps)
        turn.selected = setting.selected
        return turn

    def _recipe(self) -> Words:
        state = bridge_after(self.iterations)
        choice = network_rule(state)
        left_out, _ = choice.left_out(state, len(state.rho))
        late = series(say("{e} after {first}", e=Element(e), first=Element(first)) for e, first in left_out)
        return say("The recipe gives {s}, as tight paths have {late}.", s=set_of(choice.set), late=late)

    def board(self, setting: Setting) -> Board:
        return _with_strip(self._turn(setting))

    def solved_board(self, setting: Setting) -> Board:
        turn = self._turn(setting)
        epsilon = step_size(turn.state, setting.selected).value
        turn.act("check")
        turn.act("take", str(epsilon))
        words = say(
            "Your set has joined the lottery below. ρ̄ on it and every π̄ have fallen by {epsilon}, (⋆) still "
            "holds for what is left, and the next iteration starts from here. {recipe}",
            epsilon=epsilon,
            recipe=self._recipe(),
        )
        return replace(_with_strip(turn), remark=Remark("open", words))

    def mark(self, setting: Setting, text: str) -> Remark:
        turn = self._turn(setting)
        turn.act("check")
        if turn.accepted and not text.strip():
            return Remark("open", ["That is an ASC. Now type its ε."])
        turn.act("take", text)
        assert turn.feedback is not None
        return turn.feedback


def _with_strip(turn: Turn) -> Board:
    """The lessons show a table and a strip, and do not explain the roster."""
    return replace(turn.board(), roster=None, strips={"Your lottery": pieces(turn.run)})
