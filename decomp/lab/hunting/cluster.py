"""A Dask cluster as a place to work, and the signs that it is lost."""

import asyncio
import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from typing import Any

from decomp.core.budget import OutOfBudget
from decomp.core.errors import InputError, Problem

#: The time that the scheduler has to answer, and that the workers have to come back once all have gone.
ANSWER_SECONDS = RETURN_SECONDS = 10.0
#: While work is waited for, the scheduler is asked for its workers this often.
ASK_SECONDS = 1.0
_NO_SCHEDULER = "the connection to the Dask scheduler was lost"


class Cluster:
    """Once it is lost, its methods raise OutOfBudget."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._asked_at = time.monotonic()
        #: Workers that have yet to start, as in a batch queue, are waited for without an end.
        self._had_workers = False
        self._empty_since: float | None = None
        self.width = max(1, self._threads())

    def submit[Value](self, work: Callable[..., Value], *arguments: object) -> Future[Value]:
        """Not through Dask's executor, which fails if a worker goes just after it has sent its result."""
        with self._noticing_loss():
            future: Future[Value] = self._client.submit(work, *arguments, pure=False)
            return future

    def result[Value](self, future: Future[Value], seconds: float) -> Value | None:
        """None if it has not come by then."""
        from distributed import wait

        with self._noticing_loss(), suppress(TimeoutError), self._client.as_current():
            wait([future], seconds)
            self._had_workers, self._empty_since = True, None
            return future.result(ANSWER_SECONDS)
        if time.monotonic() > self._asked_at + ASK_SECONDS:
            self._require_workers()
        return None

    def _threads(self) -> int:
        with self._noticing_loss():
            threads: int = sum(self._client.nthreads(callback_timeout=ANSWER_SECONDS).values())
        self._had_workers, self._asked_at = self._had_workers or threads > 0, time.monotonic()
        return threads

    def _require_workers(self) -> None:
        if self._threads() or not self._had_workers:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = self._asked_at
        elif self._asked_at > self._empty_since + RETURN_SECONDS:
            raise OutOfBudget("the Dask cluster lost all its workers")

    @contextmanager
    def _noticing_loss(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise OutOfBudget("each Dask worker that took up the work died") from None
        except CancelledError, OSError:
            raise OutOfBudget(_NO_SCHEDULER) from None
        except Exception:
            # A client without a scheduler raises errors of several kinds.
            if self._client.status != "running":
                raise OutOfBudget(_NO_SCHEDULER) from None
            raise


@contextmanager
def cluster_at(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            Problem("--scheduler", 'it needs Dask: install this project with the extra "cluster"')
        ) from None
    try:
        client = Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(Problem("--scheduler", f"no Dask scheduler answers ({error})")) from None
    try:
        yield Cluster(client)
    finally:
        _close(client)


def _close(client: Any) -> None:
    """A client that is trying to reconnect would log a traceback for being stopped."""

    def is_news(record: logging.LogRecord) -> bool:
        return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))

    log = logging.getLogger("distributed.client")
    log.addFilter(is_news)
    try:
        with suppress(OSError):
            client.close(timeout=ANSWER_SECONDS)
    finally:
        log.removeFilter(is_news)
