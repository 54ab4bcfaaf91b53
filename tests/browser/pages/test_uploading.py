"""A reader's questions are answered with buttons."""

from playwright.sync_api import expect

from tests.browser.pages.test_applications import offer, unfold, use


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
    app.otherwise()
    app.page.get_by_text("Merge names that look alike").click()
    expect(dialog).to_contain_text("4 nodes, 2 arcs")
    app.choose("Role of column 2", "from")
    expect(dialog.get_by_role("combobox", name="Role of column 1")).to_have_value("to")
    dialog.get_by_role("button", name="Close").click()

    app.click("Upload or paste")
    app.input("Or paste it here").fill("s -> t 1.5")
    app.click("Read the text")
    expect(dialog.get_by_role("alert")).to_contain_text("between 0 and 1")
    expect(app.input("Your text")).to_have_value("s -> t 1.5")
    app.input("Your text").fill("s -> t 0.5")
    app.click("Read the text")
    expect(dialog).to_contain_text("2 nodes, 1 arc")
    app.click("Change the text")
    expect(app.input("Or paste it here")).to_have_value("s -> t 0.5")
    dialog.get_by_role("button", name="Close").click()

    app.offer("shifts.csv", ",a,b\na,0.333,0.666\nb,0.666,0.333\n")
    app.click("Read as an assignment matrix")
    app.click("Snap the numbers")
    expect(dialog).to_contain_text("Snapped: 0.666 → 667/1000")
    app.accept()
    app.says("tight")


def test_the_committee_page_asks(app):
    app.open("/committee", ready=".st-key-draws")
    rows = "Ash;Moss;Red;1.200\nAsh;Lane;red;900\nFir;Moss;Blue;900\nFir;Hill;Blue;1.000\nTotal;;;4.000\n"
    offer(app, {"pool.csv": f"name;house;party;votes\n{rows}"})
    app.click("It is 1200")
    app.choose("Role of column 2", "name")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Candidates: Ash Moss, Ash Lane, Fir Moss, Fir Hill")
    use(app)
    groups = app.page.locator(".st-key-groups tbody th")
    expect(groups).to_have_count(3)
    app.click("Merge these names")
    expect(groups).to_have_count(2)
    assert app.download("Download the lottery")["rho"]["Ash Moss"] == "9/10"
    app.click("See how it was read")
    app.choose("Role of column 4", "not used")
    expect(dialog).to_contain_text("Share of the candidates")
    use(app)
    app.page.reload()
    expect(app.page.get_by_role("combobox", name="Votes")).to_have_value("one each")
    assert app.download("Download the lottery")["rho"]["Ash Moss"] == "3/4"
    app.click("Take back my answers on this file")
    unfold(app, "on the data")
    expect(app.page.get_by_text("Repeated names were numbered")).to_be_visible()


def test_an_assignment_keeps_its_loads_through_the_editor(app):
    app.open("/edit")
    app.upload("reviews.csv", "paper,A,B,C\nP1,0.5,0.5,1\nP2,1,0.5,0.5\nP3,0.5,1,0.5\n")
    app.enter("Title", "Reviews")
    assert app.download()["loads"] == "kept"
    app.go("Step through")
    app.press("ArrowRight")
    expect(app.story).to_contain_text("They are drawn with probability 0.5")
    app.go("Distribution")
    expect(app.page.get_by_text("every draw keeps the loads of 6 sets")).to_be_attached()
