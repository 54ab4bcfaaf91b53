"""What must hold on every page: names stay text, and our own components are accessible."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.pages.test_applications import use

NAMES = ["<b>x</b>", "$a$", "![](x)", "=1+1", "10", "__proto__", "x_y"]
ODD = {"version": 1, "title": "**T**", "description": "<i>d</i>"}
SYSTEM = ODD | {
    "kind": "explicit",
    "rho": dict.fromkeys(NAMES, "1/2"),
    "sets": [
        {"name": f"<u>{i}</u>", "elements": [NAMES[i], NAMES[(i + 1) % len(NAMES)]], "pi": 1}
        for i in range(len(NAMES))
    ],
}
COVERAGE = ODD | {
    "kind": "coverage",
    "covers": {name: [name] for name in NAMES},
    "scenarios": [{"name": name, "reward": {name: 2}} for name in NAMES[:4]],
}
POOL = "name,<u>team</u>\n" + "".join(f"{name},{NAMES[i % 4]}\n" for i, name in enumerate(NAMES))
#: What Markdown, HTML or mathematics in a name would turn into.
MARKUP = """() => [...document.querySelectorAll("b, i, u, strong, img, .katex")]
    .filter(node => node.matches(".katex, img[src$='x']") || /^(x|d|T|team|\\d)$/.test(node.innerHTML)
        && !node.closest(".piece, .limits, .ref, .cells")).map(node => node.outerHTML)"""


def literal(app, names=NAMES[:4]):
    app.settle()
    for name in names:
        expect(app.page.locator("body")).to_contain_text(name)
    assert app.page.evaluate(MARKUP) == []


def test_names_stay_text(app):
    app.open("/edit")
    app.offer("**odd**.json", json.dumps(SYSTEM))
    expect(app.page.get_by_role("dialog")).to_contain_text(NAMES[0])
    literal(app)
    app.accept()
    app.says("<u>0</u> = {<b>x</b>, $a$}")
    app.go("Step through")
    assert app.page.locator(".of-element .name").all_text_contents() == NAMES
    expect(app.page.get_by_role("combobox", name="Instance")).to_have_value("Yours: **T**")
    app.press("End")
    literal(app, [*NAMES, "<i>d</i>"])
    for page in ("Your turn", "Which theorem?", "Lab"):
        app.go(page)
        literal(app)
    for section, said in [
        ("All the ASCs", "There is no ASC"),
        ("Is (⋆) sufficient?", "is not (⋆)-suff"),
        ("Shrink", "No single step makes it simpler."),
    ]:
        app.page.get_by_role("radio", name=section).click()
        expect(app.page.get_by_text(said)).to_be_visible()
        literal(app)
    for page, content in [
        ("game", json.dumps(SYSTEM)),
        ("coverage", json.dumps(COVERAGE)),
        ("committee", POOL),
    ]:
        app.open(f"/{page}")
        app.click("Upload")
        app.page.locator("input[type=file]").set_input_files(
            {"name": "odd", "mimeType": "text/plain", "buffer": content.encode()}
        )
        expect(app.page.get_by_role("button", name="Use it")).to_be_visible()
        literal(app, [])
        use(app)
        expect(app.page.get_by_role("combobox", name="Data")).to_have_value("Yours: odd")
        literal(app)
        if page == "game":
            app.click("Open in the player")
            expect(app.player).to_be_visible()
            app.go("Distribution")
            expect(app.page.locator(".targets [data-e] th b")).to_have_text(NAMES)
            literal(app)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_our_components_have_no_serious_fault(app, scheme):
    def faults():
        app.settle()
        found = Axe().run(app.page, context=".dc, .dc-note, .dc-findings").response["violations"]
        serious = (fault for fault in found if fault["impact"] in ("serious", "critical"))
        return [
            (fault["id"], node["html"][:150], node["failureSummary"][:220])
            for fault in serious
            for node in fault["nodes"][:4]
        ]

    app.page.emulate_media(color_scheme=scheme)
    app.open("/?sample=bridge" if scheme == "light" else "/?sample=power-ring")
    app.press("ArrowRight", 11)
    found = faults()
    for page in ("Draw or upload", "Your turn", "Gallery"):
        app.go(page)
        found += faults()
    app.page.get_by_role("button", name="The triangle:" if scheme == "light" else "Doubly").click()
    expect(app.player).to_be_visible()
    app.press("ArrowRight", 2)
    found += faults()
    for page in ("Draw or upload", "Tour", "Which theorem?"):
        app.go(page)
        found += faults()
    assert found == []
