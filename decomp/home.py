"""Where the app's script, pages and samples are: in the checkout, or inside the installed package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
HOME = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
SCRIPT = HOME / "streamlit_app.py"
SAMPLES = HOME / "sample_instances"
