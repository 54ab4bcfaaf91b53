"""Make the README's animation from the running app."""

import io
import sys

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.server import running_app
from tests.browser.visitor import Visitor

#: The first iteration, the one that leaves a gap, the one that makes up for it, and the end.
STEPS = [0, 1, 2, 3, 4, 14, 15, 16, 19, 20, 22]
#: In milliseconds: the moments of a slide that are shown, and how long a frame then stays.
MOMENTS, PAUSE = range(100, 800, 100), 2600
HALT = """time => {
    const slides = document.querySelector("[data-roster]").getAnimations({ subtree: true });
    for (const slide of slides) time === null ? slide.finish() : (slide.pause(), (slide.currentTime = time));
}"""
GO = """step => {
    const scrubber = document.querySelector("[data-player] [aria-label=Step]");
    scrubber.value = step;
    scrubber.dispatchEvent(new Event("input"));
    for (const slide of document.getAnimations()) slide.pause();
}"""

if __name__ == "__main__":
    frames, durations = [], []
    with running_app() as url, sync_playwright() as session:
        app = Visitor(launch(session).new_page(viewport={"width": 1366, "height": 768}), url)
        app.open("/?sample=bridge")
        app.painted()
        for step in STEPS:
            app.page.evaluate(GO, step)
            for moment in [*MOMENTS, None] if "Update" in app.story.inner_text() else [None]:
                app.page.evaluate(HALT, moment)
                frames.append(Image.open(io.BytesIO(app.player.screenshot())).convert("RGB").quantize(96))
                durations.append(PAUSE if moment is None else MOMENTS.step)
    frames[0].save(sys.argv[1], save_all=True, append_images=frames[1:], duration=durations, loop=0)
