"""The settings of a hunt and of a census. Only the built-in classes are offered, never a visitor's code."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from decomp.lab.hunting.census import Census
from decomp.lab.hunting.classes import CLASSES
from decomp.lab.hunting.spec import (
    ALL,
    EXHAUSTIVE,
    HUNTED_CLASSES,
    HUNTED_GOALS,
    LATTICES,
    MOST_DENOMINATOR,
    MOST_LATTICE_ELEMENTS,
    RANDOM,
    Spec,
)
from decomp.lab.properties import HYPOTHESES, NEED_ORDER, NEED_SEQUENCES
from decomp.ui.controls.settings import KEEP

_MOST_SAMPLES = 10**7
_FIRST_HUNT = Spec(elements=4, sets=4)
_FIRST_CENSUS = Census(next(iter(CLASSES)), 5)
_CLASS_DENOMINATOR = 3


@dataclass(frozen=True)
class _Form:
    """Inputs that keep their values during a visit. Those of another ``name`` begin afresh."""

    name: str

    def kept(self, key: str) -> dict[str, Any]:
        return {"key": f"{key}{self.name}", **KEEP}

    def number(self, label: str, key: str, allowed: range, first: int, **look: Any) -> int:
        first = min(max(first, allowed[0]), allowed[-1])
        return int(st.number_input(label, allowed[0], allowed[-1], first, **self.kept(key), **look))

    def choice(self, label: str, key: str, titles: Mapping[str, str], first: str) -> str:
        index = list(titles).index(first) if first in titles else 0
        chosen: str = st.selectbox(label, titles, index, titles.__getitem__, **self.kept(key))
        return chosen

    def hypotheses(self, word: str, names: list[str], first: Iterable[str]) -> tuple[str, ...]:
        label, default = f"Hypotheses that must {word}", [name for name in first if name in names]
        return tuple(st.multiselect(label, names, default, placeholder="any", wrap=True, **self.kept(word)))

    def systems(self, key: str, names: Iterable[str], first: str) -> str:
        name = self.choice("Class of systems", key, {name: name.replace("-", " ") for name in names}, first)
        about = HUNTED_CLASSES[name]
        st.caption(f"{about[0].upper()}{about[1:]}.")
        return name

    def seed_and_samples(self, first: Spec) -> tuple[int, int]:
        left, right = st.columns(2)
        with left:
            seed = self.number("Seed", "hunt-seed", range(10**9 + 1), 1 if first.seed is None else first.seed)
        with right:
            samples = self.number("How many", "samples", _up_to(_MOST_SAMPLES), first.samples, step=1000)
        return seed, samples


def _up_to(most: int) -> range:
    return range(1, most + 1)


def hunt_inputs(name: str, opened: Spec | None) -> Spec:
    """Only what has a meaning in the chosen class, and for the chosen goal, is asked.

    The inputs begin at the hunt that was ``opened`` from the workspace, where it has this ``name``.
    """
    form, first = _Form(name), opened or _FIRST_HUNT
    systems = form.systems("hunt-class", HUNTED_CLASSES, first.systems)
    if systems != first.systems:
        first = _FIRST_HUNT if systems == ALL else Spec(systems=systems, denominator=_CLASS_DENOMINATOR)
    if systems == LATTICES:
        allowed = range(3, MOST_LATTICE_ELEMENTS + 1)
        elements = form.number("Most elements", "lattice-elements", allowed, first.elements)
        seed, samples = form.seed_and_samples(first)
        return Spec(elements=elements, seed=seed, samples=samples, systems=systems)
    goal = form.choice("Look for a system where", "goal", HUNTED_GOALS, first.goal)
    names = [name for name in HYPOTHESES if systems == ALL or name not in (*NEED_ORDER, *NEED_SEQUENCES)]
    hold, fail = form.hypotheses("hold", names, first.hold), form.hypotheses("fail", names, first.fail)
    spec = Spec(goal, hold, fail, systems=systems)
    return _sizes_of_any_sets(form, spec, first) if systems == ALL else _sizes_in_a_class(form, spec, first)


def _sizes_in_a_class(form: _Form, spec: Spec, first: Spec) -> Spec:
    left, middle, _ = st.columns(3)
    with left:
        allowed = _up_to(CLASSES[spec.systems].most_elements)
        elements = form.number("Most elements", f"elements-{spec.systems}", allowed, first.elements)
    if spec.for_every_rho:
        return replace(spec, elements=elements)
    with middle:
        about = "ρ is a multiple of one over this."
        grid = form.number("Denominator", "grid", _up_to(MOST_DENOMINATOR), first.denominator, help=about)
    return replace(spec, elements=elements, denominator=grid)


def _sizes_of_any_sets(form: _Form, spec: Spec, first: Spec) -> Spec:
    left, middle, right = st.columns(3)
    with left:
        about = f"Up to {EXHAUSTIVE[0]} when all systems are tried."
        elements = form.number("Most elements", "elements", _up_to(RANDOM[0]), first.elements, help=about)
    with middle:
        sets = form.number("Most sets", "sets", _up_to(RANDOM[1]), first.sets)
    with right:
        about, allowed = "π and ρ are multiples of one over this.", _up_to(MOST_DENOMINATOR)
        grid = form.number("Denominator", "denominator", allowed, first.denominator, help=about)
    spec = replace(spec, elements=elements, sets=sets, denominator=grid)
    if not st.toggle("Try random systems, not all", first.seed is not None, **form.kept("random")):
        return spec
    seed, samples = form.seed_and_samples(first)
    return replace(spec, seed=seed, samples=samples)


def census_inputs(name: str, opened: Census | None) -> Census:
    form, first = _Form(name), opened or _FIRST_CENSUS
    systems = form.systems("census-class", CLASSES, first.name)
    allowed = _up_to(CLASSES[systems].most_elements)
    return Census(systems, form.number("Elements", f"census-{systems}", allowed, first.elements or 1))
