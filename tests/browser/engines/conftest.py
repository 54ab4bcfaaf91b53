import pytest

from tests.browser.chromium import can_install_packages
from tests.browser.engines import firefox, webkit


@pytest.fixture(scope="module", params=["webkit", "firefox"])
def engine(request):
    """Where `make test` installs WebKit, its absence is a failure."""
    if request.param == "firefox":
        if not firefox.is_installed():
            pytest.skip("firefox and geckodriver are not both on PATH")
        return firefox
    if not webkit.is_installed() and not can_install_packages():
        pytest.skip("WebKitWebDriver or Xvfb is missing, and only root on Debian has them installed")
    return webkit


@pytest.fixture(scope="module")
def shared_tab(engine, url):
    with engine.new_tab(url) as tab:
        yield tab
        tab.assert_no_fault()


@pytest.fixture
def tab(shared_tab):
    """A first visit, but for the browser's cache."""
    shared_tab.forget()
    yield shared_tab
    shared_tab.assert_no_fault()
