from fractions import Fraction
from hashlib import sha256
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.formats.test_reading import TNTP


def answer(app):
    return app.page.locator(".dc-note").last


def unfold(app, title):
    app.settle()
    app.page.get_by_text(title).click()


def drawn(app):
    """What the page shows of the draw, as the rows of its file: the number of a draw, and a name."""
    rows = """marks => marks.map((mark) => [
        mark.dataset.drawn, (mark.closest("tr")?.querySelector("th span") ?? mark).textContent])"""
    return sorted(app.page.locator(".st-key-draws [data-drawn]").evaluate_all(rows))


def offer(app, files):
    app.click("Upload")
    payload = [
        {"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files.items()
    ]
    app.page.locator("input[type=file]").set_input_files(payload)


def use(app):
    expect(app.page.get_by_role("button", name="Use it")).to_be_visible()
    app.settle()
    app.click("Use it")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def upload(app, files):
    offer(app, files)
    use(app)


def test_the_game_from_a_sample_and_from_own_files(app):
    app.open("/game", ready="[data-still]")
    expect(answer(app)).to_contain_text("Deterring every attack costs 7.7 ")
    roads = """labels => labels.map(label => [label.querySelector(".value").textContent,
        document.querySelector(`.edge[data-e="${label.dataset.e}"] .stroke`).style.strokeWidth])"""
    found = app.page.locator(".label.chosen").evaluate_all(roads)
    scales = [float(width.removesuffix("px")) / Fraction(number.removesuffix("%")) for number, width in found]
    assert len({width for _, width in found}) > 1 and max(scales) < 1.05 * min(scales)
    app.choose("Show", "The tolls")
    tolls = app.page.locator(".label .value").filter(has_text=".")
    expect(tolls).to_have_text(["0.2", "0.1", "0.1", "0.3", "0.1", "0.4", "0.1"])
    unfold(app, "Why no plan is cheaper")
    expect(app.page.get_by_text("It therefore costs at least 7.7,")).to_be_visible()
    expect(app.page.locator(".st-key-attacks .label.chosen .value").first).to_contain_text(" of ")
    unfold(app, "What a higher penalty saves")
    expect(app.page.locator(".st-key-costs")).to_contain_text("now")
    app.enter("Penalty β", "1/2")
    expect(answer(app)).to_contain_text("An attack earns 0.9, more than the penalty")
    app.click("Raise the penalty to 0.9")
    expect(answer(app)).to_contain_text("costs ≈8.56 a day")
    upload(app, {"net.tntp": TNTP, "node.tntp": "Node X Y ;\n1 0 0 ;\n2 1 1 ;\n3 2 0 ;"})
    expect(answer(app)).to_contain_text("costs 1 a day")
    app.choose("Sink", "3")
    app.choose("Costs", "capacity")
    expect(answer(app)).to_contain_text("costs 30 a day")
    expect(app.page.get_by_text("This draw of 7 days costs 210, and an average one 210.")).to_be_visible()
    assert drawn(app) == [[str(day), "1-3"] for day in range(1, 8)]
    app.click("Open in the player")
    expect(app.player).to_be_visible()
    app.press("End")
    assert app.strip() == [("{1-3}", "1")]


def test_coverage_from_a_sample_and_from_two_tables(app):
    app.open("/coverage", ready=".st-key-draws")
    expect(answer(app)).to_contain_text("Always taking {A, C, D}, the best single choice, guarantees 2.")
    unfold(app, "The data")
    with ZipFile(app.file("Download as two tables")) as archive:
        tables = {name: archive.read(name).decode() for name in archive.namelist()}
    app.choose("Data", "Three masts")
    unfold(app, "What was checked")
    expect(app.page.get_by_text("(LP1) would promise 6")).to_be_visible()
    assert app.download("Download the lottery")["value"] == "4"
    upload(app, tables)
    expect(answer(app)).to_contain_text("earns at least 3.67")


def test_a_committee_opens_in_the_player_with_its_own_lottery(app):
    app.open("/committee", ready=".st-key-draws")
    unfold(app, "1 note on the data")
    expect(app.page.get_by_text("were capped")).to_be_visible()
    upload(app, {"pool.csv": "side,age\n" + "<b>l</b>,old\n<b>l</b>,young\nr,old\nr,young\n" * 2})
    expect(app.page.locator(".st-key-groups tbody th").first).to_have_text("side: <b>l</b>")
    expect(app.page.locator(".dc-cards li span")).to_have_text(["38%"] * 8)
    unfold(app, "Which candidates are drawn together")
    expect(app.page.get_by_text("28 of 28 pairs can be drawn together")).to_be_visible()
    app.choose("Lottery", "Few different committees")
    expect(app.page.get_by_text("Each set has 3 candidates")).to_have_count(0)
    printed = app.file("Printable page").read_text("utf-8")
    assert sha256(app.file("Download the lottery").read_bytes()).hexdigest() in printed
    saved = app.download("Download the lottery")["distribution"]
    assert {len(row["set"]) for row in saved} == {3}
    app.click("Open in the player")
    expect(app.player).to_be_visible()
    app.press("End")
    committees = [("{" + ", ".join(row["set"]) + "}", row["p"]) for row in saved]
    assert app.strip() == committees
    app.settle()
    app.page.reload()
    expect(app.page.get_by_role("combobox", name="Method")).to_have_value("The lottery that you brought")
    expect(app.player).to_be_visible()
    app.press("End")
    assert app.strip() == committees


def test_the_penalty_is_in_the_unit_of_the_reward_and_outlasts_other_changes(app):
    app.open("/game", ready="[data-still]")
    offer(app, {"roads.csv": "from,to,minutes\ns,a,2\na,t,3\n"})
    app.choose("Role of column 3", "μ")
    app.click("Leave it for the page")
    use(app)
    expect(answer(app)).to_contain_text("costs 1 a day")
    app.enter("Seed", "1" * 41)
    expect(app.page.get_by_role("alert")).to_contain_text("no whole number of up to 40 digits")
    app.enter("Seed", "1" * 40)
    expect(app.page.get_by_role("alert")).to_have_count(0)
    app.choose("The attacker", "cuts nodes off")
    expect(answer(app)).to_contain_text("An attack earns 2, more than the penalty")
    expect(app.input("Penalty β")).to_have_value("1")
    app.choose("The attacker", "travels a route")
    app.settle()
    app.enter("Penalty β", "20")
    expect(answer(app)).to_contain_text("costs 0.05 a day")
    app.choose("Tolls", "minutes")
    expect(answer(app)).to_contain_text("What does an attack earn?")
    app.enter("Reward", "10")
    expect(answer(app)).to_contain_text("costs 0.25 a day")
    expect(app.input("Penalty β")).to_have_value("20")
    expect(app.input("Days")).to_have_value("7")
