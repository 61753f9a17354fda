"""One calculation under the three main markets at once."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from rfexposure.documents.wording import NONE
from rfexposure.layout.blocks import Block, Paragraph, Table
from rfexposure.rules.market import Market
from rfexposure.rules.markets import MAIN_MARKETS
from rfexposure.rules.sources import Source, caveat


class Column(NamedTuple):
    """One market's figures by their labels, and what they rest on."""

    cells: Mapping[str, str]
    sources: Sequence[Source]


def side_by_side(under: Callable[[Market], Column]) -> list[Block]:
    """A table with a column for each market, and a line for any unchecked figures in it."""
    columns = [under(market) for market in MAIN_MARKETS]
    labels = dict.fromkeys(label for column in columns for label in column.cells)
    rows = [(label, *(column.cells.get(label, NONE) for column in columns)) for label in labels]
    blocks: list[Block] = [Table("In the main markets", ("Market", *(market.name for market in MAIN_MARKETS)), rows)]
    unchecked = [market.name for market, column in zip(MAIN_MARKETS, columns, strict=True) if caveat(column.sources)]
    said = f" Some figures are unchecked for {', '.join(unchecked)}." if unchecked else ""
    return [*blocks, Paragraph(f"Choose a market under Rules to see its conditions and working.{said}", "note")]
