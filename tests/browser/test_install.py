"""The wheel carries the whole app."""

import os
import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from decomp.core.locations import HOME
from tests.browser.server import running_app


def test_the_wheel_serves_the_samples_from_any_folder(app, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, HOME]
    subprocess.run(build, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = [sys.executable, "-c", "from decomp.core.locations import HOME; print(HOME)"]
    assert subprocess.check_output(where, text=True, **elsewhere).startswith(str(site.resolve()))
    with running_app(**elsewhere) as app.url:
        app.open("/?sample=tenths")
        app.press("End")
        assert app.strip() == [("{a}", "0.1"), ("{b}", "0.7"), ("{c}", "0.2")]
        expect(app.page.get_by_test_id("stAppDeployButton")).to_have_count(0)  # So the settings were found.
        app.page.goto("about:blank")
