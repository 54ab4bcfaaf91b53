"""The session's end of the one channel. The other is ``web/bridge/channel.js``.

The browser numbers its requests, and repeats them until it has their replies. So a message may be lost or
come twice, and each request is still dealt with once, in order. A request that waits for long work may be cut
off there and begun again, so it changes nothing before that work is done.
"""

import json
import logging
from dataclasses import dataclass, field
from typing import Literal, TypedDict

from decomp.app import boards, cards, choices, editing, keeping, player, proofs, what_if
from decomp.app.requests import Reply, Request
from decomp.app.session import Session
from decomp.pool.worker import Lost

#: The requests after which a component's earlier data is outdated.
_CHANGES = ("turn", "pick", "undo", "move", "edit")
#: The characters of a request that comes in pieces.
MOST_JOINED = 150_000_000


class Piece(TypedDict):
    """Of the JSON of a request that is too long for one message."""

    type: Literal["piece"]
    index: int
    last: bool
    text: str


class Numbered(TypedDict):
    number: int
    request: Request | Piece


class Message(TypedDict):
    session: str
    #: Messages and requests are numbered in one sequence.
    serial: int
    #: The number of the last parcel of the outbox that the browser has.
    taken: int
    requests: list[Numbered]


@dataclass
class Channel:
    session: Session
    #: The number of the last change. A component's data is stamped with it.
    changed_at: int = 0
    #: Whether a reply has asked for the page to be drawn again. The host resets it.
    redraws: bool = False
    #: The serial of the last message, and the number of the last request that has its reply.
    _heard: int = 0
    _answered: int = 0
    _replies: dict[int, Reply] = field(default_factory=dict)
    _pieces: list[str] = field(default_factory=list)
    _serial: int = 0

    def serve(self, message: Message) -> None:
        session = self.session
        with session.lock:
            if message["session"] != session.id or message["serial"] < self._heard:
                return
            self._heard = message["serial"]
            session.saved.outbox.confirm(message["taken"])
            asked = {entry["number"]: entry["request"] for entry in message["requests"]}
            self._replies = {number: reply for number, reply in self._replies.items() if number in asked}
            for number, request in asked.items():
                if number > self._answered:
                    reply = self._replies[number] = self._reply(number, request)
                    self._answered, self.redraws = number, self.redraws or reply.redraws

    def _reply(self, number: int, request: Request | Piece) -> Reply:
        """Whatever goes wrong, there is a reply, so that no request holds up those after it."""
        try:
            whole = self._joined(request) if request["type"] == "piece" else request
            if whole is None:
                return Reply()
            if whole["type"] in _CHANGES:
                self.changed_at = number
            reply = answer(self.session, whole)
        except Lost:
            reply = Reply(redraws=True)
        except Exception:
            logging.getLogger(__name__).exception("A request of the type %r failed.", request.get("type"))
            reply = Reply(redraws=True)
        self._pieces = []
        return reply

    def _joined(self, piece: Piece) -> Request | None:
        self._pieces[piece["index"] :] = [piece["text"]]
        if sum(map(len, self._pieces)) > MOST_JOINED:
            raise ValueError("the request is too long")
        if not piece["last"]:
            return None
        # The browser may have cut between the two halves of a character.
        text = "".join(self._pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        request: Request = json.loads(text)
        return request

    def news(self) -> dict[str, object]:
        """All that the browser is sent besides the components' data."""
        with self.session.lock:
            self._serial += 1
            return {
                "session": self.session.id,
                "serial": self._serial,
                "heard": self._heard,
                "replies": [
                    {"number": number, "answer": reply.answer, "view": reply.view}
                    for number, reply in self._replies.items()
                ],
                "parcels": [
                    {"number": number, **parcel} for number, parcel in self.session.saved.outbox.waiting
                ],
                "open": keeping.what_is_open(self.session),
            }


def answer(session: Session, request: Request) -> Reply:
    match request["type"]:
        case "turn" | "pick" | "undo":
            return what_if.change(session, request)
        case "mark":
            return Reply(what_if.marking(session, request["trial"]))
        case "thresholds":
            return Reply(player.thresholds(session, request))
        case "part":
            return Reply(player.part(session, request))
        case "proof":
            return Reply(proofs.proof(session, request))
        case "style":
            session.choose_style(request["style"])
            return Reply()
        case "move":
            return boards.move(session, request)
        case "try":
            return choices.try_set(session, request)
        case "edit":
            return editing.edit(session, request)
        case "sync":
            return keeping.sync(session, request)
        case "card":
            return Reply(cards.card(session, keeping.read_record(request["record"])))
