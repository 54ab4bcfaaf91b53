from playwright.sync_api import expect


def drawn_in_bold(app, names):
    expect(app.page.locator(".graph .edge.chosen title")).to_have_text(names)


def test_a_picked_set_is_shown_on_the_graph(app):
    app.open("/distribution", ready="[data-still]")
    drawn_in_bold(app, ["sa", "sb", "ab", "ba"])
    box = app.page.locator(".st-key-support .point").nth(4).bounding_box()
    app.page.mouse.move(box["x"] + 20, box["y"] + box["height"] / 2, steps=3)
    app.page.wait_for_timeout(300)
    app.page.mouse.click(box["x"] + 22, box["y"] + box["height"] / 2)
    drawn_in_bold(app, ["at", "bt"])
    app.choose("Set shown", "S2, with probability 1/5")
    drawn_in_bold(app, ["sa", "sb"])
    expect(app.page.locator(".st-key-members .bartext")).to_contain_text(
        ["4/5 = 4/5"] * 2 + ["9/10 = 9/10"] * 2
    )


def test_a_seed_repeats_its_draws(app):
    def three_draws():
        app.open("/distribution", ready="[data-still]")
        for i in (1, 2, 3):
            app.click("Draw a set")
            expect(app.page.get_by_text(f"Draw {i}:")).to_be_visible()
        return app.page.get_by_text("Draw 3:").text_content()

    assert three_draws() == three_draws()


def test_no_lottery_says_why(app):
    app.open("/?sample=short-of-star")
    app.page.get_by_role("link", name="Distribution").click()
    expect(app.page.get_by_role("alert")).to_contain_text(
        "{sa, ab, bt} needs 1, but its marginals add up to 4/5"
    )
