"""The lab's section on all the ASCs: list them, take any, and see the tree of choices."""

from functools import partial
from itertools import islice

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.choices import state_after, state_name, take, taken
from decomp.app.session import Session
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import as_fraction
from decomp.core.listed import Listed
from decomp.core.question import values_phrase
from decomp.core.residual import Residual
from decomp.core.system import braces
from decomp.lab.choices import Conflict, Explorer, Node, all_ascs, minimal_conflict
from decomp.methods.step_size import step_size
from decomp.ui.bridge.components import connected, still
from decomp.ui.controls.charts import chart
from decomp.ui.controls.download import figure_download
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import STEP
from decomp.ui.sections.lab.questions import listed_or_stop
from decomp.views.choice_tree import tree_figure
from decomp.views.export.lab_figures import tree_export
from decomp.views.lab import Sets, conflict_lines, outlook, ways_to

MOST_ASCS = 60
MOST_DRAWN = 150
#: The tree is for small instances, so it gets little time.
TREE_SECONDS = 3.0


def choices_section(session: Session, analysis: Analysis) -> None:
    system, rho = listed_or_stop(analysis), analysis.instance.rho
    start = Residual(system, rho)
    if p := start.violated():
        note("bad", "(⋆) fails, so Algorithm 1 does not start.", [f"{p} falls short."])
        return
    state = state_after(start, taken(session))
    line(
        "Each iteration of Algorithm 1 takes an admissible support candidate, or ASC: a set that uses only "
        "what is left (S1), meets no tight member twice (S2), and hits each member that cannot wait (S3)."
    )
    listing, drawing = st.columns([2, 3], gap="medium")
    with drawing:
        root = analysis.jobs.start(
            "tree", None, lambda budget: _explore(system, start, budget.part(TREE_SECONDS))
        ).value("Following every choice")
        if root and not root.moves:
            still("instance", analysis.picture(), 27)
        else:
            _tree(session, root)
    with listing:
        _history(session, analysis)
        node = root
        for chosen in taken(session):
            node = node and next(move.target for move in node.moves if move.set == chosen)
        _options(session, analysis, system, state, node)


def _explore(system: Listed, start: Residual, budget: Budget) -> Node | None:
    try:
        return Explorer(system, budget).explore(start)
    except OutOfBudget:
        return None


def _go(session: Session, picks: Sets) -> None:
    take(session, picks)
    st.rerun()


def _history(session: Session, analysis: Analysis) -> None:
    """A way back to each iteration: of the picks so far, or else of the run that the player shows."""
    result = analysis.automatic_result
    run = result.stuck_run or (
        result.runs[0] if len(result.runs) == 1 and result.runs[0].rho == analysis.instance.rho else None
    )
    own = tuple(tuple(step.set) for step in run.steps) if run else ()
    sets = own if own[: len(taken(session))] == taken(session) else taken(session)
    with st.container(horizontal=True, vertical_alignment="center"):
        done = st.selectbox(
            "Iteration",
            range(len(sets) + 1),
            index=len(taken(session)),
            format_func=lambda i: f"Iteration {i + 1}" + (f", after {braces(sets[i - 1])}" if i else ""),
            key=f"iteration-{analysis.id}",
            label_visibility="collapsed",
        )
        if st.button(
            "Step through these choices",
            disabled=not taken(session),
            help=None if taken(session) else "Take an ASC first.",
        ):
            st.switch_page(STEP)
    if done != len(taken(session)):
        _go(session, sets[:done])


def _options(
    session: Session, analysis: Analysis, system: Listed, state: Residual, node: Node | None
) -> None:
    def search(budget: Budget) -> list[tuple[str, ...]] | Conflict | str:
        try:
            return list(islice(all_ascs(system, state, budget), MOST_ASCS + 1)) or minimal_conflict(
                system, state, budget
            )
        except OutOfBudget as reason:
            return str(reason)

    line(f"Marginals left: {values_phrase('ρ̄', state.rho)}", clamped=True)
    if state.largest_requirement <= 0:
        note("good", "The loop is over.", ["These choices finish."])
        return
    with st.expander("Try any set", key="own-set"):
        _own_set(session, system)
    found = analysis.jobs.start("ascs", taken(session), search).value("Listing the ASCs")
    if isinstance(found, str):
        note("open", "Not decided:", [f"{found}."])
    elif isinstance(found, Conflict):
        note(
            "bad",
            "There is no ASC.",
            [
                "No set fulfils all of these, but without any one of them some set would:",
                *conflict_lines(found),
            ],
        )
    else:
        st.subheader(
            f"The first {MOST_ASCS} ASCs" if found[MOST_ASCS:] else f"All the ASCs ({len(found)})",
            anchor=False,
        )
        leads = {move.set: f": {outlook(move.target)}" for move in node.moves} if node else {}
        with st.container(height=380 if len(found) > 8 else "content", border=False, gap="xsmall"):
            for i, chosen in enumerate(found[:MOST_ASCS]):
                with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"asc-{i}"):
                    if st.button("Take", key=f"take-{analysis.id}-{i}"):
                        _go(session, (*taken(session), chosen))
                    line(
                        f"{braces(chosen)}, ε = "
                        f"{as_fraction(step_size(state, chosen).value)}{leads.get(chosen, '')}"
                    )


def _own_set(session: Session, system: Listed) -> None:
    view = {"state": state_name(session), "elements": system.elements}
    connected("board/own_set_lab", "lab-set", view)


def _tree(session: Session, root: Node | None) -> None:
    ways = list(ways_to(root).values()) if root else []
    if root is None or len(ways) > MOST_DRAWN:
        note(
            "open",
            "The tree of choices is too large to draw.",
            [f"It has {len(ways):,} states." if root else ""],
        )
        return
    key = f"tree-{state_name(session)}"
    event = chart(tree_figure(root, taken(session)), key, on_select="rerun", selection_mode="points")
    st.caption("Choices that lead to the same state meet again. Click a state to go there.")
    figure_download("choices", partial(tree_export, root))
    for point in event["selection"]["points"]:
        if (
            isinstance(place := point.get("customdata"), int)
            and place < len(ways)
            and ways[place] != taken(session)
        ):
            _go(session, ways[place])
