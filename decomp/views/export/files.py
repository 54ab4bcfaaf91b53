"""Every export by its name, which but for the slides and the proof is its file extension."""

from collections.abc import Callable
from dataclasses import dataclass

from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError, Problem
from decomp.core.exact import as_fraction
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.core.system import braces
from decomp.documents.records import Document
from decomp.formats.writing import csv_bytes
from decomp.views.export.documents import article, handout
from decomp.views.export.frame import caption_of, frame_of
from decomp.views.export.latex import as_article, as_beamer
from decomp.views.export.page import as_page
from decomp.views.export.problem import Solved
from decomp.views.export.proof import proof_document
from decomp.views.export.roster import roster_sketch
from decomp.views.export.sketch import drawing
from decomp.views.export.slides import every_frame, lecture
from decomp.views.export.svg import as_svg
from decomp.views.export.tikz import as_tikz
from decomp.views.player.data import PlayerData


@dataclass(frozen=True)
class Subject:
    document: Document
    instance: Instance
    result: Result
    #: The player's data, which is only made if it is needed.
    trace: Callable[[], PlayerData]
    step: int = 0
    #: Of a mixture, the run that the proofs speak of, from 0 on.
    focus: int = 0
    every_frame: bool = False

    def _solved(self) -> Solved:
        return Solved(self.document, self.instance, self.result, self.trace())

    def html(self) -> bytes:
        solved = self._solved()
        return as_page(self.document, solved.trace, handout(solved)).encode()

    def svg(self) -> bytes:
        trace = self.trace()
        still, heading, sentence = frame_of(trace, self.step)
        return as_svg(drawing(still), heading, sentence, roster_sketch(trace, self.step)).encode()

    def tikz(self) -> bytes:
        trace = self.trace()
        picture = drawing(frame_of(trace, self.step)[0])
        return as_tikz(picture, caption_of(trace, self.step), roster_sketch(trace, self.step)).encode()

    def tex(self) -> bytes:
        solved = self._solved()
        return as_article(solved.title, article(solved, self.step)).encode()

    def slides(self) -> bytes:
        solved = self._solved()
        sections = every_frame(solved) if self.every_frame else lecture(solved, self.focus)
        return as_beamer(solved.title, ["Decomposing probability marginals"], sections).encode()

    def proof(self) -> bytes:
        solved = self._solved()
        return as_article(f"{solved.title}: why it works", proof_document(solved, self.focus)).encode()

    def csv(self) -> bytes:
        """Sets are in braces and fractions in two columns, so a spreadsheet finds no formula and no date."""
        if not self.result.strip:
            raise InputError(Problem("distribution", f"there is none, as the status is {self.result.status}"))
        rows = (
            [
                braces(self.instance.system.ordered(chosen)),
                repr(float(p)),
                *[*as_fraction(p).split("/"), "1"][:2],
            ]
            for chosen, p in budget_in_force().each(self.result.lottery.items())
        )
        return csv_bytes([["set", "probability", "numerator", "denominator"], *rows])


EXPORTS: dict[str, Callable[[Subject], bytes]] = {
    "html": Subject.html,
    "svg": Subject.svg,
    "tikz": Subject.tikz,
    "tex": Subject.tex,
    "slides": Subject.slides,
    "proof": Subject.proof,
    "csv": Subject.csv,
}
