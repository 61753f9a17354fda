"""Grids of thresholds, by frequency and distance, that an exhibit copies from a rule."""

import re
from collections.abc import Callable, Iterator

from rfexposure.audit.ledger import Claim, Ledger
from rfexposure.audit.page import Page
from rfexposure.audit.printed import Printed, make, quantities
from rfexposure.audit.values import Value
from rfexposure.rules import cfr_1_1307, kdb_447498, rss_102_5, rss_102_6
from rfexposure.units import kinds

_GRIDS: dict[str, Callable[[float, float], float]] = {
    "1-g SAR test exclusion threshold": kdb_447498.exclusion_threshold_mw,
    "10-g SAR test exclusion threshold": lambda mhz, cm: kdb_447498.exclusion_threshold_mw(mhz, cm, extremity=True),
    "SAR-based exemption threshold": cfr_1_1307.pth_mw,
    "RSS-102 Issue 5 exemption limit": rss_102_5.SAR_TABLE.table_mw,
    "RSS-102 Issue 6 exemption limit": rss_102_6.SAR_TABLE.table_mw,
}
_Cell = tuple[Printed, float, float]


def _numbers(page: Page, row: int) -> list[Printed]:
    """A row's numbers, each read alone: in a grid, a space sets cells apart and never groups digits."""
    spans = [m.span() for m in re.finditer(r"(?<![\w.-])\d+(?:\.\d+)?(?![\d.]|-g)", page.texts[row][:400])]
    found = (
        make(place, text, kinds.POWER, "mW", ".") for span in spans for place, text, _ in quantities(page, row, *span)
    )
    return [figure for figure in found if figure]


def _grids(page: Page) -> Iterator[list[_Cell]]:
    for row, text in enumerate(page.texts):
        if not re.search(r"(?i)mm|mhz", " ".join(page.texts[max(0, row - 2) : row + 1])) or "." in re.sub(
            r"[A-Za-z]\.", "", text
        ):
            continue
        millimetres = [figure.number for figure in _numbers(page, row)]
        if (
            len(millimetres) < 3
            or millimetres != sorted(set(millimetres))
            or any(mm % 5 or mm > 200 for mm in millimetres)
        ):
            continue
        cells: list[_Cell] = []
        for below in range(row + 1, len(page.texts)):
            numbers = _numbers(page, below)
            if len(numbers) == len(millimetres) + 1 and 0.01 <= numbers[0].number <= 6000:
                cells += [(figure, numbers[0].number, mm) for figure, mm in zip(numbers[1:], millimetres, strict=True)]
            elif numbers or below > row + 2 + len(cells) // len(millimetres) + 2:
                break
        if cells:
            yield cells


def _right(grid: Callable[[float, float], float], mhz: float, mm: float) -> Value:
    value = grid(mhz, mm / 10)
    # Beyond 50 mm and below 100 MHz, the KDB's tables start from a rounded figure.
    slack = 2 if mhz < 100 else 0.5 if mm > 50 else 0
    return Value(value, value - slack, value + slack)


def check_threshold_grids(page: Page, ledger: Ledger) -> list[int]:
    """Compare each grid with the rule that it is most like, if it is like any. Returns the rows that they take up."""
    rows = []
    for cells in _grids(page):
        fits = {
            name: [not _right(grid, mhz, mm).gap(f.spanning(0.5, 0.5)) for f, mhz, mm in cells]
            for name, grid in _GRIDS.items()
        }
        name = max(fits, key=lambda name: sum(fits[name]))
        if 2 * sum(fits[name]) > len(cells):
            for figure, mhz, mm in cells:
                # These tables are rounded and never cut short, so the allowance for that is taken back.
                right = _right(_GRIDS[name], mhz, mm)
                ledger.test(
                    Claim(
                        figure,
                        f"{name} at {mhz:g} MHz and {mm:g} mm",
                        [right._replace(low=right.low + figure.step / 2)],
                        lambda: "the table was miscopied",
                    )
                )
                rows.append(figure.place.row)
    return rows
