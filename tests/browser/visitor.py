"""The app in a visitor's terms."""

import json

from playwright.sync_api import expect

SETTLED = """() => document.querySelector("[data-test-script-state=notRunning]")
    && !document.querySelector("[data-stale=true], :is([data-board], [data-player])[aria-busy=true]")
    && (globalThis.marginalDecomp?.bridge?.carrier?.isAtRest ?? true)"""
STORED = """() => new Promise((resolve) => {
  indexedDB.open("marginal-decomp").onsuccess = ({ target: { result: database } }) => {
    const request = database.transaction("records").objectStore("records").getAll();
    request.onsuccess = () => resolve(request.result);
    database.close();
  };
})"""
UNFOLDED = """() => [...document.querySelectorAll("[role=dialog] details[open]")].some((part) =>
    part.textContent.includes("Read it otherwise") && !part.style.height && !part.getAnimations().length)"""
READY = (
    "[data-player], [data-editor], [data-board], [data-gallery], [data-answer], .js-plotly-plot, .dc-table"
)
GROUPS = {
    "Learn": ("Tour", "Your turn", "Gallery"),
    "Research": ("Distribution", "Which theorem?", "Lab"),
    "Applications": ("Security game", "Robust coverage", "Committees"),
}


class Visitor:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.player = page.locator("[data-player]")
        self.opening = page.locator("[data-opening]")
        self.verdict = page.locator("[data-verdict]")
        self.story = page.locator(".story")
        self.roster = page.locator("[data-roster]")
        self.details = page.locator(".details")
        self.canvas = page.locator("[data-editor] svg.graph")

    def open(self, path="/?step=0", ready=READY):
        """By default the player. As that is a link, it has no opening above it."""
        self.page.goto(self.url + path)
        self.page.wait_for_selector(ready)
        self.settle()

    def go(self, title):
        ready = {
            "Welcome": "[data-opening]",
            "Step through": "[data-player]",
            "Draw or upload": "[data-editor]",
            "Distribution": "[data-answer]",
            "Tour": "[data-board] .lessons button",
            "Your turn": "[data-board]",
            "Gallery": "[data-gallery]",
            "Lab": ".st-key-section",
            "Which theorem?": ".st-key-theorem-perfect",
        }
        self.follow(title)
        self.page.wait_for_selector(ready[title])
        self.settle()

    def follow(self, title):
        if group := next((name for name, titles in GROUPS.items() if title in titles), None):
            self.page.get_by_test_id("stTopNavSection").filter(has_text=group).first.click()
            self.page.get_by_role("menuitem", name=title).click()
        else:
            self.page.get_by_role("link", name=title).first.click()

    def settle(self):
        """Wait until the server has finished the page. Until then, parts of the page before it linger."""
        self.page.wait_for_function(SETTLED)

    def painted(self):
        """A drawing is fitted once its fonts have come, and in the frame after its box has changed."""
        self.page.evaluate("""async () => {
            const frame = () => new Promise(requestAnimationFrame);
            await frame(), await document.fonts.ready, await frame();
        }""")

    def click(self, name):
        button = self.page.get_by_role("button", name=name, exact=True)
        expect(button).to_have_count(1)
        button.click()

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)

    def type(self, text):
        self.page.keyboard.type(text)

    def input(self, label):
        return self.page.get_by_label(label, exact=True)

    def enter(self, label, text):
        self.input(label).fill(text)
        self.press("Enter")

    def new(self, what):
        self.open("/edit")
        self.page.get_by_role("button", name="New").first.click()
        self.page.get_by_role("menuitem", name=what).click()
        expect(self.input("Title")).to_have_value("")

    def detail(self, name):
        """Have this tab of the player's details open."""
        tab = self.player.get_by_role("button", name=name, exact=True)
        if tab.get_attribute("aria-pressed") != "true":
            tab.click()

    def has_marginals(self, texts):
        fields = self.page.locator("input[data-rho]")
        expect(fields).to_have_count(len(texts))
        for field, text in zip(fields.all(), texts, strict=True):
            expect(field).to_have_value(text)

    def choose(self, label, option):
        self.settle()
        if label == "Method":
            self.detail("Method")
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("combobox", name=label).fill(option)  # A long list hides some options.
        self.page.get_by_role("option", name=option).click()

    def says(self, text):
        """Wait for the verdict on the latest edit."""
        expect(self.verdict).to_have_attribute("aria-busy", "false")
        expect(self.verdict).to_contain_text(text)

    def spot(self, x, y):
        """A point of the canvas, in shares of its width and height."""
        box = self.canvas.bounding_box()
        return box["x"] + x * box["width"], box["y"] + y * box["height"]

    def node(self, name):
        # In one call, because an answer from the server may redraw the node at any moment.
        find = "query => document.querySelector(query)?.getBoundingClientRect().toJSON()"
        box = self.page.wait_for_function(find, arg=f'[data-name="{name}"] circle').json_value()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def connect(self, tail, head):
        self.drag(self.node(tail), self.node(head))

    def offer(self, name, text):
        self.click("Upload or paste")
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.page.locator("input[type=file]").set_input_files(file)

    def otherwise(self):
        """Open the dialog's further options."""
        self.settle()
        self.page.get_by_text("Read it otherwise").click()
        # While the section grows the dialog can scroll, and that closes an open list.
        self.page.wait_for_function(UNFOLDED)

    def accept(self):
        expect(self.page.get_by_role("button", name="Open it")).to_be_visible()
        self.settle()
        self.click("Open it")
        expect(self.page.get_by_role("dialog")).to_have_count(0)

    def upload(self, name, text):
        self.offer(name, text)
        self.accept()

    def paste(self, text):
        self.click("Upload or paste")
        self.input("Or paste it here").fill(text)
        self.click("Read the text")
        self.accept()

    def download(self, button="Download"):
        return json.loads(self.file(button).read_text("utf-8"))

    def file(self, button):
        self.settle()
        with self.page.expect_download() as event:
            self.click(button)
        return event.value.path()

    def link(self):
        self.click("Share")
        return self.page.get_by_role("dialog").locator("code").inner_text()

    def stored(self):
        """The records in the browser's database."""
        return self.page.evaluate(STORED)

    def strip(self):
        """The lottery along the foot of the roster, as pairs of a set and its probability."""
        titles = self.page.locator(".piece").evaluate_all("nodes => nodes.map(node => node.title)")
        return [tuple(title.split(" with probability ")) for title in titles]

    def marked(self, selector):
        """The names of the edges that a selector finds in the drawing."""
        return self.page.locator(f".graph .edge{selector} title").all_text_contents()
