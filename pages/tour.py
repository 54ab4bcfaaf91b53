"""The guided tour."""

from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.teaching import tour_page
from decomp.ui.session import current_work

ensure_frame()
tour_page(current_work())
