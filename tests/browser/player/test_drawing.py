"""The drawing by its boxes: nothing covers anything, and each member lies where it belongs."""

from itertools import combinations, islice
from math import dist
from random import Random

import networkx as nx
import pytest
from playwright.sync_api import expect

from decomp.families import build
from decomp.families.cuts.family import RootedCuts
from decomp.families.paths.family import Paths
from decomp.formats.samples import sample, sample_titles
from decomp.solving.solver import solve
from decomp.views.editor_actions import fill
from decomp.views.export.page import as_page
from decomp.views.palette import css_variables
from decomp.views.picture import is_graph, picture, with_positions
from decomp.views.player.playback import playback
from decomp.web import sheets
from tests import generate
from tests.browser.modules import exports

DESKTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
#: Steps through the player. It lists what is covered or sticks out, and counts the fewest labels in a frame.
SURVEY = """async most => {
    await document.fonts.ready;
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    const player = document.querySelector("[data-player]"), graph = player.querySelector(".picture .graph");
    const boxes = query => [...graph.querySelectorAll(query)]
        .map(node => [node.textContent || node.parentNode.textContent, node.getBoundingClientRect()])
        .filter(([, box]) => box.width);
    const across = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = (a, b) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    const faults = new Set(), fewest = { labels: Infinity, names: Infinity };
    let tags = 0;
    for (let step; step !== player.dataset.step && most-- && graph.getBoundingClientRect().width; ) {
        step = player.dataset.step;
        const labels = boxes(".label, .name, .tag, .note, .member-tag rect"), nodes = boxes(".node circle");
        const whole = graph.getBoundingClientRect();
        labels.forEach(([name, box], i) => {
            if (across(box, whole) < box.width - 1 || down(box, whole) < box.height - 1) faults.add(name);
            for (const [other, its] of [...labels.slice(i + 1), ...nodes]) {
                if (across(box, its) > 1 && down(box, its) > 1) faults.add(`${name} covers ${other}`);
            }
        });
        fewest.labels = Math.min(fewest.labels, boxes(".label:not(.reward), .note[data-e]").length);
        fewest.names = Math.min(fewest.names, boxes(".name, .node text").length);
        tags += boxes(".member-tag rect").length;
        player.querySelector("[aria-label=Next]").click();
    }
    return { faults: [...faults], tags, ...fewest };
}"""
DRAW = """([module, pictured, members, weights, left, added]) => {
    const drawing = new module.Drawing(pictured);
    document.querySelector(".dc").replaceChildren(drawing.root);
    const shares = weights && { weight: e => weights[e], left: e => left[e], added: e => added[e] };
    drawing.paint({ marks: () => "", value: () => "1/2", members, ...shares });
}"""
TOWNS = "New York,Chicago,Washington DC,Seattle,Sunnyvale,Los Angeles,Denver,Kansas City,Reno,Atlanta,Omaha"


def roads(names, count, seed, *, two_way=False):
    """Scattered towns, joined by a shortest tree and then by the shortest other roads."""
    rng = Random(seed)
    spot = {name: [rng.uniform(0, 150), rng.uniform(0, 100)] for name in names}
    pairs = sorted(combinations(names, 2), key=lambda pair: dist(*map(spot.get, pair)))
    graph = nx.minimum_spanning_tree(nx.Graph((*pair, {"weight": i}) for i, pair in enumerate(pairs)))
    links = [*graph.edges, *(pair for pair in pairs[::2] if not graph.has_edge(*pair))][:count]
    links += [(v, u) for u, v in links] if two_way else []
    edges = [{"id": f"{u}-{v}", "from": u, "to": v} for u, v in links]
    document = generate.new_document("paths", edges=edges, directed=two_way, positions=spot)
    return with_positions(document, [], declutter=True)


def power_grid(seed):
    document = RootedCuts.on_graph(Paths(roads([str(i) for i in range(1, 15)], 20, seed)), {"root": "1"})
    return document | {"alpha": dict.fromkeys(document["alpha"], "21.7"), "beta": "300"}


NETWORKS = {
    "11 towns": lambda seed: roads(TOWNS.split(","), 14, seed),
    "40 countries": lambda seed: roads([a + b for a in "DMNUS" for b in "ABEGKLRW"], 61, seed),
    "24 crossings": lambda seed: roads([str(i) for i in range(1, 25)], 38, seed, two_way=True),
    "14 buses": power_grid,
}


