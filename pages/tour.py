"""The guided tour."""

from decomp.ui.bridge.visit import current_session
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.teaching import tour_page

ensure_frame()
heading("beside-tabs")
tour_page(current_session())
