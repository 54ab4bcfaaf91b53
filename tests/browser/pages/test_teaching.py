from fractions import Fraction
from random import Random

from playwright.sync_api import expect

from decomp.core.exact import as_decimal, as_fraction
from tests.browser.modules import exports


def feedback(app, text):
    expect(app.page.locator("[data-feedback]")).to_contain_text(text)
    app.settle()


def test_a_whole_instance_by_hand_with_wrong_moves(app):
    def take(elements, epsilon):
        for name in elements:
            app.click(name)
        app.click("Check S")
        feedback(app, "is allowed")
        app.enter("ε", epsilon)

    app.open("/gallery")
    app.page.get_by_role("button", name="Tight in decimals").click()
    expect(app.player).to_be_visible()
    app.go("Your turn")
    for name in ("a", "b", "Check S"):
        app.click(name)
    feedback(app, "(S2) fails: P1 is tight, and S meets it in a and b")
    expect(app.page.locator(".table tr.violated th b")).to_have_text("P1")
    expect(app.page.locator("[data-condition=S2] i")).to_have_accessible_name("fails")
    take("a", "0.9")
    feedback(app, "Too much: b would be drawn more often")
    app.enter("ε", "0.7")
    feedback(app, "Right")
    app.click("Undo")
    expect(app.page.locator(".question")).to_contain_text("Iteration 1")
    for elements, epsilon in [("", "7/10"), ("a", "10%"), ("c", "0.2")]:
        take(elements, epsilon)
        feedback(app, "your own lottery" if elements == "c" else "Right")
    feedback(app, "Checked exactly")
    lottery = [("{b}", "7/10"), ("{a}", "1/10"), ("{c}", "1/5")]
    assert app.strip() == lottery
    app.click("See its distribution")
    expect(app.page.locator(".dc-note")).to_contain_text("by Algorithm 1 with your own choices")

    app.go("Your turn")
    app.page.get_by_role("button", name="New exercise").first.click()
    app.click("Make it")
    expect(app.page.locator(".toggles button")).to_have_count(5)
    app.click("See a solution")
    expect(app.player).to_be_visible()


def test_no_tip_covers_the_last_message_until_the_visitor_asks_for_one(app):
    message, tip = app.page.locator("[data-feedback]"), app.page.locator("#dc-tip")
    app.open("/turn?sample=tenths")
    for name, epsilon in [("b", "0.7"), ("a", "0.1"), ("c", "0.2")]:
        app.page.get_by_role("button", name=name, exact=True).press("Enter")
        app.page.get_by_role("button", name="Check S").press("Enter")
        feedback(app, "is allowed")
        app.enter("ε", epsilon)
        feedback(app, "your own lottery" if name == "c" else "Right")
    expect(message).to_be_focused()
    assert tip.is_hidden()
    app.press("Shift+Tab")
    app.press("Tab")
    expect(tip).to_be_visible()


def test_your_turn_keeps_its_moves_through_a_reload_and_an_exercise_has_a_link(app):
    question = app.page.locator(".question")
    app.open("/turn?sample=bridge&moves=0.1_")
    expect(question).to_contain_text("Iteration 2")
    app.page.get_by_role("button", name="New exercise").first.click()
    app.click("Make it")
    expect(app.page.locator(".toggles button")).to_have_count(5)
    expect(question).to_contain_text("Iteration 1")
    while not app.page.locator(".toggles [aria-pressed=true]").count():
        app.click("Hint")
        app.settle()
    app.click("Check S")
    expect(question).to_contain_text("how much probability")
    app.settle()
    table = app.page.locator(".table").inner_text()
    app.open(app.page.url.removeprefix(app.url))
    expect(question).to_contain_text("how much probability")
    assert app.page.locator(".table").inner_text() == table
    assert [record["kind"] for record in app.stored()].count("instance") == 1

    app.page.get_by_role("button", name="Link").first.click()
    link = app.page.locator(".sharing code").inner_text()
    app.page.evaluate("sessionStorage.clear()")  # The next page is then that of a new visitor.
    app.open(link.removeprefix(app.url))
    expect(question).to_contain_text("Iteration 1: click")
    assert app.page.locator(".table").inner_text().split() == table.replace("●", "").split()


def test_an_exported_page_steps_with_the_network_off(app, tmp_path):
    app.open()
    app.press("ArrowRight", 14)
    app.click("Share")
    assert "Iteration 4 of 5: Choose S" in app.file("SVG").read_text("utf-8")
    file = tmp_path / "run.html"
    file.write_bytes(app.file("HTML page").read_bytes())
    offline = app.page.context.browser.new_context(offline=True).new_page()
    requests = []
    offline.on("request", lambda request: requests.append(request.url))
    offline.goto(file.as_uri())
    expect(offline.locator("[data-player]")).to_have_attribute("data-step", "0")
    for _ in range(14):
        offline.keyboard.press("ArrowRight")
    assert offline.locator(".story p").inner_text() == app.story.locator("p").inner_text()
    offline.keyboard.press("End")
    expect(offline.locator(".piece").last).to_have_attribute("title", "∅ with probability 0.1")
    assert [address for address in requests if not address.startswith(("data:", "blob:"))] == [file.as_uri()]
    offline.context.close()


def test_the_browser_writes_numbers_as_python_does(context):
    rng = Random(0)
    values = [
        Fraction(rng.randint(-60, 3000), rng.choice([1, 7, 16, 2000, 3 * 10**7, 11**40])) for _ in range(500)
    ]
    each = "texts.map(t => exactNumber(...t.split('/').map(BigInt))).map(n => [n.exact, n.decimal])"
    write = f"({{ exactNumber }}, texts) => {each}"
    expected = [[write(value).replace("-", "−") for write in (as_fraction, as_decimal)] for value in values]
    with context.new_page() as page:
        assert exports(page, "numbers.js").evaluate(write, list(map(as_fraction, values))) == expected
