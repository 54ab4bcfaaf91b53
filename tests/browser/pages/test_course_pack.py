"""A teacher finds worksheets and slides, and the exported page prints the whole run."""

import re
from zipfile import ZipFile

from playwright.sync_api import expect

from decomp.cli import main
from decomp.core.locations import SAMPLES
from decomp.teaching.variants import MOST_VARIANTS, variants
from decomp.teaching.worksheet import worksheet


def test_your_turn_has_worksheets_and_slides(app):
    app.open("/turn?sample=bridge")
    app.click("Worksheets and slides")
    assert "Lemma 7: Why is it right?" in app.file("Slides (need LaTeX)").read_text("utf-8")
    app.click("Make the worksheet")
    with ZipFile(app.file("All, with LaTeX (zip)")) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files == worksheet(turn_page=f"{app.url}/turn")


def test_the_opening_leads_to_the_course_pack(app):
    app.open("/", ready="[data-opening]")
    app.press("w")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("It needs δ(S) and dominance")
    app.settle()
    dialog.get_by_role("button", name="Close").click()
    app.click("Hint")
    expect(app.page.locator("[data-feedback]")).to_contain_text("S has to hit")
    expect(dialog).to_have_count(0)


def test_so_has_the_share_dialog_and_a_solution_links_to_its_variant(app):
    app.page.set_viewport_size({"width": 1366, "height": 768})
    app.open("/?sample=bridge")
    app.click("Share")
    assert "Lemma 7: Why is it right?" in app.file("Slides (need LaTeX)").read_text("utf-8")
    app.page.get_by_text("Worksheets for homework").click()
    app.click("Make the worksheet")
    expect(app.page.get_by_role("button", name="All, with LaTeX (zip)")).to_be_in_viewport()
    assert app.file("Sheet to print").read_bytes() == worksheet()["sheet.html"]
    link = re.findall('href="(.*?)"', app.file("Solutions to print").read_text("utf-8"))[1]
    app.open(link.removeprefix(app.url))
    expect(app.page.locator(".question")).to_contain_text("Iteration 1")
    expect(app.page.locator(".toggles button")).to_have_text(
        list(variants("Network", 5, 1, 2)[1].instance.elements)
    )


def test_the_exported_page_prints_every_iteration_and_no_button(context, tmp_path):
    assert main(["export", str(SAMPLES / "bridge.json"), "-o", str(tmp_path / "run.html")]) == 0
    with context.new_page() as page:
        page.goto((tmp_path / "run.html").as_uri())
        expect(page.locator("[data-player]")).to_be_visible()
        expect(page.get_by_role("button", name="Print")).to_be_visible()
        expect(page.locator(".printed")).to_be_hidden()
        page.emulate_media(media="print")
        expect(page.locator(":is(button, input, select):visible")).to_have_count(0)
        iterations = page.locator("section:has(svg:visible) > h2", has_text="Iteration")
        expect(iterations).to_have_text([f"Iteration {i} of 5" for i in range(1, 6)])


def test_making_a_worksheet_can_be_cancelled(app):
    app.open("/turn?sample=bridge")
    app.click("Worksheets and slides")
    app.enter("Variants", str(MOST_VARIANTS))
    app.settle()
    app.page.get_by_role("slider", name="Elements").press("End")  # The slowest to make, by far.
    app.settle()
    app.click("Make the worksheet")
    app.click("Cancel")
    expect(app.page.get_by_role("alert")).to_contain_text("as it was cancelled")
