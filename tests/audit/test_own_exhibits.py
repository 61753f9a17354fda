"""Our own exhibits check clean, and a spoilt figure in one is found."""

import contextlib
import json
import random
import re
import subprocess

import pytest

import rfexposure as rf
from rfexposure.documents.marked import marked_html
from tests.audit.test_layouts import LAYOUTS
from tests.support import TABLES, log_uniform, random_device, table
from tools.browsers import libreoffice


def passing_evaluations(seed):
    rng = random.Random(seed)
    while True:
        if (evaluation := rf.evaluate_device(random_device(rng))).verdict.passed:
            yield evaluation


@pytest.mark.parametrize("extension", ["docx", "html", "md", "txt", "csv", "xlsx"])
def test_our_exhibits_check_clean(extension):
    filings = [rf.evaluate_device(rf.read_device(table(name))) for name in TABLES]
    for evaluation, _ in zip(passing_evaluations(extension), range(8), strict=False):
        filings.append(evaluation)
    for evaluation in filings:
        review = rf.check_exhibit(rf.write_report(evaluation, extension))
        assert [finding for finding in review.findings if finding.severity != "note"] == []
        assert review.values_checked >= 3 * len(evaluation.transmissions)


@pytest.mark.skipif(not libreoffice(), reason="LibreOffice is not installed")
def test_they_still_do_when_libreoffice_has_turned_them_into_pdf(tmp_path):
    filings = [rf.evaluate_device(rf.read_device(table(name))) for name in TABLES]
    filings += [evaluation for evaluation, _ in zip(passing_evaluations("pdf"), range(8), strict=False)]
    for number, evaluation in enumerate(filings):
        (tmp_path / f"{number}.docx").write_bytes(rf.write_report(evaluation, "docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = [libreoffice(), profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.docx")]
    subprocess.run(convert, cwd=tmp_path, check=True, capture_output=True)
    for number, evaluation in enumerate(filings):
        review = rf.check_exhibit((tmp_path / f"{number}.pdf").read_bytes())
        assert [finding.message for finding in review.findings if finding.severity != "note"] == []
        assert review.results_checked >= 3 * len(evaluation.transmissions)


def spoilt_exhibits(rng):
    """Exhibits in which one figure of one table, input or result, is changed by more than rounding."""
    for evaluation in passing_evaluations(11):
        lines, places = rf.write_report(evaluation, "md").decode().split("\n"), []
        head = []
        for i, line in enumerate(lines):
            if line.startswith("|---"):
                head = lines[i - 1].split("|")
            # No result rests on a row's number or on the list of antennas, and the checker reads neither.
            elif line.startswith("| ") and head and " Antenna type " not in head:
                places += [
                    (i, j, "dB" in head[j])
                    for j, c in enumerate(line.split("|"))
                    if re.fullmatch(r" -?\d+(\.\d+)? ", c) and head[j] != " Row "
                ]
        for i, j, decibels in rng.sample(places, 10):
            cells, sign = lines[i].split("|"), rng.choice((-1, 1))
            old, digits = float(cells[j]), len(cells[j].strip().partition(".")[2])
            new = old + sign * rng.uniform(0.3, 6) if decibels else old * log_uniform(rng, 1.08, 10) ** sign
            if abs(new - old) >= 3 * 10**-digits:
                cells[j] = f" {new:.{digits}f} "
                yield "\n".join([*lines[:i], "|".join(cells), *lines[i + 1 :]])


def test_a_spoilt_figure_is_found_99_times_in_100():
    comparisons = zip(spoilt_exhibits(random.Random(12)), range(100), strict=False)
    assert sum(any(f.severity == "error" for f in rf.check_exhibit(text).findings) for text, _ in comparisons) >= 99


def test_a_mangled_exhibit_gives_a_review_or_a_message():
    rng, reviewed = random.Random(13), 0
    for _ in range(300):
        words = re.split(r"([\d.]+|\W)", re.sub("[«»]", "", rng.choice(list(LAYOUTS.values()))))
        for i in rng.sample(range(len(words)), 4):
            words[i] = rng.choice(("", "0", "0.0", "-1", "1e300", "999999", "|", "\n", "(", "±", "<b", "1/0", "-900"))
        with contextlib.suppress(rf.InputError):
            review = rf.check_exhibit("".join(words))
            json.dumps(review.as_json(), allow_nan=False)
            assert "<b " not in marked_html(review)
            reviewed += 1
    assert reviewed > 150
