"""The links, browser records and workspace file that the second release wrote, as a visitor sees them."""

import json
import re
from fractions import Fraction
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.release.saved import EDITABLE, content, instance, lottery, number, read
from tests.release.second import V2

LINKS = read(V2 / "browser/links.json")
#: The tab of each lesson.
LESSONS = {
    "coins": "Guards",
    "requirements": "Enough bars",
    "triangle": "Triangle",
    "step": "One step",
    "tight": "No waste",
    "dominance": "Who can wait",
    "limits": "Waste",
    "leftovers": "Leftovers",
    "iteration": "You do one",
    "theorems": "Networks",
}
#: For each application: the uploaded file, its settings, and the fields of its answer that these determine.
TABLES = {
    "game": (
        "roads.csv",
        {"Reward": "4", "Penalty β": "1.6", "Seed": "7", "Days": "12"},
        ["cost", "beta", "least_beta", "rho"],
    ),
    "coverage": ("masts.json", {"Seed": "8", "Seasons": "12"}, ["value", "lp1_bound"]),
    "committee": ("pool.csv", {"Seats": "2", "Seed": "9", "Meetings": "12"}, ["rho", "groups"]),
}
#: The settings of each application for one of its samples, and a part of that sample's title.
SAMPLES = {
    "game": ("Smuggling on a tree", {"Penalty β": "40", "Seed": "5"}),
    "coverage": ("Three masts", {"Seasons": "4"}),
    "committee": ("A faculty board", {"Seats": "9"}),
}
LOTTERY = "Download the lottery"
STORE = """({ localStorage: texts, records }) => new Promise((resolve, reject) => {
  Object.assign(localStorage, texts);
  const request = indexedDB.open("marginal-decomp", 1);
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore("records", { keyPath: "id" });
    for (const record of records) store.put(record);
  };
  request.onsuccess = () => resolve(request.result.close());
  request.onerror = () => reject(request.error);
})"""


def restore(app, name="records"):
    """Make the browser's storage what the release left there."""
    app.page.route("**/blank", lambda route: route.fulfill(body="", content_type="text/html"))
    app.page.goto(f"{app.url}/blank")
    app.page.evaluate(STORE, read(V2 / f"browser/{name}.json"))


def shown(app, text):
    expect(app.page.get_by_text(text).first).to_be_visible()


def has_chosen(app, label, text):
    expect(app.page.get_by_role("combobox", name=label).last).to_have_value(re.compile(re.escape(text)))


def has_settings(app, settings):
    app.settle()
    for label, value in settings.items():
        expect(app.input(label)).to_have_count(1)  # One that is being replaced lingers beside the new one.
        expect(app.input(label)).to_have_value(value)


def open_application(app, path):
    app.open(path, ready=f"button:has-text('{LOTTERY}')")


def open_from_the_list(app, title, search=None):
    app.go("Gallery")
    app.input("Search your work").fill(search or title)
    app.click(f"Open {title}")


def kept(app, title):
    if app.input("Title").input_value() != title:
        app.choose("Instance", f"Yours: {title}")
    expect(app.input("Title")).to_have_value(title)
    return content(app.download())


def edited(name):
    """Its first ρ became 0.875."""
    document = content(instance(name))
    document["rho"][next(iter(document["rho"]))] = number("0.875")
    return document


def pieces(rows):
    """A lottery as the player writes it, with the names of each set in any order."""
    return {(frozenset(", ".join(row["set"]).split(", ")), Fraction(row["p"])) for row in rows}


def strip(app):
    """What the player's strip shows, with the pieces of one set added up."""
    found = {}
    for names, p in app.strip():
        chosen = frozenset(names.strip("{}∅").split(", "))
        found[chosen] = found.get(chosen, 0) + Fraction(p)
    return set(found.items())


def assert_has_table(app, page):
    name, settings, fields = TABLES[page]
    has_chosen(app, "Data", name)
    has_settings(app, settings)
    found, saved = app.download(LOTTERY), read(V2 / f"downloads/{page}.json")
    for group in found.get("groups", ()):
        del group["share"], group["seats"]
    assert [found[field] for field in fields] == [saved[field] for field in fields]


