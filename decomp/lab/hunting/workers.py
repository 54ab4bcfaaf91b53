"""Where a hunt or a census works: in this process, on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from decomp.core.budget import Budget, OutOfBudget
from decomp.lab.hunting.cluster import Cluster, cluster_at

if TYPE_CHECKING:
    from multiprocessing.connection import _ConnectionBase


#: A batch is doubled while it takes less than this many seconds, up to so many items, and otherwise halved.
BATCH_SECONDS, LARGEST_BATCH = 0.3, 128
#: Windows cannot wait for more processes at once.
MOST_ON_WINDOWS = 61


class _Batch[Outcome](NamedTuple):
    outcomes: list[Outcome]
    seconds: float
    #: Why some items have no outcome.
    stopped: str


class _Processes(NamedTuple):
    pool: Executor
    width: int

    def submit[Value](self, work: Callable[..., Value], *arguments: object) -> Future[Value]:
        return self.pool.submit(work, *arguments)

    def result[Value](self, future: Future[Value], seconds: float) -> Value | None:
        """None if it has not come by then."""
        return future.result() if wait([future], seconds).done else None


def in_order[Item, Outcome](
    work: Callable[[Item, Budget], Outcome],
    items: Iterator[Item],
    budget: Budget,
    workers: int | None = 1,
    scheduler: str | None = None,
) -> Generator[Outcome]:
    """The outcome of each item, in the items' order, so that any workers give the same.

    ``workers=None`` is one for each core. Raises OutOfBudget, also if a worker dies or a cluster is lost.
    No process outlives the closing of this generator.
    """
    count = worker_count(workers)
    if count == 1 and not scheduler:
        for item in items:
            budget.check()
            yield work(item, budget.quiet())
        return
    with cluster_at(scheduler) if scheduler else _processes(count) as place:
        try:
            yield from _in_batches(work, items, budget, place)
        except BrokenExecutor:
            raise OutOfBudget("a worker process died") from None


def skipping[Item](items: Iterator[Item], done: int, budget: Budget) -> Iterator[Item]:
    """Without the first ones, which an earlier run has done. Making them again can take long."""
    for _ in islice(items, done):
        budget.check()
    yield from items


def worker_count(wanted: int | None) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = wanted or cores or 1
    return min(count, MOST_ON_WINDOWS) if sys.platform == "win32" else count


def _in_batches[Item, Outcome](
    work: Callable[[Item, Budget], Outcome],
    items: Iterator[Item],
    budget: Budget,
    place: _Processes | Cluster,
) -> Iterator[Outcome]:
    running, size = deque[Future[_Batch[Outcome]]](), 1
    while True:
        budget.check()
        while len(running) < 2 * place.width and (batch := list(islice(items, size))):
            with _interrupt_deferred():
                running.append(place.submit(_work_through, work, batch, budget.left))
        if not running:
            return
        future = running.popleft()
        while (done := place.result(future, 0.1)) is None:
            budget.check()
        yield from done.outcomes
        if done.stopped:
            # A worker's time ends no sooner than this budget's, which has the number that the user gave.
            budget.check()
            raise OutOfBudget(done.stopped)
        worked = len(done.outcomes)
        size = min(2 * worked, LARGEST_BATCH) if done.seconds < BATCH_SECONDS else max(worked // 2, 1)


def _work_through[Item, Outcome](
    work: Callable[[Item, Budget], Outcome], batch: Sequence[Item], seconds: float
) -> _Batch[Outcome]:
    """In a worker."""
    budget, outcomes, stopped, start = Budget(seconds), [], "", time.monotonic()
    try:
        for item in batch:
            outcomes.append(work(item, budget))
    except OutOfBudget as reason:
        stopped = str(reason)
    return _Batch(outcomes, time.monotonic() - start, stopped)


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """A worker that is started meanwhile inherits this, so Ctrl+C cannot break into its imports."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _processes(count: int) -> Iterator[_Processes]:
    """Spawned on every system, as they have to be on Windows."""
    spawn = multiprocessing.get_context("spawn")
    theirs, ours = spawn.Pipe(duplex=False)
    with theirs, ProcessPoolExecutor(count, spawn, _end_with, (theirs,)) as pool, ours:
        yield _Processes(pool, count)


def _end_with(pipe: _ConnectionBase[object, object]) -> None:
    """Leave Ctrl+C to the parent, and end when its end of the pipe closes, even if it is killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            pipe.recv_bytes()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
