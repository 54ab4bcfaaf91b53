"""Inputs whose values are kept in the workspace, with the data that they are about."""

import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from decomp.app.workspace import Workspace, as_content
from decomp.core.errors import quoted
from decomp.formats.text.integers import is_whole
from decomp.ui.controls.text import note

#: For a widget whose value lasts while the session does.
KEEP: dict[str, Any] = {"persist_state": "session"}


@dataclass(frozen=True)
class Settings:
    """Those of one page for one set of data. Each is a text, as in an address, and a default is left out."""

    saved: Workspace
    record_id: str

    @property
    def values(self) -> dict[str, str]:
        return self.saved.settings(self.record_id)

    def replace(self, values: Mapping[str, str]) -> None:
        self.saved.keep_settings(self.record_id, values)

    def set(self, name: str, text: str | None) -> None:
        others = {key: value for key, value in self.values.items() if key != name}
        self.replace(others if text is None else others | {name: text})

    def choice(self, label: str, name: str, titles: Mapping[str, str], default: str, **look: Any) -> str:
        def read(text: str) -> str | None:
            return text if text in titles else None

        kept, bound = self._bound(label, name, default, read, str, titles)
        index = list(titles).index(kept)
        chosen: str = st.selectbox(label, titles, index, lambda k: titles.get(k, k), **bound, **look)
        return chosen

    def several(
        self, label: str, name: str, options: Sequence[str], default: list[str], **look: Any
    ) -> list[str]:
        def read(text: str) -> list[str] | None:
            with suppress(ValueError, RecursionError):
                if isinstance(names := json.loads(text), list) and all(n in options for n in names):
                    return list(dict.fromkeys(names))
            return None

        kept, bound = self._bound(label, name, default, read, as_content, options)
        chosen: list[str] = st.multiselect(label, options, kept, wrap=True, **bound, **look)
        return chosen

    def number(self, label: str, name: str, allowed: range, default: int, **look: Any) -> int:
        kept, bound = self._bound(label, name, default, partial(_whole, allowed), str, allowed)
        return int(st.number_input(label, allowed[0], allowed[-1], kept, **bound, **look))

    def kept_number(self, name: str, allowed: range) -> int:
        """For a field that is further down, or folded away. By default it is 0."""
        return _whole(allowed, self.values.get(name, "")) or 0

    def text(self, label: str, name: str, default: str, **look: Any) -> str:
        kept, bound = self._bound(label, name, default, str, str)
        return str(st.text_input(label, kept, **bound, **look))

    def _bound[Value](
        self,
        label: str,
        name: str,
        default: Value,
        read: Callable[[str], Value | None],
        write: Callable[[Value], str],
        options: object = None,
    ) -> tuple[Value, dict[str, Any]]:
        """The kept value, and the key and callback of its widget. ``read`` gives None for a misfit.

        The widget needs the value as its default too: after a run that stopped before it, the session still
        has its state, and the browser does not.
        """
        key = f"setting-{name}-{zlib.crc32(repr((self.record_id, default, options)).encode())}"
        text = self.values.get(name)
        value = default if text is None else read(text)
        if value is None:
            note("open", f"{label}: {quoted(text or '')} does not fit this data, and is not used.")
            value = default
        if st.session_state.get(key, value) != value:
            st.session_state[key] = value

        def keep() -> None:
            if key in st.session_state:
                self.set(name, None if st.session_state[key] == default else write(st.session_state[key]))

        return value, {"key": key, "on_change": keep}


def _whole(allowed: range, text: str) -> int | None:
    return int(text) if is_whole(text) and int(text) in allowed else None
