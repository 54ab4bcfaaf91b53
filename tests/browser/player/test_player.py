from playwright.sync_api import expect


def at(app, step):
    expect(app.player).to_have_attribute("data-step", str(step))


def test_opens_on_the_bridge_and_loses_no_key_press(app):
    app.open()
    at(app, 0)
    expect(app.story).to_contain_text("(⋆) holds")
    app.press("ArrowRight", 19)
    app.press("ArrowLeft", 5)
    assert app.player.get_attribute("data-step") == "14"
    expect(app.story).to_contain_text("S = {sb}")
    expect(app.story).to_contain_text("It may miss s→a→b→t, which needs 0.4, as s→b→t dominates it")
    assert app.marked(".chosen") == ["sb"]
    assert app.marked(".exhausted") == ["sa", "ab", "ba"]


def test_phases_follow_the_pseudocode(app):
    app.open("/?sample=three-limits")
    app.detail("Method")
    line = app.page.locator(".code li[aria-current]")
    app.press("ArrowRight", 4)
    for phase, code in [
        ("Tight paths", "while"),
        ("Choose S", "let S"),
        ("Find ε", "ε :="),
        ("Update", "+= ε"),
    ]:
        app.press("ArrowRight")
        expect(app.story).to_contain_text(f"Iteration 2 of 5{phase}")
        expect(line).to_contain_text(code)
    app.press("ArrowLeft")
    app.detail("Why")
    assert app.page.locator("[data-limit] b .number").all_text_contents() == ["0.4", "0.7", "0.1"]
    app.detail("Method")
    app.press("End")
    app.press("ArrowLeft")
    expect(line).to_contain_text("Lemma 1")
    assert app.strip()[-2:] == [("∅", "0.1"), ("{bt}", "0.1")]


def test_buttons_scrubber_and_play(app):
    app.open()
    for name, step in [("Last", 22), ("Back", 21), ("First", 0), ("Next", 1)]:
        app.click(name)
        at(app, step)
    app.press("Shift+ArrowRight")
    at(app, 5)
    app.input("Step").fill("18")
    at(app, 18)
    app.press("ArrowLeft")
    at(app, 17)
    app.click("Play")
    app.input("Speed").select_option("fast")
    at(app, 22)
    expect(app.input("Play")).to_be_visible()


def test_pointing_lights_up_every_view(app):
    app.open()
    lit = app.page.locator(".of-element[data-lit] .name")
    app.roster.get_by_role("button", name="s→a→t").hover()
    assert app.marked("[data-lit]") == lit.all_text_contents() == ["sa", "at"]
    app.page.locator(".graph .label", has_text="bt").hover()
    assert lit.all_text_contents() == ["bt"]
    assert app.page.locator(".of-member[data-holds] .name").all_text_contents() == ["s→a→b→t", "s→b→t"]


def test_step_number_style_and_details_survive_a_page_switch(app):
    app.open()
    app.press("ArrowRight", 8)
    assert app.strip() == [("{sa, sb, ab, ba}", "0.1"), ("{sa, sb}", "0.2"), ("∅", "0.7")]
    app.detail("Numbers")
    app.click("Fractions")
    app.go("Distribution")
    expect(app.page.locator(".set-head b").first).to_have_text("1/10")
    app.go("Step through")
    at(app, 8)
    assert app.strip()[0][1] == "1/10"
    expect(app.details.locator("tr[data-m]").first.locator("td")).to_have_text(
        ["4/5", "1/2", "1/2", "0", "3/10", "1/2"]
    )


def test_samples_by_list_and_by_address(app):
    app.open("/?sample=no-such-thing")
    expect(app.page.get_by_role("alert")).to_contain_text('There is no sample "no-such-thing"')
    app.choose("Instance", "One path is watched too little")
    expect(app.story).to_contain_text("end 0.2 short of its mark")
    assert app.marked(".violated") == ["sa", "ab", "bt"]
    expect(app.page).to_have_url(f"{app.url}/?sample=short-of-star")
    app.choose("Instance", "The triangle: (⋆) is not enough")
    expect(app.page.locator(".matrix")).to_be_visible()
    app.press("ArrowRight", 2)
    expect(app.story).to_contain_text("No set is allowed")


def test_on_a_phone_the_controls_are_at_hand(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open("/?sample=bridge&step=14")
    for name in ("Next", "Share"):
        button = app.page.get_by_role("button", name=name, exact=True)
        expect(button).to_be_in_viewport(ratio=1)
        assert min(button.bounding_box()[side] for side in ("width", "height")) >= 40
    expect(app.roster).to_be_in_viewport(ratio=0.9)
    assert app.player.evaluate("player => player.scrollWidth <= player.clientWidth")
