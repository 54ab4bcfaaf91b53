"""The opening, for those who want to see it again."""

from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.opening import show_opening
from decomp.ui.session import current_work

ensure_frame()
show_opening(current_work())
