import asyncio
from concurrent.futures import ThreadPoolExecutor

from starlette.responses import Response

from decomp.ui.server.kept_files import MOST_OPEN_FILES, KeptFiles


def run(coroutine):
    """After a browser test, Playwright's event loop is running in this thread."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def test_only_whole_responses_that_never_change_are_repeated():
    asked = []

    async def app(scope, receive, send):
        asked.append(scope["path"])
        life = "no-cache" if "page" in scope["path"] else "public, immutable"
        status = 404 if "missing" in scope["path"] else 200
        await Response(scope["path"], status, {"Cache-Control": life})(scope, receive, send)

    async def get(path, *headers):
        sent = []

        async def send(message):
            sent.append(message)

        await kept({"type": "http", "method": "GET", "path": path, "headers": list(headers)}, None, send)
        return sent

    kept, others = KeptFiles(app), ["/static/page", "/static/missing", "/media/own"]
    for path in ["/static/a.js", *others]:
        assert run(get(path)) == run(get(path))
    run(get("/static/a.js", (b"range", b"bytes=0-1")))
    assert sorted(asked) == sorted(["/static/a.js", *others] * 2)


def test_few_files_are_open_at_once():
    reading, counts, sent = [], [], []

    async def app(scope, receive, send):
        reading.append(scope)
        await asyncio.sleep(0)
        counts.append(len(reading))
        await Response("a file")(scope, receive, send)
        reading.pop()

    async def send(message):
        sent.append(message.get("body"))

    async def crowd():
        kept, request = KeptFiles(app), {"type": "http", "method": "GET", "headers": []}
        paths = ["/", "/class/", "/favicon.png", "/static/a.js"] * 10
        await asyncio.gather(*(kept(request | {"path": path}, None, send) for path in paths))

    run(crowd())
    assert max(counts) == MOST_OPEN_FILES and sent.count(b"a file") == 40
