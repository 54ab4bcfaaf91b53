"""Each page's own address, served so that the browser looks for nothing below it."""

from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

from decomp.core.locations import HOME
from decomp.ui.bridge.internals import page_for_deep_links


def page_routes() -> list[Route]:
    if (page := page_for_deep_links()) is None:
        return []

    async def respond(_: Request) -> HTMLResponse:
        return HTMLResponse(page, headers={"Cache-Control": "no-cache"})

    return [Route(f"/{script.stem}", respond) for script in sorted((HOME / "pages").glob("*.py"))]
