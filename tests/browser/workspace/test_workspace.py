"""Nothing that a visitor has made is lost, whatever happens to the tab, the store or the server."""

import json
import re
from contextlib import suppress
from random import Random

import psutil
import pytest
from playwright.sync_api import expect

from decomp.core.locations import HOME
from decomp.formats.instance_file import write_document
from decomp.formats.samples import sample
from tests import generate
from tests.browser.modules import exports
from tests.browser.pages.test_applications import answer, offer, upload
from tests.browser.pages.test_lab import lab, shows, start_a_long_hunt
from tests.browser.player.test_long_runs import busy_worker
from tests.browser.server import running_app, server_process
from tests.release.saved import V1, read

ROADS = "from,to,toll,length\ns,a,0.25,2\na,t,0.25,3\n"
TRIANGLE = sample("triangle")["title"]
KEEPER = "globalThis.marginalDecomp.workspace.keeper"


def notice(app, topic):
    return app.page.locator(f"[data-notice={topic}]")


def cards(app):
    return app.page.locator("[data-work] .item b")


def instances(app):
    return sorted(record["title"] for record in app.stored() if record["kind"] == "instance")


def shows_chosen(app, label, title):
    """A list that is being replaced lingers beside the new one, so this waits until it is alone."""
    lists = f"[...document.querySelectorAll('[role=combobox][aria-label={label}]')]"
    app.page.wait_for_function(f"title => {lists}.map((list) => list.value).join() === title", arg=title)


def await_new_session(app, old):
    """A tab reconnects by itself."""
    app.page.wait_for_function(f"{KEEPER}.data.restored && {KEEPER}.session !== '{old}'", timeout=90_000)
    app.settle()


def blank_page(app):
    app.page.route("**/blank", lambda route: route.fulfill(body="", content_type="text/html"))
    app.page.goto(f"{app.url}/blank")


def test_tabs_follow_each_other_and_only_a_conflict_makes_a_copy(app, new_tab):
    app.open("/edit")
    app.enter("Title", "X")
    other = new_tab("/")
    other.page.locator("input[data-rho=sa]").fill("0.61")
    other.press("Enter")
    expect(app.input("ρ of sa")).to_have_value("0.61")
    app.enter("ρ of sa", "0.62")
    expect(other.page.locator("input[data-rho=sa]")).to_have_value("0.62")
    other.go("Draw or upload")
    for i, (writer, reader) in enumerate([(app, other), (other, app)] * 2):
        writer.enter("ρ of sb", f"0.7{i}")
        expect(reader.input("ρ of sb")).to_have_value(f"0.7{i}")
    assert instances(app) == ["X"]

    # The second tab does not hear of the first one's edit before it makes its own.
    other.page.evaluate(f"{KEEPER}.store.channel.onmessage = null")
    app.enter("ρ of sb", "0.81")
    app.says("(⋆) holds")
    other.enter("ρ of sb", "0.82")
    for tab in (app, other):
        expect(notice(tab, "conflict")).to_contain_text("the other one is “X (other version)”")
        expect(tab.input("ρ of sb")).to_have_value("0.82")
    app.choose("Instance", "Yours: X (other version)")
    expect(app.input("ρ of sb")).to_have_value("0.81")
    assert instances(app) == ["X", "X (other version)"]
    other.go("Gallery")
    other.click("Delete X (other version)")
    expect(notice(app, "deleted")).to_contain_text("“X (other version)” was deleted in another tab")


def test_a_cell_without_enter_outlives_a_reload_and_back_returns_to_each_instance(app):
    app.open("/edit?sample=bridge")
    app.input("ρ of sa").fill("0.77")
    app.page.reload()
    expect(app.input("ρ of sa")).to_have_value("0.77")
    app.upload("roads.csv", "from,to,rho\ns,t,1\n")
    app.go("Step through")
    app.choose("Instance", TRIANGLE)
    expect(app.page).to_have_url(re.compile("sample=triangle"))
    app.settle()
    editor = app.page.locator("[data-editor]")
    for move, page, title in [
        (app.page.go_back, app.player, "Yours: roads"),
        (app.page.go_back, editor, "Yours: roads"),
        (app.page.go_back, editor, f"Yours: {sample('bridge')['title']}"),
        (app.page.go_forward, editor, "Yours: roads"),
        (app.page.go_forward, app.player, "Yours: roads"),
        (app.page.go_forward, app.player, TRIANGLE),
    ]:
        move()
        expect(page).to_be_visible()
        shows_chosen(app, "Instance", title)
        app.settle()


QUICK_PRESSES = """async ([direction, times]) => {
  for (let press = 0; press < times; press++) {
    const arrived = new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
    history[direction]();
    await arrived;
  }
}"""


