import sys

import pytest

_MAIN = sys.modules["__main__"]


@pytest.fixture(autouse=True)
def own_main_module():
    """Streamlit's AppTest leaves the app as ``__main__``, which a later spawned process would run."""
    sys.modules["__main__"] = _MAIN
