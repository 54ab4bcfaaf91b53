import json
from random import Random
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from decomp import hunt
from decomp.formats.instance_file import write_document
from tests.generate import new_document


def lab(app, sample, section):
    app.open(f"/lab?sample={sample}", ready=".st-key-section")
    app.page.get_by_role("radio", name=section).click()


def shows(app, text):
    expect(app.page.locator(".dc-note, .dc-line").filter(has_text=text).first).to_be_visible()


def test_the_three_ways_to_go_wrong_are_kept_apart(app):
    app.open("/?sample=short-of-star")
    app.go("Lab")
    shows(app, "(⋆) fails, so there is no lottery.")
    app.choose("Instance", "No ASC, yet")
    shows(app, "Algorithm 1 is stuck, although a lottery exists.")
    app.choose("Instance", "The triangle: (⋆) is not enough")
    shows(
        app,
        "(⋆) holds, and still there is no lottery. The proof gives a score to whatever could be drawn: "
        "every set scores at most 1, but these marginals need 3/2.",
    )
    shows(app, "can meet is 5/6")
    app.click("Raise them")
    shows(app, "There is a lottery.")


def test_take_an_asc_into_a_dead_end_and_step_through_it(app):
    lab(app, "choice-matters", "All the ASCs")
    expect(app.page.get_by_text("All the ASCs (4)")).to_be_visible()
    row = app.page.locator("[class*=st-key-asc-]", has_text="{a, b, c}, ε = 1/4: dead end")
    row.get_by_role("button").click()
    shows(app, "(S2) S may meet P1 = {a, b} only once.")
    app.click("Step through these choices")
    expect(app.player).to_be_visible()
    app.press("ArrowRight", 2)
    expect(app.story).to_contain_text("S = {a, b, c}. You chose it")
    app.press("End")
    app.press("ArrowLeft")
    expect(app.story).to_contain_text("No set is allowed")


def test_a_click_on_the_tree_goes_to_that_state(app):
    lab(app, "choice-matters", "All the ASCs")
    app.page.wait_for_selector(".scatterlayer")
    app.settle()
    star = app.page.locator(".scatterlayer .trace").nth(4).locator(".point").first
    box = star.bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    # Plotly clicks what it hovers over, and puts off a move that follows another at once.
    app.page.mouse.move(*middle)
    expect(app.page.locator(".hoverlayer .hovertext")).to_be_visible()
    app.page.mouse.click(*middle)
    shows(app, "These choices finish.")


@pytest.mark.parametrize(
    ("sample", "point", "marginals"),
    [
        ("triangle", "ρ(a) = 0, ρ(b) = 1, ρ(c) = 1: has a lottery", ["0", "1", "1"]),
        ("five-cycle", "ρ(a) = 3/4, ρ(b) = 1/4: (⋆) fails", ["3/4", "1/4", "1/2", "1/2", "1", "0"]),
    ],
)
def test_a_click_on_the_region_loads_the_point(app, sample, point, marginals):
    lab(app, sample, "Is (⋆) sufficient?")
    shows(app, "The system is not (⋆)-sufficient.")
    app.click(point)
    expect(app.input(point).locator(".here")).to_be_attached()
    app.go("Step through")
    app.has_marginals(marginals)


def test_shrink(app):
    lab(app, "conservation-reversed", "Shrink")
    expect(app.page.get_by_text("After: 3 elements, 3 sets")).to_be_visible()
    app.click("Open it in the player")
    expect(app.player).to_be_visible()
    app.press("End")
    app.press("ArrowLeft")
    app.detail("Why")
    expect(app.details).to_contain_text("Every set scores at most 1, but these marginals need 3/2")


def start_a_long_hunt(app):
    app.enter("Most sets", "6")
    app.enter("Most elements", "6")
    app.enter("Denominator", "1")
    app.choose("Look for a system where", "a run takes the most")
    app.click("Start the hunt")
    shows(app, "Lemma 5 allows 1")


