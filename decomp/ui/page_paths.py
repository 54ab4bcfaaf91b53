"""The scripts of the pages that other pages link to."""

STEP, EDIT, DISTRIBUTION = "pages/step.py", "pages/edit.py", "pages/distribution.py"
TOUR, TURN = "pages/tour.py", "pages/turn.py"
