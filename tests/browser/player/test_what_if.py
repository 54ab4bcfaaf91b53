import re

from playwright.sync_api import expect


def field(app, name, key="rho"):
    return app.player.locator(f'input[data-{key}="{name}"]')


def bar(app, name):
    return app.roster.locator(f'.of-element:has([data-rho="{name}"]) .bar')


def drag_along(app, handle, share):
    """By so much of the roster's axis."""
    box, axis = handle.bounding_box(), app.roster.locator(".foot .track").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    app.drag((x, y), (x + share * axis["width"], y))


def answered(app):
    expect(app.player).to_have_attribute("aria-busy", "false")


def before(app):
    titles = app.page.locator(".before .track [title]").evaluate_all("nodes => nodes.map(node => node.title)")
    return [tuple(title.removeprefix("Before: ").split(" with probability ")) for title in titles]


def test_a_typed_marginal_gives_a_new_run_at_the_same_moment_and_a_copy_that_is_kept(app):
    app.open("/?sample=bridge&step=20")
    lottery, instance = app.strip(), app.page.get_by_role("combobox", name="Instance")
    app.press("ArrowLeft", 10)
    revision = app.player.get_attribute("data-revision")
    field(app, "sa").fill("0.7")
    app.press("Enter")
    expect(app.player).not_to_have_attribute("data-revision", revision)
    expect(app.story).to_contain_text(re.compile("Iteration 3.*Choose S"))
    expect(field(app, "sa")).to_have_value("0.7")
    expect(instance).to_have_value(re.compile("^Yours: Bridge"))
    expect(app.page).to_have_url(f"{app.url}/")
    expect(field(app, "sa")).to_be_focused()
    assert before(app) == lottery != app.strip()
    app.press("ArrowRight")
    expect(app.player).to_have_attribute("data-step", "11")

    field(app, "at").fill("0,5")
    app.press("Enter")
    expect(app.player.get_by_role("alert")).to_contain_text('ρ of "at": "0,5" is not a number; use a point')
    expect(field(app, "at")).to_have_value("0,5")
    app.press("Escape")
    expect(field(app, "at")).to_have_value("0.5")

    field(app, "sb").fill("0")
    app.press("Enter")
    expect(app.story).to_contain_text("(⋆) fails")
    app.click("Undo")
    expect(app.player).to_have_attribute("data-step", "11")
    app.press("Control+z")
    expect(instance).to_have_value(re.compile("^Bridge"))
    expect(app.page).to_have_url(f"{app.url}/?sample=bridge")
    assert before(app) == []

    quick = {"sa": "3/5", "sb": "2/3", "ab": "1/7", "at": "4/5", "bt": "1"}
    for name, text in quick.items():
        field(app, name).fill(text)
        app.press("Enter")
    answered(app)
    app.page.reload()
    for name, text in quick.items():
        expect(field(app, name)).to_have_value(text)
    app.detail("Numbers")
    field(app, "ab", "mu").fill("1/8")
    app.press("Enter")
    app.go("Draw or upload")
    edited = app.download()
    assert edited["rho"].items() >= quick.items() and edited["mu"]["ab"] == "1/8"


def test_the_end_of_a_bar_sets_its_marginal_and_a_drag_is_one_change(app):
    app.open("/?sample=street-grid&step=6")
    grip, remark = bar(app, "sd").locator(".grip"), app.roster.locator(".remark")
    grip.hover()
    expect(remark).to_contain_text("If ρ of sd were below 4/17")
    expect(app.player.locator(".failing.entered")).to_have_count(0)
    drag_along(app, grip, 0.5 - 4 / 17)
    expect(field(app, "sd")).to_have_value("1/2")
    answered(app)
    expect(app.story).to_contain_text("Iteration 2 of")
    expect(app.story).to_contain_text("Choose S")
    app.click("Undo")
    expect(field(app, "sd")).to_have_value("4/17")
    field(app, "sd").press("ArrowDown")
    expect(app.story).to_contain_text("(⋆) fails")
    expect(field(app, "sd")).to_have_value("1/5")
    expect(remark).to_contain_text("ρ of sd is below 4/17")
    expect(app.roster.locator(".of-element:has([data-rho=sd]) .failing.entered")).to_be_visible()
    app.press("ArrowUp")
    expect(field(app, "sd")).to_have_value("4/17")
    expect(app.story).to_contain_text("Iteration 2")


