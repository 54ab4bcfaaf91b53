"""The app on a free port of this machine."""

import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager


@contextmanager
def running_app(command=(sys.executable, "-m", "decomp"), port=None, **options):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        words = [*command, "app", "--port", str(port), "--no-browser"]
        process = subprocess.Popen(words, stdout=log, stderr=log, stdin=subprocess.DEVNULL, **options)
        try:
            _wait_for(port, process)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()
            process.wait()
        log.seek(0)
        output = log.read()
        assert "Traceback" not in output, output


def _wait_for(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server stopped"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError("the server did not start")
