"""A proof is reached from the frame that raises its question."""

from playwright.sync_api import expect


def proof_of(app):
    proof = app.page.locator(".proof")
    expect(proof).to_be_visible()
    app.settle()
    return proof


def test_the_keys_step_through_the_proof_and_leave_the_run_where_it_was(app):
    app.open("/?sample=bridge&step=2")
    app.click("Why is there an S?")
    proof = proof_of(app)
    expect(app.input("Proof")).to_have_value("crossing")
    expect(app.roster).to_have_count(1)
    app.press("ArrowRight", 5)
    expect(proof.locator(".told")).to_contain_text("Here (C') is used")
    expect(proof.locator(".facts")).to_contain_text("0.5 + 0.4 ≥ 0.4 + 0.5")
    expect(proof.locator(".member-tag")).to_have_text(["Q", "R"])
    app.press("ArrowRight", 9)
    app.click("See it on “Four paths through one road”")
    expect(proof).to_contain_text("On the sample")
    app.press("Escape")
    expect(proof).to_be_hidden()
    expect(app.player).to_have_attribute("data-step", "2")
    expect(app.story).to_contain_text("sa, sb, ab, ba")
    app.press("ArrowRight")
    expect(app.player).to_have_attribute("data-step", "3")


def test_lemma_7_follows_the_path_that_is_picked(app):
    app.open("/?sample=bridge&step=21")
    app.click("Why is it right?")
    proof = proof_of(app)
    proof.get_by_label("Follow").select_option("s→a→t")
    expect(proof.locator(".of-member .name")).to_have_text(["P = s→a→t"])
    app.click("Next line ›")
    expect(proof.locator(".told")).to_contain_text("In iteration 4, S misses P")


def test_a_missed_path_raises_the_question_of_dominance(app):
    app.open("/?sample=bridge&step=14")
    app.click("Who dominates whom?")
    expect(proof_of(app).locator(".told")).to_contain_text("In iteration 4, Q dominates P")


def test_a_stuck_run_leads_to_the_line_that_breaks(app):
    app.open("/?sample=without-weak-conservation&step=1")
    app.press("End")
    app.click("Where does the proof break?")
    proof = proof_of(app)
    app.press("ArrowRight", 9)
    expect(proof.locator(".told")).to_contain_text("This line breaks. It needs: weak conservation (C')")
    expect(proof.get_by_role("img", name="fails")).to_have_count(1)


def test_a_mixture_leads_to_the_greedy_algorithm_and_another_instance_closes_it(app):
    app.open("/?sample=power-ring&step=1")
    app.click("Why these points?")
    proof = proof_of(app)
    app.press("ArrowRight", 2)
    expect(proof.locator(".told")).to_contain_text("Phase 1 takes the top, Cut(a, b, c)")
    app.input("Proof").select_option("balanced")
    expect(proof.locator(".told")).to_contain_text("form a cycle")
    app.choose("Instance", "Three limits")
    expect(proof).to_be_hidden()
    expect(app.story).to_be_visible()
