import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import ONE_PROCESS, launch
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


@pytest.fixture(scope="session")
def url():
    with running_app() as address:
        yield address


@pytest.fixture(scope="session")
def context():
    """One for all tests, so that Streamlit's scripts come from the cache."""
    with sync_playwright() as session:
        yield launch(session, ONE_PROCESS).new_context(viewport={"width": 1366, "height": 768})


@pytest.fixture(scope="session")
def idle_tab(context):
    """It keeps the process alive that the tests' tabs share."""
    page = context.new_page()
    page.route("**/idle", lambda route: route.fulfill(body="", content_type="text/html"))
    page.goto("http://127.0.0.1/idle")
    page.unroute_all()


@pytest.fixture
def app(context, url, idle_tab):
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
