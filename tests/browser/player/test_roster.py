"""The roster as it is painted: it lies as the exports have it, moves, is calm, and nothing is cut off."""

import json
import re
from itertools import product

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from decomp.formats.samples import sample
from decomp.views.export.roster_layout import roster_layout
from tests.browser.player.test_what_if import drag_along
from tests.browser.swept import swept
from tests.snapshots import FRAMES, assert_unchanged
from tests.views.test_explanations import Film

WATCHED = ["bridge", "three-limits", "power-ring", "smuggling-star", "doubly-stochastic", "triangle"]
DESKTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
#: Each row by its name, with where its parts lie on the screen, in hundredths of the axis.
MEASURE = """() => {
    const axis = document.querySelector("[data-roster] .foot .track").getBoundingClientRect();
    const at = x => 100 * (x - axis.left) / axis.width;
    return Object.fromEntries([...document.querySelectorAll(".of-element, .of-member")].map(row => {
        const spans = query => [...row.querySelectorAll(query)].map(node => node.getBoundingClientRect())
            .filter(box => box.width > 0.01).map(box => [at(box.left), at(box.right)]);
        const kind = row.matches(".of-member") ? "member" : "element";
        return [`${kind} ${row.querySelector(".name").textContent}`, {
            past: spans(".drawn, .added, .hit"), bars: spans(".bar"), gaps: spans(".gap"),
            chosen: spans(".bar.chosen, .of-element.chosen .bar"), shared: spans(".shared"),
            filled: spans(".filling"), mark: spans(".mark").map(([left, right]) => [(left + right) / 2]),
        }];
    }));
}"""
#: Steps through every frame. It lists the words that are cut off, and with `steady` the panels that move.
SURVEY = """async steady => {
    const player = document.querySelector("[data-player]"), faults = new Set();
    const frame = () => new Promise(requestAnimationFrame);
    await document.fonts.ready, await frame(), await frame(), await frame();
    const panels = ":scope > :not(.answer-place, .awaiting), .node circle";
    const places = () => [...player.querySelectorAll(panels)].map(node => node.getBoundingClientRect())
        .map(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round)).join();
    const isCut = (box, node) => {
        for (let parent = node; parent !== document.body; parent = parent.parentElement) {
            const { overflowX, overflowY } = getComputedStyle(parent);
            if (overflowX === "visible") continue;
            const { left, right, top, bottom } = parent.getBoundingClientRect();
            if (box.left < left - 1 || box.right > right + 1) return true;
            if (overflowY === "auto") return false;
            if (box.top < top - 4 || box.bottom > bottom + 4) return true;
        }
        return box.left < 0 || box.right > innerWidth || (steady && box.bottom > innerHeight);
    };
    // The drawings have tests of their own, and the label of a bar that overhangs the axis fades out with it.
    const isRead = node => !node.closest(".canvas, .matrix, .cells, .ending, select, .bars")
        && node.checkVisibility({ visibilityProperty: true }) && node.closest(".fitting")?.offsetHeight !== 0;
    player.querySelector("[aria-label=First]").click();
    const first = places();
    for (let step; step !== player.dataset.step; player.querySelector("[aria-label=Next]").click()) {
        step = player.dataset.step;
        if (steady && !player.matches(".ended") && places() !== first) faults.add(`${step}: moved`);
        const texts = document.createTreeWalker(player, NodeFilter.SHOW_TEXT), range = new Range();
        while (texts.nextNode()) {
            const node = texts.currentNode.parentElement;
            range.selectNode(texts.currentNode);
            const boxes = isRead(node) ? [...range.getClientRects()] : [];
            if (boxes.some(box => box.width && isCut(box, node))) faults.add(`${step}: ${node.textContent}`);
        }
    }
    return [...faults];
}"""
#: What the whole window shows.
COUNT = """() => {
    const isSeen = node => node.checkVisibility({ visibilityProperty: true, opacityProperty: true })
        && node.getBoundingClientRect().height > 2 && !node.closest("title, .stSkipLink, a[href^='#']");
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), tokens = [];
    while (texts.nextNode()) if (isSeen(texts.currentNode.parentElement)) tokens.push(texts.currentNode.data);
    const fields = [...document.querySelectorAll("input:not([type=range])")].filter(isSeen);
    const controls = document.querySelectorAll("a[href], button, input, select, [role=slider]");
    return [[...tokens, ...fields.map(field => field.value)].join(" "), [...controls].filter(isSeen).length];
}"""


def as_exported(layout):
    def spans(parts):
        return [[100 * float(end) for end in span] for span in parts]

    rows = [(f"element {row.name}", row) for row in layout.elements]
    return {
        name: {
            "past": spans(span for span, times, _ in row.past if times),
            "bars": spans(bar.span for bar in row.bars),
            "gaps": spans(gap.span for gap in row.gaps),
            "chosen": spans(bar.span for bar in row.bars if bar.role == "chosen"),
            "shared": spans(bar.span for bar in row.bars if bar.role == "shared"),
            "filled": spans(span for gap in row.gaps for span in gap.filled if len(row.gaps) <= 2),
            "mark": [] if row.mark is None else spans([[row.mark]]),
        }
        for name, row in [*rows, *((f"member {row.name}", row) for row in layout.members)]
    }


