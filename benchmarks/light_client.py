"""A visitor without a browser: it fetches what one would, and sends the messages that the page would."""

import json
import re
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

#: As many as a browser opens to one host.
CONNECTIONS = 6
#: As in ``web/bridge/carrier.js``.
BUSY_SECONDS = 0.1


class LightClient:
    def __init__(self, url: str) -> None:
        self.host = urlsplit(url).netloc
        #: For each component by its key: its id, its fragment and its data.
        self.components: dict[str, tuple[str, str, Any]] = {}
        self.errors: list[str] = []
        #: The cookie by which the server knows that this visitor is in.
        self._cookie: dict[str, str] = {}
        self._states: dict[str, str] = {}
        self._cached: dict[str, ForwardMsg] = {}
        self._query = self._page = ""
        self._number, self._taken, self._was_slow = 0, 0, False
        #: What the player shows.
        self._view: Any = None

    def fetch(self, paths: Sequence[str]) -> None:
        with ThreadPoolExecutor(CONNECTIONS) as threads:
            list(threads.map(self._fetch_in_turn, (paths[i::CONNECTIONS] for i in range(CONNECTIONS))))

    def _fetch_in_turn(self, paths: Sequence[str]) -> None:
        connection = HTTPConnection(self.host)
        for path in paths:
            headers = {"Accept": "text/html,*/*", "Accept-Encoding": "gzip", **self._cookie}
            connection.request("GET", path, headers=headers)
            response = connection.getresponse()
            response.read()
            if seat := re.search(r"decomp_seat=\w+", response.getheader("Set-Cookie", "")):
                self._cookie = {"Cookie": seat[0]}
            if response.status != 200:
                self.errors.append(f"{path}: {response.status}")
        connection.close()

    def open(self, query: str) -> float:
        """Returns the moment at which the player and its run had come."""
        self._query = query
        self._socket = connect(
            f"ws://{self.host}/_stcore/stream",
            additional_headers=self._cookie,
            max_size=None,
            open_timeout=None,
            ping_interval=None,
            proxy=None,
        )
        self._rerun()
        self._receive()
        self._ask({"type": "sync", "records": [], "wanted": [], "shown": None, "wish": None}, "courier")
        self._receive("player")
        return time.perf_counter()

    def change(self, text: str) -> float:
        """Type the first marginal. Returns the moment at which the new run had come."""
        sent, series = time.perf_counter(), self._view["whatIf"]["series"]
        self._ask({"type": "turn", "series": series, "dial": 0, "text": text, "gesture": None}, "carrier")
        self._receive("carrier")
        self._was_slow = time.perf_counter() - sent > BUSY_SECONDS
        return time.perf_counter()

    def follow_up(self) -> None:
        """What the player asks for once it has painted a new run."""
        time.sleep(1 if self._was_slow else 0)
        is_outdated = self.components["carrier"][2]["isOutdated"]
        run = (self._view["trace"] or {}).get("run")
        self._ask({"type": "thresholds", "run": run}, "courier" if is_outdated else "carrier")
        self._receive()

    def _ask(self, request: dict[str, object], by: str) -> None:
        """The courier reruns the page, and the carrier only its fragment."""
        self._number += 2
        message = {
            "session": self.components["carrier"][2]["session"],
            "serial": self._number,
            "taken": self._taken,
            "requests": [{"number": self._number - 1, "request": request}],
        }
        name, fragment, _ = self.components[by]
        self._states[name] = json.dumps({"message": message})
        self._rerun(fragment)

    def finish(self) -> None:
        """Take the rest of the answer."""
        self._receive()

    def close(self) -> None:
        self._socket.close()

    def _rerun(self, fragment: str = "") -> None:
        message = BackMsg()
        rerun = message.rerun_script
        rerun.query_string, rerun.page_script_hash, rerun.fragment_id = self._query, self._page, fragment
        rerun.cached_message_hashes.extend(self._cached)
        rerun.widget_states.SetInParent()
        for name, value in self._states.items():
            rerun.widget_states.widgets.add(id=name, json_value=value)
        self._socket.send(message.SerializeToString())

    def _receive(self, until: str | None = None) -> None:
        """Up to this component, or else to the end of the run."""
        while True:
            message = ForwardMsg.FromString(self._socket.recv(timeout=300, decode=False))
            if message.metadata.cacheable:
                self._cached[message.hash] = message
            message = self._cached.get(message.ref_hash, message)
            kind = message.WhichOneof("type")
            if kind == "navigation":
                self._page = message.navigation.page_script_hash
            elif kind == "page_info_changed":
                self._query = message.page_info_changed.query_string
            elif kind == "delta" and self._take(message) == until is not None:
                return
            elif kind == "script_finished" and message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                assert until is None, f"no {until} came"
                return

    def _take(self, message: ForwardMsg) -> str:
        element = message.delta.new_element
        if element.HasField("exception") or 'role="alert" ' in element.html.body:
            self.errors.append(element.exception.message or element.html.body)
        component = element.bidi_component
        key = component.id.rpartition("-")[2]
        if key:
            data: Any = json.loads(component.json) if key in ("carrier", "player") else None
            self.components[key] = component.id, message.delta.fragment_id, data
            if key == "player":
                self._view = data["view"]
            elif key == "carrier":
                self._taken = max([self._taken, *(parcel["number"] for parcel in data["parcels"])])
                self._view = next((reply["view"] for reply in data["replies"] if reply["view"]), self._view)
        return key
