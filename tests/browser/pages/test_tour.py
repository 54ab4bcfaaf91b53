"""The Tour, with a mouse and with keys."""

from playwright.sync_api import expect


def says(app, text):
    expect(app.page.locator(".tour .lead")).to_contain_text(text)
    app.settle()


def onward(app, text):
    says(app, text)
    title = app.page.locator(".tour h2")
    before = title.inner_text()
    app.click("Next →")
    expect(title).not_to_have_text(before)
    app.settle()


def drag(app, selector, start, end):
    """From one day to another of the ten."""
    box = app.page.locator(selector).bounding_box()
    app.drag(*((box["x"] + box["width"] * day / 10, box["y"] + box["height"] / 4) for day in (start, end)))


def drag_today(app, start, end):
    drag(app, ".tour > .pair .head .track", start, end)


def pick(app, *roads):
    for road in roads:
        app.page.get_by_role("button", name=road, exact=True).click()


def test_the_ten_minutes_from_the_first_bar_to_your_turn(app):
    app.open("/tour")
    drag(app, '.rail:has([aria-label="Bar of at"])', 3, 8)
    onward(app, "with chance 0.9")
    app.input("Bar of at").press("End")
    app.input("Bar of bt").press("End")
    onward(app, "That is what we seek")
    drag(app, ".of-element.chosen .track", 2, 4)
    onward(app, "condition (⋆)")
    app.click("It cannot be done")
    onward(app, "not always enough")
    drag_today(app, 0, 3)
    says(app, "Too far: the bar of sb has run out")
    expect(app.page.get_by_role("button", name="5 One step")).to_be_visible()
    drag_today(app, 3, 2)
    onward(app, "ε = 0.2")
    drag_today(app, 2, 0)
    expect(app.input("Today")).to_have_value("2")
    drag_today(app, 2, 4)
    onward(app, "drawn back")
    pick(app, "bt")
    onward(app, "is tight")
    pick(app, "bt")
    onward(app, "dominates")
    app.click("Yes")
    says(app, "serve it alone?")
    app.click("No")
    onward(app, "0.5 − 0.5 is less than 0.4")
    app.input("Today").press("ArrowRight")
    expect(app.page.locator(".tour .gap")).to_have_count(1)
    onward(app, "hit or not")
    app.input("Today").press("ArrowRight")
    onward(app, "the last mark")
    pick(app, "st", "sa", "ab")
    app.click("Check")
    says(app, "is tight, but S has sa and ab on it")
    pick(app, "ab")
    drag_today(app, 0, 3)
    app.click("Check")
    onward(app, "a bar runs out at 0.3")
    app.click("No")
    expect(app.page.locator(".tour > .pair tbody tr")).to_have_count(6)
    onward(app, "so the run ends")
    pick(app, "bt")
    expect(app.page.get_by_role("button", name="✓")).to_have_count(14)
    app.click("See the proof")
    expect(app.page.locator(".proof")).to_contain_text("On the sample “Bridge network")
    app.press("Escape")
    app.click("Now it is your turn →")
    expect(app.page.get_by_role("button", name="Check S")).to_be_visible()


def test_again_begins_a_lesson_afresh_and_back_goes_to_the_one_before(app):
    app.open("/tour?lesson=last")
    app.input("Today").press("ArrowRight")
    app.click("Again")
    says(app, "only one mark")
    expect(app.input("Today")).to_have_value("8")
    app.click("13 Why it ends")
    expect(app.page).to_have_url(f"{app.url}/tour?lesson=ends")
    app.page.go_back()
    says(app, "only one mark")
