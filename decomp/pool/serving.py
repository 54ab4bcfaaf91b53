"""A worker's own side. It does one order at a time, and ends when the pipe from its pool closes."""

import os
import pickle
import threading
import time
import traceback
from queue import SimpleQueue

import cloudpickle

from decomp.core.budget import Budget
from decomp.pool.messages import Order, Outcome, Report

_REPORT_SECONDS = 0.15


class Server:
    def __init__(self) -> None:
        # Libraries print, and on Windows they hang while loading if a thread is reading standard input.
        self._from_pool, self._to_pool = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        self._orders = SimpleQueue[tuple[bytes, Budget]]()
        self._budget: Budget | None = None
        self._writing = threading.Lock()

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        threading.Thread(target=self._report, daemon=True).start()
        while True:
            self._carry_out(*self._orders.get())

    def _carry_out(self, work: bytes, budget: Budget) -> None:
        try:
            outcome = Outcome(pickle.loads(work)(budget))
        except Exception as error:
            error.add_note(f"In a worker:\n{traceback.format_exc()}")
            outcome = Outcome(error=error)
        with self._writing:
            self._budget = None
            self._send(outcome)

    def _listen(self) -> None:
        try:
            while True:
                message = pickle.load(self._from_pool)
                if isinstance(message, Order):
                    budget = self._budget = Budget(message.seconds)
                    self._orders.put((message.work, budget))
                elif running := self._budget:
                    running.cancel()
        finally:
            os._exit(0)

    def _report(self) -> None:
        while True:
            time.sleep(_REPORT_SECONDS)
            with self._writing:
                if budget := self._budget:
                    self._send(Report(budget.progress.text, budget.progress.share, budget.progress.known))

    def _send(self, message: Report | Outcome) -> None:
        try:
            cloudpickle.dump(message, self._to_pool)
            self._to_pool.flush()
        except OSError:
            os._exit(0)


if __name__ == "__main__":
    Server().serve()
