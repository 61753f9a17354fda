import csv
import io
import re
import zipfile
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pytest

import rfexposure as rf
from tests.support import HOSTILE, device, printed, table

PRODUCT = rf.Product(name="Gateway", model="GW-1", maker="Example Radio", fcc_id="XXX-GW1", ic="0000-GW1")


def report(product, extension):
    return rf.write_report(rf.evaluate_device(product), extension)


def two_radios():
    return replace(rf.read_device(table("two radios")), product=PRODUCT, rules=("fcc", "ised"))


class Parsed(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text, self.sources = set(), "", []
        self.feed(markup.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.sources += [value for name, value in attrs if name == "src"]

    def handle_data(self, data):
        self.text += data


def test_the_word_file_has_real_headings_and_tables():
    docx = pytest.importorskip("docx", reason="python-docx needs lxml, which the browser lacks")
    document = docx.Document(io.BytesIO(report(two_radios(), "docx")))
    headings = " ".join(p.text for p in document.paragraphs if p.style.name.startswith("Heading")).lower()
    for section in (
        "equipment",
        "classification",
        "rules",
        "method",
        "results",
        "conclusion",
        "manual",
        "sign-off",
        "assumptions",
    ):
        assert section in headings
    cells = {cell.text for each in document.tables for row in each.rows for cell in row.cells}
    assert {"XXX-GW1", "0.05688", "5.917"} <= cells


def test_the_html_file_stands_alone():
    page = report(two_radios(), "html")
    assert not re.search(rb"\b(src|href)=|url\(|@import", page)
    assert "svg" in Parsed(page).tags
    assert all(part in Parsed(page).text for part in ("0.05688", "47 CFR 1.1310", "RSS-102", rf.__version__, "20 cm"))


@pytest.mark.parametrize("extension", ["md", "txt"])
def test_a_failing_device_says_so_at_the_top_and_gets_no_statement(extension):
    text = report(device({"power": "10 W", "distance": "20 cm"}), extension).decode()
    assert "Exceeds the limit" in text[:400]
    assert "meets the FCC" not in text


def test_the_result_tables_hold_numbers():
    rows = list(csv.DictReader(io.StringIO(report(two_radios(), "csv").decode("utf-8-sig"))))
    assert float(rows[1]["Power density (mW/cm²)"]) == printed("0.05688")
    head, *lines = openpyxl.load_workbook(io.BytesIO(report(two_radios(), "xlsx"))).active.values
    assert (lines[3][head.index("Ratio")], len(lines)) == (printed("0.05917"), 8)


def hostile():
    product = rf.Product(
        **dict.fromkeys(("name", "model", "maker", "fcc_id", "ic", "report"), HOSTILE + "\x00\x1b"), kind="module"
    )
    return device(
        {"radio": HOSTILE, "mode": HOSTILE, "antenna": HOSTILE},
        {"radio": "# B\n\n::: x"},
        product=product,
        notes=(HOSTILE,),
    )


@pytest.mark.parametrize("write", [report, lambda product, extension: rf.manual_insert(product).write(extension)])
def test_users_text_stays_text(write):
    page = Parsed(write(hostile(), "html"))
    assert "img" not in page.tags
    assert HOSTILE in page.text
    with zipfile.ZipFile(io.BytesIO(write(hostile(), "docx"))) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    assert HOSTILE in "".join(parts["word/document.xml"].itertext())
    markdown = pytest.importorskip("markdown")
    rendered = Parsed(markdown.markdown(write(hostile(), "md").decode(), extensions=["tables"]).encode())
    assert not rendered.tags & {"a", "code"}
    assert all(source.startswith("data:image/svg") for source in rendered.sources)
    assert HOSTILE in rendered.text


@pytest.mark.parametrize("name", ["=1+1", "+1+1", "-1+1", "@SUM(A1)"])
def test_a_name_never_becomes_a_formula(name):
    product = device({"mode": name})
    cell = openpyxl.load_workbook(io.BytesIO(report(product, "xlsx"))).active["D2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert next(csv.DictReader(io.StringIO(report(product, "csv").decode("utf-8-sig"))))["Mode"] == f"'{name}"


def test_each_conclusion_names_its_market():
    # 3000 mW / (4π × 20²) = 0.597 mW/cm²: under the FCC's 1.0, and over ISED's 0.542 at 2450 MHz.
    row = rf.DeviceRow(frequency="2450 MHz", power="3 W", gain="0 dBi", distance="20 cm")
    text = rf.write_report(rf.evaluate_device(rf.Device(rows=(row,), rules=("fcc", "ised-6"))), "md").decode()
    assert "The device meets the exposure limits of FCC." in text
    assert "The device does not meet the exposure limits of ISED Issue 6." in text
