"""Find a Chromium for the browser tests. Run as a script, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
#: A tab that joins a running process finds Streamlit's scripts compiled, which saves it about a second.
#: They need not be written to a cache as well.
ONE_PROCESS = ["--renderer-process-limit=1", "--disable-site-isolation-trials", "--v8-cache-options=none"]
#: A test's page is closed before the middle one of V8's compilers has won back what it costs.
SHORT_LIVED = ["--js-flags=--no-maglev"]


def find(playwright):
    """The headless shell comes first, as it does not build a browser's window for each tab."""
    first = os.environ.get("CHROMIUM", "chromium-headless-shell")
    names = (first, "chromium", "chromium-browser", "google-chrome")
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, names)), own if Path(own).exists() else None)


def launch(playwright, flags=()):
    path = find(playwright)
    assert path, "No Chromium was found. Run `make chromium`, or set CHROMIUM to its path."
    return playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


def is_root():
    return hasattr(os, "geteuid") and os.geteuid() == 0


def can_install_packages():
    """Whether Debian's packages can be installed here without a password."""
    release = Path("/etc/os-release")
    return is_root() and release.exists() and "ID=debian" in release.read_text().split()


def install_packages(*names):
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "install", "-y", "-qq", *names], check=True, env=quiet)


def install():
    """Debian's package where that needs no password, and Playwright's own build elsewhere."""
    if can_install_packages():
        install_packages("chromium-headless-shell", "fonts-dejavu-core")
    else:
        libraries = ["--with-deps"] if is_root() else []
        subprocess.run([sys.executable, "-m", "playwright", "install", *libraries, "chromium"], check=True)


if __name__ == "__main__":
    with sync_playwright() as session:
        found = find(session)
    if not found:
        install()
