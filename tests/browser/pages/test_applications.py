from fractions import Fraction

from playwright.sync_api import expect

from tests.formats.test_reading import TNTP


def answer(app):
    return app.page.locator(".dc-note").last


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
    expect(answer(app)).to_contain_text("Deterring every attack costs 77/10")
    roads = """labels => labels.map(label => [label.querySelector(".value").textContent,
        document.querySelector(`.edge[data-e="${label.dataset.e}"] .stroke`).style.strokeWidth])"""
    found = app.page.locator(".label.chosen").evaluate_all(roads)
    scales = [float(width.removesuffix("px")) / Fraction(number) for number, width in found]
    assert len({width for _, width in found}) > 1 and max(scales) < 1.05 * min(scales)
    expect(app.page.get_by_text("It therefore costs at least 77/10")).to_be_visible()
    app.choose("Show", "The attacker's side")
    expect(app.page.locator(".label.chosen .value").first).to_contain_text(" of ")
    app.choose("Show", "The tolls μ")
    tolls = app.page.locator(".label .value").filter(has_text="/")
    expect(tolls).to_have_text(["1/5", "1/10", "1/10", "3/10", "1/10", "2/5", "1/10"])
    app.enter("Penalty β", "1/2")
    expect(answer(app)).to_contain_text("the smallest β that deters is 9/10")
    upload(app, {"net.tntp": TNTP, "node.tntp": "Node X Y ;\n1 0 0 ;\n2 1 1 ;\n3 2 0 ;"})
    expect(answer(app)).to_contain_text("costs 1 a day")
    app.choose("Sink", "3")
    app.choose("Costs", "capacity")
    expect(answer(app)).to_contain_text("costs 30 a day")
    expect(app.page.get_by_text("Day 7: {1-3}")).to_be_visible()
    app.click("Open in the player")
    expect(app.player).to_be_visible()
    app.press("End")
    assert app.strip() == [("{1-3}", "1")]


def test_coverage(app):
    app.open("/coverage", ready="[data-still]")
    expect(answer(app)).to_contain_text("randomising gains 1.67")
    app.choose("Data", "Three masts")
    expect(answer(app)).to_contain_text("(LP1) would promise 6")
    assert app.download("Download the lottery")["value"] == "4"


def test_a_committee_opens_in_the_player_with_its_own_lottery(app):
    app.open("/committee", ready=".js-plotly-plot")
    expect(app.page.get_by_text("were capped")).to_be_visible()
    upload(app, {"pool.csv": "side,age\n" + "<b>l</b>,old\n<b>l</b>,young\nr,old\nr,young\n" * 2})
    expect(app.page.locator(".st-key-groups .ytick").first).to_have_text("side: <b>l</b>")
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


def test_settings_come_back_with_their_values_after_the_page_has_stopped_before_them(app):
    app.open("/game", ready="[data-still]")
    upload(app, {"roads.csv": "from,to,minutes\ns,a,2\na,t,3\n"})
    expect(answer(app)).to_contain_text("costs 1 a day")
    app.settle()
    app.enter("Penalty β", "2")
    expect(answer(app)).to_contain_text("costs 1/2 a day")
    app.choose("Column for μ", "minutes")
    expect(answer(app)).to_contain_text("goes up to 3")
    app.enter("Reward", "10")
    expect(answer(app)).to_contain_text("costs 1/4 a day")
    expect(app.input("Penalty β")).to_have_value("2")
    expect(app.input("Days")).to_have_value("7")
