"""However a lottery was reached, a reload and a link show that one."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages.test_lab import lab
from tests.browser.player.test_what_if import answered, bar, field


def by_address(app):
    app.open("/?sample=bridge&method=lp")


def by_another_set(app):
    app.open("/?sample=bridge&step=3")
    for name in ("ab", "ba"):
        bar(app, name).click()
    app.click("Go on from this S")
    expect(app.story).to_contain_text("You chose it")


def by_the_lab(app):
    lab(app, "choice-matters", "All the ASCs")
    app.page.locator("[class*=st-key-asc-]", has_text="{a, b, c}").get_by_role("button").click()
    app.click("Step through these choices")


def by_hand(app):
    app.open("/turn?sample=tenths&moves=1_0_2_")
    app.click("See its distribution")
    app.page.wait_for_selector("[data-answer]")
    app.go("Step through")


def by_coverage(app):
    app.open("/coverage", ready=".st-key-draws")
    app.click("Open in the player")


def by_committee(app):
    app.open("/committee?data=board&prefer=fewest", ready=".st-key-draws")
    app.click("Open in the player")


def shown(app):
    expect(app.player).to_be_visible()
    app.settle()
    app.detail("Method")
    app.player.press("End")
    return app.page.get_by_role("combobox", name="Method").input_value(), app.strip()


@pytest.mark.parametrize(
    "reach", [by_address, by_another_set, by_the_lab, by_hand, by_coverage, by_committee]
)
def test_a_reload_and_a_link_keep_the_way(app, new_tab, reach):
    reach(app)
    method, lottery = shown(app)
    assert lottery and not method.startswith("Automatic")
    app.page.reload()
    assert shown(app) == (method, lottery)
    assert shown(new_tab(app.link().removeprefix(app.url), stranger=True)) == (method, lottery)


def test_undo_and_the_style_outlive_a_reload_and_undo_stops_at_the_sample(app):
    app.open("/?sample=bridge")
    app.detail("Numbers")
    app.click("Fractions")
    for text in ("0.6", "0.7"):
        field(app, "sa").fill(text)
        app.press("Enter")
        answered(app)
    app.settle()
    app.page.reload()
    for text in ("7/10", "3/5"):
        expect(field(app, "sa")).to_have_value(text)
        app.click("Undo")
    expect(app.page).to_have_url(f"{app.url}/?sample=bridge")
    expect(app.player.get_by_role("button", name="Undo")).to_be_disabled()


def test_the_editors_undo_stays_with_its_instance_and_outlives_a_reload(app):
    undo, redo = (app.page.get_by_role("button", name=name, exact=True) for name in ("Undo", "Redo"))
    app.open("/edit")
    app.upload("first.csv", "from,to,rho\ns,t,1\n")
    app.enter("ρ of st", "1/2")
    app.upload("second.csv", "from,to,rho\ns,t,1\n")
    expect(app.input("Title")).to_have_value("second")
    app.enter("ρ of st", "1/3")
    app.input("ρ of st").blur()
    app.press("Control+z", 5)
    expect(undo).to_be_disabled()
    app.settle()
    app.page.reload()
    expect(app.input("Title")).to_have_value("second")
    redo.click()
    expect(app.input("ρ of st")).to_have_value("1/3")
    app.choose("Instance", "Yours: first")
    expect(app.input("ρ of st")).to_have_value("1/2")
    undo.click()
    expect(app.input("ρ of st")).to_have_value("1")
    expect(undo).to_be_disabled()


def test_mu_comes_back_after_a_table_of_pi_and_a_reload(app):
    app.open("/edit?sample=bridge")
    mu = app.download()["mu"]
    app.page.get_by_role("button", name="Requirements").click()
    app.click("Give each path its own π")
    expect(app.page.get_by_role("button", name="Use π = 1 − μ(P)")).to_be_visible()
    app.settle()
    app.open("/edit")
    app.page.get_by_role("button", name="Requirements").click()
    app.click("Use π = 1 − μ(P)")
    assert app.download()["mu"] == mu


@pytest.mark.parametrize(
    ("way", "ready"), [("run", "[data-player]"), ("tour", "[data-board]"), ("edit", "[data-editor]")]
)
def test_back_from_a_button_of_the_opening_leads_to_the_opening(app, way, ready):
    app.open("/", ready="[data-opening]")
    app.page.locator(f"[data-way={way}]").click()
    expect(app.opening).to_be_hidden()
    expect(app.page.locator(ready)).to_be_in_viewport()
    app.settle()
    app.page.go_back()
    expect(app.opening.locator("h1")).to_be_in_viewport()
    app.settle()
    app.page.go_forward()
    expect(app.page.locator(ready)).to_be_in_viewport()


def test_back_from_the_player_leads_to_the_application(app):
    for _ in range(3):
        app.open("/coverage", ready=".st-key-draws")
        entries = app.page.evaluate("history.length")
        app.click("Open in the player")
        expect(app.player).to_be_visible()
        app.settle()
        assert app.page.evaluate("history.length") == entries + 1


def test_a_marginal_without_enter_outlives_a_reload(app):
    app.open("/?sample=bridge")
    field(app, "bt").fill("0.7")
    app.page.reload()
    expect(field(app, "bt")).to_have_value("0.7")
    expect(app.roster.locator(".of-element:has([data-rho=bt]) .number")).to_have_text("0.7")


def test_your_turn_on_a_what_if_leads_back_to_the_exercise(app):
    app.open("/turn?sample=bridge&moves=0.1_")
    app.click("See a solution")
    field(app, "sa").fill("0.95")
    app.press("Enter")
    answered(app)
    app.go("Your turn")
    app.click("Back to the exercise")
    expect(app.page.locator(".question")).to_contain_text("Iteration 2")
