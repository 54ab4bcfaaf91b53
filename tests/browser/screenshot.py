"""Take the README's picture from the running app."""

import sys

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.server import running_app

if __name__ == "__main__":
    with running_app() as url, sync_playwright() as session:
        page = launch(session).new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{url}/?sample=bridge")
        page.wait_for_selector("[data-player]")
        for _ in range(11):
            page.keyboard.press("ArrowRight")
        page.wait_for_timeout(1000)
        page.screenshot(path=sys.argv[1])