@pytest.mark.parametrize("name", WATCHED)
def test_the_browser_and_the_exports_draw_the_same_roster(exported, name):
    app, data = exported(name, 0, reduced_motion="reduce"), Film(sample(name)).data
    for step in range(len(data["frames"])):
        painted = app.page.evaluate(MEASURE)
        for row, parts in as_exported(roster_layout(data, step)).items():
            for part, spans in parts.items():
                assert painted[row][part] == [pytest.approx(span, abs=0.15) for span in spans], (
                    step,
                    row,
                    part,
                )
        app.press("ArrowRight")


@pytest.mark.parametrize(("name", "step"), FRAMES)
def test_the_painted_roster_is_as_it_was_last_seen(exported, name, step):
    app = exported(name, step, reduced_motion="reduce")
    lines = [" ".join(app.story.locator("p").inner_text().split())]
    for row, parts in app.page.evaluate(MEASURE).items():
        found = {
            part: [[round(x + 0.21) for x in span] for span in spans]
            for part, spans in parts.items()
            if spans
        }
        lines.append(f"{row}: {json.dumps(found)}")
    assert_unchanged(f"{name}-{step}.txt", "\n".join(lines) + "\n")


def test_a_step_slides_and_no_key_waits_for_it(exported):
    def end_of_the_first_path():
        return app.page.evaluate(MEASURE)["member s→a→b→t"]["bars"][-1][1]

    app = exported("bridge", 15)
    app.page.evaluate("document.getAnimations().forEach(each => each.finish())")
    halt = """() => {
        document.querySelector("[aria-label=Next]").click();
        for (const each of document.getAnimations()) each.pause(), (each.currentTime = 400);
    }"""
    app.page.evaluate(halt)
    assert end_of_the_first_path() == pytest.approx(85, abs=1)
    app.press("ArrowRight", 2)
    assert app.player.get_attribute("data-step") == "18"
    app = exported("bridge", 15, reduced_motion="reduce")
    app.page.evaluate(halt)
    assert end_of_the_first_path() == pytest.approx(90, abs=0.2)


def test_today_tries_an_epsilon_by_pointer_and_by_key(exported):
    app = exported("three-limits", 5, reduced_motion="reduce")
    today, path = app.roster.get_by_role("slider"), app.roster.locator(".of-member", has_text="s→a→t")
    drag_along(app, today, 0.4)
    expect(app.player).to_have_attribute("data-step", "7")
    expect(app.roster.locator(".epsilon")).to_have_text("ε = 0.4")
    expect(app.story).to_contain_text("Too much: s→a→t")
    expect(path.locator(".aside")).to_have_text("0.3short")
    assert app.marked(".limit") == ["sa"]
    drag_along(app, today, -0.3)
    expect(app.story).to_contain_text("This is the most that S can take")
    expect(path.locator(".aside")).to_have_text("0.6tight")
    today.press("ArrowLeft")
    expect(app.story).to_contain_text("No limit is reached")
    expect(path.locator(".aside")).to_have_text("0.62")
    app.press("PageDown")
    expect(app.player).to_have_attribute("data-step", "8")


def test_a_frame_of_the_bridge_is_calm(app):
    app.open("/?sample=bridge&step=1")
    counts = []
    for _ in range(20):
        text, controls = app.page.evaluate(COUNT)
        names = set(sample("bridge")["rho"])
        words = [word for word in re.findall(r"(?<![→\w])[A-Za-z]{2,}(?!→)", text) if word not in names]
        counts.append((len(words), len(re.findall(r"\d[\d./]*", text)), controls))
        app.press("ArrowRight")
    words, numbers, controls = (sum(column) / len(counts) for column in zip(*counts, strict=True))
    assert words <= 60 and numbers <= 33 and controls <= 29
    faults = Axe().run(app.page, context="[data-player]").response["violations"]
    assert [fault["nodes"][0]["html"] for fault in faults if fault["impact"] in ("serious", "critical")] == []


def test_every_frame_of_each_sort_of_sample_fits_one_screen_and_nothing_jumps(exported):
    faults = {}
    for name in swept():
        app = exported(name, 0, reduced_motion="reduce")
        faults[name] = app.page.evaluate(SURVEY, True)
        app.page.close()
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize("name", ["bridge", "power-ring", "doubly-stochastic", "triangle"])
def test_no_word_is_cut_off_with_any_details_or_on_a_phone(exported, name):
    app, faults = exported(name, 0, reduced_motion="reduce"), {}
    for detail in (None, "Why", "Numbers", "Method"):
        if detail:
            app.detail(detail)
        for screen in (PHONE, DESKTOP):
            app.page.set_viewport_size(screen)
            faults[detail, screen["width"]] = app.page.evaluate(SURVEY, False)
    assert {case: found for case, found in faults.items() if found} == {}


@pytest.mark.parametrize("screen", [DESKTOP, PHONE])
def test_no_word_is_cut_off_with_any_choice_of_panels(exported, screen):
    app = exported("bridge", 0, reduced_motion="reduce", viewport=screen)
    app.click("Present")
    for wishes in product((True, False), repeat=3):
        app.page.get_by_text("Panels").click()
        for panel, wanted in zip(("Sentence", "Drawing", "Roster"), wishes, strict=True):
            app.page.get_by_role("checkbox", name=panel).set_checked(wanted)
        assert app.page.evaluate(SURVEY, screen == DESKTOP) == [], wishes
        assert app.roster.is_visible() == wishes[2]
        for row in app.roster.locator(".of-element:visible, .of-member:visible").all():
            expect(row).to_be_in_viewport(ratio=0.9)
