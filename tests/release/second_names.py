"""The library as the second release has it. Nothing is ever taken out of these lists."""

import sys
from functools import wraps

import pytest

import decomp

_READER = (
    "path * source sink format columns directed header decimal encoding sheet snap delimiter merge_names "
    "totals nodes"
)
#: What can be called, with its arguments. Those before a star may also be given by their place.
ARGUMENTS = {
    "load": _READER,
    "File": _READER,
    "sample": "name",
    "from_dict": "data",
    "from_sets": "sets rho pi * snap",
    "from_networkx": "graph source sink * rho mu snap",
    "from_value_oracle": "rho value",
    "from_lattice_oracle": "rho highest",
    "from_network_oracle": "rho most_violated",
    "solve": "instance * method rule seconds",
    "ascs": "instance * seconds",
    "verify": "instance result * seconds",
    "draw": "result * seed times",
    "random_sets": "instance seed * seconds",
    "inspect": "instance * seconds",
    "sufficient": "instance * scope worst seconds",
    "gap": "instance * seconds",
    "smallest_support": "instance * seconds",
    "shrink": "instance * keep seconds",
    "hunt": (
        "goal systems * where hold fail elements sets denominator seed samples iterations repeats finds "
        "seconds folder workers scheduler watch resume"
    ),
    "census": "systems elements * where seconds workers scheduler watch resume",
    "game": "instance * source sink root cost beta seconds",
    "coverage": "instance * seconds",
    "committee": "candidates size * groups votes method seconds",
    "save": "instance path * to",
    "export": "result path * to step run",
    "worksheet": "folder * family size seed variants app",
    "Instance.with_rho": "rho",
    "Result.to_dict": "* trace",
    "Result.figure": "chart",
    "Ascs.figure": "chart",
    "Application.figure": "chart",
    "Record.to_frame": "table",
}
_RECORD = "to_dict to_frame"
_STATE = "rho spent pi tight undominated complete"
_APPLICATION = f"status reason distribution rho result figure {_RECORD}"
#: Each class, with its attributes and methods.
ATTRIBUTES = {
    "Record": _RECORD,
    "Instance": f"title elements rho cost members notes with_rho {_RECORD}",
    "Member": "elements pi name",
    "Result": (
        "status distribution violated certificate fraction reason breach stopped_at iterations method rule "
        f"theorem checked instance figure {_RECORD}"
    ),
    "Certificate": "sets elements bound",
    "State": _STATE,
    "Iteration": f"run weight number set epsilon binding limit {_STATE}",
    "Breach": "condition set elements member",
    "Ascs": f"sets complete reason figure {_RECORD}",
    "Verification": f"holds status checked {_RECORD}",
    "Draws": f"sets seed {_RECORD}",
    "Inspection": f"kind format elements nodes sets instance star violated theorems special_cases {_RECORD}",
    "Theorem": "name title applies hypotheses any_order reordered",
    "Hypothesis": "name holds detail members elements mu point",
    "Sufficiency": f"sufficient scope reason witness result worst_fraction {_RECORD}",
    "Gap": f"fraction increase cost reason {_RECORD}",
    "SmallestSupport": f"result size at_least proved covered {_RECORD}",
    "Shrunk": f"instance goal complete reason {_RECORD}",
    "Hunt": f"status finds examined complete reason covered {_RECORD}",
    "Census": (
        f"systems balanced ideal worst_fraction worst minimally_non_ideal complete reason covered {_RECORD}"
    ),
    "Find": "instance description value",
    "Application": _APPLICATION,
    "Game": f"cost beta least_beta star_bound attacker attacker_bound {_APPLICATION}",
    "Coverage": f"value profits lp1_bound best_single_choice {_APPLICATION}",
    "Committee": f"fraction optimal {_APPLICATION}",
    "Written": f"paths contents notes {_RECORD}",
    "InputError": "",
    "Note": "",
}
#: Pairs of a name and one of its arguments or attributes.
LISTED = {
    (name, word) for name, words in (ARGUMENTS | ATTRIBUTES).items() for word in words.split() if word != "*"
}
#: Those that some test has promised to use.
PROMISED = set()


def uses(*whole, **parts):
    """The test fails unless it gives each of these arguments by name, and reads each of these attributes.

    A name in ``whole`` stands for all that is listed of it.
    """
    pairs = {pair for pair in LISTED if pair[0] in whole}
    pairs |= {(name, word) for name, words in parts.items() for word in words.split()}
    assert {name for name, _ in pairs} == {*whole, *parts}
    PROMISED.update(pairs)

    def decorate(test):
        @wraps(test)
        def checked(**fixtures):
            with pytest.MonkeyPatch.context() as patch:
                used = _watch(patch)
                test(**fixtures)
            assert not pairs - used, f"not used: {sorted(pairs - used)}"

        return checked

    return decorate


def place_of(name):
    """The module or class that has something of ``ARGUMENTS``, and its name there."""
    owner, _, last = name.rpartition(".")
    return getattr(decomp, owner) if owner else decomp, last


def _watch(patch):
    """A set that gets the pairs which these tests use. What the library does itself is left out."""
    used, classes = set(), {getattr(decomp, name): name for name in ATTRIBUTES}

    def is_ours():
        return sys._getframe(2).f_globals.get("__package__") == __package__

    def reading(record, attribute):
        if is_ours():
            used.update((classes[kind], attribute) for kind in type(record).__mro__ if kind in classes)
        return object.__getattribute__(record, attribute)

    def calling(name, function):
        def call(*placed, **named):
            if is_ours():
                used.update((name, word) for word in named)
            return function(*placed, **named)

        return call

    for name in ARGUMENTS:
        patch.setattr(*place_of(name), calling(name, getattr(*place_of(name))))
    for kind in classes:
        patch.setattr(kind, "__getattribute__", reading)
    return used
