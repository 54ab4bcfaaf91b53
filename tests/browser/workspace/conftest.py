from contextlib import ExitStack

import pytest

from tests.browser.visitor import Visitor


@pytest.fixture
def new_tab(app):
    """Opens further tabs of the same visitor or, with ``stranger``, a tab in another browser."""
    errors = []
    with ExitStack() as stack:

        def opened(path, stranger=False, **options):
            context = app.page.context
            if stranger:
                context = stack.enter_context(context.browser.new_context(viewport=app.page.viewport_size))
            tab = Visitor(stack.enter_context(context.new_page()), app.url)
            tab.page.on("pageerror", lambda error: errors.append(error.stack))
            tab.open(path, **options)
            return tab

        yield opened
    assert not errors
