import pytest
from playwright.sync_api import expect

from tests.browser.server import running_app


def test_draw_with_the_mouse_and_step_to_the_distribution(app):
    app.new("Network with")
    mouse = app.page.mouse
    for x, y in [(0.15, 0.5), (0.5, 0.2), (0.85, 0.5)]:
        mouse.click(*app.spot(x, y))
    for tail, head, rho in [("a", "b", "1/3"), ("b", "c", "0.5"), ("a", "c", "100%"), ("b", "c", "2/3")]:
        app.connect(tail, head)
        app.type(rho)
        app.press("Enter")
    app.says("Mark the source and the sink")
    mouse.click(*app.node("a"))
    app.press("s")
    mouse.click(*app.node("c"))
    app.click("sink")
    app.says("(⋆) fails{ab, bc} needs 1, but its marginals add up to 5/6")
    assert app.marked(".violated") == ["ab", "bc"]

    app.page.locator(".graph .label", has_text="0.5").click()
    app.press("Tab")
    app.type("1/6")
    app.press("Enter")
    app.says("(⋆) holds")
    expect(app.page.locator(".dc-tip")).to_be_hidden()
    expect(app.input("μ of bc")).to_have_value("1/6")

    app.click("Step through →")
    expect(app.player).to_have_attribute("data-step", "0")
    app.press("ArrowRight", 30)
    expect(app.story).to_contain_text("This lottery over 3 sets is the answer")
    lottery = [("{ab, ac}", "1/3"), ("{bc, ac, bc (2)}", "1/2"), ("{ac, bc (2)}", "1/6")]
    assert app.strip() == lottery
    app.go("Distribution")
    saved = app.download("Download result")["distribution"]
    assert [("{" + ", ".join(row["set"]) + "}", row["p"]) for row in saved] == lottery


def test_move_rename_delete_undo_redo(app):
    app.open("/edit")
    target = app.spot(0.3, 0.15)
    app.drag(app.node("a"), target)
    assert app.node("a") == pytest.approx(target, abs=2)
    app.page.mouse.click(*app.node("a"))
    panel = app.page.locator(".inplace").bounding_box()
    assert panel["x"] + panel["width"] / 2 == pytest.approx(target[0], abs=2)
    app.type("r")  # Streamlit's key for a rerun.
    app.press("Enter")
    expect(app.input("to of sr")).to_have_value("r")
    app.press("Delete")
    assert app.marked("") == ["sb", "bt"]
    app.press("Control+z", 2)
    assert app.marked("") == ["sa", "sb", "ab", "ba", "at", "bt"]
    app.click("Redo")
    app.says("{sr, rt} is tight")
    assert app.download()["nodes"] == ["s", "r", "b", "t"]


def test_a_role_key_marks_a_clicked_node_and_a_double_click_renames_it(app):
    app.open("/edit?sample=power-ring")
    app.page.mouse.click(*app.node("b"))
    app.press("r")
    expect(app.page.locator(".graph .node.role")).to_have_attribute("data-name", "b")
    app.page.mouse.dblclick(*app.node("a"))
    app.type("river")
    app.press("Enter")
    expect(app.page.locator(".graph .node title")).to_have_text(["r", "river", "b", "c"])


def test_pan_and_zoom(app):
    app.open("/edit")
    (x, y), (right, _) = app.node("s"), app.node("t")
    start = app.spot(0.1, 0.1)
    app.drag(start, (start[0] + 40, start[1] + 30))
    assert app.node("s") == pytest.approx((x + 40, y + 30), abs=1)
    before = app.canvas.inner_html()
    app.page.mouse.wheel(0, 100)  # It returns before the page has had the event.
    app.page.wait_for_function(
        "([svg, html]) => svg.innerHTML !== html", arg=[app.canvas.element_handle(), before]
    )
    assert app.node("t")[0] - app.node("s")[0] < 0.9 * (right - x)
    app.click("Fit the drawing")
    assert app.node("s") == pytest.approx((x, y), abs=1)
    expect(app.page.locator(".graph .node")).to_have_count(4)