def test_presses_of_back_that_are_quicker_than_the_server_keep_the_history(app):
    app.open("/edit?sample=bridge")
    app.upload("roads.csv", "from,to,rho\ns,t,1\n")
    for title in ("Step through", "Distribution", "Gallery", "Step through"):
        app.go(title)
    app.choose("Instance", TRIANGLE)
    expect(app.page).to_have_url(re.compile("sample=triangle"))
    app.settle()
    entries = app.page.evaluate("history.length")
    editor = app.page.locator("[data-editor]")
    for direction, page, title in [("back", editor, "Yours: roads"), ("forward", app.player, TRIANGLE)]:
        app.page.evaluate(QUICK_PRESSES, [direction, 5])
        expect(page).to_be_visible()
        shows_chosen(app, "Instance", title)
        app.settle()
        assert app.page.evaluate("history.length") == entries


def test_the_list_of_work_and_its_file(app, new_tab):
    app.open("/edit")
    large = generate.grid(3) | {"title": "Large", "description": "long " * 10_000}
    app.upload("large.json", write_document(large))
    app.upload("roads.csv", "from,to,rho\ns,t,1\n")
    app.click("More")
    app.page.get_by_role("menuitem", name="Delete this instance").click()
    expect(app.input("Title")).to_have_value(sample("bridge")["title"])
    notice(app, "deleted").get_by_role("button", name="Undo").click()
    expect(app.input("Title")).to_have_value("roads")
    app.go("Gallery")
    app.click("Duplicate roads")
    app.click("Rename roads (copy)")
    app.enter("New name", "<b>Lanes</b>")
    app.click("Duplicate Large")
    app.page.get_by_role("button", name="Delete Large (copy)").dblclick()
    app.click("Delete roads")
    expect(cards(app)).to_have_text(["<b>Lanes</b>", "Large"])
    app.page.reload()
    app.page.get_by_text("Deleted (2)").click()
    app.click("Bring back roads")
    app.input("Search your work").fill("la")
    expect(cards(app)).to_have_text(["<b>Lanes</b>", "Large"])
    file = app.file("Save all to a file")

    other = new_tab("/gallery", stranger=True)
    for content, said in [
        (file.read_bytes()[:-9], "cut off"),
        (write_document(large).encode(), "not a saved workspace"),
        (file.read_bytes(), ": 3 restored."),
        (file.read_bytes(), ": 3 already here."),
    ]:
        chosen = {"name": "work.json", "mimeType": "application/json", "buffer": content}
        other.page.locator("[data-work] input[type=file]").set_input_files(chosen)
        expect(notice(other, "restored")).to_contain_text(said)
    other.click("Rename roads")
    other.enter("New name", "Streets")
    other.page.locator("[data-work] input[type=file]").set_input_files(chosen)
    expect(notice(other, "restored")).to_contain_text("“roads” is called “Streets” here.")
    other.click("Open <b>Lanes</b>")
    expect(other.input("Title")).to_have_value("<b>Lanes</b>")
    other.enter("ρ of st", "1/2")
    other.go("Gallery")
    other.page.locator("[data-work] input[type=file]").set_input_files(chosen)
    other.click("Open <b>Lanes</b> (from the file)")
    expect(other.input("ρ of st")).to_have_value("1")
    other.choose("Instance", "Yours: Large")  # The server has only its title so far.
    expect(other.input("Title")).to_have_value("Large")
    assert other.download()["description"] == large["description"]


def test_the_first_releases_records_are_taken_over_although_that_is_cut_off(app):
    old = read(V1 / "browser/documents.json")
    model = next(json.loads(text) for key, text in old.items() if "/work/" in key)
    old |= {f"marginal-decomp/work/{i}": json.dumps(model | {"stamp": str(i)}) for i in range(60)}
    newer = {"marginal-decomp/work/newer": '{"version": 9}'}
    blank_page(app)
    app.page.evaluate("records => Object.assign(localStorage, records)", old | newer)
    # The tab dies after the tenth record is written, and before its old form is removed.
    app.page.evaluate("""() => {
        const remove = Storage.prototype.removeItem;
        let left = 10;
        Storage.prototype.removeItem = function (key) {
            if (!--left) throw "gone";
            remove.call(this, key);
        };
    }""")
    assert (
        exports(app.page, "workspace/store.js").evaluate("({ Store }) => new Store().ready.catch(String)")
        == "gone"
    )
    assert len(app.stored()) == 10
    app.open("/edit")
    expect(notice(app, "unreadable")).to_contain_text("1 saved item could not be read")
    expected = {
        key.rpartition("/")[2]: json.loads(text)["document"] for key, text in old.items() if "/work/" in key
    }
    assert {record["id"]: record["content"] for record in app.stored()} == expected
    assert app.page.evaluate("Object.keys(localStorage).filter((key) => key.includes('/work/'))") == [*newer]


