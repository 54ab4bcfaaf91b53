"""The menu, and the titles that say where the visitor is."""

from playwright.sync_api import expect

from tests.browser.visitor import GROUPS

PATHS = [
    "edit",
    "tour",
    "turn",
    "gallery",
    "distribution",
    "theorems",
    "lab",
    "game",
    "coverage",
    "committee",
]
TOP = "[data-testid=stTopNav] :is(a, button):visible"


def marked(app):
    return app.page.locator(f"{TOP}[aria-current]")


def test_six_entries_lead_to_every_page_and_each_says_its_title(app):
    paths = iter(PATHS)
    app.open()
    expect(app.page.locator(TOP)).to_have_text(["Welcome", "Step through", "Draw or upload", *GROUPS])
    for entry, titles in {"Draw or upload": ["Draw or upload"], **GROUPS}.items():
        for title in titles:
            app.follow(title)
            expect(app.page.get_by_role("heading", level=1)).to_have_text([title])
            app.settle()
            expect(app.page).to_have_title(f"{title} · marginal-decomp")
            expect(marked(app)).to_have_text([entry])
            assert app.page.url.split("?")[0] == f"{app.url}/{next(paths)}"
            if title in ("Draw or upload", "Tour", "Your turn"):
                assert app.page.get_by_test_id("stMain").evaluate("main => main.scrollHeight") == 768


def test_a_narrow_menu_marks_the_entry_that_holds_the_rest(app):
    app.open("/lab", ready=".st-key-section")
    app.page.set_viewport_size({"width": 800, "height": 700})
    expect(marked(app)).to_contain_text(["more"])
    expect(marked(app)).to_have_count(1)


def test_the_title_leaves_room_for_the_notes_on_an_upload(app):
    app.open("/edit")
    top = app.page.locator("[data-editor]").bounding_box()["y"]
    app.upload("roads.csv", "from;to;rho\ns;m;0,25\nm;t;0,75\n")
    expect(app.page.get_by_role("button", name="Read as").first).to_be_visible()
    app.settle()
    assert app.page.locator("[data-editor]").bounding_box()["y"] == top


def test_welcome_is_marked_for_as_long_as_the_opening_is_shown(app):
    def look(title):
        link = app.page.get_by_role("link", name=title)
        return link.evaluate("link => getComputedStyle(link).backgroundColor")

    app.open("/", ready="[data-opening]")
    expect(marked(app)).to_have_text(["Welcome"])
    expect(app.page).to_have_title("Welcome · marginal-decomp")
    assert look("Welcome") != look("Step through") == look("Draw or upload")
    app.press("ArrowRight")
    expect(marked(app)).to_have_text(["Step through"])
    expect(app.page).to_have_title("Step through · marginal-decomp")


def test_a_phone_has_the_title_in_its_top_bar(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open()
    heading = app.page.get_by_role("heading", name="Step through")
    expect(heading).to_be_in_viewport(ratio=1)
    box, corner = heading.bounding_box(), app.page.locator(".dc-corner").bounding_box()
    assert box["y"] < corner["y"] + corner["height"] and box["x"] + box["width"] <= corner["x"]
