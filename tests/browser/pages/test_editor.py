import pytest
from playwright.sync_api import expect

from decomp.formats.instance_file import write_document
from tests.generate import new_document

DIAMOND = [(0.15, 0.5), (0.5, 0.2), (0.5, 0.8), (0.85, 0.5)]
COUNT = """() => {
    window.counted = { presses: 0, entries: 0 };
    addEventListener("pointerdown", () => counted.presses++, true);
    addEventListener("keydown", ({ key }) => (counted.entries += key === "Enter"), true);
}"""


def ends(app):
    return app.input("source").input_value(), app.input("sink").input_value()


def test_four_nodes_and_five_arcs_take_six_clicks_five_drags_and_five_entries(app):
    app.open("/edit")
    app.page.evaluate(COUNT)
    app.page.get_by_role("button", name="New").first.click()
    app.page.get_by_role("menuitem", name="Network with").click()
    app.says("Nothing here yet")
    for spot in DIAMOND:
        app.page.mouse.click(*app.spot(*spot))
    rho = {"ab": "0.3", "ac": "1/2", "bc": "0.2", "bd": "70%", "cd": "0.5"}
    for (tail, head), text in rho.items():
        app.connect(tail, head)
        app.type(text + "\n")
    app.says("(⋆) holds")
    assert app.page.evaluate("counted") == {"presses": 6 + 5, "entries": 5}
    saved = app.download()
    assert (saved["source"], saved["sink"], saved["rho"]) == ("a", "d", rho)
    assert "defaulted" not in saved


def test_the_ends_follow_the_drawing_until_they_are_named_or_chosen(app):
    app.new("Network with")
    click = app.page.mouse.click
    for spot, expected in zip(DIAMOND, [("a", ""), ("a", "b"), ("a", "c")], strict=False):
        click(*app.spot(*spot))
        assert ends(app) == expected
    app.type("s\n")
    assert ends(app) == ("s", "b")
    app.press("Control+z")
    assert ends(app) == ("a", "c")
    click(*app.node("b"))
    app.type("t\n")
    click(*app.spot(*DIAMOND[3]))
    assert ends(app) == ("a", "t")
    app.press("Enter")
    app.press("Tab", 2)
    app.press("Enter")
    assert ends(app) == ("a", "b")
    click(*app.node("c"))
    app.click("source")
    click(*app.spot(0.2, 0.15))
    app.type("s\n")
    assert ends(app) == ("c", "b")


def test_a_file_without_ends_gets_them_only_by_a_name_or_a_button(app):
    edges = [{"id": u + v, "from": u, "to": v} for u, v in ("sx", "xy", "yz")]
    app.open("/edit")
    app.upload("bare.json", write_document(new_document("paths", edges=edges)))
    app.enter("ρ of xy", "1")
    app.page.mouse.click(*app.spot(0.5, 0.06))
    app.says("Mark the source and the sink")
    app.click("Evenly")
    app.says("(⋆) holds")
    assert ends(app) == ("s", "z")
    app.click("Undo")
    app.page.mouse.click(*app.node("y"))
    app.type("t\n")
    assert ends(app) == ("", "t")


def test_enter_goes_on_to_the_next_arc_on_the_canvas_and_in_the_table(app):
    def type_through(text):
        for key in text:
            app.press({"\t": "Tab", "\n": "Enter"}.get(key, key))

    app.open("/edit")
    app.page.locator(".graph .label", has_text="0.3").click()
    type_through("0.61\n0.62\t0.02\n0.63\n\n0.65\n0.66\n")
    expect(app.page.locator(".inplace")).to_have_count(0)
    saved = app.download()
    assert list(saved["rho"].values()) == ["0.61", "0.62", "0.63", "0.1", "0.65", "0.66"]
    assert saved["mu"]["sb"] == "0.02"
    app.input("ρ of sa").click()
    type_through("0.71\n0.72\t0.03\n0.73\n\t0.04\n0.05\n")
    saved = app.download()
    assert list(saved["rho"].values()) == ["0.71", "0.72", "0.73", "0.1", "0.65", "0.66"]
    assert [saved["mu"][e] for e in ("sb", "ba", "at")] == ["0.03", "0.04", "0.05"]


def test_a_set_system_too_large_to_edit_gets_marginals(app):
    rho = {f"e{i}": "0" for i in range(150)}
    sets = [{"elements": [f"e{i}", f"e{i + 1}"], "pi": "1/2"} for i in range(149)]
    verdict = app.page.locator(".dc-note", has_text="(⋆)")
    app.open("/edit")
    app.upload("large.json", write_document(new_document("explicit", rho=rho, sets=sets)))
    expect(app.page.get_by_text("too large for the editor")).to_be_visible()
    found = {}
    for name in ("Repair", "At random", "Evenly"):
        expect(verdict).to_contain_text("(⋆) fails")
        app.settle()
        app.click(name)
        expect(verdict).to_contain_text("(⋆) holds")
        found[name] = set(app.download()["rho"].values())
        if name != "Evenly":
            app.click("Undo")
    assert (found["Repair"], found["Evenly"]) == ({"0", "1/2"}, {"1/4"}) and len(found["At random"]) > 2
    app.open("/edit", ready=".dc-note")
    assert set(app.download()["rho"].values()) == {"1/4"}


def test_draw_with_the_mouse_and_step_to_the_distribution(app):
    app.new("Network with")
    mouse = app.page.mouse
    for x, y in [(0.15, 0.5), (0.5, 0.2), (0.85, 0.5)]:
        mouse.click(*app.spot(x, y))
    for tail, head, rho in [("a", "b", "1/3"), ("b", "c", "0.5"), ("a", "c", "100%"), ("b", "c", "2/3")]:
        app.connect(tail, head)
        app.type(rho)
        app.press("Enter")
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
    assert app.strip() == [(chosen, "0.5" if p == "1/2" else p) for chosen, p in lottery]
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


def test_typing_on_a_node_renames_it_and_leaves_the_roles(app):
    names = app.page.locator(".graph .node title")
    app.open("/edit")
    app.page.mouse.click(*app.node("a"))
    app.type("start\n")
    expect(names).to_have_text(["s", "start", "b", "t"])
    assert ends(app) == ("s", "t")

    app.open("/edit?sample=power-ring")
    app.page.mouse.click(*app.node("b"))
    app.type("ridge\n")
    app.page.mouse.dblclick(*app.node("a"))
    app.type("river\n")
    expect(names).to_have_text(["r", "river", "ridge", "c"])
    expect(app.input("root")).to_have_value("r")
    assert app.download()["alpha"]["ridge"] == "3"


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
    app.says("All marginals are 0")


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
    app.has_marginals(["0.91", "0.92", "0.93", "0.94", "0.5", "0.4"])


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
