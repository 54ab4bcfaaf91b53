"""Results as a notebook shows them: several on one page, without a server."""

from playwright.sync_api import expect

import decomp


def test_each_player_steps_by_itself_and_fits_its_cell(context, tmp_path):
    results = [decomp.solve(decomp.sample(name)) for name in ("bridge", "triangle")]
    file = tmp_path / "notebook.html"
    cells = "".join(result._repr_html_() for result in results)
    file.write_text(
        f'<!doctype html><meta charset="utf-8"><main style="width: 900px">{cells}</main>', "utf-8"
    )
    page, errors, requests = context.new_page(), [], []
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    first, second = (frame.content_frame.locator("[data-player]") for frame in page.locator("iframe").all())
    first.press("ArrowRight")
    first.press("ArrowRight")
    second.press("ArrowRight")
    expect(first).to_have_attribute("data-step", "2")
    expect(second).to_have_attribute("data-step", "1")
    expect(first.locator("[data-roster] .of-member").last).to_be_in_viewport(ratio=0.9)
    overflow = """({ ownerDocument: { documentElement: all } }) =>
        [all.scrollHeight - innerHeight, all.scrollWidth - innerWidth]"""
    assert [first.evaluate(overflow), second.evaluate(overflow)] == [[0, 0], [0, 0]]
    page.close()
    assert not errors and [address for address in requests if address.startswith("http")] == []