def test_a_mark_sets_a_requirement_that_is_given(app):
    app.open("/?sample=triangle")
    mark = app.roster.get_by_role("slider", name="Drag π of P1")
    drag_along(app, mark, -0.5)
    expect(mark).to_have_attribute("aria-valuetext", "1/2")
    answered(app)
    mark.press("ArrowLeft")
    expect(app.roster.locator(".of-member .aside .number")).to_have_text(["9/20", "1", "1"])
    expect(app.player).to_have_attribute("data-step", "0")
    app.open("/?sample=bridge")
    expect(app.roster.get_by_role("slider")).to_have_accessible_name("Today: try another ε")


def verdicts(app):
    expect(app.page.locator(".own-set")).to_have_attribute("aria-busy", "false")
    return app.page.locator(".conditions i").evaluate_all("nodes => nodes.map(node => node.ariaLabel)")


def test_the_bars_of_an_extreme_point_are_not_the_marginals(app):
    app.open("/?sample=power-ring&step=3")
    expect(app.roster.locator(".mixture [aria-current=true]")).to_have_text("2/3 · x₁")
    expect(app.roster.locator(".of-element:has([data-rho=ab]) .number")).to_have_text("0.3")
    expect(field(app, "ab")).to_have_value("0.2")
    expect(bar(app, "ab").locator(".grip")).to_be_hidden()


def test_a_guess_of_the_class_is_marked_while_the_set_and_epsilon_stay_hidden(app):
    app.open("/?sample=bridge&step=1")
    for name in ("Present", "Why", "Ask the class", "Next", "Test a guess"):
        app.click(name)
    expect(app.roster.locator(".chosen")).to_have_count(0)
    for name in ("at", "bt"):
        bar(app, name).click()
    expect(app.story).to_contain_text("S = {at, bt} is allowed")
    assert verdicts(app) == ["holds"] * 3 and "ε =" not in app.player.inner_html()
    app.press("Escape")
    expect(app.player.get_by_role("button", name="Test a guess")).to_be_visible()
    expect(app.story).not_to_contain_text("S = {")


def test_another_set_is_marked_taken_shared_and_undone(app):
    app.open("/?sample=bridge&step=3")
    bar(app, "at").click()
    expect(app.story).to_contain_text("(S2) fails: s→a→t is tight, and S meets it in sa and at")
    app.detail("Why")
    assert verdicts(app) == ["holds", "fails", "holds"]
    expect(app.player.locator(".picture")).to_contain_text("hit twice")
    expect(app.player.get_by_role("button", name="Go on from this S")).to_be_disabled()
    app.click("Clear")
    for name in ("sa", "sb"):
        app.roster.get_by_role("button", name=name, exact=True).press("Enter")
    expect(app.story).to_contain_text("S = {sa, sb} is allowed")
    app.click("Go on from this S")
    expect(app.story).to_contain_text("You chose it")
    expect(app.page.get_by_role("combobox", name="Method")).to_have_value("Your own choices")
    app.press("ArrowRight", 4)
    assert app.strip()[0] == ("{sa, sb}", "0.3") and before(app)[0] == ("{sa, sb, ab, ba}", "0.1")
    story, link = app.story.inner_text(), app.link()
    app.press("Escape")
    app.click("Undo")
    expect(app.page.get_by_role("combobox", name="Method")).to_be_hidden()
    app.open(link.removeprefix(app.url))
    expect(app.story).to_have_text(story, use_inner_text=True)

    app.go("Lab")
    app.page.get_by_role("radio", name="All the ASCs").click()
    app.page.get_by_text("Try any set").click()
    app.click("sa")
    expect(app.page.locator(".own-set .said")).to_contain_text("(S1) fails: sa has no marginal left")
    for name in ("sa", "at", "bt"):
        app.click(name)
    assert verdicts(app) == ["holds"] * 3
    app.click("Take this S")
    expect(app.page.get_by_role("combobox", name="Iteration")).to_have_value("Iteration 3, after {at, bt}")
