"""Firefox, where it is installed."""

import shutil
from contextlib import contextmanager

from selenium import webdriver

from tests.browser.engines.tab import Tab, driving

#: It looks up no name, and the services that would call home are off.
QUIET = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "app.normandy.enabled": False,
    "dom.push.connection.enabled": False,
}


class FirefoxTab(Tab):
    def __init__(self, driver, url):
        super().__init__(driver, url)
        self.console = []
        driver.script.add_javascript_error_handler(self.console.append)
        driver.script.add_console_message_handler(self.console.append)

    def ask_for_size(self, width, height):
        size = {"width": width, "height": height}
        self.driver.browsing_context.set_viewport(context=self.driver.current_window_handle, viewport=size)

    def errors(self):
        return [entry.text for entry in self.console if entry.level == "error"]


def is_installed():
    return all(map(shutil.which, ("firefox", "geckodriver")))


@contextmanager
def new_tab(url, dark=False):
    """In a new browser, which has stored and cached nothing."""
    assert is_installed(), "firefox and geckodriver have to be on PATH."
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox")
    options.add_argument("-headless")
    options.enable_bidi = True
    for name, value in QUIET.items():
        options.set_preference(name, value)
    options.set_preference("ui.systemUsesDarkTheme", int(dark))
    service = webdriver.FirefoxService(shutil.which("geckodriver"))
    with driving(webdriver.Firefox(options, service)) as driver:
        yield FirefoxTab(driver, url)
