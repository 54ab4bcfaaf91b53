"""The player in Chromium: large networks against the bridge.

``python -m benchmarks.player FILE ...`` takes these networks in place of the large grids.
"""

import json
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

import psutil
from playwright.sync_api import Browser, Page, expect, sync_playwright

from benchmarks.measure import peak_megabytes, row, seconds, table
from decomp.documents.records import Document
from decomp.families.paths.family import Paths
from decomp.formats.reading import read_file
from decomp.formats.samples import sample
from decomp.views.picture import with_positions
from tests import generate
from tests.browser.chromium import launch
from tests.browser.server import server_process
from tests.browser.visitor import Visitor

#: From a click to the end of the first painted frame in which ``shown`` has changed.
_CLICK = """async ([button, shown]) => {
    const frame = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    const [before, start] = [document.querySelector(shown).textContent, performance.now()];
    document.querySelector(button).click();
    do {
        await frame();
        if (performance.now() - start > 30000) throw new Error("the click changed nothing");
    } while ((document.querySelector(shown)?.textContent ?? before) === before);
    return performance.now() - start;
}"""
_KEEP = """(record) => {
    const slot = `kept${Date.now()}`;
    sessionStorage.clear();
    localStorage.setItem(`marginal-decomp/work/${slot}`, record);
    localStorage.setItem("marginal-decomp/shown", JSON.stringify({ slot }));
}"""
PLAYER = ["[aria-label=Next]", ".story b"]
SCREEN = {"width": 1366, "height": 768}


def step_milliseconds(
    page: Page, selectors: list[str] = PLAYER, pause: float = 0.05, steps: int = 36
) -> float:
    """The median."""
    times = []
    for _ in range(steps):
        time.sleep(pause)
        times.append(page.evaluate(_CLICK, selectors))
    return float(median(times))


def new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport=SCREEN)
    page.set_default_timeout(180_000)
    return page


def large_grid(size: int, seed: int) -> Document:
    positions = {f"{x}.{y}": [x, y] for x in range(size) for y in range(size)}
    return generate.just_tight(generate.two_way_grid(size), Random(seed)) | {"positions": positions}


def first_frame(visitor: Visitor, document: Document) -> float:
    """The seconds from loading the page to its first painted frame. The browser has kept the instance."""
    page = visitor.page
    visitor.open("/gallery")
    record = json.dumps({"version": 1, "time": 0, "stamp": "", "document": json.dumps(document)})
    page.goto(f"{visitor.url}/_stcore/health")
    page.evaluate(_KEEP, record)

    def load() -> None:
        page.goto(visitor.url, wait_until="commit")
        page.wait_for_selector("[data-player][data-step] .graph")
        page.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))")

    return seconds(load)


def megabytes(server: psutil.Process) -> tuple[float, float]:
    """The peak of the server, and the largest of its workers."""
    workers = []
    for worker in server.children():
        with suppress(OSError, StopIteration):
            workers.append(peak_megabytes(worker.pid))
    return peak_megabytes(server.pid), max(workers, default=0)


def large_networks(browser: Browser, files: Sequence[str]) -> None:
    """Each is opened three times, with other numbers each time, in turn with the bridge."""
    networks = {Path(file).stem: partial(_just_tight, read_file(Path(file)).document) for file in files}
    networks = networks or {f"grid {size}": partial(large_grid, size) for size in (16, 28)}
    headings = "first frame, s", "the bridge's, s", "ratio", "a step, ms", "against the bridge's", "ending, s"
    table("network", "arcs", *headings, "server's peak, MB", "a worker's, MB")
    for name, network in networks.items():
        with server_process() as (url, process):
            visitor, server = Visitor(new_page(browser), url), psutil.Process(process.pid)
            small, large = [], []
            for seed in (1, 2, 3):
                small.append(first_frame(visitor, sample("bridge") | {"title": f"Bridge {seed}"}))
                on_the_bridge = step_milliseconds(visitor.page, steps=12)
                large.append(first_frame(visitor, document := network(seed)))
            start, peaks = time.perf_counter() - large[-1], [megabytes(server)]
            while "…" in visitor.page.locator(".counter").inner_text():
                peaks.append(megabytes(server))
                time.sleep(0.2)
            visitor.press("End")
            visitor.page.wait_for_selector("[data-answer]")
            checked = visitor.page.locator("[data-answer=lottery]").count()
            ending = f"{time.perf_counter() - start:.0f}" if checked else "not decided"
            middle = str(int(visitor.input("Step").get_attribute("max") or 0) // 2)
            visitor.input("Step").fill(middle)
            expect(visitor.player).to_have_attribute("data-step", middle)
            step, firsts = step_milliseconds(visitor.page), (median(large), median(small))
            cells = [*(f"{wait:.1f}" for wait in firsts), f"{firsts[0] / firsts[1]:.1f}"]
            cells += [f"{step:.0f}", f"{step / on_the_bridge:.1f}", ending]
            memory = (round(max(column)) for column in zip(*peaks, megabytes(server), strict=True))
            row([name, f"{len(document['edges']):,}", *cells, *memory])
            visitor.page.context.close()


def _just_tight(network: Document, seed: int) -> Document:
    ends = {} if "sink" in network else Paths.suggested_roles(Paths(network))
    return with_positions(generate.just_tight(network | ends, Random(seed)), [])


def main(files: Sequence[str] = ()) -> None:
    expect.set_options(timeout=180_000)
    with sync_playwright() as session:
        browser = launch(session)
        large_networks(browser, files)


if __name__ == "__main__":
    main(sys.argv[1:])
