"""Read a device from a file or from pasted text. Every figure is used, known to be irrelevant, or asked about."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfexposure.device import sizes
from rfexposure.device.model import Device
from rfexposure.device.storage import device_from_json
from rfexposure.errors import InputError, quoted
from rfexposure.radios.bands import read_band
from rfexposure.tables.formats.files import read_content
from rfexposure.tables.lines import Content
from rfexposure.tables.meaning.account import Account, Given, Question
from rfexposure.tables.meaning.columns import Column
from rfexposure.tables.meaning.conflicts import radios_in_prose, warn_of_higher_figures
from rfexposure.tables.meaning.document import sort_tables
from rfexposure.tables.meaning.power_table import read_power_table
from rfexposure.tables.meaning.radios import Draft, name_radios
from rfexposure.tables.meaning.restated import without_restated
from rfexposure.tables.meaning.roles import Role
from rfexposure.tables.meaning.surroundings import Surroundings
from rfexposure.tables.meaning.table import Table
from rfexposure.units import parse
from rfexposure.units.display import listed

_LINES_BESIDE_THE_ROWS = 500
_ROWS_PER_REPORT = 250
_SHORTEST_REPORT_PAGES = 4  # only a longer document is taken to have a cover
_TYPED_EXAMPLES = {"frequency": "2412-2462MHz", "distance": "5mm"}
_QUESTIONS_SHOWN = 5


class TableError(InputError):
    """Input that cannot be read as it stands. `tables` shows how far it was understood, for the user to correct."""

    def __init__(self, message: str, tables: Sequence[Table], questions: Sequence[Question] = ()) -> None:
        super().__init__(message)
        self.tables, self.questions = tables, questions


class Reading(NamedTuple):
    """A device, and the tables that it was read from. A saved device file has none."""

    device: Device
    tables: Sequence[Table]

    @property
    def columns(self) -> list[Column]:
        """The tables' own columns, each once."""
        return _own_columns(self.tables)


def _own_columns(tables: Sequence[Table]) -> list[Column]:
    seen: dict[tuple[int, str], Column] = {}
    for table in tables:
        for column in table.columns:
            if not column.origin:
                seen.setdefault((column.position, column.header), column)
    return list(seen.values())


def _check_given(given: Given) -> None:
    readers: dict[str, Callable[[str], object]] = {
        "frequency": read_band,
        "gain": parse.read_gains,
        "distance": parse.parse_distance,
    }
    for field, reader in readers.items():
        try:
            if text := getattr(given, field):
                reader(text)
        except InputError as error:
            raise InputError(str(error), field) from None


def _refuse_long(source: bytes | str) -> None:
    """Count the lines of text that hold a digit before any is parsed, so that a table too long is refused at once."""
    sizes.check_bytes(len(source))
    data = source.encode("utf-8", "replace") if isinstance(source, str) else source
    if not re.match(rb"PK|%PDF|\xd0\xcf|(?:\xef\xbb\xbf)?\s*[<{]", data):
        sizes.check_rows(len(re.findall(rb"\d[^\n]*", data)) - _LINES_BESIDE_THE_ROWS)


def _check_corrections(corrections: Mapping[str, str], columns: Sequence[Column]) -> None:
    names = {name for column in columns for name in (column.header.casefold(), str(column.position + 1))}
    for key in corrections:
        if key.strip().casefold() not in names:
            known = listed([quoted(column.name) for column in columns[:30]])
            raise InputError(f"The table has no column {quoted(key)}. It has {known}.", "column")


def _account_for_unread(content: Content, account: Account) -> None:
    pages = max((line.page for line in content.lines), default=0)
    for unread in content.unread:
        what = f"{unread.place.capitalize()} {unread.why}, and was not read."
        if unread.place == "page 1" and pages >= _SHORTEST_REPORT_PAGES:
            account.note(f"Warning: {what} It is taken for the cover.")
        else:
            question = f"{what} If it lists a transmitter, run it through OCR or type its rows. Can {unread.place} be left out?"
            account.decide(re.sub(r"\W+", "-", unread.place), question, {"skip": "It lists no transmitter"})


def _account_for_unused(columns: Sequence[Column], account: Account) -> None:
    results = [column for column in columns if column.role in (Role.DENSITY, Role.VALUE) and column.numbers]
    unused = [column for column in columns if column.reading == "ignore" and column not in results]
    for what, found in (("Columns that only test the reading", results), ("Columns not used", unused)):
        if found:
            account.note(f"{what}: {listed(list(dict.fromkeys(quoted(column.name) for column in found)))}.")


