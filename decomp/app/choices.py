"""The lab's walk through the choices of Algorithm 1. The sets that are taken there are the instance's way."""

from decomp.app.requests import Reply, TrySet
from decomp.app.session import Session
from decomp.app.way import AUTO, Picks
from decomp.core.budget import Budget
from decomp.core.listed import with_names
from decomp.core.residual import Residual
from decomp.methods.step_size import step_size
from decomp.views.lab import Sets
from decomp.views.own_set import Marking, mark_set, marking_data
from decomp.views.plain_words import plain_words

_SECONDS = 3.0


def taken(session: Session) -> Sets:
    """Picks that were made in a mixture begin at an extreme point, and so are none of this walk's."""
    analysis = session.analysis()
    way = analysis.way
    if not isinstance(way, Picks) or way.rule == "lattice":
        return ()
    return tuple(map(analysis.instance.system.ordered, way.sets))


def take(session: Session, sets: Sets) -> None:
    session.choose(Picks(sets) if sets else AUTO, "your choices")


def state_after(start: Residual, sets: Sets) -> Residual:
    state = start
    for chosen in sets:
        state = state.after(chosen, step_size(state, chosen).value)
    return state


def state_name(session: Session) -> str:
    """It tells this state from the others, so that a late click is not taken for one in it."""
    return f"{session.openings}-{session.analysis().id}"


def try_set(session: Session, request: TrySet) -> Reply:
    """The answer is its marking, or else why that was not decided."""
    analysis = session.analysis()
    if request["state"] != state_name(session) or (system := analysis.survey.listed) is None:
        return Reply()
    sets, chosen = taken(session), [system.elements[e] for e in request["selected"]]
    state = state_after(Residual(system, analysis.instance.rho), sets)

    def work(budget: Budget) -> Marking | str:
        return mark_set(state, chosen, with_names(system).sets, budget)

    marking = analysis.jobs.start("try", (sets, chosen), work, undecided=str, seconds=_SECONDS).value()
    if isinstance(marking, str):
        return Reply({"tone": "open", "verdict": [f"Not decided: {marking}."], "conditions": []})
    is_taken = request["take"] and marking.tone == "good"
    if is_taken:
        take(session, (*sets, marking.faults.chosen))
    return Reply(marking_data(marking, plain_words), redraws=is_taken)