def test_a_full_store_says_so_and_offers_the_download(app, new_tab):
    tab = new_tab("/edit", stranger=True)
    tools = tab.page.context.new_cdp_session(tab.page)
    tools.send("Storage.overrideQuotaForOrigin", {"origin": app.url, "quotaSize": 100_000})
    text = Random(1).randbytes(200_000).hex()
    tab.upload("large.json", write_document(generate.grid(3) | {"title": "Large", "description": text}))
    expect(notice(tab, "unkept")).to_contain_text("storage is full")
    assert tab.stored() == []
    [record] = tab.download("Download all my work")["records"]
    assert json.loads(record["content"])["description"] == text
    tools.send("Storage.overrideQuotaForOrigin", {"origin": app.url})
    tab.enter("Title", "Kept after all")
    expect(notice(tab, "unkept")).to_have_count(0)
    assert [record["title"] for record in tab.stored()] == ["Kept after all"]


def test_a_connection_that_the_browser_has_closed_is_opened_again(app, new_tab):
    tab = new_tab("/edit", stranger=True)
    tab.page.evaluate("() => { navigator.storage.persist = async () => (window.asked = true); }")
    tab.upload("first.csv", "from,to,rho\ns,t,1\n")
    tab.upload("second.csv", "from,to,rho\ns,t,1\n")
    tab.page.wait_for_function("window.asked")
    tools = tab.page.context.new_cdp_session(tab.page)
    for title, close in [
        ("closed", lambda: tab.page.evaluate(f"{KEEPER}.store.database.connection.close()")),
        (
            "cleared",
            lambda: tools.send(
                "Storage.clearDataForOrigin", {"origin": app.url, "storageTypes": "indexeddb"}
            ),
        ),
    ]:
        close()
        tab.enter("Title", title)
        tab.page.evaluate(f"{KEEPER}.store.queue")
        assert instances(tab) == [title, "first"]
        expect(notice(tab, "unkept")).to_have_count(0)


def test_a_record_that_is_larger_than_a_message_opens_after_a_reload(app, tmp_path):
    """Streamlit closes the connection at a widget's state of 25 MB."""
    app.open("/edit")
    file = tmp_path / "large.json"  # Playwright takes long to hand over a large text.
    file.write_text(write_document(generate.grid(2) | {"title": "Large", "description": "x" * 26_000_000}))
    app.click("Upload or paste")
    app.page.locator("input[type=file]").set_input_files(file)
    app.accept()
    expect(app.input("Title")).to_have_value("Large")
    app.page.wait_for_function(f"{KEEPER}.store.stored.size > 0")
    app.open("/edit")
    expect(app.input("Title")).to_have_value("Large")
    app.enter("Title", "Still there")
    assert app.download().keys() >= {"description", "rho"}
    app.choose("Instance", TRIANGLE)
    expect(app.input("Title")).to_have_value(TRIANGLE)


def test_the_app_works_with_storage_switched_off(app):
    blank_page(app)
    app.page.add_init_script("""for (const name of ["indexedDB", "localStorage"]) {
        Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });
    }""")
    app.open("/edit")
    expect(notice(app, "unkept")).to_contain_text("switched off")
    app.enter("Title", "Mine")
    assert [record["title"] for record in app.download("Download all my work")["records"]] == ["Mine"]


def test_the_game_uses_the_open_instance_and_a_link_has_its_table_and_settings(app, new_tab):
    app.open("/edit")
    app.upload("drawn.csv", "from,to,rho,width\ns,m,0,7\nm,t,0,9\n")
    expect(app.input("Title")).to_have_value("drawn")
    app.open("/game", ready="[data-still]")
    shows_chosen(app, "Data", "Open instance: drawn")
    expect(answer(app)).to_contain_text("costs 1 a day")
    app.choose("Costs", "width")
    expect(answer(app)).to_contain_text("costs 7 a day")
    upload(app, {"roads.csv": ROADS})
    shows_chosen(app, "Data", "Yours: roads.csv")
    app.choose("Costs", "length")
    app.choose("Tolls", "toll")
    app.enter("Penalty β", "5")
    cost = "costs 0.2 a day"  # The cheaper road, of length 2, is inspected with probability (1 − 1/2) / 5.
    expect(app.page.get_by_text(cost)).to_be_visible()
    app.click("Link")
    link = app.page.get_by_role("dialog").locator("code").inner_text()
    other = new_tab(link.removeprefix(app.url), stranger=True, ready="[data-still]")
    expect(other.page.get_by_text(cost)).to_be_visible()
    app.press("Escape")
    offer(app, {"broken.json": "{"})
    expect(app.page.get_by_role("alert")).to_contain_text("This could not be read")
    app.open("/gallery")
    app.click("Open roads.csv")
    expect(app.page.get_by_text(cost)).to_be_visible()