def _in_words(question: Question) -> str:
    """A question with the options of the command that answer it."""
    ways = [f"{choice.argument} ({choice.label})" for choice in question.choices if choice.option != question.typed]
    if question.typed:
        ways.append(f"--{question.typed}, as in --{question.typed} {_TYPED_EXAMPLES[question.typed]}")
    return f"{question.text} Answer with {listed(ways, 'or')}."


def _unanswered(questions: Sequence[Question], tables: Sequence[Table]) -> TableError:
    texts = [_in_words(question) for question in questions[:_QUESTIONS_SHOWN]]
    if len(questions) > _QUESTIONS_SHOWN:
        texts.append(f"{len(questions) - _QUESTIONS_SHOWN} more questions will follow.")
    return TableError("\n".join(texts), tables, questions)


def read_table(
    source: bytes | str, given: Given, encoding: str | None = None, progress: Callable[[float], None] | None = None
) -> Reading:
    """read_device, with how each table was read."""
    _check_given(given)
    _refuse_long(source)
    content = read_content(source, encoding, progress)
    if content.json is not None:
        return Reading(device_from_json(content.json), [])
    account = Account(given, content.lines)
    _account_for_unread(content, account)
    powers, others, prose = sort_tables(content.lines, account)
    _check_corrections(given.columns, _own_columns([*powers, *others]))
    if not powers:
        unread = "".join(f" {each.place.capitalize()} {each.why}." for each in content.unread[:3])
        if not others:
            raise InputError(
                f"No table was found. It needs a header such as: Mode, Frequency (MHz), Power (dBm), Gain (dBi).{unread}"
            )
        raise TableError(
            f"No column holds a power. Head one like “Power (dBm)” or “EIRP (mW)”, or name it.{unread}", others
        )
    expected, done = sum(len(table.rows) for table in powers), 0
    sizes.check_rows(expected)

    def tick() -> None:
        nonlocal done
        done += 1
        if progress and done % _ROWS_PER_REPORT == 0:
            progress(min(0.99, done / expected))

    surroundings = Surroundings(prose, powers, others)
    read: list[tuple[Table, list[Draft]]] = []
    for table in powers:
        try:
            read.append((table, read_power_table(table, surroundings.sources(table), account, tick)))
        except InputError as error:
            if len(powers) == 1:
                raise TableError(str(error), powers) from None
            # One table of a long document may only look like a power table.
            question = f"The table on {account.place(table.grid.start)} cannot be read. {error} Can it be left out?"
            account.decide(account.key(table.grid.start, "unread"), question, {"skip": "It lists no transmitter"})
    drafts = without_restated(read, account)
    further = [] if account.questions else radios_in_prose(surroundings.close, drafts, account)
    if account.questions:
        raise _unanswered(account.questions, powers)
    if not drafts:
        raise TableError("The table has a header but no rows.", powers)
    sizes.check_rows(len(drafts))
    warn_of_higher_figures(surroundings.distant, drafts, account)
    rows = name_radios(drafts, surroundings.on_timing, account)
    if further:
        rows = [*(replace(row, radio=row.radio or "Table") for row in rows), *further]
    _account_for_unused(_own_columns(powers), account)
    return Reading(Device(rows=tuple(rows), notes=(*content.notes, *account.notes.lines())), powers)


def read_device(
    source: bytes | str,
    *,
    columns: Mapping[str, str] | None = None,
    frequency: str = "",
    gain: str = "",
    distance: str = "",
    answers: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Device:
    """The device in text, or in the bytes of a table, a document or a saved device file.

    `columns` corrects how columns are read, as in {"Level": "eirp:dBm"}. `frequency` and `gain` fill in for rows that
    have none. Where something that could change the verdict is unclear, InputError asks; its message names the
    correction, the `distance` or the entry of `answers` that settles it. A file may have up to 10 MB and 20,000 rows.
    Each quantity comes back as text with its unit.

    >>> read_device("Mode;Freq [GHz];Leistung [dBm];Gain (dBi)\\nBLE;2,48;4,5;1").rows[0].power
    '4.5 dBm'
    """
    return read_table(source, Given(columns or {}, answers or {}, frequency, gain, distance), encoding).device
