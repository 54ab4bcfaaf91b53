"""WebKit, which is Safari's engine. Run as a script, it installs WebKit where that needs no password."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver

from tests.browser.chromium import can_install_packages, install_packages
from tests.browser.engines.tab import Tab, driving

#: Without this, the browser's own controls keep its window wider than a phone.
SMALL_CONTROLS = "* { min-width: 0; padding: 0; margin: 0; font-size: 1px; }"
LISTEN = """const note = (error) => (sessionStorage.errors = `${sessionStorage.errors ?? ""}${error}\\0`);
    addEventListener("error", ({ message }) => note(message));
    addEventListener("unhandledrejection", ({ reason }) => note(reason));
    const log = console.error;
    console.error = (...words) => (note(words.join(" ")), log(...words));"""


class WebKitTab(Tab):
    def ask_for_size(self, width, height):
        across, down = self.run("return [outerWidth - innerWidth, outerHeight - innerHeight]")
        self.driver.set_window_size(width + across, height + down)

    def visit(self, address):
        """This driver has no console, and runs no script ahead of a page's own.

        So we listen from when the HTML has been read, while Streamlit has yet to fetch our components.
        """
        super().visit(address)
        self.run(LISTEN)

    def errors(self):
        return self.run('return sessionStorage.errors ?? ""').split("\0")[:-1]


def mini_browser():
    return next(Path("/usr/lib").glob("*/webkit*gtk-*/MiniBrowser"), None)


def is_installed():
    return all((shutil.which("WebKitWebDriver"), shutil.which("Xvfb"), mini_browser()))


@contextmanager
def virtual_display():
    """Xvfb picks a display that is free, and prints its number when it is ready."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            assert number, "Xvfb did not start."
            yield f":{number}"
        finally:
            server.terminate()


@contextmanager
def new_tab(url, dark=False):
    """In a new browser, which has stored and cached nothing."""
    assert is_installed(), "No WebKit was found. Run `make webkit` as root on Debian."
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(mini_browser())
    options.add_argument("--automation")
    options.page_load_strategy = "eager"
    with virtual_display() as display, tempfile.TemporaryDirectory() as home:
        style = Path(home, "gtk-3.0", "gtk.css")
        style.parent.mkdir()
        style.write_text(SMALL_CONTROLS)
        settings = {
            "DISPLAY": display,
            "GDK_BACKEND": "x11",
            "GTK_THEME": "Adwaita:dark" if dark else "Adwaita",
            # Xvfb has no graphics card, and emulating one costs a quarter of a test's time.
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
            "XDG_CONFIG_HOME": home,
        }
        service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=os.environ | settings)
        with driving(webdriver.WebKitGTK(options, service)) as driver:
            yield WebKitTab(driver, url)


if __name__ == "__main__":
    if not is_installed() and can_install_packages():
        install_packages("webkit2gtk-driver", "xvfb", "fonts-dejavu-core")
