import io
import math
import random
import re
import string
import tomllib
import zipfile
from pkgutil import get_data

import pytest

import rfexposure as rf
from tests.support import device, evaluated, random_device

LANGUAGES = ("en", "fr", "es", "de", "ja", "ko")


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
            else {name for _, name, _, _ in string.Formatter().parse(str(value)) if name} - {"this", "This"}
            for key, value in entries.items()
        }

    found = [
        blanks(tomllib.loads(get_data("rfexposure.documents", f"languages/{code}.toml").decode())) for code in LANGUAGES
    ]
    assert found[1:] == [found[0]] * 5
    assert not re.search(r"[{}]", text({}, languages=LANGUAGES, product=rf.Product(kind="module")))


def test_one_sentence_names_every_market():
    said = text({}, rules=("fcc", "ised", "eu"), languages=["en"])
    assert said.count("complies") == said.count("minimum distance") == 1
    assert re.search(r"complies with the FCC[^.]*RSS-102[^.]*EU", said)


@pytest.mark.parametrize(
    ("language", "terms"),
    [
        ("en", ("radiation exposure limits", "uncontrolled environment")),
        ("fr", ("limites d'exposition aux rayonnements", "environnement non contrôlé")),
        ("ja", ("20 cm", "アンテナ")),
        ("ko", ("20 cm", "안테나")),
    ],
)
def test_the_customary_terms(language, terms):
    assert all(term in text({}, languages=[language]) for term in terms)


def test_the_short_form_keeps_what_a_user_must_do():
    radio = device({"gain": "2.7 dBi", "duty": "50%"})
    short, full = (" ".join(rf.manual_insert(radio, form=form).text.split()) for form in ("short", "full"))
    assert all(part in short for part in ("complies", "20 cm", "co-located", "50 %"))
    assert ("2.7 dBi" in short, "2.7 dBi" in full) == (False, True)
    with pytest.raises(rf.InputError, match="full, short"):
        rf.manual_insert(radio, form="long")


def test_bands_are_never_merged():
    said = text({"radio": "LTE", "frequency": "1710-1755 MHz"}, {"radio": "LTE", "frequency": "1850-1910 MHz"})
    assert "1710–1755, 1850–1910 MHz" in said


def test_a_built_in_antenna_has_no_list_of_gains():
    said = text({"gain": "2.7 dBi"}, product=rf.Product(antenna="built-in"))
    assert ("built in" in said, "dBi" in said) == (True, False)


def test_a_band_of_one_market_names_its_place_in_the_readers_language():
    rows = ({"frequency": "915 MHz", "markets": "US"}, {"frequency": "868 MHz", "markets": "EU"})
    said = text(*rows, rules=("fcc", "eu"), languages=["fr"])
    assert all(part in said for part in ("915 MHz (États-Unis seulement)", "868 MHz (UE seulement)"))


def test_occupational_equipment_gives_the_publics_distance_and_its_label():
    said = text({"power": "20 W", "distance": "20 cm"}, tier="occupational")
    assert math.ceil(math.sqrt(20_000 / (4 * math.pi))) == 40
    assert all(part in said for part in ("public at least 40 cm", "label"))


def test_use_in_contact_cites_the_guidance():
    assert "guidance in KDB 447498" in text({"power": "2 mW", "distance": "touching"})
    assert "guidance" not in text({"power": "2 mW", "distance": "10 mm"})


def test_a_translation_tells_its_editor_and_not_the_customer():
    insert = rf.manual_insert(device({}, product=rf.Product(model="GW 1")), ["de"])
    parts = zipfile.ZipFile(io.BytesIO(insert.write("docx")))
    assert b"model-written" in parts.read("word/comments.xml")
    assert b"model-written" not in parts.read("word/document.xml")
    assert "model-written" not in insert.text
    assert insert.file_stem == "GW-1-manual-insert-de"


def test_an_antenna_that_needs_a_lower_power_is_listed_with_it():
    rows = [
        {"power": "30 dBm", "gain": "3 dBi", "antenna": "Dipole"},
        {"power": "20 dBm", "gain": "14 dBi", "antenna": "Panel"},
    ]
    said = text(*({"radio": "Wi-Fi", **row} for row in rows))
    assert "Panel: 14 dBi, with the transmitter set to no more than 20 dBm" in said
    assert said.count("set to no more") == 1


def test_radios_are_said_to_work_together_only_where_they_were_summed():
    said = text({"radio": "A"}, {"radio": "B", "markets": "EU"}, rules=("fcc", "eu"))
    assert "at the same time: A + B (EU only)" in said


def test_each_sar_is_given_with_its_mass():
    close = {"power": "23 dBm", "distance": "5 mm"}
    said = text(
        {**close, "sar": "1.1 W/kg", "markets": "US"},
        {**close, "sar": "1.5 W/kg", "markets": "EU"},
        rules=("fcc", "eu"),
    )
    assert "1.1 W/kg (1 g) and 1.5 W/kg (10 g)" in said
