"""The app on a free port of this machine."""

import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager


@contextmanager
def running_app(script=None, port=None, **options):
    with server_process(script, port, **options) as (url, _):
        yield url


@contextmanager
def server_process(script=None, port=None, **options):
    """With a ``script``, that Streamlit app in place of ours."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
    words = ["decomp", "app", f"--port={port}", "--no-browser"]
    if script:
        local = ["--server.address=127.0.0.1", "--server.headless=true", "--browser.gatherUsageStats=false"]
        words = ["streamlit", "run", script, f"--server.port={port}", *local]
    with tempfile.TemporaryFile("w+") as log:
        command = [sys.executable, "-X", "faulthandler", "-m", *words]
        process = subprocess.Popen(command, stdout=log, stderr=log, stdin=subprocess.DEVNULL, **options)
        try:
            _wait_for(port, process)
            yield f"http://127.0.0.1:{port}", process
        finally:
            ended = process.poll()
            process.kill()
            process.wait()
        log.seek(0)
        output = log.read()
        assert "Traceback" not in output, output
        assert ended in (None, 0), f"the server ended by itself with {ended}: {output}"


def _wait_for(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server stopped"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError("the server did not start")
