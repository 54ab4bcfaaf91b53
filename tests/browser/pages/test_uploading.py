"""A reader's questions are answered with buttons."""

from playwright.sync_api import expect

from tests.browser.pages.test_applications import upload


def test_the_dialog_asks_and_offers_to_merge_and_to_snap(app):
    app.open("/edit")
    app.offer("roads.csv", "from;to;cost\ns;Harbour;1.200\nharbour;t;300\n")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text('"1.200" is 1.2 if the decimal mark is a point, and 1200 if')
    expect(dialog).not_to_contain_text("--")
    app.click("It is 1200")
    expect(dialog).to_contain_text("4 nodes, 2 arcs")
    app.click("Merge these names")
    expect(dialog).to_contain_text("3 nodes, 2 arcs")
    dialog.get_by_text("Merge names that look alike").click()
    expect(dialog).to_contain_text("4 nodes, 2 arcs")
    app.press("Escape")

    app.offer("shifts.csv", ",a,b\na,0.333,0.666\nb,0.666,0.333\n")
    app.click("Read as an assignment matrix")
    app.click("Snap the numbers")
    expect(dialog).to_contain_text("snapped so that the sums are 1")
    app.accept()
    app.says("tight")


def test_the_committee_page_asks(app):
    app.open("/committee", ready=".js-plotly-plot")
    rows = "Ash;Red;1.200\nBirch;red;900\nCedar;Blue;900\nDee;Blue;1.000\nTotal;;4.000\n"
    upload(app, {"pool.csv": f"name;party;votes\n{rows}"})
    app.click("It is 1200")
    groups = app.page.locator(".st-key-groups .ytick")
    expect(groups).to_have_count(3)
    app.click("Merge these names")
    expect(groups).to_have_count(2)
    assert app.download("Download the lottery")["rho"]["Ash"] == "9/10"
    app.click("Take back my answers on this file")
    expect(app.page.get_by_text("One question first.")).to_be_visible()
