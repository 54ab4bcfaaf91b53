"""Sentences that could be about any element or member. The player fills in the one that is asked about."""

from string import Formatter

from decomp.views.player.data import Word

_IN = "{e} is in S: it has ρ̄ = {rho} left, and "
_OUT = "{e} is not in S, although it has ρ̄ = {rho} left: "

PHRASES = {
    # Why an element is in S, or is not.
    "spent": "{e} is not in S, because nothing is left of its marginal (S1).",
    "first": _IN + "no tight {noun} reaches it after another element with ρ̄ > 0.",
    "late": _OUT + "a tight {noun} reaches it after another element with ρ̄ > 0.",
    "one of Q": _IN + "no other element of S shares a tight set with it.",
    "in Q": _OUT + "it lies in Q, of which S takes only one element.",
    "own": _IN + "no element from further down the chain hits its {noun}.",
    "own hit": _OUT + "an element from further down the chain hits its {noun}, which is tight (S2).",
    "needed": _IN + "it is the only element of S in a {noun} that must be hit.",
    "not needed": _OUT + "S hits all that it must without it.",
    "picked": _IN + "you chose it.",
    "left": _OUT + "you left it out.",
    "corner": _IN + "S fulfils all three conditions with it.",
    "off the corner": _OUT + "that is less than w, so it can wait for a later set.",
    # An element at any other moment.
    "remains": "{e} has ρ̄ = {rho} left of its marginal {start}.",
    "fell": "{e} is in S, so its ρ̄ has fallen by ε = {epsilon}, to {rho}.",
    "stayed": "{e} is not in S, so its ρ̄ stays at {rho}.",
    # A member.
    "tight": "Its elements have ρ̄ = {load} in all, exactly its π̄, so there is none to spare.",
    "also tight": "Its elements have exactly as much ρ̄ as it asks for.",
    "loose": "Its elements have ρ̄ = {load} in all, which is {slack} more than its π̄ = {pi}.",
    "violated": "Its elements have ρ̄ = {load} in all, less than its π̄ = {pi}.",
    "hit": "S meets it in {meeting}.",
    "missed": "S has none of its elements.",
    "done": "Its π̄ is {pi}, so S need not hit it any more.",
    "done below": "Serving {q} makes up for whatever it is still owed.",
    "dominated": "{q} asks for {above}, and can get at most {outside} of that from elements outside {p}. "
    "The rest must come from elements that they share, so whatever serves {q} gives {p} its {pi}.",
    "rival": "{q} comes closest. It asks for {above}, but can get {outside} of that from elements outside "
    "{p}, so serving it need not give {p} its {pi}.",
    "highest": "No {noun} asks for more than it does.",
    "undominated": "No {noun} asks for so much more that serving it would serve this one too.",
    "unsearched": "In so large a network no dominator is looked for here.",
    "searching": "Looking for a {noun} that dominates it…",
    "ask to search": "Click a {noun} to look for what dominates it.",
    "due": "Its π̄ is all of w = {w}, so every further set has to hit it.",
    "waits": "It needs {pi} of the w = {w} that is left, so it may still be missed with probability {wait}.",
    "progress": "The sets so far hit it with probability {hit}, and it needs {need} in the end.",
    "no row": "It requires π = {need}. There are too many {noun}s to work out more about each in every step.",
    # While today is dragged.
    "room": "No limit is reached yet, so S can take more.",
    "reached": "This is the most that S can take: {note}.",
    "passed": "Too much: {beyond}.",
    # For a class to guess.
    "guess S": "Which bars would you take? At most one of each tight {noun}, and at least one of each {noun} "
    "that {must}. Press → to see one such S.",
    "guess ε": "How much probability ε can this S take, and what stops it from taking more? Press → to see.",
}


def phrases(noun: str, dominance: bool) -> dict[str, list[Word]]:
    must = "has π̄ > 0 and that nothing dominates" if dominance else "needs all of w"
    return {
        name: _template(text.replace("{noun}", noun).replace("{must}", must))
        for name, text in PHRASES.items()
    }


def _template(text: str) -> list[Word]:
    words: list[Word] = []
    for literal, key, _, _ in Formatter().parse(text):
        words += [literal, {"slot": key}] if key else [literal]
    return words
