"""A button for a file that the library writes, which for a large instance takes a while."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st

from decomp.app.jobs import Job, Jobs, Waiter, obeying, refusing
from decomp.app.workspace import new_id
from decomp.core.errors import InputError
from decomp.library import Written
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.text import problems

#: The time that writing one file may take.
SECONDS = 120.0
_ORDER = "file-order"


@dataclass(frozen=True)
class OfferedFile:
    name: str
    media: str
    write: Callable[[], Written]
    #: It changes with the file's content. None if the instance is so small that the file comes at once.
    subject: str | None

    def job(self) -> Job[Written]:
        jobs = current_session().jobs
        return jobs.start(
            "file", new_id(), obeying(self.write), undecided=refusing(self.name), seconds=SECONDS
        )


def file_button(label: str, file: OfferedFile, why_not: str | None = None) -> None:
    """A large file is only ordered, and ``ordered_file`` then has its progress and its download."""
    if file.subject is None or why_not:
        content = partial(_at_the_click, file)
        st.download_button(
            label, content, file.name, file.media, help=why_not, disabled=bool(why_not), on_click="ignore"
        )
    else:
        st.button(label, on_click=_order, args=[file])


def _at_the_click(file: OfferedFile) -> bytes:
    return content_of(Jobs(Waiter()).start("file", new_id(), obeying(file.write), seconds=SECONDS).value())


def _order(file: OfferedFile) -> None:
    st.session_state[_ORDER] = file, file.job()


def ordered_file(subject: str | None) -> None:
    """The last large file that was ordered, if it is about this."""
    order: tuple[OfferedFile, Job[Written]] | None = st.session_state.get(_ORDER)
    if order is None or order[0].subject != subject:
        return
    file, job = order
    try:
        written = job.value("Writing the file")
    except InputError as error:
        problems("This file was not written.", error)
    else:
        label, content = "Save the file", content_of(written)
        st.download_button(label, content, file.name, file.media, on_click="ignore", type="primary")


def forget_ordered_file() -> None:
    st.session_state.pop(_ORDER, None)


def content_of(written: Written) -> bytes:
    (content,) = written.contents.values()
    return content
