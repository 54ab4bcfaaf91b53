"""A hunt as far as it has come: its settings, position and finds. It can be resumed from its JSON."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.documents.records import VERSION
from decomp.lab.hunting.classes import CLASSES
from decomp.lab.hunting.extremes import EXTREMES
from decomp.lab.hunting.find import Find
from decomp.lab.hunting.spec import ALL, HUNTED_CLASSES, LATTICES, OWN, Spec, check_spec
from decomp.lab.hunting.step import RANDOM_MARGINALS, Outcome

_COUNTS = ("position", "examined", "sizes_done", "numbered", "sightings")


@dataclass(frozen=True)
class Hunt:
    """``position`` counts places in the stream, so a change to the stream's order needs a new version."""

    spec: Spec
    position: int = 0
    #: The systems that met the hypotheses and were searched.
    examined: int = 0
    #: How many of ``spec.sizes`` are done.
    sizes_done: int = 0
    complete: bool = False
    #: The smallest first, or with ``spec.repeats`` as they turned up.
    finds: tuple[Find, ...] = ()
    #: The highest number that a find has had.
    numbered: int = 0
    #: The systems that fulfilled the goal, kept as finds or not.
    sightings: int = 0
    #: Whether a predicate of the user's narrowed the class.
    narrowed: bool = False
    #: Why the last run ended before the hunt was complete.
    stopped: str = ""

    @property
    def status(self) -> str:
        return "found" if self.finds else "none" if self.complete else "unknown"

    @property
    def share(self) -> float | None:
        """Of the samples, or of the sizes, though the later ones take far longer."""
        if self.spec.systems == OWN:
            return None
        if self.spec.seed is not None:
            return self.position / self.spec.samples
        return self.sizes_done / len(self.spec.sizes)

    def after(self, outcome: Outcome) -> Hunt:
        """One place further in the stream."""
        hunt = replace(
            self,
            position=self.position + 1,
            examined=self.examined + outcome.examined,
            sizes_done=outcome.size,
            sightings=self.sightings + bool(outcome.sighting),
        )
        if outcome.sighting is None:
            return hunt
        number, sighting = self.numbered + 1, outcome.sighting
        description = f"Here {sighting.claim}. {self._hypotheses()}".strip()
        document = sighting.specimen.document(f"Find {number}", description)
        new = Find(number, document, sighting.value, outcome.core)
        if any(self._outdoes(find, new) for find in self.finds):
            return hunt
        finds = [*(find for find in self.finds if not self._outdoes(new, find)), new]
        if not self.spec.repeats:
            finds.sort(key=lambda find: find.size)
        return replace(hunt, finds=tuple(finds), numbered=number)

    def _outdoes(self, find: Find, other: Find) -> bool:
        """Is it at least as extreme on no more elements, or else no larger with the same core?"""
        if find.value is not None and other.value is not None:
            lead = find.value - other.value if EXTREMES[self.spec.goal].upwards else other.value - find.value
            return find.size[0] <= other.size[0] if lead > 0 else lead == 0 and find.size <= other.size
        return bool(find.core and other.core and find.size <= other.size and find.core.isomorphic(other.core))

    @property
    def covered(self) -> str:
        """A plain statement of what has been searched."""
        searched, found = count(self.examined, "system"), count(len(self.finds), "find")
        tally = f"That made {searched} to search, and gave {found}."
        if self.spec.goal in EXTREMES and self.finds:
            tally += " Each is more extreme than all that were searched on fewer elements."
        elif self.sightings > len(self.finds):
            tally += (
                f" Another {self.sightings - len(self.finds):,} only repeated the core of one of them, "
                "which is what remains without twin elements and needless parts."
            )
        narrowed = "Only those that your condition admits." if self.narrowed else ""
        return " ".join(filter(None, [self._scope(), narrowed, self._numbers(), self._hypotheses(), tally]))

    def _scope(self) -> str:
        spec = self.spec
        if spec.systems == OWN:
            return f"{'All' if self.complete else 'The first'} {self.position:,} of your own systems."
        if spec.seed is not None:
            noun = "random lattice" if spec.systems == LATTICES else "random system"
            size = f"up to {spec.elements} elements and {spec.sets} sets"
            each = "" if spec.for_every_rho else f", each with {RANDOM_MARGINALS} random ρ"
            return f"{count(self.position, noun)} of {size}, from seed {spec.seed}{each}."

        def sized(n: int, m: int) -> str:
            limited = spec.systems == ALL or (m < 2**n and m != Spec(systems=spec.systems).sets)
            return f"{count(n, 'element')} and {count(m, 'set')}" if limited else count(n, "element")

        most = dict(sorted(spec.sizes[: self.sizes_done]))
        steps = [sized(n, m) for n, m in most.items() if most.get(n + 1, 0) < m]
        noun = CLASSES[spec.systems].noun if spec.systems in CLASSES else "system"
        done = f"Up to isomorphism, every {noun} of up to {', or '.join(steps)}." if steps else ""
        begun = "" if self.complete else f" Some of those with {sized(*spec.sizes[self.sizes_done])}."
        return (done or "No size is finished.") + begun

    def _numbers(self) -> str:
        spec = self.spec
        grid = f"Multiples of 1/{spec.denominator} were used for"
        if spec.systems == LATTICES:
            return (
                "Linear programs proposed π and ρ for each, so a lattice without a find may still have one."
            )
        if spec.systems == ALL:
            return f"{grid} {'π, and ρ was not restricted' if spec.for_every_rho else 'π and ρ'}."
        if spec.systems == OWN:
            return (
                "Each was decided for every ρ." if spec.for_every_rho else f"{grid} ρ where none was given."
            )
        about = HUNTED_CLASSES[spec.systems].capitalize()
        return f"{about}, for every ρ." if spec.for_every_rho else f"{about}. {grid} ρ."

    def _hypotheses(self) -> str:
        groups = (("Holding", self.spec.hold), ("Failing", self.spec.fail))
        return " ".join(f"{word}: {', '.join(names)}." for word, names in groups if names)

    def to_dict(self) -> dict[str, Any]:
        """All that is needed to go on. ``finds`` has the finds' file names, and ``found`` their content."""
        data: dict[str, Any] = {
            "version": VERSION,
            "status": self.status,
            **vars(self),
            "spec": asdict(self.spec),
            "finds": [find.file_name for find in self.finds],
            "covered": self.covered,
            "found": [find.to_dict() for find in self.finds],
        }
        return dict(json.loads(json.dumps(data)))

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Hunt:
        """Raises InputError unless it is what ``to_dict`` gives."""
        try:
            spec = Spec(**data["spec"])
            check_spec(spec)
            finds, complete = tuple(map(Find.from_dict, data["found"])), bool(data["complete"])
            counts = {key: int(data[key]) for key in _COUNTS}
            last_size = len(spec.sizes) if complete else max(len(spec.sizes) - 1, 0)
            counts_fit = min(counts.values()) >= 0 and counts["sizes_done"] <= last_size
            values_fit = all((find.value is not None) == (spec.goal in EXTREMES) for find in finds)
            if data["version"] == VERSION and counts_fit and values_fit:
                narrowed, stopped = bool(data["narrowed"]), str(data["stopped"])
                return Hunt(
                    spec, complete=complete, finds=finds, narrowed=narrowed, stopped=stopped, **counts
                )
        except ValueError, LookupError, TypeError, AttributeError, ArithmeticError:
            pass
        raise InputError(Problem("", "it is not the record of a hunt"))
