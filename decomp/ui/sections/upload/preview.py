"""A file's first rows under the role of each column, and a picture of what came of them."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from decomp.core.errors import Problem
from decomp.core.exact import total
from decomp.documents.names import first_few
from decomp.families import family_of
from decomp.formats.account import Account
from decomp.formats.candidates import Pool
from decomp.formats.own_columns import NUMBERS
from decomp.formats.read_context import Options
from decomp.formats.reading import Reading
from decomp.formats.roles import choosable_roles, role_of, with_role
from decomp.formats.text.numbers import is_missing
from decomp.ui.bridge.components import still
from decomp.views.reading import ROLE_LABELS
from decomp.views.still_pictures import document_still

_MOST_COLUMNS, _MOST_GROUPS, _LONGEST_CELL = 40, 9, 80
_COLUMNS_IN_A_ROW = 6


def first_rows(account: Account, options: Options, problems: Sequence[Problem], key: str) -> Options:
    """Returns the options with the role that the visitor has just changed, if any."""
    excerpt, roles = account.excerpt, choosable_roles(account)
    skipped = {f"line {number}" for lines in account.skipped.values() for number in lines}
    faulty = {problem.place.partition(",")[0] for problem in problems}
    rows = [(cells, place in faulty) for place, cells in excerpt.rows if place not in skipped]
    width = max([len(excerpt.headings), *(len(cells) for cells, _ in rows)])
    if excerpt.headings and roles:
        # Columns that do not fit go on below, where nobody overlooks them, and then have fewer rows.
        rows = rows if width <= _COLUMNS_IN_A_ROW else rows[:2]
        with st.container(horizontal=True, gap="xxsmall"):
            for i, heading in enumerate(excerpt.headings[:_MOST_COLUMNS]):
                with st.container(width=108, gap="xxsmall"):
                    role = role_of(heading, account)
                    if (chosen := _role_list(i, heading, role, roles, key)) != role:
                        options = with_role(options, account, heading, chosen)
                    _column(
                        heading, role, [("".join(cells[i : i + 1]), is_faulty) for cells, is_faulty in rows]
                    )
    elif rows:
        lines = (
            "".join(_cell("td", cell, "faulty" if is_faulty else "") for cell in cells[:_MOST_COLUMNS])
            for cells, is_faulty in rows
        )
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        st.html(f'<div class="dc-rows" tabindex="0"><table>{body}</table></div>')
    if width > _MOST_COLUMNS:
        st.caption(f"These are the first {_MOST_COLUMNS} of {width:,} columns.")
    if "groups" in roles:
        st.caption("Two columns can make up the name, and several can be groups.")
    return options


def _column(heading: str, role: str, cells: Sequence[tuple[str, bool]]) -> None:
    """An empty cell is marked where a default stands in for it."""
    shown = [_cell("b", heading)]
    for cell, is_faulty in cells:
        is_hole = role not in ("", "elements") and is_missing(cell) and (not cell or role in NUMBERS)
        shown.append(_cell("span", cell, "faulty" if is_faulty else "hole" if is_hole else ""))
    st.html(f'<div class="dc-column {"unused" if heading and not role else ""}">{"".join(shown)}</div>')


def _role_list(place: int, heading: str, role: str, roles: Sequence[str], key: str) -> str:
    """A column without a heading shows the record itself. A role that is not on offer is fixed."""
    if not heading:
        st.html('<div class="dc-no-role"></div>')
        return role
    is_fixed = role != "" and role not in roles
    choices = [role] if is_fixed else ["", *roles]
    titles = {name: ROLE_LABELS.get(name, name) for name in choices} | {"": "not used"}
    chosen: str = st.selectbox(
        f"Role of column {place + 1}",
        choices,
        choices.index(role),
        lambda name: titles.get(name, name),
        key=f"{key}-role-{place}",
        label_visibility="collapsed",
        disabled=is_fixed,
    )
    return chosen


def _cell(tag: str, cell: str, tone: str = "") -> str:
    text = escape(cell if len(cell) <= _LONGEST_CELL else f"{cell[:_LONGEST_CELL]}…")
    return f'<{tag} class="{tone}" title="{text}">{text or "&nbsp;"}</{tag}>'


def result_picture(found: Reading | Pool) -> None:
    if isinstance(found, Pool):
        _pool_picture(found)
    elif family_of(found.document).elements:
        still("preview", document_still(found.document), 19)


def _pool_picture(pool: Pool) -> None:
    """Who is in it, and each group's share of the votes."""
    everyone, bars = total(pool.votes.values()) or 1, []
    groups = [(name, members) for criterion in pool.criteria.values() for name, members in criterion.items()]
    for name, members in (groups or [(name, [name]) for name in pool.votes])[:_MOST_GROUPS]:
        share = f"{float(total(pool.votes[e] for e in members) / everyone):.0%}"
        bars.append(f'{_cell("span", name)}<i style="width: {share}"></i><span>{share}</span>')
    whole = "candidates" if len(set(pool.votes.values())) == 1 else "votes"
    more = len(groups or pool.votes) - _MOST_GROUPS
    rest = f"<p>and {more:,} more</p>" if more > 0 else ""
    st.html(
        f'<div class="dc-pool"><p><b>Candidates:</b> {escape(first_few(pool.votes, 6))}</p>'
        f"<p><b>Share of the {whole}</b></p><div>{''.join(bars)}</div>{rest}</div>"
    )
