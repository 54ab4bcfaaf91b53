"""A large network: its first frames come before its result, and the others when they are needed."""

from contextlib import suppress
from random import Random

import psutil
import pytest
from playwright.sync_api import expect

import decomp
from decomp.formats.instance_file import write_document
from decomp.formats.link import link_text
from decomp.solving.methods import METHODS
from tests import generate
from tests.browser.server import server_process
from tests.pool.test_pool import wait_for


@pytest.fixture(scope="module")
def server():
    with server_process() as (address, process):
        yield address, psutil.Process(process.pid)


@pytest.fixture
def url(server):
    return server[0]


def address(size, rest=""):
    return f"/?instance={link_text(grid(size))}{rest}"


def grid(size):
    positions = {f"{x}.{y}": [x, y] for x in range(size) for y in range(size)}
    return generate.just_tight(generate.two_way_grid(size), Random(1)) | {"positions": positions}


def at(app, position):
    expect(app.player).to_have_attribute("data-step", str(position))


def busy_worker(process):
    def busy():
        return [worker for worker in process.children() if worker.status() == psutil.STATUS_RUNNING]

    (worker,) = wait_for(busy)
    return worker


def choose_the_rule(app):
    """The automatic way soon gives a slow run up, by its pace. A rule that is chosen has all its time."""
    app.detail("Method")
    method = app.page.get_by_role("combobox", name="Method")
    method.click()
    app.page.get_by_role("option", name=METHODS["network"].label, exact=True).click()
    expect(app.page.locator("[class*=st-key-way-own]")).to_be_visible()
    app.player.get_by_role("button", name="Method", exact=True).click()


def test_a_link_opens_at_its_frame_and_any_other_can_be_reached(app):
    app.open(address(14, "&step=1002"))
    at(app, 1002)
    expect(app.story).to_contain_text("Iteration 251 of")
    expect(app.story).to_contain_text("Choose S")
    assert len(app.strip()) < 250 and "of many paths" in app.roster.inner_text()

    app.detail("Why")
    app.details.locator(".ref[data-m]").first.click()
    expect(app.page.locator(".inspector")).to_contain_text("ominated")
    app.press("Escape")
    expect(app.details).to_contain_text("nothing dominates")
    app.click("Try another S")
    expect(app.page.locator(".own-set")).to_contain_text("It takes ε")
    app.press("Escape")

    app.input("Step").fill("129")
    at(app, 129)
    app.press("Shift+ArrowLeft")
    at(app, 125)

    box = app.page.locator(".picture .graph").bounding_box()
    for step in range(40):
        app.page.mouse.move(box["x"] + box["width"] / 2 + step, box["y"] + box["height"] / 2 + 3)
        if name := app.page.locator(".probe[data-e] title").all_text_contents():
            break
    app.page.mouse.down()
    app.page.mouse.up()
    expect(app.page.locator(".of-element.asked .name")).to_have_text(name)
    assert name

    app.press("End")
    expect(app.page.locator("[data-answer=lottery]")).to_contain_text("Checked exactly")
    app.go("Distribution")
    expect(app.page.locator("[data-answer=lottery]")).to_be_visible()


def test_the_first_frames_do_not_wait_and_leaving_ends_the_work(app, server):
    app.open("/edit")
    app.upload("grid.json", write_document(grid(51)))
    app.follow("Step through")
    choose_the_rule(app)
    expect(app.page.locator(".counter")).to_have_text("0 / …")
    for position in range(1, 28):
        app.press("ArrowRight")
        at(app, position)
    expect(app.page.get_by_role("button", name="Cancel")).to_be_visible()
    expect(lottery := app.page.get_by_role("button", name="There is a lottery")).to_be_visible()
    worker = busy_worker(server[1])
    app.go("Gallery")
    wait_for(lambda: not worker.is_running())

    app.follow("Step through")
    at(app, 27)
    app.click("Cancel")
    expect(app.page.get_by_role("button", name="Try again")).to_be_visible()
    app.press("End")
    expect(app.story).to_contain_text("it was cancelled")
    lottery.click()
    expect(app.page.get_by_role("status").first).to_contain_text("by the interval method")


def test_a_large_export_shows_its_progress_and_can_be_cancelled(app, server):
    app.open(address(8))
    expect(app.page.locator(".counter")).not_to_contain_text("…")
    app.click("Share")
    app.click("LaTeX")
    # Left to run, it may be done before the click.
    worker = busy_worker(server[1])
    worker.suspend()
    app.click("Cancel")
    with suppress(psutil.NoSuchProcess):
        worker.resume()
    expect(app.page.get_by_role("alert")).to_contain_text("as it was cancelled")
    result = decomp.solve(grid(8))
    assert app.file("CSV").read_bytes() == decomp.export(result, None, to="csv").contents["csv"]
