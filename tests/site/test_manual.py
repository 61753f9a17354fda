"""What the manual says, against what the product does."""

import doctest
import re
from pathlib import Path

import rfexposure as rf
from rfexposure.layout.blocks import Table
from rfexposure.layout.html import to_fragment
from rfexposure.rules.markets import MARKETS
from rfexposure.site.pages.references import TABLES, all_sources
from rfexposure.tables.antenna_table import read_site
from rfexposure.tables.meaning.roles import INPUT_ROLES
from tests.support import HOSTILE

MANUAL = Path(__file__).parents[2] / "docs" / "manual"


def test_the_library_examples_run_and_every_public_name_is_there():
    assert doctest.testfile(str(MANUAL / "library.md"), module_relative=False, encoding="utf-8")[0] == 0
    text = (MANUAL / "library.md").read_text(encoding="utf-8")
    assert [name for name in rf.__all__ if name not in text] == ["__version__"]


def test_the_sample_files_are_read():
    text = (MANUAL / "file-formats.md").read_text(encoding="utf-8")
    *samples, antennas = re.findall(r"^```\w*\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert [(row["name"], row["power"]) for row in read_site(antennas)[0].antennas] == [
        ("North", "80 W"),
        ("Whip", "100 W"),
    ]
    assert [rf.evaluate_device(rf.read_device(sample)).verdict.value for sample in samples] == ["complies"] * 2


def test_every_kind_of_column_is_explained():
    text = (MANUAL / "reading-tables.md").read_text(encoding="utf-8")
    assert [role for role in INPUT_ROLES if f"`{role}`" not in text] == []


def test_the_sources_page_lists_whatever_a_market_cites():
    cited = set()
    for market in MARKETS.values():
        cited |= {
            market.sar.source,
            market.mobile_sum,
            market.portable_sum,
            *(rule.source for rule in market.exemptions),
        }
        cited |= {row.source or table.source for table in market.limits.values() for row in table.rows}
    assert cited <= set(all_sources())


def test_a_source_links_to_its_official_text_and_cells_stay_text():
    page = to_fragment(TABLES["sources"]("secondary"))
    assert '?id=20676&amp;switch=P">KDB 447498 D01 v06</a>' in page
    assert "<td>Directive 2013/35/EU</td>" in page
    rows, links = [(HOSTILE,), (HOSTILE,)], ['https://example.org/"><img>', "javascript:hit()"]
    hostile = to_fragment([Table("", ("Document",), rows, links=links)])
    assert hostile.count("<a ") == 1 and "<img" not in hostile
