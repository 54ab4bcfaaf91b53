"""The instance that a saved result speaks of. An application's answer adds settings to its file."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from decomp.applications.committee import pool_document
from decomp.applications.game import with_penalty
from decomp.applications.game_setup import game_document, priced
from decomp.checks.saved_result import Claim, ClaimedGame
from decomp.core.errors import InputError, quoted
from decomp.core.exact import Vector, as_fraction, total
from decomp.documents.names import listed
from decomp.formats.candidates import Table
from decomp.formats.read_context import plain
from decomp.formats.reading import Reading
from decomp.library.candidates import candidates_of
from decomp.library.instance import Instance, built, unchanged
from decomp.library.sources import instance_of, reading_of


class Subject(NamedTuple):
    instance: Instance
    #: What was taken from the result, and not from the file.
    settings: tuple[str, ...] = ()
    #: True if the instance's marginals follow from the file, so that the result may not bring its own.
    fixes_rho: bool = False


def subject_of(source: Any, claim: Claim) -> Subject:
    # A game without a plan has no ρ, and its β may be too small to give an instance at all.
    if claim.rho is not None and claim.game:
        return _game(reading_of(source, validate=False), claim.game, claim.rho)
    if claim.rho is not None and claim.groups is not None:
        found = candidates_of(source)
        if isinstance(found, Table):
            return _committee(found, claim.groups, claim.rho)
        return Subject(instance_of(source) if isinstance(source, Instance) else built(unchanged(found)))
    return Subject(instance_of(source))


def _game(reading: Reading, game: ClaimedGame, rho: Vector) -> Subject:
    """With the file's own costs, unless only another of its columns gives the cost that is claimed."""

    def priced_by(column: str | None) -> Subject:
        document = with_penalty(game_document(priced(reading, column), **game.roles), game.beta)
        found = built(replace(reading, document=document))
        rule = f"π = the file's rewards over the result's β = {as_fraction(game.beta)}"
        settings = [f"the {role} is {quoted(node)}" for role, node in game.roles.items()]
        settings += [f"the costs are those of the column {quoted(column)}"] if column else []
        return Subject(
            replace(found, origin=replace(found.origin, rule=rule, is_given=True)), tuple(settings)
        )

    own = priced_by(None)
    if game.cost is None or own.instance.price_of(rho) == game.cost:
        return own
    for column in reading.columns:
        with suppress(InputError):
            if (other := priced_by(column)).instance.price_of(rho) == game.cost:
                return other
    return own


def _committee(table: Table, groups: tuple[str, ...], rho: Vector) -> Subject:
    """With the criteria that the groups are named after, and the column of votes that gives these chances."""
    named = {plain(name[:i]) for name in groups for i in range(len(name)) if name.startswith(": ", i)}
    criteria, size = [h for h in table.headings if plain(h) in named], max(1, round(total(rho.values())))

    def counted_by(votes: str | None) -> Subject:
        instance = built(unchanged(pool_document(table.pool(criteria, votes, []), size, [])))
        chances = f"follow the column {quoted(votes)}" if votes else "are equal"
        settings = f"the groups are those of {listed(criteria, 12) or 'no column'}", f"the chances {chances}"
        return Subject(instance, settings, fixes_rho=True)

    def readable() -> Iterator[Subject]:
        for votes in dict.fromkeys([table.likely_votes, None, *table.numeric]):
            with suppress(InputError):
                yield counted_by(votes)

    return next((found for found in readable() if found.instance.rho == rho), None) or counted_by(
        table.likely_votes
    )
