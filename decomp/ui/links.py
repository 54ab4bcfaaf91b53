"""Links: what an address opens, and the address of what is open."""

import json
from typing import TypedDict
from urllib.parse import urlencode

import streamlit as st

from decomp.app.session import Session
from decomp.checks.replay import check_picks
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Refuted, require
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.residual import Residual
from decomp.documents.json_text import parse_json
from decomp.documents.schema import Name, conform
from decomp.families import build_if_finished, require_instance
from decomp.formats.link import LONGEST_LINK, link_text, read_link
from decomp.formats.samples import sample_titles
from decomp.formats.text.integers import is_whole
from decomp.methods.mixture import NoMixture, mixture
from decomp.solving.methods import METHODS, rule_names
from decomp.ui.controls.text import note, problems
from decomp.ui.page_paths import APPLICATIONS

_ONCE = ("instance", "step", "method", "run", "picks")


class _Picks(TypedDict):
    picks: list[list[Name]]


def follow_address(session: Session) -> None:
    """Open what the address names, unless we put that name there ourselves.

    What only opens a view is then taken out, so that a reload does not undo what was done since.
    """
    given = st.query_params.to_dict()
    if given.get("instance") in st.session_state.get("shown-instances", ()):
        del given["instance"]
    name = given.get("sample")
    try:
        if "instance" in given:
            document = read_link(given["instance"])
            require_instance(document)
            build_if_finished(document)
            session.open_own(document)
        # Just after a sample was changed in the player, the browser may still send its name.
        elif name is not None and name not in (st.session_state.get("address"), session.history.sample):
            if name not in sample_titles():
                note("bad", f"There is no sample {quoted(name)}.", ["Pick one from the list."])
                return
            session.open_sample(name)
        _follow_view(session, given)
        if "address" not in st.session_state:
            session.moves = given.get("moves", "")
            session.linked = given if session.page in APPLICATIONS else {}
    except InputError as error:
        problems("This link cannot be followed. Your own work is unchanged.", error)
    finally:
        st.session_state["address"] = name
        # In the editor a sample may be changed without the server's knowledge.
        is_outdated = name != session.sample or session.page == "edit"
        for key in given.keys() & {*_ONCE, *(["sample"] if is_outdated else [])}:
            del st.query_params[key]


def show_address(session: Session) -> None:
    if session.sample is None:
        st.query_params.pop("sample", None)
    elif "sample" in st.query_params or session.epoch:
        st.query_params["sample"] = session.sample
    st.session_state["address"] = st.query_params.get("sample")


def instance_query(session: Session) -> dict[str, str]:
    """What names the open instance in an address. Nothing, if it is too large for one."""
    if session.sample:
        return {"sample": session.sample}
    text = link_text(session.document)
    return {"instance": text} if text and len(text) <= LONGEST_LINK else {}


def show_moves(instance: dict[str, str], moves: str) -> None:
    """Keep the address of Your turn such that a reload, or a copy of it, comes back to these moves."""
    if "instance" in instance:
        st.session_state.setdefault("shown-instances", set()).add(instance["instance"])
    st.session_state["address"] = instance.get("sample")
    query = instance | {"moves": moves} if moves else instance
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def link_to(session: Session, step: int, focus: int) -> str | None:
    """None if the instance is too large for any link."""
    text = session.sample or link_text(session.document)
    query = {
        "sample" if session.sample else "instance": text,
        "step": step,
        "run": focus + 1 if focus else None,
    }
    if session.way == "picks":
        query["picks"] = json.dumps(session.picks, ensure_ascii=False, separators=(",", ":"))
        query["method"] = None if session.picks_rule == "search" else session.picks_rule
    elif session.way in METHODS:
        query["method"] = session.way
    elif session.way == "given":
        query["step"] = None
    words = urlencode({key: value for key, value in query.items() if value})
    return text and f"{(st.context.url or '').rstrip('/')}/?{words}"


def _follow_view(session: Session, given: dict[str, str]) -> None:
    for key in ("step", "run"):
        if not is_whole(given.get(key, "0")):
            raise InputError(Problem(key, f"{quoted(given[key])} is not a whole number"))
    if way := given.get("method"):
        if (
            reason := METHODS[way].why_impossible(session.analysis().survey)
            if way in METHODS
            else "there is none"
        ):
            raise InputError(Problem(f"method {quoted(way)}", reason))
        session.way = way
    if "picks" in given:
        _follow_picks(session, given["picks"], way if way in rule_names() else "search")
    if "step" in given:
        session.start = int(given["step"])
    if "run" in given:
        session.focus = max(0, int(given["run"]) - 1)


def _follow_picks(session: Session, text: str, rule: str) -> None:
    listed = conform(parse_json(f'{{"picks": {text}}}', "picks"), _Picks)["picks"]
    picks, analysis = [tuple(dict.fromkeys(chosen)) for chosen in listed], session.analysis()
    system, rho = analysis.instance.system, analysis.instance.rho

    def fault_in_picks(budget: Budget) -> str:
        try:
            obstacle = METHODS[rule].why_impossible(analysis.survey)
            require(not obstacle, f"the search cannot go on from them: {obstacle}")
            require(not Residual(system, rho).violated(), "(⋆) fails")
            starts = [x.point for x in mixture(system, rho, budget)] if rule == "lattice" else [rho]
            check_picks(system, starts, picks, budget)
        except (Refuted, OutOfBudget, NoMixture) as fault:
            return str(fault)
        return ""

    if fault := analysis.jobs.start("picks", (rule, picks), fault_in_picks, undecided=str).value():
        raise InputError(Problem("picks", fault))
    session.way, session.picks, session.picks_rule = "picks", tuple(map(system.ordered, picks)), rule
