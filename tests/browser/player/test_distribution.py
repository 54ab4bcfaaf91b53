from fractions import Fraction
from itertools import islice
from random import Random

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import decomp
from decomp.families import build
from decomp.formats.samples import sample
from decomp.methods.sampling import draws
from decomp.views.export.page import as_page
from decomp.views.player.playback import playback
from tests import brute, generate
from tests.browser.modules import exports


def offline_answer(app, document):
    """Open the exported page at its last frame. Returns the lottery."""
    instance = build(document)
    result = decomp.solve(instance)
    html = as_page(document, playback(document, instance, result).data)
    app.page.route("**/saved", lambda route: route.fulfill(body=html, content_type="text/html"))
    app.page.goto(f"{app.url}/saved")
    expect(app.player).to_be_visible()
    app.press("End")
    return result.distribution


def serious_faults(app):
    found = Axe().run(app.page, context="[data-answer]").response["violations"]
    return [
        (fault["id"], fault["nodes"][0]["html"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]


def run(app, button, day):
    app.click(button)
    expect(app.page.locator("[data-days]")).to_have_attribute("data-days", str(day))


def test_the_browser_draws_what_python_draws(app):
    offline_answer(app, sample("tenths"))
    module = exports(app.page, "answer/draws.js")
    weights = [Random(i).randrange(1, 10**30) for i in range(50)]
    shares = [Fraction(weight, sum(weights)) for weight in weights]
    code = """({drawer}, [shares, seed]) => {
        const draw = drawer(shares.map(([top, bottom]) => ({top: BigInt(top), bottom: BigInt(bottom)})));
        return Array.from({length: 500}, (_, day) => draw(BigInt(seed), day + 1));
    }"""
    texts = [[str(share.numerator), str(share.denominator)] for share in shares]
    for seed in (0, 42, -7, 10**39):
        assert module.evaluate(code, [texts, str(seed)]) == list(islice(draws(shares, seed), 500))


def test_days_are_run_and_tallied_offline(app):
    lottery = offline_answer(app, sample("bridge"))
    cards, status = app.page.locator(".set-card"), app.page.locator("[data-days]")
    expect(cards.locator(".set-head b")).to_have_text([str(float(p)) for p in lottery.values()])
    expect(cards.locator("svg.miniature")).to_have_count(6)
    app.detail("Numbers")
    app.enter("Seed", "7")
    for button, day in (("Run 1 day", 1), ("10 days", 11), ("1,000 days", 1011)):
        run(app, button, day)
    drawn = list(islice(draws(lottery.values(), 7), 1011))
    expect(status).to_contain_text(f"Day 1,011: set {drawn[-1] + 1}. Before: sets {drawn[-2] + 1},")
    expect(cards.locator(".tally")).to_have_text([f"{drawn.count(i)}×" for i in range(6)])
    seen = {chosen: drawn.count(i) / 1011 for i, chosen in enumerate(lottery)}
    rows = [*({e} for e in sample("bridge")["rho"]), {"sa", "ab", "bt"}]
    tallies = app.page.locator(".targets .tally").all_text_contents()
    assert tallies[:7] == [f"{brute.hit(seen, row):.1%}" for row in rows]

    app.enter("Seed", "1/2")
    expect(status).to_contain_text("whole number of up to 40 digits. It is still 7.")
    expect(status).to_have_attribute("data-days", "1011")
    run(app, "Reset", 0)
    app.page.locator(".targets tr[data-m]").first.focus()
    expect(app.page.locator(".lottery-sets .hint")).to_have_text(
        "s→a→b→t gets 0.1 + 0.2 + 0.1 + 0.4 = 0.8 from sets 1, 2, 3, 5."
    )
    expect(app.page.locator(".uncounted .set-names")).to_have_text(["{sb}", "∅"])
    app.page.get_by_role("button", name="Reset").focus()
    assert serious_faults(app) == []


def test_a_long_lottery_is_shown_a_page_at_a_time(app):
    lottery = offline_answer(app, generate.just_tight(generate.grid(12), Random(1)))
    expect(app.page.locator(".set-card")).to_have_count(12)
    likeliest = list(lottery.values()).index(max(lottery.values()))
    expect(app.page.locator(".set-head span").first).to_have_text(f"Set {likeliest + 1}")
    app.click("Previous sets")
    expect(app.page.locator(".lottery-sets .pager")).to_contain_text(f"{len(lottery)} of {len(lottery)}")
    run(app, "Run 1 day", 1)
    expect(app.page.locator(".today .set-head span").first).to_have_text(
        f"Set {next(draws(lottery.values(), 42)) + 1}"
    )
    app.detail("Numbers")
    expect(app.details).to_contain_text("too many paths to list")


def test_the_page_enlarges_a_set_and_frames_it_in_the_roster(app):
    app.open("/distribution", ready="[data-answer]")
    app.page.locator(".set-card").nth(4).click()
    expect(app.page.locator(".hit-now[data-e] th b")).to_have_text(["at", "bt"])
    expect(app.roster.locator(".picked")).to_have_attribute("title", "{at, bt} with probability 0.4")
    assert app.marked(".chosen") == ["at", "bt"]
    app.click("All sets")
    expect(app.page.locator(".set-card").nth(4)).to_be_focused()
    expect(app.roster.locator(".picked")).to_have_count(0)


def test_no_lottery_ends_on_its_witness(app):
    app.open("/distribution?sample=short-of-star", ready="[data-answer=witness]")
    expect(app.page.get_by_role("alert")).to_contain_text(
        "{sa, ab, bt} needs 1, but its marginals add up to 4/5"
    )
    expect(app.page.locator(".reasons")).to_contain_text("0.3 + 0.1 + 0.4 = 0.8")
    offline_answer(app, sample("triangle"))
    expect(app.page.locator(".trials .set-head b")).to_have_text(["scores 1"] * 6 + ["scores 0"] * 2)
    expect(app.page.locator(".comparison > b")).to_have_text(["3/2", "1"])
    assert serious_faults(app) == []


def test_a_preference_shows_what_it_changes_and_is_kept(app):
    app.open("/distribution?sample=bridge")
    app.page.get_by_text("Even sizes").click()
    comparison = app.page.locator(".st-key-comparison")
    expect(comparison).to_contain_text("as they share a tight path: sa and at; sb and bt.")
    expect(comparison.locator(".st-key-sizes-0 .bartext")).to_have_text(["10%", "10%", "60%", "10%", "10%"])
    expect(comparison.locator(".st-key-sizes-1 .bartext")).to_have_text(["100%"])
    assert app.download("Download result")["sizes"] == [2, 2]
    app.page.get_by_text("Spread", exact=True).click()
    app.click("Shuffle again")
    app.page.wait_for_url("**/*shuffle=1*")
    app.page.reload()
    expect(comparison).to_contain_text("13 of 15 pairs")
    spread = decomp.solve(decomp.sample("bridge"), prefer="spread", seed=1).to_dict()["distribution"]
    assert app.download("Download result")["distribution"] == spread
    app.page.get_by_text("As found", exact=True).click()
    expect(comparison).to_have_count(0)
