from playwright.sync_api import expect


def test_each_picture_of_the_lab_is_saved(app):
    def saved(section, shown):
        app.page.locator(".st-key-section").get_by_text(section).click()
        expect(app.page.get_by_text(shown).first).to_be_visible()
        return app.file("SVG").read_text("utf-8"), app.file("TikZ").read_text("utf-8")

    app.open("/lab?sample=triangle", ".st-key-section")
    svg, tikz = saved("Verdict", "there is no lottery")
    assert "There is no lottery" in svg and "tikzpicture" in tikz
    svg, tikz = saved("Is (⋆) sufficient?", "corner")
    assert "Where there is a lottery" in svg and "(corner0)" in tikz
    app.open("/lab?sample=choice-matters", ".st-key-section")
    svg, tikz = saved("All the ASCs", "Click a state")
    assert "dead end" in svg and "(state0)" in tikz
    app.open("/theorems?sample=triangle", "[class*=st-key-download-]")
    assert "An odd special cycle" in app.file("SVG").read_text("utf-8")
