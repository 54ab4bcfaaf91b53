"""A download holds what the screen shows, also where a field was left without Enter."""

import csv

import pytest
from playwright.sync_api import expect

from tests.browser.pages.test_applications import drawn
from tests.browser.server import running_app
from tests.browser.workspace.test_workspace import KEEPER, await_new_session


@pytest.mark.parametrize(
    ("path", "unit"), [("/game", "Days"), ("/coverage", "Seasons"), ("/committee", "Meetings")]
)
def test_a_seed_counts_without_enter(app, path, unit):
    app.open(path, ready=".st-key-draws")
    app.enter(unit, "30")
    expect(app.page.locator(".st-key-draws thead th")).to_have_count(32)
    app.settle()
    before = drawn(app)
    app.input("Seed").fill("7")
    with app.page.expect_download() as event:
        app.page.get_by_test_id("stButton").get_by_role("button", name="Download as CSV").click()
    _, *rows = csv.reader(event.value.path().read_text("utf-8-sig").splitlines())
    app.settle()
    assert {seed for seed, *_ in rows} == {"7"}
    assert drawn(app) == sorted(row[1:] for row in rows if row[2]) != before


def test_the_last_number_is_downloaded_and_a_restart_changes_nothing(app):
    with running_app() as app.url:
        app.open("/edit?sample=bridge")
        for text in ("0.71", "0.72", "0.73"):
            app.input("ρ of sa").fill(text)
            assert app.download()["rho"]["sa"] == text
        app.open("/?step=7")
        app.detail("Numbers")
        app.click("Fractions")
        app.settle()
        session = app.page.evaluate(f"{KEEPER}.session")
    with running_app(port=int(app.url.rpartition(":")[2])):
        await_new_session(app, session)
        expect(app.player).to_have_attribute("data-step", "7")
        expect(app.player.locator("input[data-rho=sa]")).to_have_value("73/100")
        app.go("Draw or upload")
        session = app.page.evaluate(f"{KEEPER}.session")
    with running_app(port=int(app.url.rpartition(":")[2])):
        await_new_session(app, session)
        assert app.download()["rho"]["sa"] == "0.73"
        app.page.goto("about:blank")


def test_a_filling_and_the_edit_right_after_it_both_count(app):
    app.open("/edit?sample=bridge")
    app.page.evaluate("""() => {
        [...document.querySelectorAll("button")].find((node) => node.textContent === "Evenly").click();
        const cell = document.querySelector("[aria-label='ρ of ab']");
        cell.value = "0.99";
        cell.save();
    }""")
    rho = app.download()["rho"]
    assert rho.pop("ab") == "0.99" and len(set(rho.values())) == 1
    expect(app.input("ρ of ab")).to_have_value("0.99")
    expect(app.input("ρ of sa")).to_have_value(rho["sa"])
