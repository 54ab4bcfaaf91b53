"""Small tables in the code pages that spreadsheets save them in."""

from itertools import pairwise

import pytest

from tests.formats.test_formats import reading

WESTERN = "Köln Besançon Logroño Tromsø Forlì Guimarães Århus Sète Côte-d’Or Gießen Liège Cádiz 5€ Œuilly"


def read_names(names, encoding):
    text = "from,to,rho\n" + "".join(f"{a},{b},0.25\n" for a, b in pairwise(["s", *names]))
    found = reading(text.encode(encoding))
    return [edge["to"] for edge in found.document["edges"]], found.notes[0]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", WESTERN),
        ("cp1252", "Reykjavík Þórshöfn Ísafjörður Hafnarfjörður"),
        ("cp1250", "Łódź Kraków Gdańsk"),
        ("cp1250", "Plzeň Třebíč Žatec Kroměříž Děčín"),
        ("cp1250", "Győr Pécs Gödöllő"),
        ("iso8859-2", "Łódź Świdnica Elbląg Wrocław"),
        ("cp1251", "Москва Казань"),
        ("koi8-r", "Москва Казань Тверь"),
        ("cp1253", "Αθήνα Πάτρα"),
        ("cp1254", "İzmir Muğla Eskişehir"),
        ("cp1255", "ירושלים חיפה"),
        ("cp1256", "القاهرة دمشق بغداد"),
        ("cp1257", "Šiauliai Klaipėda Panevėžys Liepāja"),
        ("cp932", "東京 大阪 さいたま"),
        ("gbk", "北京 上海 广州"),
        ("big5", "臺北 高雄 臺中"),
        ("cp949", "서울 부산 인천"),
    ],
)
def test_a_code_page_is_recognised_and_named(encoding, names):
    found, note = read_names(names.split(), encoding)
    assert found == names.split() and "--encoding" in note


def test_one_western_name_is_enough():
    for name in WESTERN.split():
        assert read_names([name], "cp1252")[0] == [name]


def test_where_both_are_likely_the_note_shows_both():
    _, note = read_names(["Gdańsk", "Kraków"], "cp1250")
    assert all(part in note for part in ('"Gdañsk"', '"Gdańsk"', "--encoding "))
