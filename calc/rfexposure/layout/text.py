"""Write blocks as plain text. Paragraphs are not wrapped, so that they paste cleanly."""

from collections.abc import Sequence

from rfexposure.layout import blocks as b
from rfexposure.layout.blocks import printable
from rfexposure.layout.drawing import Drawing


def _table(table: b.Table) -> str:
    rows = [[" ".join(printable(cell).split()) for cell in row] for row in (table.head, *table.rows) if row]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if table.head:
        rows.insert(1, ["-" * width for width in widths])
    lines = ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]
    return "\n".join([printable(table.caption), *lines] if table.caption else lines)


def _block(block: b.Block) -> str:
    match block:
        case b.Heading():
            return f"{printable(block.text)}\n{('=' if block.level == 1 else '-') * min(len(block.text), 100)}"
        case b.Paragraph():
            return printable(block.text)
        case b.Banner():
            return f"{printable(block.headline)}. {printable(block.detail)}"
        case b.Bullets():
            return "\n".join(f"- {printable(item)}" for item in block.items)
        case b.Working():
            return "\n".join(
                printable(f"{name}: {rule}") + f"\n    {printable(sums)}" for name, rule, sums in block.steps
            )
        case b.Table():
            return _table(block)
    assert isinstance(block, Drawing)
    return ""


def to_text(blocks: Sequence[b.Block]) -> str:
    """Everything but the pictures."""
    return "\n\n".join(filter(None, (_block(block) for block, _ in b.flattened(blocks)))) + "\n"


def document_text(document: b.Document) -> str:
    """A whole document."""
    title = [b.Heading(document.title)] if document.titled else []
    return to_text([*title, *document.blocks, b.Paragraph(document.footer)])