@pytest.fixture
def page(context):
    page, errors = context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error.stack))
    yield page
    page.close()
    assert not errors


def play(page, document):
    instance = build(document)
    html = as_page(document, playback(document, instance, solve(instance)).data)
    page.route("**/saved", lambda route: route.fulfill(body=html, content_type="text/html"), times=1)
    page.goto("http://127.0.0.1/saved")
    page.wait_for_selector(".picture .graph .node")


@pytest.fixture
def draw(page):
    page.set_content(
        f"<style>{css_variables()}{sheets('drawing/drawing.js')}</style>"
        '<div class="dc" style="display: grid; width: 660px; height: 440px"></div>'
    )
    module = exports(page, "drawing/drawing.js")

    def call(document, members=(), weights=None, left=None, added=None):
        system = build(document).system
        drawn = [
            {"id": i, "name": p.name or f"P{i}", "role": "tight", "nodes": list(p.nodes)}
            | {"elements": [system.index[e] for e in p.elements]}
            for i, p in enumerate(members)
        ]
        pictured = {"picture": picture(document), "elements": list(system.elements), "members": drawn}
        page.evaluate(DRAW, [module, pictured, drawn, weights, left, added])

    return call


def test_no_label_covers_another_or_a_node_on_any_sample(page):
    for name in filter(lambda name: is_graph(sample(name)), sample_titles()):
        document = sample(name)
        for screen in (DESKTOP, PHONE) if name in ("bridge", "power-ring", "street-grid") else (DESKTOP,):
            page.set_viewport_size(screen)
            play(page, document)
            found = page.evaluate(SURVEY, 18)
            assert (name, found["faults"], found["labels"]) == (name, [], len(build(document).rho))


@pytest.mark.parametrize("kind", NETWORKS)
def test_networks_of_real_sizes_keep_their_labels_and_none_is_covered(page, kind):
    document = fill(NETWORKS[kind](1), 1, [])
    play(page, document)
    found = page.evaluate(SURVEY, 16)
    assert found["faults"] == [] and found["tags"] > 0
    assert found["names"] == len(document["positions"])
    assert found["labels"] >= 0.9 * len(document["edges"])
    assert page.locator(".picture .label .id").count() == 0
    if len(document["edges"]) > 26:
        page.locator(".picture .edge").first.dispatch_event("click")
        expect(page.locator(".callout tspan").first).to_have_text(document["edges"][0]["id"])


def test_an_edge_shows_only_what_its_ends_do_not_say(page, draw):
    names = ["st", "s-t (2)", "ferry", "ts"]
    edges = [{"id": name, "from": "s", "to": "t"} for name in names]
    draw(generate.new_document("paths", edges=edges, source="s", sink="t", directed=True))
    assert page.locator(".label text").all_text_contents() == ["1/2", "(2) 1/2", "ferry 1/2", "ts 1/2"]


def test_the_side_of_a_cut_holds_just_its_nodes(page, draw):
    shaded = """sides => Object.fromEntries(sides.map(side => [side.dataset.m,
        [...document.querySelectorAll(".node")].filter(node => {
            const { cx, cy } = node.querySelector("circle");
            return side.querySelector("path").isPointInFill(new DOMPoint(cx.baseVal.value, cy.baseVal.value));
        }).map(node => node.dataset.name).sort()]))"""
    for seed in range(6):
        document, rng = power_grid(seed), Random(seed)
        system = build(document).system
        cuts = [system.cut(rng.sample(list(system.demand), size)) for size in (1, 5, 12)]
        draw(document, cuts)
        expected = {str(i): sorted(p.nodes) for i, p in enumerate(cuts)}
        assert page.locator(".member.side").evaluate_all(shaded) == expected


def test_paths_that_share_a_road_run_side_by_side_and_can_be_pointed_at(page, draw):
    beside = """() => [...document.querySelectorAll(".edge .stroke")].map(road => {
        const at = share => road.getPointAtLength(road.getTotalLength() * share)
            .matrixTransform(road.getScreenCTM());
        const [a, b] = [at(0.3), at(0.31)], length = Math.hypot(b.x - a.x, b.y - a.y), met = new Set();
        for (let step = -22; step <= 22; step++) {
            const [x, y] = [a.x + (step * (a.y - b.y)) / length, a.y + (step * (b.x - a.x)) / length];
            const line = document.elementsFromPoint(x, y).find(node => node.closest(".route"));
            if (line) met.add(Number(line.closest("[data-m]").dataset.m));
        }
        return [...met].sort();
    })"""
    document = sample("bridge")
    system = build(document).system
    paths = list(system.members())
    draw(document, paths)
    assert page.evaluate(beside) == [
        [i for i, p in enumerate(paths) if e in p.elements] for e in system.elements
    ]
    assert page.locator(".member-tag").all_text_contents() == ["P0", "P1", "P2", "P3"]


