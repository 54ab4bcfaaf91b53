"""What a visitor costs the server, and when that is freed: python -m benchmarks.crowding [PORT].

Twice, 300 light clients come four at a time, each makes a change, and all leave. It needs Linux or macOS.
"""

import resource
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil

from benchmarks.light_client import LightClient
from benchmarks.measure import row, table
from decomp.ui.server.descriptors import raise_descriptor_limit
from tests.browser.server import server_process

VISITORS, ROUNDS, DESCRIPTORS = 300, 2, 1024


def visit(url: str, number: int) -> LightClient:
    client = LightClient(url)
    client.fetch(["/"])
    client.open("sample=bridge&step=6")
    client.finish()
    client.change(f"0.7{number:03}1")
    client.finish()
    assert not client.errors, client.errors
    return client


def limit_descriptors() -> None:
    resource.setrlimit(resource.RLIMIT_NOFILE, (DESCRIPTORS, DESCRIPTORS))


def main(port: int | None = None) -> None:
    raise_descriptor_limit()
    with server_process(port=port, preexec_fn=limit_descriptors) as (url, process):
        server = psutil.Process(process.pid)

        def measure(moment: str) -> None:
            row([moment, server.num_fds(), server.memory_info().rss // 10**6])

        table("moment", "descriptors", "MB")
        visit(url, 0).close()
        measure("after one visitor")
        for _ in range(ROUNDS):
            with ThreadPoolExecutor(4) as threads:
                clients = list(threads.map(visit, [url] * VISITORS, range(VISITORS)))
            measure(f"with {VISITORS} visitors")
            for client in clients:
                client.close()
            for pause, moment in ((30, "30 s after they left"), (110, "140 s after they left")):
                time.sleep(pause)
                measure(moment)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
