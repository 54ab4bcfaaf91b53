"""Each family of the paper, entered in the editor and followed in the player."""

from fractions import Fraction

from playwright.sync_api import expect


def add_nodes(app, *spots):
    for spot in spots:
        app.page.mouse.click(*app.spot(*spot))


def connect_and_type(app, tail, head, text):
    app.connect(tail, head)
    app.type(text)
    app.press("Enter")


def final_lottery(app, method):
    app.click("Step through →")
    expect(app.player).to_have_attribute("data-step", "0")
    app.detail("Method")
    expect(app.page.get_by_role("combobox", name="Method")).to_have_value(f"Automatic: {method}")
    app.press("End")
    expect(app.player).to_contain_text("Checked exactly")
    return {chosen: str(Fraction(p)) for chosen, p in app.strip()}


def test_draw_a_tree_with_rewards(app):
    app.new("Tree with rewards")
    add_nodes(app, (0.2, 0.6), (0.5, 0.3), (0.8, 0.6))
    connect_and_type(app, "a", "b", "0.3")
    connect_and_type(app, "b", "c", "0.2")
    connect_and_type(app, "a", "c", "12")
    app.says("the smallest β that would is 12")
    app.enter("β", "24")
    app.says("{ab, bc} is tight")
    assert app.download()["rewards"] == [{"from": "a", "to": "c", "alpha": "12"}]
    assert final_lottery(app, "Lemma 3, supermodular") == {"{ab}": "3/10", "{bc}": "1/5", "∅": "1/2"}


def test_draw_a_rooted_graph(app):
    app.new("Rooted graph")
    add_nodes(app, (0.2, 0.6), (0.5, 0.3))
    app.type("2")
    app.press("Enter")
    add_nodes(app, (0.8, 0.6))
    app.type("3")
    app.press("Enter")
    connect_and_type(app, "a", "b", "0.5")
    connect_and_type(app, "b", "c", "0.1")
    app.input("root").select_option("a")
    app.says("Cut(c) = {bc} needs 3/10")
    expect(app.page.locator(".graph .member-tag.role-violated")).to_contain_text("Cut(c)")
    app.click("Repair")
    app.says("(⋆) holds")
    assert final_lottery(app, "Theorem 4.1, lattices") == {"{ab, bc}": "3/10", "{ab}": "1/5", "∅": "1/2"}


def test_draw_a_poset(app):
    app.new("Poset")
    add_nodes(app, (0.5, 0.8), (0.3, 0.2), (0.7, 0.2))
    app.connect("a", "b")
    app.connect("a", "c")
    app.connect("c", "a")
    app.says("it has a cycle: a < c < a")
    app.click("Undo")
    app.enter("μ of node c", "1/2")
    app.click("Evenly")
    expect(app.input("ρ of node a")).to_have_value("1/2")
    assert app.download()["order"] == [["a", "b"], ["a", "c"]]
    assert final_lottery(app, "Theorem 3.1, networks") == {"{a, c}": "1/2", "{b}": "1/2"}


def test_enter_supermodular_requirements(app):
    app.new("Supermodular")
    app.input("a in term 1").click()
    app.input("b in term 1").click()
    app.enter("weight of term 1", "1/2")
    app.enter("value for size 3", "1/4")
    app.says("{a, b, c} needs 3/4")
    app.click("Evenly")
    app.says("(⋆) holds")
    assert final_lottery(app, "Lemma 3, supermodular") == {
        "{a}": "1/4",
        "{b}": "1/4",
        "{c}": "1/4",
        "∅": "1/4",
    }


def test_enter_a_lattice(app):
    app.open("/edit")
    app.paste("top: a b >= 1\nlow: b >= 1/2\nrho: a=1/4 b=3/4")
    app.input("order between sets").check()
    app.enter("sets below top", "nothing")
    expect(app.page.locator(".hint")).to_have_text('No set is called "nothing".')
    app.enter("sets below top", "low")
    app.says("(⋆) holds")
    assert final_lottery(app, "Theorem 4.1, lattices") == {"{b}": "3/4", "{a}": "1/4"}


def test_a_mixture_is_split_stepped_and_recombined(app):
    app.open("/?sample=power-ring")
    app.detail("Why")
    app.press("ArrowRight")
    expect(app.details).to_contain_text("2/3 · x₁ + 4/21 · x₂ + 1/7 · x₃")
    app.click("4/21 · x₂")
    expect(app.details).to_contain_text("Cut(a, b, c) ≻ Cut(b, c) ≻ Cut(b)")
    assert app.page.locator(".badge:visible").all_text_contents() == ["1", "2", "3"]
    app.page.locator(".whole .ref", has_text="Cut(b, c)").hover()
    assert app.page.locator(".node[data-lit] title").all_text_contents() == ["b", "c"]
    app.press("End")
    app.press("ArrowLeft", 2)
    expect(app.story).to_contain_text("Recombine")


def test_the_largest_tight_set_and_its_element(app):
    app.open("/?sample=smuggling-star")
    app.detail("Why")
    app.press("ArrowRight")
    expect(app.details).to_contain_text("Q = {ha, hb, hc}")
    app.press("ArrowRight")
    expect(app.details).to_contain_text("one element of Q, here hb")


def test_another_rule_shows_where_it_breaks(app):
    app.open("/?sample=conservation-reversed")
    app.go("Which theorem?")
    card = app.page.locator(".st-key-theorem-network")
    expect(card).to_contain_text("weak conservation (C'): fails")
    expect(app.page.locator("[data-still]")).to_have_count(4)
    card.get_by_role("button", name="Try it anyway").click()
    expect(app.player).to_be_visible()
    app.press("End")
    app.press("ArrowLeft")
    expect(app.story).to_contain_text("(S3) fails")
    app.detail("Why")
    expect(app.page.locator("[data-condition=S3]").get_by_role("img")).to_have_accessible_name("fails")
    app.choose("Instance", "Bridge network")
    expect(app.story).to_contain_text("(⋆) holds")
    app.choose("Method", "Intervals")
    expect(app.story).to_contain_text("Distances")
    app.press("End")
    expect(app.player).to_contain_text("Checked exactly")


def test_an_odd_cycle_is_drawn_and_its_halves_are_offered(app):
    app.open("/?sample=five-cycle")
    app.go("Which theorem?")
    expect(app.page.locator("[data-still] .node")).to_have_count(5)
    app.click("Load the marginals of ½")
    app.has_marginals(["1/2"] * 5 + ["0"])
    app.choose("Method", "Theorem 5.1")
    expect(app.story).to_contain_text("as often as its bars allow")
    app.press("End")
    expect(app.story).to_contain_text("comes out fractional")