def test_keyboard_alone_and_one_click_from_a_bare_graph(app):
    app.new("Network with")
    app.input("New edge from").focus()
    for tail, head in ["xy", "yz", "yz"]:
        app.type(tail)
        app.press("Tab")
        app.type(head)
        app.press("Enter")
    app.input("directed").focus()
    app.press("Space")
    app.page.get_by_role("button", name="Evenly").press("Enter")
    app.says("(⋆) holds")
    saved = app.download()
    assert (saved["source"], saved["sink"], saved["directed"]) == ("x", "z", False)
    assert saved["rho"] == {"xy": "1/2", "yz": "1/2", "yz (2)": "1/2"}
    app.click("Undo")
    app.says("Mark the source")


def test_bad_numbers_are_named_and_kept_and_repair_works(app):
    app.open("/edit")
    app.enter("ρ of sb", "half")
    app.says('ρ of "sb": "half" is not a number')
    expect(app.input("ρ of sb")).to_have_attribute("aria-invalid", "true")
    app.page.get_by_role("link", name="Step through").click()
    expect(app.page.get_by_role("alert")).to_contain_text('"half" is not a number')
    app.go("Draw or upload")
    expect(app.input("ρ of sb")).to_have_value("half")
    app.enter("name of sb", "sa")
    expect(app.page.locator(".hint")).to_have_text('An edge is already called "sa".')
    app.enter("ρ of sb", "0")
    app.says("(⋆) fails")
    app.click("Repair")
    expect(app.input("ρ of sb")).to_have_value("1/2")
    expect(app.page.locator(".hint")).to_have_text('Repair raised ρ of "sb" from 0 to 1/2.')
    app.says("(⋆) holds")


def test_quick_edits_all_arrive_even_when_the_page_is_left_at_once(app):
    app.open("/edit")
    app.input("ρ of sa").focus()
    for value in ("0.91", "0.92", "0.93"):
        app.type(value)
        app.press("Enter")
    app.type("0.94")
    app.go("Step through")
    expect(app.page.locator(".bar .number")).to_have_text(
        ["91/100", "23/25", "93/100", "47/50", "1/2", "2/5"]
    )


def test_own_work_survives_a_look_at_a_sample(app):
    app.open("/edit")
    app.enter("Title", "Mine")
    app.says("(⋆) holds")
    app.choose("Instance", "The triangle:")
    expect(app.input("a in P1")).to_be_visible()
    app.choose("Instance", "Yours: Mine")
    expect(app.input("Title")).to_have_value("Mine")


def test_matrix(app):
    app.new("Set system")
    for cell in ("a in P1", "b in P1", "b in P2"):
        app.input(cell).click()
    app.press("ArrowRight")
    app.press("Space")
    app.enter("π of P1", "3/4")
    app.says("P1 = {a, b} needs 3/4, but its marginals add up to 0")
    expect(app.page.locator("tr.violated th input")).to_have_value("P1")
    app.click("Add element")
    app.click("Delete element a")
    app.enter("ρ of b", "75%")
    app.says("(⋆) holds")
    saved = app.download()
    assert saved["rho"] == {"b": "75%", "c": "0", "d": "0"}
    assert saved["sets"] == [
        {"name": "P1", "elements": ["b"], "pi": "3/4"},
        {"name": "P2", "elements": ["b", "c"]},
    ]


def test_a_table_of_requirements(app):
    app.open("/edit")
    app.click("Requirements")
    app.click("Give each path its own π")
    expect(app.input("π of P1")).to_have_value("4/5")
    app.connect("s", "t")
    app.says("{st} is not listed")
    app.click("List the paths again")
    app.says("{st} needs 1")


def test_upload_paste_and_refusal(app):
    app.open("/edit")
    app.upload("roads.csv", "from;to;rho\ns;m;0,25\nm;t;0,75\n")
    app.says("{sm, mt} is tight")
    app.offer("roads.csv", "from,to,rho\ns,t,2\nx,,1\n")
    expect(app.page.get_by_role("alert")).to_contain_text('line 2, rho: "2" should be between 0 and 1')
    expect(app.page.get_by_role("alert")).to_contain_text("line 3: an edge needs two ends")
    app.press("Escape")
    expect(app.input("ρ of sm")).to_have_value("0.25")
    app.paste("north: a b >= 1/2\nrho: a=1/4 b=1/4")
    app.says("north = {a, b} is tight")
    app.page.go_back()
    app.says("{sm, mt} is tight")


def test_a_deep_link_on_a_fresh_server_has_the_navigation(app):
    with running_app() as app.url:
        app.open("/distribution")
        app.go("Draw or upload")
        app.says("(⋆) holds")
        app.page.goto("about:blank")
