"""Pictures as they were last looked at. ``SNAPSHOTS=write`` renews them."""

import os
from pathlib import Path

FOLDER = Path(__file__).parent / "views" / "snapshots"
#: A sample and a frame: two limits, a dominator, a gap, Lemma 1, a mixture, and marks that move.
FRAMES = [
    ("bridge", 11),
    ("bridge", 14),
    ("bridge", 16),
    ("three-limits", 21),
    ("power-ring", 6),
    ("intervals-perfect", 6),
]


def assert_unchanged(name, text):
    file = FOLDER / name
    if os.environ.get("SNAPSHOTS") == "write":
        FOLDER.mkdir(exist_ok=True)
        file.write_text(text, "utf-8")
    assert text == file.read_text("utf-8")
