"""Freeing the memory of visitors who have left, even if nobody comes after them."""

import asyncio
import gc
from collections.abc import Iterator
from contextlib import contextmanager

from decomp.ui.bridge.internals import drop_expired_sessions

TIDY_SECONDS = 15.0


@contextmanager
def tidying() -> Iterator[None]:
    """In the server's event loop."""
    task = asyncio.create_task(_keep_tidy())
    try:
        yield
    finally:
        task.cancel()


async def _keep_tidy() -> None:
    known = set[str]()
    while True:
        await asyncio.sleep(TIDY_SECONDS)
        known = tidy(known)


def tidy(known: set[str]) -> set[str]:
    """Returns the sessions that are left. A collection holds everyone up, so it needs a known one to go."""
    left = drop_expired_sessions()
    if known - left:
        gc.collect()
    return left
