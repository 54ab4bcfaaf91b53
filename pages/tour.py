"""The guided tour."""

from decomp.ui.navigation import ensure_frame
from decomp.ui.session import current_work
from decomp.ui.teaching import tour_page

ensure_frame()
tour_page(current_work())