def test_an_exercise_goes_on_from_the_list(app):
    question = app.page.locator(".question")
    app.open("/turn?sample=bridge&moves=0.1")
    expect(question).to_contain_text("how much probability")
    app.page.locator("[data-board] input[type=text]").fill("3/10")
    app.press("Enter")
    expect(question).to_contain_text("Iteration 2")
    app.open("/gallery?sample=triangle")
    app.click(f"Open {sample('bridge')['title']}")
    expect(question).to_contain_text("Iteration 2")


PATIENT = """
import decomp.teaching.turn

decomp.teaching.turn.SECONDS = 600
from decomp.ui.navigation import run_app

run_app()
"""


def test_cancel_in_your_turn(app, tmp_path):
    """A hint has a few seconds, which a busy machine may need to reach the button. So here it has more."""
    for name in ("pages", ".streamlit"):
        (tmp_path / name).symlink_to(HOME / name)
    (script := tmp_path / "patient.py").write_text(PATIENT)
    with server_process(script) as (app.url, process):
        # A fresh server skips its entry point on a deep link, and with it the longer budget.
        app.open()
        app.go("Draw or upload")
        app.upload("hard.json", write_document(generate.triples(Random(1), 300)))
        app.go("Your turn")
        app.click("Hint")
        expect(app.page.get_by_text(re.compile(r"at most \d{3} s more"))).to_be_visible()
        # Left to run, it finds the hint in the end, and that may be before the click.
        worker = busy_worker(psutil.Process(process.pid))
        worker.suspend()
        app.click("Cancel")
        with suppress(psutil.NoSuchProcess):
            worker.resume()
        expect(app.page.locator("[data-board]")).to_contain_text("Not decided: it was cancelled")
        app.page.goto("about:blank")


def test_a_third_hunt_is_refused_and_a_hunt_outlives_its_server(app, new_tab):
    with running_app() as app.url:
        lab(app, "bridge", "Hunt")
        start_a_long_hunt(app)
        app.page.get_by_text("Count a class").click()
        app.enter("Elements", "6")
        app.click("Start the census")
        expect(app.page.get_by_text("Counting…")).to_be_visible()
        third = new_tab("/lab", stranger=True, ready=".st-key-section")
        third.page.get_by_role("radio", name="Hunt").click()
        third.click("Start the hunt")
        expect(third.page.get_by_role("alert")).to_contain_text("2 hunts are running")
        assert third.stored() == []
        app.click("Cancel")
        expect(app.page.get_by_role("button", name="Resume")).to_be_visible()
        third.click("Start the hunt")
        expect(third.page.get_by_role("link", name="Open find 1")).to_be_visible()
        for tab in (app, third):
            tab.page.goto("about:blank")
    with running_app(port=int(app.url.rpartition(":")[2])):
        app.open("/gallery")
        [before] = (json.loads(record["content"]) for record in app.stored() if record["kind"] == "hunt")
        app.page.get_by_role("button", name="Open Where a run takes").click()
        shows(app, "Lemma 5 allows 1")
        app.click("Resume")
        moved = f"{KEEPER}.store.all().some((r) => JSON.parse(r.content).position > {before['position']})"
        app.page.wait_for_function(moved)
        assert before["position"] > 0 and len(app.stored()) == 2
        app.page.goto("about:blank")


def test_a_reload_keeps_the_passed_lessons_and_the_frame_but_a_link_begins_afresh(app):
    app.open("/tour?lesson=coins")
    app.input("Bar of at").press("End")
    passed = app.page.get_by_role("button", name="✓")
    expect(passed).to_have_accessible_name("✓ Guards")
    app.settle()
    app.page.reload()
    expect(passed).to_have_accessible_name("✓ Guards")
    app.open("/?sample=bridge&step=6")
    app.press("ArrowRight")
    expect(app.player).to_have_attribute("data-step", "7")
    app.page.reload()
    expect(app.player).to_have_attribute("data-step", "7")
    app.page.goto("about:blank")
    app.open("/?sample=bridge")
    expect(app.player).to_have_attribute("data-step", "0")


@pytest.mark.parametrize(
    ("path", "ready"),
    [
        ("/lab", ".st-key-section"),
        ("/theorems", ".st-key-theorem-perfect"),
        ("/distribution", "[data-answer]"),
    ],
)
def test_a_reload_keeps_the_instance_that_was_chosen_after_a_link_to_a_sample(app, path, ready):
    app.open(f"{path}?sample=bridge", ready)
    app.choose("Instance", TRIANGLE)
    shows_chosen(app, "Instance", TRIANGLE)
    expect(app.page).not_to_have_url(re.compile("sample=bridge"))
    app.settle()
    app.page.reload()
    app.page.wait_for_selector(ready)
    app.settle()
    shows_chosen(app, "Instance", TRIANGLE)
