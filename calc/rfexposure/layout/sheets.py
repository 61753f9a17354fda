"""Write a table of text and numbers for a spreadsheet. Text never becomes a formula."""

import csv
import io
from collections.abc import Sequence

from rfexposure.layout.blocks import printable

Cell = str | float | None
_FORMULA_STARTS = ("=", "+", "-", "@")


def to_csv(rows: Sequence[Sequence[Cell]]) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that a spreadsheet would run gets an apostrophe in front."""

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            text = printable(cell)
            return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
        return "" if cell is None else f"{cell:.12g}"

    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(written, row) for row in rows)
    return buffer.getvalue().encode("utf-8-sig")


def to_xlsx(title: str, rows: Sequence[Sequence[Cell]]) -> bytes:
    """A workbook of one sheet, whose first row is its header."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for i, column in enumerate(zip(*rows[:100], strict=True), start=1):
        longest = max(len(cell) for cell in column if isinstance(cell, str))
        sheet.column_dimensions[get_column_letter(i)].width = min(40, max(12, longest + 2))

    def written(value: Cell, header: bool) -> object:
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, printable(value))
        cell.data_type = "s"
        if value.startswith(_FORMULA_STARTS):
            cell.quotePrefix = True
        if header:
            cell.font = Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        sheet.append([written(value, number == 0) for value in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
