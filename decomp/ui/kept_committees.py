"""A lottery over committees as a record of the workspace.

Its instance says nothing about seats, so solving that afresh after a reload would answer another question.
"""

import sys
from contextlib import suppress

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.app.workspace import Record, as_content
from decomp.applications.committee import COMMITTEE_METHODS, checked_committees
from decomp.core.check import Refuted
from decomp.core.exact import as_fraction, parse_number, total
from decomp.core.lottery import Piece
from decomp.core.result import Result
from decomp.ui.bridge.browser_storage import loaded


def _record_id(session: Session) -> str:
    return f"{session.owner}/committees"


def keep_committees(session: Session, result: Result) -> None:
    """They belong to the open instance, as long as its numbers stay."""
    lottery = [[sorted(piece.set), as_fraction(piece.p)] for piece in result.strip]
    content = {"instance": session.fingerprint, "method": result.method, "lottery": lottery}
    session.saved.put(Record(_record_id(session), "settings", "", as_content(content)))


def restore_committees(session: Session, analysis: Analysis) -> None:
    """They are checked again. A damaged record is passed over."""
    if analysis.given or (record := session.saved.get(_record_id(session))) is None:
        return
    data, system, rho = loaded(session, record).data, analysis.instance.system.listed, analysis.instance.rho
    if data.get("instance") != session.fingerprint or system is None:
        return
    with suppress(Refuted, LookupError, TypeError, ValueError, AttributeError):
        pieces = [Piece(frozenset(names), parse_number(p, sys.maxsize)) for names, p in data["lottery"]]
        if data["method"] in COMMITTEE_METHODS:
            seats = int(total(rho.values()))
            analysis.given = checked_committees(system, rho, seats, data["method"], pieces)[0]
            if session.way == "auto":
                session.way = analysis.way = "given"
