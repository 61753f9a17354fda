import math
import random
import re
import string
import tomllib
from pkgutil import get_data

import pytest

import rfexposure as rf
from tests.support import device, evaluated, random_device


def text(*rows, languages=(), **settings):
    return " ".join(rf.manual_insert(device(*rows, **settings), languages).text.split())


def test_a_weak_radio_gets_20_cm():
    assert "20 cm (8 in)" in text({})


def test_with_no_distance_the_strictest_market_and_the_sum_decide():
    rows = [{"radio": name, "power": "5 W"} for name in "AB"]
    limit = 0.002619 * 2450**0.6834
    cm = math.ceil(math.sqrt(10_000 / (4 * math.pi * limit)))
    assert rf.manual_insert(device(*rows, rules=("fcc", "ised"))).distance_cm == cm == 39
    assert "39 cm (16 in)" in text(*rows, rules=("fcc", "ised"))


def test_the_largest_evaluated_distance_is_stated_and_rounded_up():
    assert "31 cm (13 in)" in text({"distance": "20 cm"}, {"distance": "30.1 cm"})


def test_a_portable_device_states_the_distance_of_its_exemption():
    statement = text({"power": "8 mW", "distance": "10 mm"})
    assert "10 mm" in statement
    assert "20 cm" not in statement


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ({"power": "10 W", "distance": "20 cm"}, "exceeds a limit.*greater distance"),
        ({"distance": "5 mm"}, "not been shown.*SAR"),
        ({"frequency": "200 GHz"}, "covers"),
    ],
)
def test_no_claim_without_support(row, reason):
    with pytest.raises(rf.InsertRefusedError, match=reason):
        text(row)


def test_an_insert_is_made_exactly_when_every_market_passes():
    rng, made = random.Random(10), set()
    for _ in range(80):
        product = random_device(rng)
        passes = all(evaluated(product, rules)["verdict"] in ("complies", "exempt") for rules in product.rules)
        made.add(passes)
        if passes:
            assert rf.manual_insert(product).distance_cm == rf.parse_distance(product.rows[0].distance)
        else:
            with pytest.raises(rf.InsertRefusedError):
                rf.manual_insert(product)
    assert made == {True, False}


def test_canada_gets_both_languages_unless_one_is_asked_for():
    canadian = device({}, rules=("ised",))
    assert rf.manual_insert(canadian).languages == ("en", "fr")
    assert "CNR-102" in rf.manual_insert(canadian).text
    assert "CNR-102" not in rf.manual_insert(canadian, ["en"]).text


@pytest.mark.parametrize(("language", "gain"), [("en", "2.7"), ("fr", "2,7"), ("es", "2,7"), ("de", "2,7")])
def test_each_language_has_its_number_format(language, gain):
    assert f"{gain} dBi" in text({"gain": "2.7 dBi"}, languages=[language])


def test_the_text_follows_the_facts():
    module = text(
        {"antenna": "Dipole"},
        product=rf.Product(kind="module", fcc_id="XXX-1", ic="00-1"),
        rules=("fcc", "ised"),
        languages=["en"],
    )
    assert all(part in module for part in ("Contains FCC ID: XXX-1", "Contains IC: 00-1", "Dipole"))
    assert "train" in text({}, tier="occupational")
    assert "train" not in text({})
    assert "Alpha + Bravo" in text({"radio": "Alpha"}, {"radio": "Bravo"})
    assert "Alpha + Bravo" not in text({"radio": "Alpha"}, {"radio": "Bravo"}, together=("none",))


def test_a_file_that_rests_on_an_unchecked_table_says_so():
    insert = rf.manual_insert(device({"power": "1 mW", "distance": "5 mm"}, rules=("ised",)))
    assert "Table 11" in insert.write("txt").decode()


def test_every_catalogue_has_the_same_entries_and_blanks():
    def blanks(entries):
        return {
            key: blanks(value)
            if isinstance(value, dict)
            else {name for _, name, _, _ in string.Formatter().parse(str(value)) if name}
            for key, value in entries.items()
        }

    found = [
        blanks(tomllib.loads(get_data("rfexposure.documents", f"languages/{code}.toml").decode()))
        for code in ("en", "fr", "es", "de")
    ]
    assert found[1:] == [found[0]] * 3
    assert not re.search(r"[{}]", text({}, languages=["en", "fr", "es", "de"], product=rf.Product(kind="module")))