def assert_has_sample(app, page):
    title, settings = SAMPLES[page]
    has_chosen(app, "Data", title)
    has_settings(app, settings)
    if page == "committee":
        assert app.download(LOTTERY)["method"] == "transformation"


def assert_has_moves(app, on):
    question, first = {
        "sample": ("Iteration 2.*how much probability", {"set": ["sa", "sb"], "p": "3/10"}),
        "own": ("Iteration 2.*click", {"set": ["süd", "=in"], "p": "23/240"}),
    }[on]
    expect(app.page.get_by_text(re.compile(question))).to_be_visible()
    assert pieces([first]) < strip(app)
    if on == "sample":
        shown(app, "S = {at, bt}")


def assert_shows_the_committees(app):
    saved = read(V2 / "downloads/committee.json")["distribution"]
    has_chosen(app, "Method", "The lottery that you brought")
    app.click("Last")
    expect(app.page.get_by_role("button", name="Next", exact=True)).to_be_disabled()
    assert strip(app) == pieces(saved)
    app.go("Distribution")
    for row in saved:
        card = app.page.locator("[data-answer]").get_by_title("{" + ", ".join(row["set"]) + "}", exact=True)
        expect(card.first).to_contain_text(row["p"])
    found = lottery(app.download("Download result")["distribution"])
    assert found == lottery(saved) and {len(committee) for committee in found} == {2}


def assert_has_the_large_instance(app):
    assert kept(app, "Large") == content(instance("no-asc")) | {
        "title": "Large",
        "description": "long " * 6100 + "end",
    }


def search_in(app, name):
    with ZipFile(app.file("Download all")) as archive:
        return json.loads(archive.read(f"{name}.json"))


def assert_has_search(app, name, keys):
    with ZipFile(V2 / f"downloads/{name}.zip") as archive:
        saved = json.loads(archive.read(f"{name}.json"))
    found = search_in(app, name)
    assert [found[key] for key in keys] == [saved[key] for key in keys]


# The browser's records


def test_stored_instances_open_whole(app):
    restore(app)
    app.open("/edit")
    expect(app.input("Title")).to_have_value("Committee of 2, solved")  # It was shown last.
    for name in EDITABLE:
        title = f"{instance(name)['title']}, edited"
        assert kept(app, title) == edited(name) | {"title": title}
    assert kept(app, "Renamed") == content(instance("triangle")) | {"title": "Renamed"}
    assert_has_the_large_instance(app)
    app.go("Gallery")
    title = instance("short")["title"]
    app.page.get_by_text("Deleted (1)").click()
    app.click(f"Bring back {title}")
    open_from_the_list(app, title)
    expect(app.input("Title")).to_have_value(title)
    assert content(app.download()) == content(instance("short"))


def test_the_last_edit_of_a_closing_tab_opens(app):
    restore(app, "closing")
    app.open("/edit")
    assert kept(app, instance("poset")["title"]) == edited("poset")


def test_a_stored_lottery_over_committees_is_not_solved_afresh(app):
    restore(app)
    app.open("/")
    assert_shows_the_committees(app)


def test_stored_tables_samples_and_columns_have_their_settings(app):
    restore(app)
    open_application(app, "/committee")
    assert_has_table(app, "committee")
    app.choose("Data", SAMPLES["committee"][0])
    assert_has_sample(app, "committee")
    open_from_the_list(app, "masts.json")
    assert_has_table(app, "coverage")
    open_from_the_list(app, "drawn")
    expect(app.input("Title")).to_have_value("drawn")
    open_from_the_list(app, "roads.csv")
    assert_has_table(app, "game")
    app.choose("Data", "Open instance: drawn")
    shown(app, "costs 3.5 a day")  # Its column "width" has the costs 7 and 9, and β is 2.


