"""Empty questions, the three kinds of sufficiency, the fewest sets and other orders, in the app."""

from playwright.sync_api import expect

from decomp.formats.instance_file import write_document
from tests.browser.pages.test_lab import lab, shows
from tests.generate import new_document


def bring(app, document):
    app.open("/edit")
    app.upload("mine.json", write_document(document))


def section(app, name):
    app.page.locator(".st-key-section").get_by_text(name, exact=True).click()


def test_a_network_without_a_path_says_so_on_each_page(app):
    edges = [{"id": "e", "from": "t", "to": "s"}]
    bring(app, new_document("paths", edges=edges, source="s", sink="t", rho={"e": "1/2"}))
    app.says('no path from "s" to "t"')
    for page in ("Lab", "Which theorem?", "Distribution"):
        app.go(page)
        expect(app.page.locator(".dc-note", has_text="has one the other way")).to_be_visible()


def test_sets_alone_are_asked_about_for_every_pi(app):
    bring(app, new_document("explicit", sets=[{"elements": list(p)} for p in ("ab", "bc", "ac")]))
    app.says("Nothing is required")
    app.go("Lab")
    section(app, "Is (⋆) sufficient?")
    shows(app, "The system is not (⋆)-sufficient for every π.")
    shows(app, "gives every member 5/6")
    app.click("Open this instance")
    shows(app, "Requirements: π = 1 for every set.")
    section(app, "Verdict")
    shows(app, "(⋆) holds, and still there is no lottery.")


def test_the_fewest_sets_and_an_order_that_the_file_lacks(app):
    lab(app, "bridge", "Fewest sets")
    shows(app, "No lottery has fewer than 4 sets, which is proved")
    section(app, "Other orders")
    shows(app, "Yes, and Theorem 4.1 applies. An order of the members was found")
    app.click("Use that order")
    shows(app, "Yes, and Theorem 4.1 applies. The given order will do.")
