"""The parts of a document or of a calculator's answer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from rfexposure.layout.drawing import Drawing

Tone = Literal["pass", "fail", "caution", "info"]


class Heading(NamedTuple):
    """A heading. Level 1 is the highest below the document's title. On paper it may start a `new_page`."""

    text: str
    level: int = 1
    new_page: bool = False


class Paragraph(NamedTuple):
    """Running text. A note is small print, a warning stands out, a formula is set apart, and a step says what to do."""

    text: str
    style: Literal["", "note", "warning", "formula", "step"] = ""


class Banner(NamedTuple):
    """The answer in words. `key` names it for data-result."""

    tone: Tone
    headline: str
    detail: str
    key: str = ""


class Figure(NamedTuple):
    """One labelled result. `key` is its name in the JSON output. The `lead` is shown first, and large."""

    label: str
    text: str
    key: str = ""
    lead: bool = False


class Figures(NamedTuple):
    """The main results, or any list of labels and values."""

    items: Sequence[Figure]


class Bullets(NamedTuple):
    """A list."""

    items: Sequence[str]


class Working(NamedTuple):
    """Steps of a calculation: what is found, the formula, and the formula with numbers."""

    steps: Sequence[tuple[str, str, str]]


class Table(NamedTuple):
    """A table. With no `head` it is a list of labels and values. Rows numbered in `flagged` are drawn as failing.

    `links` has an address, or an empty text, for each row. In HTML the row's first cell leads there. The cells of a
    `typeset` table are formulas, and never a user's text.
    """

    caption: str
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    flagged: frozenset[int] = frozenset()
    links: Sequence[str] = ()
    typeset: bool = False


class Link(NamedTuple):
    """A way on to another page of the site, which opens with `inputs` filled in."""

    label: str
    page: str
    inputs: Mapping[str, str]


class Links(NamedTuple):
    """Next steps. Only a page shows them, so the text beside them must stand alone."""

    items: Sequence[Link]


class Address(NamedTuple):
    """A document elsewhere. Paper shows the address itself."""

    label: str
    url: str


class Tick(NamedTuple):
    """A declaration that a page lets the user make. `key` is what the device keeps."""

    key: str
    label: str
    ticked: bool


class Group(NamedTuple):
    """Blocks that belong together: in one language, under a `summary` that a page folds, or as one named result."""

    blocks: Sequence["Block"]
    summary: str = ""
    language: str = ""
    key: str = ""
    open: bool = False


Block = Heading | Paragraph | Banner | Figures | Bullets | Working | Table | Drawing | Links | Address | Tick | Group


class Document(NamedTuple):
    """A whole document. `footer` repeats on each page; `paper` is a4 or letter.

    `for_editor` is shown to whoever edits the file, and is no part of its text.
    """

    title: str
    blocks: Sequence[Block]
    language: str = "en"
    footer: str = ""
    paper: str = "a4"
    titled: bool = True
    for_editor: str = ""


def flattened(blocks: Sequence[Block], language: str = "") -> Iterator[tuple[Block, str]]:
    """Each block with its language, for formats that have only headings, paragraphs, lists, tables and pictures."""
    for block in blocks:
        if isinstance(block, Group):
            if block.summary:
                yield Heading(block.summary, 2), language
            yield from flattened(block.blocks, block.language or language)
        elif isinstance(block, Figures):
            yield Table("", (), [(item.label, item.text) for item in block.items]), language
        elif isinstance(block, Address):
            yield Paragraph(f"{block.label}: {block.url}", "note"), language
        elif isinstance(block, Tick):
            yield Paragraph(f"{'☒' if block.ticked else '☐'} {block.label}"), language
        elif not isinstance(block, Links):
            yield block, language


_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text on one line, with a space for each character that XML forbids or that a terminal would obey."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


def escaped(text: str) -> str:
    """Text that is safe in HTML and XML, as content or as a quoted attribute."""
    return printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold figures, to be aligned right. The first names its rows, and never is."""
    columns = zip(*table.rows[:50], strict=True)
    return [
        bool(table.head and i) and not table.typeset and all(re.fullmatch(r"[-–±\d.e +%/]*", c) for c in cells)
        for i, cells in enumerate(columns)
    ]
