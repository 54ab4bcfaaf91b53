import pytest
from playwright.sync_api import expect

import decomp
from decomp.families import build
from decomp.formats.samples import sample
from decomp.views.export.page import as_page
from decomp.views.player.playback import playback
from tests.browser.visitor import Visitor


@pytest.fixture
def exported(context, tmp_path):
    """Opens a sample at a frame."""
    contexts, errors = [], []

    def opened(name, step, **options):
        document, file = sample(name), tmp_path / f"{name}.html"
        instance = build(document)
        file.write_text(as_page(document, playback(document, instance, decomp.solve(instance)).data), "utf-8")
        contexts.append(context.browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.goto(file.as_uri())
        visitor = Visitor(page, "")
        expect(visitor.player).to_be_focused()
        visitor.press("ArrowRight", step)
        return visitor

    yield opened
    for own in contexts:
        own.close()
    assert not errors
