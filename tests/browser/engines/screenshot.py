"""Save a picture of a page: ``python -m tests.browser.engines.screenshot "/?sample=bridge" bridge.png``."""

import argparse
from contextlib import nullcontext

from tests.browser.engines import firefox, webkit
from tests.browser.server import running_app

CONTENT = "[data-testid=stMain] :is(.dc, .dc-note)"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("address", help="a whole address, or a path for which the app is started")
    parser.add_argument("file")
    parser.add_argument("--ready", default=CONTENT, help="a selector to wait for")
    parser.add_argument("--size", nargs=2, type=int, default=(1366, 768), metavar=("WIDTH", "HEIGHT"))
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--firefox", action="store_true", help="in place of WebKit")
    wish = parser.parse_args()
    engine = firefox if wish.firefox else webkit
    server = running_app() if wish.address.startswith("/") else nullcontext("")
    with server as url, engine.new_tab(url, wish.dark) as tab:
        tab.resize(*wish.size)
        tab.open(wish.address, wish.ready)
        tab.driver.save_screenshot(wish.file)
        for error in tab.errors():
            print(error)


if __name__ == "__main__":
    main()