def test_widths_follow_what_is_left_and_only_what_was_added_is_hatched(page, draw):
    draw(sample("bridge"), (), [0.6, 0.6, 0.3, 0.3, 0.6, 0.4], [1, 0.5, 1, 0.5, 0, 0], [0, 0, 0, 0, 0, 0.25])
    widths = page.locator(".edge .stroke").evaluate_all(
        "all => all.map(line => parseFloat(line.style.strokeWidth))"
    )
    assert [width / widths[0] for width in widths[:4]] == pytest.approx([1, 0.5, 0.5, 0.25], abs=0.01)
    share = "hatch => hatch.getTotalLength() / hatch.previousSibling.getTotalLength()"
    assert page.locator(".edge .topped").evaluate(share) == pytest.approx(0.25, abs=0.03)


@pytest.mark.parametrize(("name", "side"), [("triangle", "height"), ("doubly-stochastic", "width")])
def test_tables_frame_their_members_and_have_a_bar_for_each_element(page, draw, name, side):
    system = build(sample(name)).system
    count = len(system.elements)
    draw(sample(name), list(system.members()), [0.5, *[0.25] * (count - 1)], [1] * count, [0] * count)
    assert page.locator(".member.role-tight[data-m]").count() == len(system.sets)
    first, second = (page.locator(f'[data-e="{e}"] .level i').bounding_box()[side] for e in (0, 1))
    assert second / first == pytest.approx(0.5, abs=0.02)


def test_a_finger_scrolls_the_page_until_the_drawing_is_zoomed(context):
    phone = context.browser.new_context(viewport=PHONE, has_touch=True)
    page = phone.new_page()
    play(page, sample("bridge"))
    page.add_style_tag(content="html { height: 3000px; overflow: auto }")
    fingers = phone.new_cdp_session(page)

    def swipe():
        page.locator(".picture").evaluate("picture => picture.scrollIntoView()")
        start = page.evaluate("scrollY")
        box = page.locator(".picture .graph").bounding_box()
        spots = [[{"x": box["x"] + 20, "y": box["y"] + y}] for y in range(140, 20, -15)]
        for kind, points in [("Start", spots[0]), *(("Move", spot) for spot in spots[1:]), ("Cancel", [])]:
            fingers.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        return page.evaluate("new Promise(done => requestAnimationFrame(() => done(scrollY)))") - start

    assert swipe() > 40
    page.get_by_role("button", name="Zoom in").click()
    assert swipe() == 0
    phone.close()


def test_a_miniature_stays_small_and_marks_just_its_set(page):
    document = with_positions(generate.grid(12), [])
    pictured = {"picture": picture(document), "elements": [e["id"] for e in document["edges"]], "members": []}
    copy = """([module, pictured]) => {
        const copy = module.miniature(pictured, { chosen: [3, 50, 200], added: [200] });
        const edges = query => copy.querySelector(query).getAttribute("d").split("M").slice(1);
        const marked = query => edges(query).map(edge => edges(".unmarked").indexOf(edge));
        return [copy.children.length, marked(".all-chosen"), marked(".all-added")];
    }"""
    assert page.evaluate(copy, [exports(page, "drawing/miniature.js"), pictured]) == [7, [3, 50], [200]]


@pytest.mark.parametrize("make", [generate.network, generate.cuts, generate.poset, generate.smuggling])
def test_odd_graphs_name_every_member_and_have_no_broken_shape(page, draw, make):
    for seed in range(12):
        document = make(Random(seed))
        members = list(islice(build(document).system.members(), 4))
        draw(document, members)
        named = page.locator(".member-tag").evaluate_all("tags => tags.map(tag => Number(tag.dataset.m))")
        assert (seed, set(named)) == (seed, set(range(len(members))))
        assert "NaN" not in page.locator(".graph").inner_html()
