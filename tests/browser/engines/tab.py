"""A tab of a browser that Selenium drives, in a visitor's terms."""

from abc import ABC, abstractmethod
from contextlib import contextmanager, suppress
from io import BytesIO

import psutil
from PIL import Image
from selenium.common import (
    ElementClickInterceptedException,
    ElementNotInteractableException,
    StaleElementReferenceException,
)
from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE = 30
SETTLED = """return document.querySelector("[data-test-script-state=notRunning]")
    && !document.querySelector("[data-stale=true], :is([data-board], [data-player])[aria-busy=true]")
    && document.fonts.status === "loaded" && true"""
FIND = """const [query, text] = arguments;
    return [...document.querySelectorAll(query)].find(node => node.getBoundingClientRect().width > 0
        && node.checkVisibility({ visibilityProperty: true }) && node.textContent.includes(text))"""
FORGET = """localStorage.clear();
    sessionStorage.clear();
    indexedDB.deleteDatabase("marginal-decomp").onsuccess = () => arguments[0]();"""
BEING_REPLACED = (
    ElementClickInterceptedException,
    ElementNotInteractableException,
    StaleElementReferenceException,
)


@contextmanager
def driving(driver):
    """A frozen tab answers no command, not even that to quit. So commands have a limit, and it is killed."""
    driver.command_executor.client_config.timeout = PATIENCE
    try:
        yield driver
    finally:
        processes = psutil.Process(driver.service.process.pid).children(recursive=True)
        driver.command_executor.client_config.timeout = 5
        with suppress(Exception):
            driver.quit()
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.kill()


class Tab(ABC):
    def __init__(self, driver, url):
        self.driver, self.url = driver, url
        self.run = driver.execute_script
        self.resize(1366, 768)

    @abstractmethod
    def ask_for_size(self, width, height):
        """The size is that of the page, without the browser's controls."""

    @abstractmethod
    def errors(self):
        """The messages of all script errors so far."""

    def assert_no_fault(self):
        exception = self.run(FIND, "[data-testid=stException]", "")
        assert not exception, exception.text
        assert not self.errors(), self.errors()

    def until(self, condition, what):
        wait = WebDriverWait(self.driver, PATIENCE, poll_frequency=0.05, ignored_exceptions=BEING_REPLACED)
        return wait.until(lambda _: condition(), f"Waited in vain for {what}.")

    def resize(self, width, height):
        self.ask_for_size(width, height)
        self.until(lambda: self.run("return [innerWidth, innerHeight]") == [width, height], "the new size")

    def visit(self, address):
        self.driver.get(address)

    def forget(self):
        """Clear what the app has stored, from a page of its server that is not the app."""
        self.driver.get(f"{self.url}/_stcore/health")
        self.until(lambda: self.run("return document.body?.textContent") == "ok", "the page of the server")
        self.driver.execute_async_script(FORGET)

    def open(self, path, ready):
        self.visit(self.url + path)
        self.find(ready)
        self.settle()
        self.assert_no_fault()

    def reload(self, ready):
        self.open(self.driver.current_url.removeprefix(self.url), ready)

    def settle(self):
        """Wait until the server has finished the page, and its fonts have come."""
        self.until(lambda: self.run(SETTLED), "the page to be finished")

    def find(self, query, text=""):
        """Wait for something visible that matches the selector and has the text in it."""
        return self.until(lambda: self.run(FIND, query, text), f"{query} {text}".strip())

    def picture(self, query):
        """In greys. It is cut from the whole page, as WebKit leaves out the background of a single node."""
        box = self.run("return arguments[0].getBoundingClientRect().toJSON()", self.find(query))
        page = Image.open(BytesIO(self.driver.get_screenshot_as_png())).convert("L")
        return page.crop([box[side] for side in ("left", "top", "right", "bottom")])

    def value(self, query):
        return self.find(query).get_property("value")

    def click(self, query, text=""):
        self.until(lambda: self.find(query, text).click() or True, f"a click on {query} {text}".strip())

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
