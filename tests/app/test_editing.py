"""The editor's buttons lose neither a number nor the edit that follows them."""

from decomp.app.channel import answer
from decomp.app.editing import editor_view
from decomp.app.session import Session
from decomp.formats.samples import sample
from decomp.views.draft import from_draft, to_draft


def opened():
    session = Session()
    session.open_own(sample("bridge") | {"title": "Mine"})
    return session


def send(session, view, action=None, **fields):
    """An edit of the draft in ``view``. Returns the editor's state after it, before any answer."""
    draft = to_draft(from_draft(view["draft"]) | fields)
    stamp = {**view["stamp"], "tab": view["stamp"].get("tab", 0) + 1}
    request = {"type": "edit", "slot": view["slot"], "draft": draft, "stamp": stamp}
    answer(session, request | {"action": action and {"name": action, "seed": "1"}})
    return view | {"draft": draft, "stamp": stamp}


def test_an_edit_that_overtakes_the_outcome_of_a_button_is_merged_with_it():
    patient, hasty = opened(), opened()
    send(patient, editor_view(patient), "random")
    view, rho = send(hasty, editor_view(hasty), "random"), sample("bridge")["rho"]
    assert patient.document["rho"]["sb"] != rho["sb"]
    view = send(hasty, view, rho=rho | {"sa": "0.99"})
    send(hasty, view, title="Later")
    assert hasty.document["rho"] == patient.document["rho"] | {"sa": "0.99"}
    assert hasty.document["title"] == "Later"


def test_mu_and_a_table_of_pi_each_come_back():
    session = opened()
    mu = session.document["mu"]
    send(session, editor_view(session), "table")
    assert not session.document.get("mu")
    first, *others = session.document["sets"]
    send(session, editor_view(session), "affine", sets=[first | {"pi": "1/7"}, *others])
    assert session.document["mu"] == mu and "sets" not in session.document
    send(session, editor_view(session), "table")
    assert session.document["sets"][0]["pi"] == "1/7"


def test_an_edit_for_an_instance_that_is_no_longer_open_changes_no_other():
    session = opened()
    view = editor_view(session)
    session.open_own(sample("triangle") | {"title": "Other"})
    send(session, view, title="Late")
    assert session.document["title"] == "Other"
