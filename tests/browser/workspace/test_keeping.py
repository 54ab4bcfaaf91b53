"""Uploads can be corrected, and work outlives reloads and servers."""

import json
from random import Random

from playwright.sync_api import expect

from decomp.formats.instance_file import write_document
from decomp.formats.reading import read
from tests import generate
from tests.browser.server import running_app
from tests.browser.visitor import Visitor
from tests.browser.workspace.test_workspace import KEEPER, await_new_session


def test_an_upload_is_shown_and_corrected_and_a_second_has_the_same_name(app):
    app.open("/edit")
    app.offer("roads.csv", "from,to,share\ns,a,0.3333333333333333\na,t,0.6666666666666666\n")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Read as edge list: 3 nodes, 2 arcs.")
    expect(dialog).to_contain_text('These columns were not used: "share"')
    app.choose("Role of column 3", "ρ")
    expect(dialog).to_contain_text("(⋆) fails by only 1.0e-16")
    app.otherwise()
    app.choose("Edges are", "undirected")
    expect(dialog).to_contain_text("2 undirected edges")
    app.accept()
    app.says("0.3333333333333333 → 1/3")
    app.click("Snap")
    app.says("{sa, at} is tight")
    app.click("More")
    app.page.get_by_role("menuitem", name="Download as GraphML").click()
    expect(dialog).to_be_visible()
    assert read(app.file("Save the GraphML file").read_bytes()).document["rho"] == {"sa": "1/3", "at": "2/3"}
    app.press("Escape")

    app.upload("roads.csv", "from,to,rho\ns,t,1\n")
    app.says("{st} is tight")
    app.page.reload()
    app.says("{st} is tight")
    app.settle()
    app.page.get_by_role("combobox", name="Instance").click()
    app.page.get_by_role("option", name="Yours: roads", exact=True).click()
    expect(app.input("ρ of sa")).to_have_value("1/3")


def test_work_and_links_outlive_the_server(app):
    with running_app() as app.url:
        app.open("/edit")
        app.enter("ρ of sa", "0.31")
        app.enter("ρ of sb", "0.52")
        app.page.reload()
        expect(app.input("ρ of sa")).to_have_value("0.31")
        expect(app.input("ρ of sb")).to_have_value("0.52")
        app.go("Step through")
        app.press("ArrowRight", 7)
        story, link = app.story.inner_text(), app.link()
        app.press("Escape")
        app.go("Draw or upload")
    # No server hears of this edit.
    app.input("ρ of ab").evaluate("input => { input.value = '0.23'; input.save(); }")
    app.page.goto("about:blank")
    with running_app(port=int(app.url.rpartition(":")[2])):
        other = Visitor(app.page.context.browser.new_page(), "")
        other.open(link)
        expect(other.player).to_have_attribute("data-step", "7")
        assert other.story.inner_text() == story
        other.go("Draw or upload")
        other.enter("Title", "Somebody else's")
        other.says("(⋆) holds")

        app.open("/edit")
        expect(app.input("ρ of sb")).to_have_value("0.52")
        expect(app.input("ρ of ab")).to_have_value("0.23")
        expect(other.input("ρ of ab")).to_have_value("0.2")
        app.page.get_by_role("combobox", name="Instance").click()
        expect(app.page.get_by_role("option", name="Yours")).to_have_text(
            ["Yours: Bridge network with a cycle"]
        )
        other.page.context.close()
        app.page.goto("about:blank")


def test_a_tab_recovers_from_an_outage_that_streamlit_has_reported(app):
    with running_app() as app.url:
        app.open("/edit")
        app.go("Gallery")
        session = app.page.evaluate(f"{KEEPER}.session")
    expect(app.page.get_by_role("dialog")).to_contain_text("Connection error")
    with running_app(port=int(app.url.rpartition(":")[2])):
        await_new_session(app, session)
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        app.page.goto("about:blank")


def test_a_damaged_link_and_one_that_would_be_too_long(app):
    app.open("/?instance=1.eJyrVipLLSrOzM9Ts&step=3")
    expect(app.page.get_by_role("alert")).to_contain_text("link: it is cut off or damaged")
    rng = Random(1)
    document = generate.grid(3) | {"description": "".join(rng.choices("abcdefghijklmnop", k=20_000))}
    app.go("Draw or upload")
    app.upload("long.json", write_document(document))
    app.go("Step through")
    app.click("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("too large for a link")
    assert json.loads(app.file("Download the instance").read_text("utf-8"))["edges"] == document["edges"]


def test_share_copies_without_the_clipboard_api_and_closes_after_a_download(app):
    app.page.add_init_script("delete Navigator.prototype.clipboard")
    app.open("/?sample=bridge&step=3")
    link, dialog = app.link(), app.page.get_by_role("dialog")
    app.click("Copy link")
    expect(dialog).to_contain_text("Copied.")
    app.file("SVG")
    # The focus drops out like this whenever a file takes longer to make than the browser to paint.
    app.page.evaluate("document.activeElement.blur()")
    app.press("Escape")
    expect(dialog).to_have_count(0)
    app.page.evaluate("document.body.appendChild(document.createElement('textarea')).focus()")
    app.press("ControlOrMeta+V")
    expect(app.page.locator("body > textarea")).to_have_value(link)
