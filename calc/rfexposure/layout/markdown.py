"""Write a document as Markdown that reads the same in CommonMark and in Python-Markdown."""

import base64
import re
from collections.abc import Sequence

from rfexposure.layout import blocks as b
from rfexposure.layout.drawing import Drawing
from rfexposure.layout.svg import to_svg
from rfexposure.layout.typeset import tagged

# Entities serve where a backslash is not an escape in every dialect.
_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "\\`*_[]{}#"}
    | {"&": "&amp;", "<": "&lt;", ">": "&gt;", "|": "&#124;", "~": "&#126;", "$": "&#36;"}
)


def _inline(text: str) -> str:
    return b.printable(text).strip().translate(_ESCAPES).replace("://", "&#58;//")


def _set(formula: str) -> str:
    return tagged(b.printable(formula).strip(), lambda text: text.translate(_ESCAPES))


def _line(text: str) -> str:
    """Text that opens a line, where it could also start a list, a rule or an admonition."""
    return re.sub(r"^([-+=!:?])|^(\d+)([.)])(?= |$)", lambda m: f"{m[2] or ''}&#{ord(m[1] or m[3])};", _inline(text))


def _table(table: b.Table) -> str:
    def row(cells: Sequence[str]) -> str:
        return f"| {' | '.join(map(_set if table.typeset else _inline, cells))} |"

    rule = "".join("---:|" if numeric else "---|" for numeric in b.numeric_columns(table))
    caption = [f"**{_inline(table.caption)}**", ""] if table.caption else []
    return "\n".join([*caption, row(table.head or ("Item", "Value")), f"|{rule}", *map(row, table.rows)])


def to_markdown(document: b.Document) -> str:
    """One file: pictures are embedded at its end."""
    parts = [f"# {_inline(document.title)}"] if document.titled else []
    if document.for_editor:
        parts.insert(0, f"<!-- {b.escaped(document.for_editor).replace('--', '–')} -->")
    images: list[str] = []
    for block, _ in b.flattened(document.blocks):
        match block:
            case b.Heading():
                parts.append(f"{'#' * (block.level + document.titled)} {_inline(block.text)}")
            case b.Paragraph():
                parts.append(_set(block.text) if block.style == "formula" else _line(block.text))
            case b.Banner():
                parts.append(f"> **{_inline(block.headline)}.** {_inline(block.detail)}")
            case b.Bullets():
                parts.append("\n".join(f"- {_line(item)}" for item in block.items))
            case b.Working():
                steps = (map(_set, step) for step in block.steps)
                parts.append("\n".join("- **{}:** {}; {}".format(*step) for step in steps))
            case b.Table():
                parts.append(_table(block))
            case Drawing():
                name = f"figure-{len(images) + 1}"
                images.append(
                    f"[{name}]: data:image/svg+xml;base64,{base64.b64encode(to_svg(block).encode()).decode()}"
                )
                parts.append(f"![{_inline(block.description)}][{name}]")
    return "\n\n".join(filter(None, [*parts, _line(document.footer), *images])) + "\n"
