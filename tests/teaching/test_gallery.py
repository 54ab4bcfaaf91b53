"""The gallery has every sample. Their claims are tested in test_samples.py."""

from decomp.formats.samples import sample_titles
from decomp.teaching.gallery import gallery
from tests.test_samples import CLAIMS


def test_every_sample_has_one_card_with_a_picture_and_a_test_of_its_claim():
    cards = [card for group in gallery() for card in group["cards"]]
    assert sorted(card["name"] for card in cards) == sorted(sample_titles()) == sorted(CLAIMS)
    assert len(cards) >= 20
    for card in cards:
        assert card["svg"].count("<circle") >= 3 and card["place"] and card["description"]
