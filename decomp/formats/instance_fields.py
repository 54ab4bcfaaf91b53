"""A user's instance file, with the fields that its kind does not have."""

from typing import Any

from decomp.core.errors import InputError, JsonPath, Problem, quoted
from decomp.core.exact import is_number, parse_number
from decomp.documents.json_text import parse_json
from decomp.documents.records import Document
from decomp.families import families
from decomp.formats.account import FIELDS
from decomp.formats.instance_file import read_document
from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.spellings import respelled

#: Where the value of such a field belongs, by the field's usual name.
_HOMES = {
    "rho": 'the marginals stand in "rho" at the top, by element',
    "cost": 'the costs stand in "cost" at the top, by element',
    "pi": 'a π stands in its entry of "sets", as "pi"',
}
#: These give π or the members, in the kinds that have them.
_DECISIVE = ("sets", "mu", "beta", "alpha", "terms", "by_size", "rewards", "order", "no_through", "loads")
_SPELLINGS = {name: role for role in ("rho", "cost", "pi", "mu") for name in ROLES[role]}
_SPELLINGS |= {plain(name): name for name in _DECISIVE} | {"α": "alpha", "β": "beta", "requirements": "pi"}


def read_instance(text: str, context: ReadContext) -> Document:
    unknown: list[JsonPath] = []
    document = read_document(text, unknown)
    if unknown:
        _refuse_what_changes_the_question(parse_json(text), unknown, document["kind"])
    context.account.meet(FIELDS, (str(path[-1]) for path in unknown))
    return respelled(document, context)


def _refuse_what_changes_the_question(raw: object, unknown: list[JsonPath], kind: str) -> None:
    problems: dict[str | int, Problem] = {}
    for path in unknown:
        if (name := _SPELLINGS.get(plain(str(path[-1])))) and _says_something(name, _value_at(raw, path)):
            cause = f"it would change the question, and is not read here; {_home(name, kind)}"
            problems.setdefault(path[-1], Problem(f"field {quoted(str(path[-1]))}", cause, path=path))
    if problems:
        raise InputError(*problems.values())


def _value_at(value: Any, path: JsonPath) -> object:
    for step in path:
        value = value[step]
    return value


def _says_something(name: str, value: object) -> bool:
    """An empty field does not, and neither does a μ of 0 or a β of 1."""
    values = value.values() if isinstance(value, dict) else value if isinstance(value, list) else [value]
    neutral = {"mu": 0, "alpha": 0, "beta": 1}.get(name)
    return not all(isinstance(v, str) and is_number(v) and parse_number(v) == neutral for v in values)


def _home(name: str, kind: str) -> str:
    if name in _HOMES:
        return _HOMES[name]
    kinds = [other for other, family in families().items() if name in family.shape().fields]
    if kind in kinds:
        return f"write {quoted(name)} at the top"
    return f"{quoted(name)} is for the kind {' or '.join(kinds)}, so change the kind or delete the field"
