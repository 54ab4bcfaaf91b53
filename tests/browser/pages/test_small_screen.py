"""The pages round the player on a phone."""

import pytest
from playwright.sync_api import expect

OFF_SCREEN = """query => [...document.querySelectorAll(query)]
    .filter(node => node.getBoundingClientRect().right > innerWidth
        || node.scrollWidth > node.clientWidth + 1)
    .map(node => node.textContent)"""
TOO_SMALL = """query => [...document.querySelectorAll(query)]
    .filter(node => node.offsetParent && Math.min(node.offsetWidth, node.offsetHeight) < 44)
    .map(node => node.outerHTML)"""


def assert_fits(app, root):
    app.settle()
    assert app.page.evaluate(OFF_SCREEN, f"{root}, {root} :is(button, .table), [data-testid=stMain]") == []
    assert app.page.evaluate(TOO_SMALL, f"{root} :is(button, input)") == []


def test_the_tour_the_gallery_and_the_lists_fit_a_phone(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open("/tour")
    for tab in app.page.locator(".lessons button").all():
        tab.click()
        expect(tab).to_have_attribute("aria-current", "step")
        assert_fits(app, "[data-board]")
    app.input("Bar of cd").press("Home")
    app.input("Bar of da").press("End")
    app.click("Now it is your turn →")
    expect(app.page.get_by_role("button", name="Check S")).to_be_in_viewport(ratio=1)
    assert_fits(app, "[data-board]")
    app.open("/distribution", ready="[data-answer]")
    assert_fits(app, "[data-answer]")
    app.open("/gallery")
    assert_fits(app, "[data-gallery]")
    app.page.get_by_role("button", name="Three limits").click()
    app.detail("Method")
    app.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    for name in ("Instance", "Method"):
        expect(app.page.get_by_role("combobox", name=name)).to_be_in_viewport(ratio=1)


def test_on_a_touch_screen_each_way_on_from_the_opening_keeps_its_two_lines(app):
    app.page.context.new_cdp_session(app.page).send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    app.open("/welcome", ready="[data-opening]")
    ways = app.opening.locator("[data-way]")
    expect(ways).to_have_count(4)
    for way in ways.all():
        expect(way.locator("kbd")).to_be_hidden()
        title, about = way.locator("b").bounding_box(), way.locator("span").bounding_box()
        assert about["x"] == title["x"] and about["y"] >= title["y"] + title["height"] - 1


@pytest.mark.parametrize("height", [844, 664], ids=["whole screen", "under the browser's bars"])
def test_on_a_phone_the_editor_shows_its_numbers_whole(app, height):
    app.page.set_viewport_size({"width": 390, "height": height})
    for sample, label in [("bridge", "ρ of sa"), ("triangle", "ρ of c")]:
        app.open(f"/edit?sample={sample}")
        app.enter(label, "0.1234")
        app.input(label).scroll_into_view_if_needed()
        assert app.page.evaluate(OFF_SCREEN, "[data-editor] :is(table input, .scroll)") == []


def test_on_a_phone_the_buttons_that_step_stay_in_one_row(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open("/?step=10")
    buttons = [app.player.get_by_role("button", name=name, exact=True) for name in ("First", "Play", "Last")]
    assert len({button.bounding_box()["y"] for button in buttons}) == 1


def test_on_a_phone_an_application_begins_with_its_question_and_not_with_its_charts(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    for path in ("/game", "/coverage", "/committee"):
        app.open(path, ".st-key-draws")
        expect(app.page.get_by_role("button", name="Upload", exact=True)).to_be_in_viewport()
