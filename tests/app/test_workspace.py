"""The session's side of the workspace."""

import base64
import json
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from decomp.app.session import Session
from decomp.app.workspace import INSTANCE, Record, as_content
from decomp.core.locations import SCRIPT
from decomp.formats.link import packed
from decomp.formats.samples import FIRST, sample


def titled(title):
    return sample("triangle") | {"title": title}


def from_another_tab(session, **changes):
    record = session.saved.records[session.slot]
    revision = {**record.revision, "tab": record.revision.get("tab", 0) + 1}
    session.saved.hear([replace(record, revision=revision, **changes)], [])
    session.catch_up()


def test_a_draft_comes_before_the_content_and_the_title_before_both():
    draft = {
        **{"kind": "paths", "title": "Draft", "description": "", "beta": "", "order": [], "sets": None},
        **{"directed": True, "roles": {"source": "s", "sink": "t"}, "zones": [], "rewards": []},
        "nodes": [{"name": "s", "x": 0, "y": 0}, {"name": "t", "x": 9, "y": 0}],
        "edges": [{"id": "st", "from": "s", "to": "t", "rho": "half"}],
    }
    saved = '{"version": 1, "kind": "explicit", "title": "Saved", "rho": {"a": "1"}, "sets": []}'
    record = Record("1", INSTANCE, "Renamed", saved, draft=json.dumps(draft))
    assert (record.document["rho"], record.document["title"]) == ({"st": "half"}, "Renamed")
    assert replace(record, draft='{"kind": 7}').document["rho"] == {"a": "1"}
    assert replace(record, draft="", content="5").document is None


def test_no_number_of_instances_pushes_one_out_and_none_is_added_twice():
    session = Session()
    for number in [*range(120), 7]:
        session.open_own(titled(str(number)))
    assert sorted(map(int, session.saved.titles().values())) == list(range(120))
    assert not any(record.deleted for record in session.saved.records.values())


def test_the_open_instance_follows_another_tab():
    session = Session()
    session.open_own(titled("Mine"))
    epoch = session.epoch
    from_another_tab(session)
    assert session.epoch == epoch and "tab" in session.stamp and not session.saved.outbox.waiting
    from_another_tab(session, title="Renamed")
    assert session.document["title"] == "Renamed" and session.epoch > epoch
    from_another_tab(session, deleted=True)
    assert (session.sample, session.saved.titles()) == (FIRST, {})


def test_news_that_lacks_a_change_of_the_session_does_not_undo_it():
    session = Session()
    session.open_own(titled("First"))
    stale = replace(
        session.saved.records[session.slot], title="Elsewhere", revision={**session.stamp, "tab": 1}
    )
    session.revise(titled("Second"))
    session.saved.hear([stale], [])
    session.catch_up()
    assert session.document["title"] == session.saved.outbox.waiting[-1][1]["record"]["title"] == "Second"


def test_a_large_instance_is_opened_when_its_content_has_come():
    session, head = Session(), Record("big", INSTANCE, "Big", None, revision={"tab": 1})
    session.saved.hear([head, replace(head, id="gone")], [])
    session.open_kept("gone")
    session.open_kept("big")
    assert (session.sample, session.saved.wanted) == (FIRST, {"big", "gone"})
    session.saved.hear([replace(head, content=as_content(titled("Big")))], ["big", "gone"])
    session.catch_up()
    assert (session.document["title"], session.saved.wanted, session.saved.titles()) == (
        "Big",
        set(),
        {"big": "Big"},
    )


def table(text):
    return packed(as_content({"files": [["roads.csv", base64.b64encode(text.encode()).decode()]]}))


ROADS = table("from,to,toll,length\ns,a,0.25,2\na,t,0.25,3\n")


@pytest.mark.parametrize(
    ("page", "query", "said"),
    [
        # The cheaper road, of length 2, is inspected with probability (1 − 1/2) / 5.
        ("game", {"table": ROADS, "cost": "length", "mu": "toll", "beta": "5"}, "costs 0.2 a day"),
        ("game", {"table": ROADS, "sink": "nowhere"}, "does not fit this data"),
        ("game", {"table": ROADS, "mu": "length", "answers": '{"columns": 5}'}, "What does an attack earn?"),
        # The route's tolls are 2/10 and 3/10 of the reward, so it has to be caught on half of the days.
        ("game", {"table": ROADS, "mu": "length", "reward": "10"}, "costs 0.5 a day"),
        # A link's β counts in rewards, and its penalty in the unit of the reward.
        ("game", {"table": ROADS, "mu": "length", "reward": "10", "beta": "2"}, "costs 0.25 a day"),
        ("game", {"table": ROADS, "mu": "length", "earns": "10", "penalty": "20"}, "costs 0.25 a day"),
        ("game", {"table": ROADS, "mu": "length", "earns": "10", "penalty": "4"}, "An attack earns 5,"),
        ("game", {"table": ROADS, "attack": "cuts"}, "An attack earns 2,"),
        ("game", {"table": ROADS, "mu": "length", "reward": "0"}, "is not a number above 0"),
        ("game", {"table": ROADS[:-9]}, "cut off or damaged"),
        ("game", {"table": packed("[]")}, "it has no table"),
        ("game", {"data": "0123", "beta": "1/2"}, "not in this browser"),
        ("committee", {"data": "board", "size": "2", "groups": "[7]"}, "Groups: "),
        ("coverage", {"data": "ring", "seed": "-1"}, "earns at least 4 "),
    ],
)
def test_an_applications_address_is_followed_or_its_fault_is_named(page, query, said):
    app = AppTest.from_file(str(SCRIPT), default_timeout=60)
    app.session_state["session"] = Session()
    app.switch_page(f"pages/{page}.py").query_params.update(query)
    shown = " ".join(html.proto.body for html in app.run().get("html") if "<style>" not in html.proto.body)
    assert not app.exception and said in shown
