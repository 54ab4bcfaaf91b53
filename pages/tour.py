"""The guided tour."""

from decomp.ui.learning import tour_page
from decomp.ui.navigation import ensure_frame

ensure_frame()
tour_page()
