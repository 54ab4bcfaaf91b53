"""Giving a column of a file another role, as the upload dialog lets one do."""

from collections.abc import Sequence
from dataclasses import replace

from decomp.formats.account import COLUMNS, Account
from decomp.formats.read_context import Options
from decomp.formats.text.table import in_quotes

#: A table cannot do without these.
_NEEDED = ("from", "to", "element", "set")


def choosable_roles(account: Account) -> list[str]:
    """Those that some column of the excerpt could play, and in a table all."""
    headings, is_table = set(account.excerpt.headings), COLUMNS in account.parts
    return [
        name
        for name, role in account.roles.items()
        if name != "direction" and (is_table or headings.intersection(role.offered))
    ]


def role_of(heading: str, account: Account) -> str:
    return next((name for name, role in account.roles.items() if heading in role.taken), "")


def with_role(options: Options, account: Account, heading: str, role: str) -> Options:
    """The column gives up its old role. If a table needs that, the column that it displaces takes it.

    The other columns keep theirs, so that the reader makes no new guesses.
    """
    taken = {name: list(account.taken(name)) for name in choosable_roles(account)}
    if old := role_of(heading, account):
        taken[old].remove(heading)
    if role and account.roles[role].is_shared:
        taken[role].append(heading)
    elif role:
        if old in _NEEDED:
            taken[old] += taken[role]
        taken[role] = [heading]
    return replace(options, columns={**options.columns, **{name: joined(taken[name]) for name in taken}})


def joined(headings: Sequence[str]) -> str:
    """As ``parted`` takes them apart. One heading needs no quotes."""
    return headings[0] if len(headings) == 1 else ",".join(map(in_quotes, headings))
