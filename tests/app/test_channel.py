"""Whatever becomes of the messages, each request is dealt with once and in order."""

import json
import subprocess
import sys
from random import Random

import pytest

from decomp.app.channel import Channel, answer
from decomp.app.player import series_of
from decomp.app.session import Session
from decomp.app.workspace import as_content
from decomp.formats.samples import sample


def message(channel, serial, requests, taken=0):
    numbered = [{"number": number, "request": request} for number, request in requests.items()]
    return {"session": channel.session.id, "serial": serial, "taken": taken, "requests": numbered}


def turn(channel, text):
    return {"type": "turn", "series": series_of(channel.session), "dial": 0, "text": text, "gesture": None}


def replies(channel):
    return {reply["number"]: reply["answer"] for reply in channel.news()["replies"]}


@pytest.mark.parametrize("seed", range(5))
def test_messages_may_be_lost_repeated_and_overtaken(seed):
    rng, channel = Random(seed), Channel(Session())
    texts = [f"{number}/11" for number in range(6, 11)]
    unsent, waiting, sent, serial = texts.copy(), {}, [], 0
    while unsent or waiting:
        if unsent and rng.random() < 0.5:
            waiting[serial := serial + 1] = turn(channel, unsent.pop(0))
        sent.append(message(channel, serial := serial + 1, waiting))
        channel.serve(rng.choice(sent[-3:]))
        if rng.random() < 0.4:
            waiting = {
                number: request for number, request in waiting.items() if number not in replies(channel)
            }
    history = channel.session.history
    assert [version.changes[-1].new for version in history.versions] == texts


def test_a_message_for_another_session_is_passed_over():
    channel = Channel(Session())
    channel.serve(message(channel, 2, {1: turn(channel, "1")}) | {"session": "of the last server"})
    assert replies(channel) == {} and channel.session.sample


def test_a_request_that_fails_has_a_reply_and_holds_up_no_other():
    channel = Channel(Session())
    channel.serve(message(channel, 3, {1: turn(channel, "1") | {"dial": 999}, 2: turn(channel, "1")}))
    assert replies(channel) == {1: None, 2: ""} and channel.session.document["rho"]["sa"] == "1"


def test_pieces_are_joined_although_a_character_is_cut_in_two():
    channel = Channel(Session())
    record = {"id": "x", "kind": "instance", "title": "a😀b", "content": "{}", "revision": {"tab": 1}}
    request = {"type": "sync", "records": [record], "wanted": [], "shown": None, "wish": None}
    head, tail = json.dumps(request, ensure_ascii=False).split("😀")
    for index, text in enumerate([head + "\ud83d", "\ude00" + tail]):
        piece = {"type": "piece", "index": index, "last": index == 1, "text": text}
        channel.serve(message(channel, 10 + index, {1 + index: piece}))
    assert replies(channel) == {2: True} and channel.session.saved.titles() == {"x": "a😀b"}


def test_a_record_is_sent_until_the_browser_has_it():
    channel = Channel(Session())
    channel.serve(message(channel, 2, {1: turn(channel, "1")}))
    first, second = channel.news()["parcels"]
    channel.serve(message(channel, 3, {}, taken=first["number"]))
    assert channel.news()["parcels"] == [second]


@pytest.mark.parametrize(("name", "size"), [("convex-by-size", "elements"), ("bridge", "6 arcs")])
def test_a_card_counts_what_its_family_has(name, size):
    content = as_content(sample(name))
    record = {"id": "x", "kind": "instance", "title": name, "content": content, "revision": {}}
    card = answer(Session(), {"type": "card", "record": record}).answer
    assert size in card["size"] and "0 sets" not in card["size"] and card["svg"].startswith("<svg")


def test_the_answers_need_no_streamlit():
    code = """import sys; from decomp.app import channel, player, session
open = session.Session()
request = {"type": "turn", "series": player.series_of(open), "dial": 0, "text": "1", "gesture": None}
assert channel.answer(open, request).view["trace"]["frames"] and "streamlit" not in sys.modules"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
