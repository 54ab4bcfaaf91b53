from playwright.sync_api import expect

from decomp.formats.samples import sample_titles

PANELS = (
    ".player > :not(.answer-place, .awaiting), "
    ".graph .node circle, .graph .label rect, .matrix .dot, .cells td"
)
BOXES = "nodes => nodes.map(node => node.getBoundingClientRect()).map(r => [r.x, r.y, r.right, r.bottom])"
#: Steps through every frame, and lists the ones where something moved or does not fit its box.
SURVEY = """panels => {
    const player = document.querySelector("[data-player]");
    const places = () => [...player.querySelectorAll(panels)].map(node => {
        const box = node.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
    }).join();
    const first = places(), faults = [];
    for (let step; step !== player.dataset.step; ) {
        step = player.dataset.step;
        if (!player.matches(".ended") && places() !== first) faults.push(`${step}: moved`);
        for (const node of player.querySelectorAll(".story p, .code li, .members td, .limit-row p")) {
            const tall = node.matches("p") && node.scrollHeight > node.clientHeight + 2;
            if (tall || node.scrollWidth > node.clientWidth + 1) faults.push(`${step}: ${node.textContent}`);
        }
        player.querySelector("[aria-label=Next]").click();
    }
    return faults;
}"""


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
    expect(app.story).to_contain_text("P4 dominates P1 and P3 dominates P2")
    assert app.marked(".chosen") == ["sb"]
    assert app.marked(".exhausted") == ["sa", "ab", "ba"]


def test_phases_follow_the_pseudocode(app):
    app.open("/?sample=three-limits")
    line = app.page.locator(".code li[aria-current]")
    app.press("ArrowRight", 4)
    for phase, code in [
        ("Tight sets", "while"),
        ("Choose S", "let S"),
        ("Find ε", "ε :="),
        ("Update", "+= ε"),
    ]:
        app.press("ArrowRight")
        expect(app.story).to_contain_text(f"Iteration 2 of 5{phase}")
        expect(line).to_contain_text(code)
    app.press("ArrowLeft")
    assert app.page.locator(".limit-row b .number").all_text_contents() == ["2/5", "7/10", "1/10"]
    app.press("End")
    app.press("ArrowLeft")
    expect(line).to_contain_text("Lemma 1")
    assert app.strip()[-2:] == [("∅", "1/10"), ("{bt}", "1/10")]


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
    app.input("Speed").select_option("fast")
    app.click("Play")
    at(app, 22)
    expect(app.input("Play")).to_be_visible()


def test_pointing_lights_up_every_view(app):
    app.open()
    app.page.locator(".members tr[data-m='1'] td").first.hover()
    assert app.marked("[data-lit]") == ["sa", "at"]
    assert app.page.locator(".bar[data-lit] .name").all_text_contents() == ["sa", "at"]
    app.page.locator(".graph .label", has_text="bt").hover()
    assert app.page.locator(".bar[data-lit] .name").all_text_contents() == ["bt"]
    assert app.page.locator(".members tr[data-holds] b").all_text_contents() == ["P1", "P4"]


def test_step_and_number_style_survive_a_page_switch(app):
    app.open()
    app.press("ArrowRight", 8)
    app.click("Decimals")
    assert app.strip() == [("{sa, sb, ab, ba}", "0.1"), ("{sa, sb}", "0.2"), ("∅", "0.7")]
    app.go("Distribution")
    expect(app.page.locator(".set-head b").first).to_have_text("0.1")
    app.go("Step through")
    at(app, 8)
    assert app.strip()[0][1] == "0.1"


def test_samples_by_list_and_by_address(app):
    app.open("/?sample=no-such-thing")
    expect(app.page.get_by_role("alert")).to_contain_text('There is no sample "no-such-thing"')
    app.choose("Instance", "One path is watched too little")
    expect(app.story).to_contain_text("It is short by 1/5")
    assert app.marked(".violated") == ["sa", "ab", "bt"]
    expect(app.page).to_have_url(f"{app.url}/?sample=short-of-star")
    app.choose("Instance", "The triangle: (⋆) is not enough")
    expect(app.page.locator(".matrix")).to_be_visible()
    app.press("ArrowRight", 2)
    expect(app.story).to_contain_text("There is no ASC")


def test_every_frame_of_every_sample_fits_one_screen_and_nothing_jumps(app):
    app.open()
    for name, title in sample_titles().items():
        if name != "bridge":
            revision = app.player.get_attribute("data-revision")
            app.choose("Instance", title)
            expect(app.player).not_to_have_attribute("data-revision", revision)
        at(app, 0)
        app.painted()
        for left, top, right, bottom in app.page.locator(PANELS).evaluate_all(BOXES):
            assert 0 <= left < right <= 1366 and 0 <= top < bottom <= 768, name
        assert app.page.evaluate(SURVEY, PANELS) == [], name


def test_on_a_phone_the_controls_are_at_hand(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open("/?sample=bridge&step=14")
    for name in ("Next", "Share"):
        button = app.page.get_by_role("button", name=name, exact=True)
        expect(button).to_be_in_viewport(ratio=1)
        assert min(button.bounding_box()[side] for side in ("width", "height")) >= 40
    expect(app.page.locator(".picture")).to_be_in_viewport(ratio=1)
    assert app.player.evaluate("player => player.scrollWidth <= player.clientWidth")
