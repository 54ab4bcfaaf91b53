"""Worksheets and slides, for a teacher to download."""

from functools import partial

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.files import File, exported, zipped
from decomp.app.jobs import obeying, refusing
from decomp.core.errors import InputError
from decomp.library import Written, worksheet
from decomp.teaching.exercises import FAMILIES
from decomp.teaching.variants import MOST_VARIANTS, sizes_of, usual_difficulty
from decomp.teaching.worksheet import usual_size, what_it_exercises
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.download import download_button, forget_ordered_file
from decomp.ui.controls.settings import KEEP
from decomp.ui.controls.text import line, problems

#: The time that making one worksheet may take.
SECONDS = 120.0
_ASKED, _ORDERED = "course-pack-asked", "worksheet-ordered"


def ask_for_course_pack() -> None:
    """The page Your turn then shows the dialog until it is closed."""
    st.session_state[_ASKED] = True


def _closed() -> None:
    st.session_state.pop(_ASKED, None)
    forget_ordered_file()


def course_pack_button(analysis: Analysis) -> None:
    if st.button("Worksheets and slides") or _ASKED in st.session_state:
        _course_pack(analysis)


@st.dialog("Worksheets and slides", width="medium", on_dismiss=_closed)
def _course_pack(analysis: Analysis) -> None:
    st.markdown("**For the lecture**")
    slides = exported(analysis, "slides", "text/x-tex")
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        line("The problem, the theorem and its proof, on the open instance")
        download_button("Slides (need LaTeX)", slides)
    st.markdown("**For homework**")
    worksheet_form()


def worksheet_form() -> None:
    line(
        "Different, equally hard exercises to do by hand, three pages each. The worked solutions are "
        "separate."
    )
    first, second = st.columns(2), st.columns(2)
    family = first[0].selectbox("Family", list(FAMILIES), key="worksheet-family", **KEEP)
    sizes = list(sizes_of(family))
    size = first[1].select_slider("Elements", sizes, usual_size(family), key=f"worksheet-{family}", **KEEP)
    number = second[0].number_input("Variants", 1, MOST_VARIANTS, 4, key="worksheet-variants", **KEEP)
    about = "The same seed gives the same worksheet."
    seed = second[1].number_input("Seed", 0, 10**9, 1, key="worksheet-seed", help=about, **KEEP)
    kind = family.lower().replace(" ", "-")
    order = kind, size, seed, number
    line(what_it_exercises(usual_difficulty(family, size)))
    # The downloads appear beside the button, since what comes below it may be off the screen.
    news, buttons = st.container(), st.container(horizontal=True)
    if is_clicked := buttons.button("Make the worksheet", type="primary"):
        st.session_state[_ORDERED] = order
    with news:
        written = _made(*order, anew=is_clicked) if st.session_state.get(_ORDERED) == order else None
    if written:
        files, stem = written.contents, f"worksheet-{kind}-{size}-{seed}"
        with buttons:
            download_button("Sheet to print", File(f"{stem}.html", "text/html", lambda: files["sheet.html"]))
            download_button(
                "Solutions to print",
                File(f"{stem}-solutions.html", "text/html", lambda: files["solutions.html"]),
            )
            download_button(
                "All, with LaTeX (zip)", File(f"{stem}.zip", "application/zip", partial(zipped, files))
            )


def _made(kind: str, size: int, seed: int, variants: int, *, anew: bool) -> Written | None:
    # The form is on the page Your turn, or on the player's, which is the app's root.
    app = (st.context.url or "").rstrip("/").removesuffix("/turn")
    making = partial(worksheet, None, family=kind, size=size, seed=seed, variants=variants, app=app)
    job = current_session().jobs.start(
        "worksheet", making.keywords, obeying(making), undecided=refusing("worksheet"), seconds=SECONDS
    )
    if anew and job.cancelled:
        job.restart()
    try:
        return job.value("Making the worksheet")
    except InputError as error:
        problems("This worksheet was not made.", error)
        return None
