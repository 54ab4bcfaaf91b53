"""From a result to all that the player is sent."""

from dataclasses import dataclass

from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.system import Member
from decomp.documents.records import Document
from decomp.solving.methods import METHODS
from decomp.views.choosing import CHOOSING_METHODS
from decomp.views.picture import picture
from decomp.views.player import briefs, sentences
from decomp.views.player.answer import answer_data
from decomp.views.player.assignment import assignment_frames
from decomp.views.player.closed_forms import LISTINGS, is_shown_whole, sweep_frames, whole_frame
from decomp.views.player.closing import answer_frame, closing_frame
from decomp.views.player.committee import committee_frames
from decomp.views.player.data import FrameData, PlayerData
from decomp.views.player.mixture import mixture_frames
from decomp.views.player.perfect import perfect_frames
from decomp.views.player.program import program_frames
from decomp.views.player.run import ALGORITHM_1, START, end_of_run, run_frames
from decomp.views.player.scene import scene
from decomp.views.player.script import Listing, Script, bundled
from decomp.views.player.typed import typed


@dataclass(frozen=True)
class Playback:
    data: PlayerData
    #: The members that appear in some frame, by the names that they have there.
    members: dict[str, Member]

    def frame(self, position: int) -> FrameData:
        """By its position in the whole run."""
        return self.data["frames"][position - (self.data["span"]["first"] if "span" in self.data else 0)]


def playback(
    document: Document, instance: Instance, result: Result, focus: int = 0, budget: Budget | None = None
) -> Playback:
    """``focus`` is the extreme point to step through, where there are too many iterations for all.

    If the budget runs out, one frame says so, and shows the lottery if there is one.
    """
    try:
        script = _frames(Script(instance, budget or Budget()), result, focus)
    except OutOfBudget as reason:
        script = Script(instance, Budget())
        found = f" The status is {result.status}; the other pages have the result."
        pieces = bundled(result.strip) if is_shown_whole(result) else result.strip
        script.frame(
            "End",
            "No steps",
            [f"The steps could not be prepared: {reason}.{found}"],
            state=script.state(instance.rho, (), ()),
            listing=ALGORITHM_1,
            lines=[],
            strip=(script.strip(pieces), len(pieces)),
            tone="open",
        )
    answer_frame(script, result)
    if is_shown_whole(result):
        script.keep_answer_alone()
    answer = answer_data(script, result)
    members = script.named_members()
    return Playback(script.data(picture(document)) | {"answer": answer, "typed": typed(document)}, members)


def _frames(script: Script, result: Result, focus: int) -> Script:
    system, script.proved = script.system, result.theorem is not None
    state = Residual(system, script.instance.rho)
    if p := result.violated:
        script.frame(
            "Start",
            "(⋆) fails",
            sentences.violation(state, p),
            brief=briefs.violation(state, p),
            state=script.show(scene(state, (), script.listed, [p])),
            listing=ALGORITHM_1,
            lines=START,
            strip=(script.strip(()), 0),
            violated=p,
            kind="start",
            tone="bad",
        )
    elif result.method in COMMITTEE_METHODS:
        committee_frames(script, result)
    elif is_shown_whole(result):
        whole_frame(script, result)
    elif result.method in LISTINGS and result.strip:
        sweep_frames(script, result)
    elif result.method == "assignment" and result.strip:
        assignment_frames(script, result)
    elif result.rule == "lattice":
        mixture_frames(script, result, focus)
    else:
        _OWN_FRAMES.get(result.method, _plain_frames)(script, result)
    return script


def _plain_frames(script: Script, result: Result) -> None:
    """For a method without frames of its own: its run if it has one, and otherwise only its answer."""
    if result.runs:
        end_of_run(script, result, run_frames(script, result.runs[0]))
    elif result.certificate:
        program_frames(script, result)
    else:
        method = METHODS.get(result.rule or result.method)
        first = scene(Residual(script.system, script.instance.rho), (), script.listed)
        listing = Listing(method.label, (method.phrase,)) if method else ALGORITHM_1
        if phrase := CHOOSING_METHODS.get(result.method):
            listing = Listing("Another lottery", (phrase,))
        closing_frame(script, result, result.strip, first, listing, script.show(first), "")


_OWN_FRAMES = {"lp": program_frames, "perfect": perfect_frames}
