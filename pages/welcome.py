"""The opening, for those who want to see it again."""

from decomp.ui.bridge.visit import current_session
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.opening import show_opening

ensure_frame()
show_opening(current_session())