def test_stored_moves_and_lessons(app):
    restore(app)
    app.open("/tour")
    passed = app.page.get_by_role("button", name="✓")
    expect(passed).to_have_count(2)
    assert [tab.get_attribute("title") for tab in passed.all()] == [LESSONS["coins"], LESSONS["triangle"]]
    open_from_the_list(app, "Bridge network with a cycle")
    assert_has_moves(app, "sample")
    open_from_the_list(app, instance("smuggling")["title"], "turn star")
    assert_has_moves(app, "own")
    app.go("Draw or upload")
    assert content(app.download()) == content(instance("smuggling"))


def test_stored_searches_open_and_a_stopped_one_goes_on(app):
    restore(app)
    app.open("/lab", ready="text=Open find 2")  # The hunt was shown last.
    assert_has_search(app, "hunt", ["examined", "complete", "finds", "found"])
    open_from_the_list(app, "The class clutters at size 4")
    shown(app, "All 30 clutters")
    assert_has_search(app, "census", ["systems", "balanced", "ideal", "worst", "minimally_non_ideal"])
    open_from_the_list(app, "The class circular-intervals at size 7")
    shown(app, "The first 530 of the 538")
    app.click("Resume")
    shown(app, "All 538")
    expect(app.page.get_by_role("button", name="Cancel")).to_have_count(0)
    found, whole = search_in(app, "census"), read(V2 / "censuses/whole.json")
    assert all(found[key] == whole[key] for key in ("systems", "balanced", "ideal", "worst_fraction"))


def test_a_workspace_file_is_restored_whole(app):
    def work(records):
        return sorted((record["kind"], record["title"]) for record in records)

    file = V2 / "browser/workspace.json"
    app.open("/gallery")
    with app.page.expect_file_chooser() as chooser:
        app.click("Restore from a file")
    chooser.value.set_files(file)
    shown(app, "18 restored")
    assert work(app.download("Save all to a file")["records"]) == work(read(file)["records"])
    open_from_the_list(app, "Directed supply, edited")
    expect(app.input("Title")).to_have_value("Directed supply, edited")
    assert content(app.download()) == edited("cuts") | {"title": "Directed supply, edited"}
    assert_has_the_large_instance(app)
    app.choose("Instance", "Yours: Committee of 2, solved")
    expect(app.input("Title")).to_have_value("Committee of 2, solved")
    app.go("Step through")
    assert_shows_the_committees(app)


# Links


@pytest.mark.parametrize("on", ["sample", "own"])
def test_a_link_with_moves(app, on):
    app.open(LINKS[f"turn-{on}"])
    assert_has_moves(app, on)


@pytest.mark.parametrize("page", TABLES)
def test_links_to_an_application(app, page):
    open_application(app, LINKS[f"{page}-table"])
    assert_has_table(app, page)
    open_application(app, LINKS[f"{page}-sample"])
    assert_has_sample(app, page)


def test_a_link_to_the_game_on_an_instance(app):
    open_application(app, LINKS["game-instance"])
    found = app.download(LOTTERY)
    assert (found["beta"], found["cost"], set(found["rho"])) == ("2", "1/2", {"sm", "mt"})


def test_each_lesson_has_its_name(app):
    app.open(LINKS["lesson-leftovers"])
    expect(app.page.locator("[data-board] h2")).to_contain_text("left over")
    for name, tab in LESSONS.items():
        app.page.get_by_role("button", name=re.compile(rf"^(\d+ )?{tab}$")).click()
        expect(app.page).to_have_url(app.url + LINKS[f"lesson-{name}"])


@pytest.mark.parametrize(
    ("rule", "step", "picked"),
    [("network", 2, "{sa, sb}"), ("supermodular", 2, "{süd}"), ("lattice", 4, "{=in}")],
)
def test_a_link_with_picks_goes_on_by_its_rule(app, rule, step, picked):
    app.open(LINKS[f"picks-{rule}"])
    expect(app.player).to_have_attribute("data-step", str(step))
    shown(app, f"S = {picked}. You chose it")
    app.go("Distribution")
    found, saved = app.download("Download result"), read(V2 / f"downloads/picks-{rule}.json")
    assert (found["rule"], lottery(found["distribution"])) == (rule, lottery(saved["distribution"]))
