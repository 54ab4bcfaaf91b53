"""Theorem 3.1: an abstract network with (C') always has an ASC."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from decomp.core.exact import ZERO, total
from decomp.core.system import Member
from decomp.methods.dominance import outside
from decomp.methods.network_rule import network_rule
from decomp.structure.abstract_network import CROSSING, WEAK_CONSERVATION
from decomp.views.player.words import Element, Words, say
from decomp.views.proofs.case import Case, Moment
from decomp.views.proofs.hypotheses import DOES_NOT_APPLY, best_example, under
from decomp.views.proofs.line import Fact, Line, Proof, compared

_CLAIM: Words = [
    "Suppose that two paths can swap their ends wherever they meet, and that this never lowers what they ask "
    "for together, which is (C'). Then there is always an ASC."
]
#: The example is picked from so many missed paths.
_MOST_COMPARED = 100


def crossing_proof(case: Case) -> Proof:
    theorem = case.survey.network
    missed = list(islice(((x, p) for x in case.occasions for p in _missed(case, x)), _MOST_COMPARED))
    swaps = sorted((_Swap(case, *pair) for pair in missed), key=lambda swap: swap.gives_nothing_new)
    lines = best_example(theorem, (_lines(case, swap) for swap in swaps))
    proof = Proof(under(case, theorem, _CLAIM, lines or [_rule(case, x) for x in case.occasions[:1]]))
    if theorem.applies is False:
        lack = DOES_NOT_APPLY
    elif not swaps:
        lack = "Here the rule misses no path."
    elif swaps[0].gives_nothing_new:
        lack = "Here the swap gives no new path."
    else:
        return proof
    return replace(proof, lack=[lack], sample="exact-residuals", needs_sample=not swaps)


class _Swap:
    """The first bar e of the missed P comes after another on the tight T. Swapping ends gives Q and R."""

    def __init__(self, case: Case, moment: Moment, p: Member) -> None:
        rho = moment.state.rho
        e = next(e for e in p.elements if rho[e] > 0)
        holders = (t for t in case.budget.each(case.members) if e in t.elements and not moment.state.slack(t))
        t = next(t for t in holders if any(rho[f] for f in _split(t, e)[0]))
        self.moment, self.p, self.e, self.t = moment, p, e, t
        self.q = _within(case, (*_split(t, e)[0], *_split(p, e)[1]))
        self.r = _within(case, (*_split(p, e)[0], *_split(t, e)[1]))
        self.gives_nothing_new = self.q == t and self.r == p


def _missed(case: Case, moment: Moment) -> list[Member]:
    chosen = network_rule(moment.state).set
    return [p for p in case.needy(moment.state) if not p.overlap(chosen)]


def _within(case: Case, elements: Sequence[str]) -> Member | None:
    inside = set(elements)
    return max((p for p in case.members if inside.issuperset(p.elements)), key=lambda p: p.pi, default=None)


def _rule(case: Case, moment: Moment) -> Line:
    chosen = network_rule(moment.state).set
    return Line(
        say(
            "Take iteration {i}. Let S have every bar, except those that follow another bar on a tight "
            "path. So S meets a tight path at most once. It remains to show that each path that it misses "
            "is dominated.",
            i=moment.number,
        ),
        case.stage(moment, chosen=chosen),
        [
            Fact(["(S1): S has only elements with ρ̄ > 0"], all(moment.state.rho[e] > 0 for e in chosen)),
            Fact(
                ["(S2): no tight path is met twice"],
                all(p.overlap(chosen) <= 1 for p in case.tight(moment.state)),
            ),
        ],
    )


def _lines(case: Case, swap: _Swap) -> Iterator[Line]:
    moment, e, p, t, q, r = swap.moment, swap.e, swap.p, swap.t, swap.q, swap.r
    state, rho, chosen = moment.state, moment.state.rho, network_rule(moment.state).set
    yield _rule(case, moment)
    t_before, t_from = _split(t, e)
    before, onward = (total(rho[f] for f in part) for part in (t_before, t_from))
    cast = {"P": (p, "missed"), "T": (t, "tight")}
    yield Line(
        say(
            "S misses P, whose first bar is {e}. That was left out, so some tight path T has a bar before "
            "it.",
            e=Element(e),
        ),
        case.stage(moment, cast, chosen=chosen),
        [
            compared("ρ̄(T) = π̄_T", [t.load(rho)], "=", [state.pi(t)]),
            compared("T’s bars before it", [before], ">", [ZERO]),
        ],
    )
    crossed = {"Q": (q, "dominating"), "R": (r, "hit")}
    found = {letter: (x, role) for letter, (x, role) in crossed.items() if x}
    yield Line(
        say(
            "Swap their ends at {e}. Q begins as T and ends as P, and R begins as P and ends as T."
            + (" Here that gives the same two paths." if swap.gives_nothing_new else ""),
            e=Element(e),
        ),
        case.stage(moment, cast | found, drawn=found if len(found) == 2 else None),
        [Fact([f"There is such a path {letter}"], letter in found) for letter in crossed],
        [CROSSING],
    )
    assert q and r
    cast |= found
    yield Line(
        say(
            "R has no bar before {e}, as P has none. So by (⋆) it asks for at most T’s bars from there on.",
            e=Element(e),
        ),
        case.stage(moment, cast, shared=t_from, drawn="TR"),
        [compared("π̄_R ≤ T’s bars from there on", [state.pi(r)], "≤", [onward])],
    )
    yield Line(
        say(
            "Here (C') is used: Q and R together ask for no less than P and T. It holds for π̄ as for π, "
            "because every mark is measured from the same today."
        ),
        case.stage(moment, cast, drawn="QR"),
        [compared("π̄_Q + π̄_R ≥ π̄_P + π̄_T", [state.pi(q), state.pi(r)], "≥", [state.pi(p), state.pi(t)])],
        [WEAK_CONSERVATION],
    )
    yield Line(
        say(
            "T asks for all its bars, but R only for those from {e} on. So Q asks for more than P, by at "
            "least T’s earlier bars. Only those can be Q’s and not P’s. So Q dominates P, and S is an ASC.",
            e=Element(e),
        ),
        case.stage(moment, cast, shared=t_before, drawn="PQ"),
        [
            compared("π̄_Q ≥ π̄_P + T’s earlier bars", [state.pi(q)], "≥", [state.pi(p), before]),
            compared("ρ̄(Q ∖ P) ≤ T’s earlier bars", [outside(q, p, rho)], "≤", [before]),
        ],
    )


def _split(p: Member, e: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The elements before e, and those from e on."""
    at = p.elements.index(e)
    return p.elements[:at], p.elements[at:]
