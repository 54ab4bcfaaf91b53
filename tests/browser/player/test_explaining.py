"""What the player explains, in the exported page, which needs no server."""

import pytest
from playwright.sync_api import expect

import decomp
from decomp.families import build
from decomp.formats.samples import sample
from decomp.views.export.page import as_page
from decomp.views.player.playback import playback
from tests.browser.visitor import Visitor


@pytest.fixture
def exported(context, tmp_path):
    """Opens a sample at a frame."""
    contexts, errors = [], []

    def opened(name, step, **options):
        document, file = sample(name), tmp_path / f"{name}.html"
        instance = build(document)
        file.write_text(as_page(document, playback(document, instance, decomp.solve(instance)).data), "utf-8")
        contexts.append(context.browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.goto(file.as_uri())
        visitor = Visitor(page, "")
        expect(visitor.player).to_be_focused()
        visitor.press("ArrowRight", step)
        return visitor

    yield opened
    for own in contexts:
        own.close()
    assert not errors


def drawn(app):
    """The names of the members that the picture draws."""
    return sorted(
        {text.split()[0] for text in app.page.locator(".graph .member-tag text").all_text_contents()}
    )


def test_why_this_s_and_what_a_click_tells(exported):
    app = exported("bridge", 14)
    panel = app.page.locator(".explanation")
    assert drawn(app) == ["P1", "P2", "P3", "P4"]
    expect(panel.get_by_role("img", name="holds")).to_have_count(3)
    expect(panel).to_contain_text(
        "It misses P1 (π = 2/5), but P4 dominates it: P4 needs 1/2 and has only 1/10"
    )
    expect(panel).to_contain_text("but P3 dominates it")
    app.page.locator(".graph .label", has_text="bt").click()
    expect(panel).to_contain_text("Why is bt not in S?")
    expect(panel).to_contain_text("P4 is tight and S meets it in sb already")
    panel.get_by_role("button", name="P1").press("Enter")
    assert panel.locator(".finding").all_text_contents() == ["Tight", "Missed", "Dominated"]
    own, outside, above = (bar.bounding_box()["width"] for bar in panel.locator(".segment").all())
    assert (own / above, outside / above) == pytest.approx((4 / 5, 1 / 5), abs=0.01)
    assert drawn(app) == ["P1", "P4"]
    app.press("Escape")
    panel.locator(".ask").get_by_role("button", name="sb").click()
    expect(panel).to_contain_text("Without it, S would miss P3")
    app.press("ArrowRight")
    expect(panel).to_contain_text("Why this ε")


def test_dragging_epsilon_shows_the_first_limit_bind(exported):
    app = exported("three-limits", 7)
    thumb, outcome = app.page.get_by_role("slider", name="Try another ε"), app.page.locator(".outcome")
    lit = app.page.locator(".graph .member.role-limit")
    expect(app.page.locator(".binds")).to_have_attribute("data-limit", "δ(S)")
    expect(lit).to_have_count(1)
    thumb.press("ArrowLeft")
    expect(thumb).to_have_attribute("aria-valuetext", "ε = 2/25")
    expect(outcome).to_contain_text("No limit is reached")
    expect(lit).to_have_count(0)
    start, room = thumb.bounding_box(), app.page.locator(".room").first.bounding_box()
    app.drag((start["x"], room["y"]), (room["x"] + room["width"] + 2, room["y"]))
    expect(thumb).to_have_attribute("aria-valuetext", "ε = 2/5")
    expect(outcome).to_contain_text("Too much: P2")
    assert app.marked(".limit") == ["sa"]
    expect(app.player).to_have_attribute("data-step", "7")
    app.press("ArrowRight")
    expect(app.player).to_have_attribute("data-step", "8")
    app.press("End")
    app.press("ArrowLeft")
    expect(app.page.locator(".chart")).to_contain_text("4/5 + 1/10")


def test_members_that_are_too_many_to_list_can_be_leafed_through(exported):
    app = exported("street-grid", 41)
    seen = drawn(app)
    for _ in range(4):
        app.click("Draw the next members")
        seen += drawn(app)
    assert len(set(seen)) == len(seen) > 12


def test_terms_explain_themselves_and_space_plays_after_a_click(exported):
    app = exported("bridge", 14, has_touch=True)
    tip = app.page.get_by_role("tooltip")
    app.story.get_by_text("dominates").first.hover()
    expect(tip).to_contain_text("cannot be served without")
    app.page.locator(".conditions .term", has_text="(S2)").tap()
    expect(tip).to_contain_text("at most once")
    app.page.locator(".code ol").focus()
    app.press("Shift+Tab")
    expect(tip).to_contain_text("builds the lottery set by set")
    for step, name in enumerate(["Large type", "Decimals"], 15):
        app.click(name)
        app.press("Space", 2)
        expect(app.player).to_have_attribute("data-step", str(step))
        expect(app.page.get_by_role("button", name=name)).to_have_attribute("aria-pressed", "true")


def test_presenting_to_a_class_that_guesses(exported):
    app = exported("bridge", 13)

    def share_of_screen():
        box, screen = app.page.locator(".picture").bounding_box(), app.page.viewport_size
        return box["width"] * box["height"] / (screen["width"] * screen["height"])

    app.click("Present")
    expect(app.page.get_by_role("button", name="Large type")).to_be_hidden()
    app.page.get_by_text("Panels").click()
    for panel, wanted in [
        ("Explanation", False),
        ("Marginals", True),
        ("Pseudocode", True),
        ("Explanation", True),
    ]:
        app.page.get_by_role("checkbox", name=panel).set_checked(wanted)
        assert share_of_screen() >= 0.5
        assert app.page.locator(".explanation").is_visible() == (panel == "Explanation" and wanted)
    app.click("Ask the class")
    for text, chosen, step in [
        ("Which set S", [], 14),
        ("S = {sb}", ["sb"], 14),
        ("How much probability", ["sb"], 15),
        ("ε = 1/10", ["sb"], 15),
    ]:
        app.press("PageDown")
        expect(app.story).to_contain_text(text)
        assert app.marked(".chosen") == chosen
        assert app.page.locator(".conditions, .limits").count() == ("=" in text)
        expect(app.player).to_have_attribute("data-step", str(step))
    app.press("Escape")
    expect(app.page.get_by_role("button", name="Large type")).to_be_visible()


def test_the_row_under_discussion_stays_in_view(exported):
    app = exported("power-ring", 3, viewport={"width": 1024, "height": 500})
    app.click("Present")
    for name in ("Cut(c)", "Cut(a, b, c)"):
        app.press("ArrowRight")
        app.click("All cuts")
        expect(app.page.get_by_role("rowheader").filter(has_text=name)).to_be_in_viewport(ratio=0.9)
