"""What a notebook shows. None of it needs a server, a network or an extension."""

from collections.abc import Iterable
from dataclasses import replace
from html import escape
from itertools import islice

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import as_short
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.documents.records import Document
from decomp.views.picture import is_graph, picture
from decomp.web import styles

_MOST_LINES = 40
_LONGEST_LINE = 600
_MOST_ROWS = 30
_FEW_ELEMENTS = 26
_LONGEST_NUMBER = 7
#: The time for preparing the player's frames.
_SECONDS = 20.0
#: In pixels.
_PLAYER_HEIGHT = 600
#: The page within takes its colours from this, and so follows JupyterLab's theme.
_THEME = "".join(
    f'body[data-jp-theme-light="{light}"] .decomp-player {{ color-scheme: {scheme}; }}'
    for light, scheme in (("true", "light"), ("false", "dark"))
)


def text_html(lines: Iterable[str]) -> str:
    """In ``pre``, no notebook takes a name for markup or mathematics."""
    first = list(islice(lines, _MOST_LINES + 1))
    shown = [
        line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in first[:_MOST_LINES]
    ]
    if len(first) > _MOST_LINES:
        shown.append("… (print it to see the rest)")
    return '<pre style="white-space: pre-wrap; word-break: normal">' + escape("\n".join(shown)) + "</pre>"


def instance_svg(document: Document, instance: Instance, heading: str) -> str:
    """The graph, or else the matrix of the first members, with ρ."""
    from decomp.views.export.sketch import drawing
    from decomp.views.export.svg import as_svg
    from decomp.views.still_pictures import set_still

    system, sentence = instance.system, "The numbers are the marginals ρ."
    try:
        members = [] if is_graph(document) else list(islice(system.members(), _MOST_ROWS + 1))
    except OutOfBudget:
        members = []
        sentence += f" The {system.noun}s are known only to the oracle."
    if len(members) > _MOST_ROWS:
        sentence += f" Only the first {_MOST_ROWS} {system.noun}s are shown."
    rows = {
        f"{p.name or f'P{i}'}: π = {as_short(p.pi, _LONGEST_NUMBER)}": p
        for i, p in enumerate(members[:_MOST_ROWS], 1)
    }
    rho = [instance.rho[e] for e in system.elements]
    with_zeros = len(rho) <= _FEW_ELEMENTS
    if not with_zeros and not all(rho):
        sentence += " Those that are 0 are left out."
    still = replace(
        set_still(picture(document), system, rows),
        values=[as_short(value, _LONGEST_NUMBER) if value or with_zeros else "" for value in rho],
        weights=list(map(float, rho)),
    )
    return as_svg(drawing(still), heading, sentence)


def player_html(document: Document, instance: Instance, result: Result, lines: Iterable[str]) -> str:
    """Each player has a frame of its own. An untrusted notebook loses that frame, and keeps the lines."""
    from decomp.views.export.page import as_page
    from decomp.views.player.playback import playback

    trace = playback(document, instance, result, budget=Budget(_SECONDS)).data
    page = as_page(document, trace).replace("</style>", styles("page/notebook.css") + "</style>", 1)
    return (
        f'{text_html(lines)}<style>{_THEME}</style><iframe class="decomp-player" '
        'title="The run, step by step" sandbox="allow-scripts" allow="fullscreen" '
        f'style="width: 100%; height: {_PLAYER_HEIGHT}px; border: 0" srcdoc="{escape(page)}"></iframe>'
    )