def test_a_hunt_is_resumed_and_its_finds_downloaded_and_opened(app, tmp_path):
    lab(app, "bridge", "Hunt")
    start_a_long_hunt(app)
    app.click("Cancel")
    app.click("Resume")
    expect(app.page.get_by_text("Hunting…")).to_be_visible()
    expect(app.page.locator(".st-key-find-1 img")).not_to_have_js_property("naturalWidth", 0)
    with app.page.expect_download() as event:
        app.page.locator(".st-key-find-1").get_by_role("button", name="Download").click()
    assert set(json.loads(event.value.path().read_text("utf-8"))["rho"].values()) == {"1"}
    with app.page.expect_download() as event:
        app.click("Download all")
    ZipFile(event.value.path()).extractall(tmp_path)
    assert (
        len(hunt("most-iterations", elements=6, sets=6, denominator=1, folder=tmp_path, seconds=0).finds) == 1
    )
    app.follow("Open find 1")
    app.has_marginals(["1"])


def test_a_hunt_stops_when_the_lab_is_left_and_can_be_resumed(app):
    lab(app, "bridge", "Hunt")
    start_a_long_hunt(app)
    app.go("Gallery")
    app.go("Lab")
    expect(app.page.get_by_text("Stopped, as its page was left")).to_be_visible()
    app.click("Resume")
    expect(app.page.get_by_text("Hunting…")).to_be_visible()


def test_a_census(app):
    lab(app, "bridge", "Hunt")
    app.page.get_by_text("Count a class").click()
    app.enter("Elements", "3")
    app.click("Start the census")
    shows(app, "All 10 clutters on 3 elements")
    expect(app.page.get_by_test_id("stMetricValue")).to_have_text(["10", "9", "9", "5/6"])
    app.follow("Open system 10")
    app.has_marginals(["1/2"] * 3)


def test_long_work_shows_progress_and_can_be_cancelled(app):
    rng, rho = Random(1), {f"e{i}": "1/3" for i in range(70)}
    sets = [{"elements": rng.sample(list(rho), 3), "pi": "0.97"} for _ in range(200)]
    app.open("/edit")
    app.upload("hard.json", write_document(new_document("explicit", rho=rho, sets=sets)))
    expect(app.input("Title")).to_have_value("hard")
    app.follow("Lab")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.click("Cancel")
    shows(app, "Not decided. It was cancelled")
    expect(app.page.get_by_role("button", name="Try again")).to_be_visible()


def test_a_click_on_a_find_counts_although_the_hunt_ends_while_the_mouse_is_down(app):
    lab(app, "bridge", "Hunt")
    start_a_long_hunt(app)
    find = app.page.get_by_role("link", name="Open find 1")
    place = find.bounding_box()
    find.hover()
    app.page.mouse.down()
    app.page.get_by_role("button", name="Cancel").dispatch_event("click")
    expect(app.page.get_by_role("button", name="Resume")).to_be_visible()
    app.settle()
    assert find.bounding_box() == place
    app.page.mouse.up()
    app.has_marginals(["1"])


#: Once ``lag`` is set, what the server says reaches the page so many milliseconds late.
SLOW_LINE = """
const listen = WebSocket.prototype.addEventListener;
WebSocket.prototype.addEventListener = function (type, hear) {
  const late = (event) => (window.lag ? setTimeout(hear, window.lag, event) : hear(event));
  listen.call(this, type, type === "message" ? late : hear);
};
"""


def test_a_find_stays_open_although_the_hunts_timer_crosses_the_switch_of_pages(app):
    app.page.add_init_script(SLOW_LINE)
    lab(app, "bridge", "Hunt")
    start_a_long_hunt(app)
    app.page.evaluate("window.lag = 800")
    app.follow("Open find 1")
    app.has_marginals(["1"])
    app.settle()
    app.page.locator("input[data-rho]").fill("1/2")
    app.press("Enter")
    expect(app.story).to_contain_text("(⋆) fails")
    app.settle()
    assert "/lab" not in app.page.url


def test_a_reload_returns_to_the_hunt_with_its_own_settings(app):
    lab(app, "bridge", "Hunt")
    for label, value in (("Most elements", "3"), ("Denominator", "1")):
        app.enter(label, value)
        app.settle()
    app.click("Start the hunt")
    expect(app.page.get_by_text("Complete")).to_be_visible()
    app.settle()
    app.page.reload()
    expect(app.page.get_by_role("link", name="Open find 1")).to_be_visible()
    expect(app.input("Most elements")).to_have_value("3")
    expect(app.input("Denominator")).to_have_value("1")
