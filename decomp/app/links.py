"""Links: what an address opens, and the address of what is open."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from decomp.app.boards import keep_exercise
from decomp.app.keeping import APPLICATIONS
from decomp.app.session import Session
from decomp.app.way import AUTO, Given, Picks, Way, read_way, way_json
from decomp.core.errors import InputError, Problem, quoted
from decomp.documents.json_text import parse_json
from decomp.families import build_if_finished, require_instance
from decomp.formats.link import LONGEST_LINK, link_text, packed, read_link, unpacked
from decomp.formats.samples import sample_titles
from decomp.formats.text.integers import is_whole
from decomp.teaching.lessons import LESSONS
from decomp.teaching.moves import moves_text

Query = dict[str, str]
_WAY = ("method", "picks", "lottery")
_OPENERS = ("instance", "sample", "step", "run", "lesson", "moves", "shuffle", *_WAY)
#: The pages whose content depends on the way. A link to one that names no way means the automatic one.
_PAGES_WITH_A_WAY = ("", "distribution", "lab")


def follow_link(session: Session, given: Mapping[str, str]) -> None:
    """Raises InputError, unless all that the address asks for is done.

    A link begins a session, and a later address is one that was written from here. Only an instance can be
    linked to from within the app.
    """
    has_instance = "instance" in given and given["instance"] not in session.addressed
    if session.has_arrived and not has_instance:
        return
    for key in ("step", "run"):
        if not is_whole(given.get(key, "0")):
            raise InputError(Problem(key, f"{quoted(given[key])} is not a whole number"))
    if has_instance:
        document = read_link(given["instance"])
        require_instance(document)
        build_if_finished(document)
        session.open_own(document)
    elif "sample" in given:
        if given["sample"] not in sample_titles():
            raise InputError(
                Problem("", f"There is no sample {quoted(given['sample'])}. Pick one from the list.")
            )
        session.open_sample(given["sample"])
    _follow_way(session, given)
    if "step" in given:
        session.start = int(given["step"])
    if session.page == "turn":
        session.moves = given.get("moves", "")
        if has_instance:
            session.addressed.add(given["instance"])
            keep_exercise(session)
    session.linked = dict(given) if session.page in APPLICATIONS else {}


def _follow_way(session: Session, given: Mapping[str, str]) -> None:
    names_instance = "instance" in given or "sample" in given
    is_whole_link = names_instance and session.page in _PAGES_WITH_A_WAY
    if is_whole_link or given.keys() & _WAY:
        way = _linked_way(given)
        if way != AUTO and (fault := session.analysis().under(way).fault):
            place = {Picks: "picks", Given: "lottery"}.get(type(way))
            raise InputError(Problem(place or f"method {quoted(given['method'])}", fault))
        session.choose(way)
    if is_whole_link or "run" in given:
        session.focus_on(max(0, int(given.get("run", "1")) - 1))


def _linked_way(given: Mapping[str, str]) -> Way:
    data: dict[str, Any] = {"method": given.get("method"), "shuffle": given.get("shuffle")}
    if "picks" in given:
        data["picks"] = parse_json(f'{{"picks": {given["picks"]}}}', "picks")["picks"]
    if "lottery" in given:
        data["lottery"] = parse_json(f'{{"lottery": {unpacked(given["lottery"])}}}', "lottery")["lottery"]
    return read_way(data)


def instance_query(session: Session) -> Query:
    """What names the open instance in an address. Nothing, if it is too large for one."""
    if session.sample:
        return {"sample": session.sample}
    text = link_text(session.document)
    return {"instance": text} if text and len(text) <= LONGEST_LINK else {}


def run_query(session: Session, way: Way) -> Query | None:
    """What names the open instance, the way and the extreme point. None if that is too long for a link."""
    query, data = instance_query(session), way_json(way)
    if not query:
        return None
    if session.history.focus:
        query["run"] = str(session.history.focus + 1)
    if "picks" in data:
        query["picks"] = _compact(data["picks"])
    query |= {key: data[key] for key in ("method", "shuffle") if key in data}
    if "lottery" in data:
        if (text := packed(_compact(data["lottery"]))) is None:
            return None
        query["lottery"] = text
    return query if len(urlencode(query)) <= LONGEST_LINK else None


def _compact(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def address(session: Session, given: Mapping[str, str]) -> Query:
    """The query that the page should have in place of ``given``, so that a reload shows what is shown now."""
    attempt = session.attempt
    if session.page == "turn" and attempt and attempt.basis[0] == session.owner:
        query, moves = instance_query(session), moves_text(attempt.turn)
        if "instance" in query:
            session.addressed.add(query["instance"])
        return query | {"moves": moves} if moves else query
    query = {key: text for key, text in given.items() if key not in _OPENERS}
    if session.page == "tour":
        query["lesson"] = session.addressed_lesson = LESSONS[session.tour.at].address
    if not _names_sample(session, given):
        return query
    if session.page in _PAGES_WITH_A_WAY:
        return query | (run_query(session, session.history.way) or {})
    return query | instance_query(session)


def _names_sample(session: Session, given: Mapping[str, str]) -> bool:
    """In the editor a sample may be changed without the server's knowledge, so there it is never named."""
    if "sample" not in session.place or session.page == "edit":
        return False
    if session.page == "":
        return "sample" in given or session.epoch > 0 or session.history.way != AUTO
    return given.get("sample") == session.sample
