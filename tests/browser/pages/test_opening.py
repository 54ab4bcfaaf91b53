"""A first visit: the opening, the ways on from it, and who skips it."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.pages.test_small_screen import assert_fits


def test_a_first_visit_plays_the_opening_and_an_arrow_key_leads_into_the_run(app):
    app.page.emulate_media(reduced_motion="reduce")
    app.open("/", ready="[data-opening]")
    expect(app.opening.locator("h1")).to_have_text("marginal-decomp")
    expect(app.opening).to_contain_text("Matuschke")
    expect(app.opening.locator(".ways")).to_be_in_viewport(ratio=1)
    expect(app.player).not_to_be_in_viewport()
    app.click("s → a → t")
    app.click("1,000 days")
    expect(app.opening.locator(".verdict")).to_have_text(["catches 65% too few", "catches 80% enough"])
    for tally, expected in zip(app.opening.locator(".tally").all_inner_texts(), (650, 800), strict=True):
        caught, through = (int(word) for word in tally.split() if word.isdigit())
        assert caught + through == 1000 and abs(caught - expected) < 50
    app.opening.locator(".graph .label", has_text="40%").click()
    expect(app.opening.locator("[aria-pressed=true]")).to_have_text("s → b → t")
    faults = Axe().run(app.page, context="[data-opening]").response["violations"]
    assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == []

    expect(app.player).to_have_attribute("data-step", "0")
    app.press("ArrowRight")
    expect(app.player).to_have_attribute("data-step", "1")
    expect(app.opening).to_be_hidden()
    expect(app.player).to_be_in_viewport(ratio=1)

    app.open("/")
    expect(app.opening).to_have_count(0)
    app.go("Welcome")
    app.press("Enter")
    expect(app.player).to_have_attribute("data-step", "0")


def test_a_link_skips_the_opening(app):
    app.open("/?step=3")
    expect(app.player).to_have_attribute("data-step", "3")
    expect(app.opening).to_have_count(0)


def test_the_opening_fits_a_phone_and_leads_to_the_tour_and_the_editor(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open("/", ready="[data-opening]")
    assert_fits(app, "[data-opening]")
    app.page.set_viewport_size({"width": 1366, "height": 768})
    app.page.get_by_role("button", name="Take the Tour").click()
    expect(app.page.locator("[data-board] .lessons")).to_be_visible()
    app.go("Step through")
    expect(app.opening).to_have_count(0)
    app.go("Welcome")
    app.press("d")
    expect(app.canvas).to_be_visible()
