"""What the engines draw differently unless they are told."""

from itertools import pairwise

import pytest

#: For each piece of text on a pill, how far it is off the pill's middle, as a share of the pill's height.
OFF_MIDDLE = """const texts = document.querySelectorAll(".graph :is(.label, .member-tag) text");
return [...texts].flatMap(text => {
    const pill = text.parentNode.querySelector("rect").getBBox();
    return [0, text.getNumberOfChars() - 1].map(i => text.getExtentOfChar(i))
        .map(({ y, height }) => Math.abs(y + height / 2 - pill.y - pill.height / 2) / pill.height);
})"""
#: For each picture, its height and how far it reaches into what follows it.
PICTURES = """return [...document.querySelectorAll(arguments[0])].map(picture => {
    const { height, bottom } = picture.getBoundingClientRect();
    return [height, bottom - picture.nextElementSibling.getBoundingClientRect().top];
})"""
#: A face under a new name, of which no drawing can know the widths yet.
NEW_TYPEFACE = """const rule = [...document.styleSheets].flatMap(sheet => [...sheet.cssRules])
        .find(rule => rule instanceof CSSFontFaceRule && rule.cssText.includes("Source Code Pro"));
    const address = new URL(rule.cssText.match(/url\\("?([^")]+)/)[1], rule.parentStyleSheet.href);
    const style = document.head.appendChild(document.createElement("style"));
    style.textContent = `@font-face { font-family: Late; src: url("${address}"); }
        .canvas { font-family: Late, serif; }`;
    document.querySelector("[aria-label='Fit the drawing']").click()"""
PILLS = """return [...document.querySelectorAll(".graph .label rect")].map(pill => pill.getBBox().width)"""


@pytest.fixture
def tab(shared_tab):
    return shared_tab


def assert_above_their_captions(tab, pictures):
    tab.find(pictures)
    for height, overlap in tab.run(PICTURES, pictures):
        assert height > 40 and overlap < 1


def test_a_graph_is_measured_again_when_its_typeface_has_come(tab):
    tab.open("/edit", ".graph .label")
    before = tab.run(PILLS)
    in_stand_in = tab.run(f"{NEW_TYPEFACE}; {PILLS}")
    tab.until(lambda: tab.run(PILLS) not in (before, in_stand_in), "pills that fit the new typeface")


def test_text_is_in_the_middle_of_its_pill(tab):
    tab.open("/?sample=bridge&step=14", ".graph .member-tag")
    assert max(tab.run(OFF_MIDDLE)) < 0.1


def test_terms_and_names_that_can_be_pointed_at_are_underlined(tab):
    tab.open("/?sample=bridge&step=14", "[data-player]")
    underline = """const style = getComputedStyle(arguments[0]);
        return `${style.textDecorationStyle} ${style.textDecorationLine}`"""
    assert tab.run(underline, tab.find(".term")) == "dashed underline"
    assert tab.run(underline, tab.find(".ref")) == "dotted underline"


def test_the_sets_of_the_answer_stay_above_their_captions(tab):
    tab.open("/distribution", "[data-answer]")
    assert_above_their_captions(tab, ".set-card .miniature")


def test_the_guards_of_the_opening_stay_above_their_captions(tab):
    tab.open("/welcome", "[data-opening]")
    assert_above_their_captions(tab, "figure .miniature")


def test_the_roster_names_the_bars_that_have_room(tab):
    tab.open("/?sample=bridge&step=14", "[data-roster] .bars")
    heights = """return [...document.querySelectorAll(".bars .fitting")]
        .filter(node => node.getBoundingClientRect().height > 8).map(node => node.textContent)"""
    assert tab.run(heights) == ["bt", "at", "sb", "at", "sb", "bt"]


def test_a_bar_has_stripes_where_there_would_be_no_lottery(tab):
    tab.open("/?sample=bridge&step=1", "[data-rho=sb]")
    tab.click("[data-rho=sb]")
    picture = tab.picture(".failing.below")
    dark = [picture.getpixel((x, picture.height // 2)) < 220 for x in range(picture.width)]
    assert sum(a != b for a, b in pairwise(dark)) > picture.width / 4
