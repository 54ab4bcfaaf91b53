"""What the player explains, in the exported page, which needs no server."""

import pytest
from playwright.sync_api import expect


def drawn(app):
    """The names of the members that the picture draws."""
    return sorted(
        {text.split()[0] for text in app.page.locator(".graph .member-tag text").all_text_contents()}
    )


def test_why_this_s_and_what_a_click_tells(exported):
    app = exported("bridge", 14)
    panel = app.details
    assert drawn(app) == ["s→a→b→t", "s→b→t"]
    expect(panel).to_be_hidden()
    app.detail("Why")
    expect(panel.get_by_role("img", name="holds")).to_have_count(3)
    expect(panel).to_contain_text(
        "It misses s→a→b→t (π = 0.4), but s→b→t dominates it: s→b→t needs 0.5 and has only 0.1"
    )
    expect(panel).to_contain_text("but s→b→a→t dominates it")
    app.page.locator(".graph .label", has_text="bt").click()
    expect(panel).to_contain_text("Why is bt not in S?")
    expect(panel).to_contain_text("s→b→t is tight and S meets it in sb already")
    panel.get_by_role("button", name="s→a→b→t").press("Enter")
    assert panel.locator(".finding").all_text_contents() == ["Tight", "Missed", "Dominated"]
    own, outside, above = (bar.bounding_box()["width"] for bar in panel.locator(".segment").all())
    assert (own / above, outside / above) == pytest.approx((4 / 5, 1 / 5), abs=0.01)
    assert drawn(app) == ["s→a→b→t", "s→b→t"]
    app.press("Escape")
    app.roster.get_by_role("button", name="sb").click()
    expect(panel).to_contain_text("Without it, S would miss s→b→a→t")
    app.press("ArrowRight")
    expect(panel.locator(".binds")).to_have_attribute("data-limit", "min ρ̄ on S")


def test_a_chart_says_what_lemma_1_adds(exported):
    app = exported("three-limits", 21)
    app.detail("Why")
    expect(app.page.locator(".chart")).to_contain_text("0.8 + 0.1")


def test_members_that_are_too_many_to_list_can_be_leafed_through(exported):
    app = exported("street-grid", 41)
    app.detail("Why")
    seen = drawn(app)
    for _ in range(7):
        app.click("Draw the next members")
        seen += drawn(app)
    assert len(set(seen)) == len(seen) > 12


def test_terms_explain_themselves_and_space_plays_after_a_click(exported):
    app = exported("bridge", 14, has_touch=True)
    tip = app.page.get_by_role("tooltip")
    app.detail("Why")
    app.details.get_by_text("dominates").first.hover()
    expect(tip).to_contain_text("cannot be served without")
    app.page.locator(".conditions .term", has_text="(S2)").tap()
    expect(tip).to_contain_text("at most once")
    app.detail("Method")
    app.details.focus()
    app.press("Tab")
    expect(tip).to_contain_text("builds the lottery set by set")
    for step, name in enumerate(["Large type", "Numbers"], 15):
        app.click(name)
        app.press("Space", 2)
        expect(app.player).to_have_attribute("data-step", str(step))
        expect(app.page.get_by_role("button", name=name)).to_have_attribute("aria-pressed", "true")


def test_presenting_to_a_class_that_guesses(exported):
    app = exported("bridge", 13)
    app.click("Present")
    expect(app.page.get_by_role("button", name="Large type")).to_be_hidden()
    app.detail("Why")
    app.click("Ask the class")
    for text, chosen, step in [
        ("Which bars", [], 14),
        ("S = {sb}", ["sb"], 14),
        ("How much probability", ["sb"], 15),
        ("ε = 0.1", ["sb"], 15),
    ]:
        app.press("PageDown")
        expect(app.story).to_contain_text(text)
        assert app.marked(".chosen") == chosen
        assert app.page.locator(".conditions, .limit-list").count() == ("=" in text)
        assert app.roster.locator(".epsilon").inner_text() == (text if text.startswith("ε") else "")
        expect(app.player).to_have_attribute("data-step", str(step))
    app.press("Escape")
    expect(app.page.get_by_role("button", name="Large type")).to_be_visible()


def test_the_rows_under_discussion_are_in_view(exported):
    app = exported("power-ring", 3, viewport={"width": 1100, "height": 500})
    app.click("Present")
    for _ in range(8):
        app.press("ArrowRight")
        for row in app.roster.locator(".discussed, .of-element.chosen").all():
            expect(row).to_be_in_viewport(ratio=0.9)
