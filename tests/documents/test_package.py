"""One exhibit for each regulator, the review sheet, and the zip that holds them."""

import io
import re
import zipfile
from dataclasses import replace

import pytest

import rfexposure as rf
from rfexposure.documents.comparing import unchecked
from tests.support import EVERY_REGULATOR, GATEWAY, density, device

PRODUCT = rf.Product(model="GW/9", fcc_id="XXX-9", ic="00-9", date="2026-03-04", revision="C", antenna="detachable")


def gateway(*rules):
    return rf.evaluate_device(replace(rf.read_device(GATEWAY), rules=rules, product=PRODUCT))


def exhibit(evaluation):
    return rf.write_report(evaluation, "md").decode().replace("\xa0", " ")


def unzipped(evaluation):
    archive = zipfile.ZipFile(io.BytesIO(rf.write_report(evaluation, "zip")))
    return {name: archive.read(name) for name in archive.namelist()}


def body(docx):
    return zipfile.ZipFile(io.BytesIO(docx)).read("word/document.xml").decode()


def test_the_package_has_an_exhibit_for_each_regulator_and_an_insert_for_each_language():
    files = unzipped(gateway("fcc", "fcc-v06", "ised-6", "jp"))
    assert {name for name in files if not name.endswith(".html")} == {
        *(f"exhibits/GW-9-rf-exposure-{key}.docx" for key in ("fcc", "ised", "jp", "all-markets")),
        *(f"manual/GW-9-manual-insert-{code}.docx" for code in ("en", "fr", "ja")),
        *(f"author/GW-9-{name}" for name in ("review-sheet.docx", "results.csv", "device.json")),
    }
    assert rf.read_device(files["author/GW-9-device.json"]).product == PRODUCT


def test_a_failing_device_gets_its_exhibits_and_no_insert():
    files = unzipped(rf.evaluate_device(device({"power": "10 W"})))
    assert not any(name.startswith("manual/") for name in files)
    assert "no manual insert" in body(files["author/review-sheet.docx"])


def test_each_exhibit_is_in_its_regulators_terms():
    fcc, ised, eu = (exhibit(gateway(key)) for key in ("fcc", "ised-6", "eu"))
    assert (f"{density(18, 2.5):.4g}" in fcc, "W/m²" in fcc, "00-9" in fcc) == (True, False, False)
    assert (f"{10 * density(18, 2.5):.4g}" in ised, "mW/cm²" in ised, "XXX-9" in ised) == (True, False, False)
    assert f"{(30 * 10 ** (2.05 - 3)) ** 0.5 / 0.2:.3g}" in eu  # V/m
    papers = [re.search(r'pgSz w:w="(\d+)"', body(rf.write_report(gateway(key), "docx")))[1] for key in ("fcc", "eu")]
    assert papers == ["12240", "11906"]


def test_an_exhibit_has_what_reviewers_look_for():
    text = exhibit(gateway("eu"))
    assert all(part in text for part in ("2026-03-04", "| Revision | C |", "| 13.00 | ±1.00 | 14.00 |", "Collinear"))
    assert re.search(r"EU868 \| 10 ?% \| 6 min", text)
    assert "Whip" not in text
    assert "^" not in text + exhibit(gateway("ised-6"))


def test_each_combination_has_a_title_of_its_own():
    rows = [{"radio": name} for name in "ABC"]
    text = exhibit(rf.evaluate_device(device(*rows, together=("A + B", "A + C"))))
    assert len(set(re.findall(r"\*\*.*A \+ [BC].*\*\*", text))) == 2


def test_import_messages_are_for_the_author_alone():
    evaluation = rf.evaluate_device(device({}, notes=("Columns not used: Remark.",)))
    assert "Remark" not in exhibit(evaluation)
    sheet = body(unzipped(evaluation)["author/review-sheet.docx"])
    assert all(part in sheet for part in ("Remark", "Figures checked"))


def test_an_unchecked_table_is_named_until_it_is_declared():
    worn = device({"power": "1 mW", "distance": "5 mm"}, rules=("ised-6",))
    names = tuple(source.name for source in unchecked(rf.evaluate_device(worn)))
    assert re.search("unchecked.*Table 11", exhibit(rf.evaluate_device(worn)))
    declared = exhibit(rf.evaluate_device(replace(worn, compared=names)))
    assert "unchecked" not in declared
    assert re.search("applicant declares.*Table 11", declared)


@pytest.mark.parametrize("extension", ["docx", "html"])
@pytest.mark.parametrize("rules", [*((key,) for key in EVERY_REGULATOR), EVERY_REGULATOR], ids=" ".join)
def test_every_exhibit_checks_clean(rules, extension):
    evaluation = gateway(*rules)
    review = rf.check_exhibit(rf.write_report(evaluation, extension))
    assert [finding.message for finding in review.findings if finding.severity != "note"] == []
    assert review.results_checked >= 3 * len(evaluation.transmissions)
