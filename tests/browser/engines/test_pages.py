"""A short pass through each page."""

import pytest
from selenium.webdriver import Keys

SA = "[aria-label='ρ of sa']"


def replace(tab, query, text):
    tab.click(query)
    tab.run("document.activeElement.select()")
    tab.press(text, Keys.ENTER)


def test_a_script_error_is_noticed(engine, url):
    with engine.new_tab(url) as tab:
        tab.open("/gallery", "[data-gallery]")
        script = "Promise.reject(Error('rejected')); console.error('logged'); throw Error('thrown')"
        add = "document.body.append(Object.assign(document.createElement('script'), { text: arguments[0] }))"
        tab.run(add, script)
        tab.until(lambda: len(tab.errors()) == 3, "three errors")
        assert {error.split()[-1] for error in tab.errors()} == {"rejected", "logged", "thrown"}


def test_a_first_visit_plays_the_opening_and_leads_into_the_run(tab):
    tab.open("/", "[data-opening] .graph .label")
    tab.click("[data-opening] button", "s → a → t")
    tab.find("[data-opening] .verdict", "catches 65%")
    tab.find("[data-player][data-step='0']")
    tab.press(Keys.ARROW_RIGHT)
    tab.find("[data-player][data-step='1']")
    tab.click("a", "Welcome")
    tab.find("[data-opening] h1", "marginal-decomp")
    tab.settle()


def test_the_player_steps_and_takes_a_new_marginal(tab):
    tab.open("/?sample=bridge&step=9", "[data-player] .graph .label")
    tab.press(Keys.ARROW_RIGHT)
    revision = tab.find("[data-player][data-step='10']", "Choose S").get_attribute("data-revision")
    replace(tab, "input[data-rho=sa]", "0.7")
    tab.find(f"[data-player]:not([data-revision='{revision}'])")
    tab.until(lambda: tab.value("input[data-rho=sa]") == "0.7", "the new marginal")


def test_the_tour_marks_an_answer(tab):
    tab.open("/tour?lesson=judge", "[data-board] .graph .label")
    tab.click(".answers button", "No")
    tab.find(".tour.solved .told", "may be served")


def test_a_proof_is_stepped_through(tab):
    tab.open("/?sample=bridge&step=3", "[data-player]")
    tab.click("button", "Why does it end?")
    tab.find(".proof .told", "Lemma 4")
    tab.click("button", "Next line ›")
    tab.find(".proof .facts", "holds after every iteration")


def test_your_turn_takes_a_move(tab):
    tab.open("/turn?sample=tenths", "[data-board]")
    tab.click(".toggles button", "b")
    tab.click("button", "Check S")
    tab.find("[data-feedback]", "is allowed")
    tab.settle()
    replace(tab, ".answer input", "0.7")
    tab.find(".question", "Iteration 2")


def test_the_gallery_opens_a_sample(tab):
    tab.open("/gallery", "[data-gallery] img")
    tab.click("[data-gallery] button", "Tight in decimals")
    tab.find("[data-player] input[data-rho=c]")


def test_the_editor_keeps_a_number_through_a_reload(tab):
    tab.open("/edit", "[data-editor] .graph .label")
    replace(tab, SA, "0.15")
    tab.find("[data-verdict][aria-busy=false]", "(⋆) fails")
    tab.settle()
    tab.reload("[data-editor]")
    assert tab.value(SA) == "0.15"


def test_the_distribution_enlarges_a_set(tab):
    tab.open("/distribution", "[data-answer] .miniature")
    tab.find("[data-roster]")
    tab.click(".set-card", "{at, bt}")
    tab.find(".set-card .graph")
    tab.find("button", "All sets")


def test_a_theorem_leads_to_its_run(tab):
    tab.open("/theorems", ".graph .label")
    tab.find("[data-testid=stMain]", "crossing axiom: holds")
    tab.click("[data-testid=stMain] button", "Step through")
    tab.find("[data-player]")


def test_the_lab_answers_two_questions(tab):
    tab.open("/lab", ".graph")
    tab.find(".dc-note", "There is a lottery.")
    tab.click("button", "All the ASCs")
    tab.find("[data-testid=stMain]", "All the ASCs (")


@pytest.mark.parametrize(
    ("path", "answer"),
    [
        ("/game", "Deterring every attack costs 7.7 "),
        ("/coverage", "earns at least 3.67"),
        ("/committee", "Each of 14 candidates"),
    ],
    ids=["game", "coverage", "committee"],
)
def test_an_application_answers_and_leads_to_the_player(tab, path, answer):
    tab.open(path, ".st-key-draws")
    tab.find(".dc-note", answer)
    tab.click("button", "Open in the player")
    tab.find("[data-player]")


def test_a_pasted_table_is_shown_under_its_roles(tab):
    tab.open("/committee", ".st-key-draws")
    tab.click("button", "Upload")
    tab.click("textarea")
    tab.press(
        "first,last,town", Keys.ENTER, "Ash,Moss,Ulm", Keys.ENTER, "Fir,Hill,Ulm", Keys.ENTER, "Elm,Lane,"
    )
    tab.click("button", "Read the text")
    tab.find(".dc-pool", "Ash Moss, Fir Hill, Elm Lane")
    tab.find(".dc-column .hole")
