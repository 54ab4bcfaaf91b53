"""What the player is shown, and the answers to its questions about a run."""

from typing import TypedDict

from decomp.app.requests import AskPart, AskThresholds
from decomp.app.session import Session
from decomp.core.errors import InputError
from decomp.core.result import Result, Status
from decomp.views.player.another_set import has_choices
from decomp.views.player.playback import Playback
from decomp.views.player.what_if import DialData, GroupData, ThresholdData, dial_data, group_data


class WhatIf(TypedDict):
    series: str
    #: How many changes can be undone, and what the last was about.
    changes: int
    latest: str
    #: Whether the run is one of Algorithm 1, in which another S can be tried.
    hasChoices: bool
    groups: list[GroupData]
    dials: list[DialData]


class PlayerView(TypedDict):
    #: None while the run after a change is being worked out. The old one then stays.
    trace: dict[str, object] | None
    style: str
    start: dict[str, object] | None
    sameMoment: bool
    whatIf: WhatIf


def series_of(session: Session) -> str:
    return f"{session.id}-{session.series}"


def run_id(session: Session) -> str:
    return session.analysis().run_id(session.history.focus)


def player_view(session: Session, shown: Playback | None) -> PlayerView:
    analysis, versions = session.analysis(), session.history.versions
    link = {"link": f"{session.id}-{session.epoch}", "step": session.start}
    return {
        "trace": _trace(session, shown) if shown else None,
        "style": session.style,
        "start": None if session.start is None else dict(link),
        "sameMoment": session.is_variation,
        "whatIf": {
            "series": series_of(session),
            "changes": len(versions),
            "latest": versions[-1].subject if versions else "",
            "hasChoices": shown is not None and _total(shown) is not None and has_choices(analysis.result),
            "groups": group_data(analysis.dials, analysis.instance.system.noun),
            "dials": dial_data(analysis.document, analysis.instance, analysis.dials),
        },
    }


def _total(shown: Playback) -> int | None:
    """The number of frames, once the result is there."""
    span = shown.data.get("span")
    return span["total"] if span else len(shown.data["frames"])


def _trace(session: Session, shown: Playback) -> dict[str, object]:
    """One run has another ``edition`` once it is checked, and when it was cancelled and is tried again."""
    run, span, total = run_id(session), shown.data.get("span"), _total(shown)
    edition = f"{run}-pending" if total is None else f"{run}-{session.analysis().result.status}-{total}"
    name = f"{edition}-{span['first']}-{span['thorough']}" if span else edition
    proofs = "" if total is None else _proofs(session.analysis().result)
    return {"id": name, "run": run, "edition": edition, "proofs": proofs, **shown.data}


def _proofs(result: Result) -> str:
    """Which questions the frames offer a proof for."""
    if result.stuck_run or result.status is Status.STUCK:
        return "stuck"
    if result.method == "perfect":
        return "balanced"
    return "run" if result.runs else ""


def is_shown(session: Session, run: str) -> bool:
    """A question may come after the visitor has gone on to something else."""
    try:
        return session.page == "" and run == run_id(session)
    except InputError:
        return False


def thresholds(session: Session, request: AskThresholds) -> list[ThresholdData] | None:
    if not is_shown(session, request["run"]):
        return None
    return session.analysis().thresholds(session.history.focus)


def part(session: Session, request: AskPart) -> dict[str, object] | None:
    """Of a long run, with no trace if it cannot be had. The browser has the picture and the elements."""
    if not is_shown(session, request["run"]):
        return None
    analysis, position = session.analysis(), max(0, request["position"])
    make = analysis.part if analysis.is_solved else analysis.preview
    shown = make(position, request["thorough"])
    return {"trace": _trace(session, shown) | {"picture": None, "elements": None} if shown else None}
