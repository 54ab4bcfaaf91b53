import asyncio
from concurrent.futures import ThreadPoolExecutor

from starlette.responses import Response

from decomp.ui.server.kept_files import KeptFiles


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
