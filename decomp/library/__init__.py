"""The public library, which ``decomp`` exports. The command line and the pages call it too.

A record's public attributes are those that its docstring lists. ``internal`` holds what the engine returned,
for the views.
"""

from decomp.core.errors import InputError
from decomp.core.preference import Preference
from decomp.core.result import Certificate
from decomp.core.system import Member
from decomp.library.application import Application
from decomp.library.applications import Committee, Coverage, Game, committee, coverage, game
from decomp.library.choices import Ascs, ascs
from decomp.library.counterexamples import Shrunk, Sufficiency, shrink, sufficient
from decomp.library.draws import Draws, draw, random_sets
from decomp.library.files import Written, export, save, worksheet
from decomp.library.inspection import Hypothesis, Inspection, Theorem, inspect
from decomp.library.instance import Instance
from decomp.library.loading import from_dict, from_networkx, from_sets, load, sample
from decomp.library.marginals import Gap, SmallestSupport, gap, smallest_support
from decomp.library.notes import Note
from decomp.library.oracles import from_lattice_oracle, from_network_oracle, from_value_oracle
from decomp.library.record import Record
from decomp.library.result import Result
from decomp.library.searches import Census, Find, Hunt, census, hunt
from decomp.library.solving import solve
from decomp.library.sources import File
from decomp.library.states import Breach, Iteration, State
from decomp.library.verification import Verification, verify

__all__ = [
    "Application",
    "Ascs",
    "Breach",
    "Census",
    "Certificate",
    "Committee",
    "Coverage",
    "Draws",
    "File",
    "Find",
    "Game",
    "Gap",
    "Hunt",
    "Hypothesis",
    "InputError",
    "Inspection",
    "Instance",
    "Iteration",
    "Member",
    "Note",
    "Preference",
    "Record",
    "Result",
    "Shrunk",
    "SmallestSupport",
    "State",
    "Sufficiency",
    "Theorem",
    "Verification",
    "Written",
    "ascs",
    "census",
    "committee",
    "coverage",
    "draw",
    "export",
    "from_dict",
    "from_lattice_oracle",
    "from_network_oracle",
    "from_networkx",
    "from_sets",
    "from_value_oracle",
    "game",
    "gap",
    "hunt",
    "inspect",
    "load",
    "random_sets",
    "sample",
    "save",
    "shrink",
    "smallest_support",
    "solve",
    "sufficient",
    "verify",
    "worksheet",
]
