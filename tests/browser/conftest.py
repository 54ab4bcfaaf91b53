from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import ONE_PROCESS, SHORT_LIVED, launch
from tests.browser.server import running_app
from tests.browser.visitor import Visitor

expect.set_options(timeout=30_000)
#: The context is shared, so each test's tab begins by clearing what the tests before it have stored.
NEW_VISITOR = """
if (location.protocol === "http:" && !sessionStorage.begun) {
  sessionStorage.begun = localStorage.clear();
  indexedDB.deleteDatabase("marginal-decomp");
}
"""
#: Without a graphics card, each frame of these costs processor time. test_roster.py tests the slides.
STILL = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`.roster.sliding { --slide: 0s !important; }
    [data-testid=stSkeleton], [data-testid=stStatusWidget] * { animation: none !important; }`);
  document.adoptedStyleSheets.push(sheet);
}"""


@pytest.fixture(scope="session")
def url():
    with running_app() as address:
        yield address


def lasting_context(browser):
    """Streamlit's scripts come from its cache. An idle tab keeps the process alive that its tabs share."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.add_init_script(STILL)
    page = context.new_page()
    page.route("**/idle", lambda route: route.fulfill(body="", content_type="text/html"))
    page.goto("http://127.0.0.1/idle")
    page.unroute_all()
    return context


@pytest.fixture(scope="session")
def context():
    with sync_playwright() as session:
        yield lasting_context(launch(session, [*ONE_PROCESS, *SHORT_LIVED]))


@pytest.fixture
def app(context, url):
    """A new visitor. A script error, or a request that would leave this machine, fails the test."""
    page, errors, requests = context.new_page(), [], []
    page.add_init_script(NEW_VISITOR)
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("request", lambda request: requests.append(request.url))
    yield Visitor(page, url)
    exceptions = page.get_by_test_id("stException").count()
    page.close()
    assert not errors and not exceptions
    assert [address for address in requests if "//127.0.0.1:" not in address] == []


@pytest.fixture
def new_tab(app):
    """Opens further tabs of the same visitor or, with ``stranger``, a tab in another browser.

    That one is new each time, since Chromium remembers for a while how much storage an origin had left.
    """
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
