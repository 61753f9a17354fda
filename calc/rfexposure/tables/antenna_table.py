"""Read a site from a table of antennas, or from a site file. A column of figures is used or refused, never dropped."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfexposure.errors import InputError, quoted
from rfexposure.site_map import cells as quantities
from rfexposure.site_map.model import ANTENNA_COLUMNS, MAX_ANTENNAS, Site, check_count
from rfexposure.site_map.storage import site_from_json
from rfexposure.tables.formats.files import read_content
from rfexposure.tables.lines import Line, is_blank, is_figure
from rfexposure.units import kinds, parse
from rfexposure.units.display import listed
from rfexposure.units.numerals import Mark, clean, decimal_mark

_WIDTH = r"(?:beam ?width|width|h?p?bw|beam)"
_HEADERS = {
    "name": r"(?:antenna |ant )?(?:name|id|label|no|number|#)|antenna|ant|sector",
    "operator": r"operator|licensee|owner|carrier|provider|tenant|mno",
    "x": r"x(?: pos\w*| coord\w*| east)?|east(?:ing)?",
    "y": r"y(?: pos\w*| coord\w*| north)?|north(?:ing)?",
    "height": r"(?:antenna |cent(?:re|er) |centerline )?height(?: agl| above ground)?"
    r"|z|rad cent(?:re|er)|cent(?:re|er) ?line",
    "azimuth": r"az(?:imuth)?|bearing|direction|orientation",
    "tilt": r"(?:m(?:ech\w*)? ?)?(?:down ?)?tilt|mdt",
    "electrical_tilt": r"e(?:lec\w*)? ?(?:down ?)?tilt|edt|ret",
    "frequency": r"(?:tx )?freq(?:uency)?(?: band| range)?",
    "power": r"(?:(?:max\w*|total|tx|transmit\w*|input|antenna) )*(?:power|e ?i? ?r ?p)(?: in| input| per (?:carrier|channel))?"
    r"(?: into(?: the)? antenna| h| v| horizontal| vertical)?",
    "carriers": r"(?:(?:no|number|#) (?:of )?)?(?:carriers|channels|transmitters|trx)|(?:tx|channel|carrier) count",
    "length": r"(?:antenna )?(?:length|aperture)",
    "pattern": r"(?:antenna )?pattern(?: file)?|(?:msi )?file|msi",
    "gain": r"(?:antenna |peak |max )?gain",
    "h_width": rf"(?:h|hor\w*|az\w*) ?{_WIDTH}|{_WIDTH} (?:h|hor\w*|az\w*)",
    "v_width": rf"(?:v|ver\w*|el\w*) ?{_WIDTH}|{_WIDTH} (?:v|ver\w*|el\w*)",
    "model": r"(?:antenna )?(?:make(?: (?:and|&))? )?(?:model|type)",
}
_NO_MATTER = re.compile(
    r"band|technology|system|notes?|comments?|remarks?|make|manufacturer|polari[sz]ation|site|row|item|port"
    r"|(?:\w+ )?loss|duty(?: cycle| factor)?|weight|carriers of a total"
)
"""Columns that cannot raise the exposure. A loss or a duty cycle earns no credit."""
_MAY_MULTIPLY = re.compile(r"mimo|radios?|ports|\brr[hu]|qty|quantity|count|number|\btx\b|power|e?i?rp\b")
"""Columns that may raise the power even if their cells are words, such as 4T4R."""
_UNIT_AT_END = re.compile(r"(?i)[ ,/](dbm|dbw|dbi|dbd|[mk]?w|watts?|[kmg]hz|[cm]?m|ft|feet|deg(?:rees?)?|°)$")
_RADIATED = re.compile(r"\be ?(i ?)?r ?p\b")
_TEXTS = ("name", "operator", "pattern", "model")
_KINDS = {
    "x": quantities.POSITION,
    "y": quantities.POSITION,
    "height": quantities.HEIGHT,
    "length": quantities.LENGTH,
    "gain": kinds.GAIN,
}
_NEEDED = ("x", "y", "height", "frequency", "power")
_EXAMPLE = "Name, X (m), Y (m), Height (m), Azimuth, Tilt, Frequency (MHz), Power (W), Length (m), Pattern"


class _Column(NamedTuple):
    """`key` is empty for a column that is not used. `radiated` is ERP or EIRP, if its header says so."""

    header: str
    words: str
    key: str
    unit: str
    radiated: str


def _column(header: str) -> _Column:
    text, unit = clean(header[:200]).replace("_", " ").strip(" *:"), ""
    radiated = _RADIATED.search(text.lower().replace(".", " "))
    if bracket := re.search(r"[(\[]([^()\[\]]*)[)\]]", text):
        unit = re.sub(r"(?i)\be\.?i?\.?r\.?p\b\.?|,|\bagl\b", "", bracket[1]).strip()
        text = text.replace(bracket[0], " ")
    elif suffix := _UNIT_AT_END.search(text):
        text, unit = text[: suffix.start()], suffix[1]
    words = " ".join(re.sub(r"[-./,]", " ", text.lower()).split())
    key = next((key for key, pattern in _HEADERS.items() if re.fullmatch(pattern, words)), "")
    return _Column(header, words, key, unit, ("EIRP" if radiated[1] else "ERP") if radiated else "")


def _columns(header: Line) -> list[_Column]:
    columns = [_column(cell) for cell in header.cells]
    keys = {column.key for column in columns}
    for index, column in enumerate(columns):
        if column.words == "band" and "frequency" not in keys:
            columns[index] = column._replace(key="frequency")
        if column.key == "carriers" and any(each.key == "power" and "total" in each.words for each in columns):
            columns[index] = column._replace(key="", words="carriers of a total")
    return columns


def _is_header(line: Line) -> bool:
    return len({column.key for column in _columns(line)} - {""}) >= len(_NEEDED) - 1


def _check_columns(columns: Sequence[_Column], header: Line, rows: Sequence[Line]) -> list[str]:
    """Refuse what cannot be read safely, and give notes on what is left out."""
    place, unused = f"Line {header.number}", []
    for key, label in ANTENNA_COLUMNS.items():
        same = [quoted(column.header) for column in columns if column.key == key]
        if len(same) > 1 and key not in ("name", "model"):
            advice = "Keep one column, with the whole power of both polarisations" if key == "power" else "Keep one"
            raise InputError(f"{place}: {listed(same)} both give the {label.lower()}. {advice}.")
    for index in range(max(len(line.cells) for line in (header, *rows))):
        column = columns[index] if index < len(columns) else _column("")
        filled = [line for line in rows if not is_blank(line.cell(index))]
        if column.key or not filled:
            continue
        figures = [line for line in filled if is_figure(line.cell(index))]
        if figures and not column.header:
            raise InputError(f"Line {figures[0].number}: {quoted(figures[0].cell(index))} stands under no header.")
        if (figures or _MAY_MULTIPLY.search(column.words)) and not _NO_MATTER.fullmatch(column.words):
            raise InputError(
                f"{place}: the column {quoted(column.header)} is not known, and might raise the exposure. Work it "
                f"into the power and delete it, or head it as one of {', '.join(ANTENNA_COLUMNS.values())}."
            )
        unused.append(quoted(column.header))
    if missing := [ANTENNA_COLUMNS[key] for key in _NEEDED if key not in {column.key for column in columns}]:
        raise InputError(f"{place}: the table has no column for {listed(missing)}. A whole header is: {_EXAMPLE}.")
    return [f"Columns not used: {listed(unused)}."] if unused else []


def _with_unit(text: str, column: _Column, unit: str, mark: Mark) -> str:
    """A cell that needs no header to be understood. One that cannot be read is kept, for its row to be marked."""
    try:
        if column.key == "power":
            figure, kind = parse.split_radiated(text)
            radiated = column.radiated if kind == "conducted" else kind.upper()
            return f"{parse.read_power(figure, unit or None, mark).text} {radiated}".strip()
        if column.key == "frequency":
            low, high = parse.parse_frequency(text, unit or None, mark)
            return f"{low:.12g} MHz" if low == high else f"{low:.12g}-{high:.12g} MHz"
        if column.key in _KINDS:
            return str(parse.read(text, _KINDS[column.key], unit or None, mark))
    except InputError:
        return " ".join(filter(None, (text, unit if text[-1].isdigit() and is_figure(text) else "", column.radiated)))
    # An angle is in degrees unless it says otherwise, and any other unit is then refused with its row.
    return f"{text} {unit}" if re.match(r"(?i)m?rad|gon|grad|mil", unit) else text


def _row(line: Line, columns: Sequence[_Column], mark: Mark) -> dict[str, str]:
    height_unit = next(column.unit for column in columns if column.key == "height")
    row: dict[str, str] = {}
    for index, column in enumerate(columns):
        text = line.cell(index).strip()
        if not column.key or not text or (is_blank(text) and column.key != "name"):
            continue
        if column.key in _TEXTS:
            row[column.key] = f"{row.get(column.key, '')} {text}".strip()
        else:
            unit = column.unit or (height_unit if column.key in ("x", "y", "length") else "")
            row[column.key] = _with_unit(text, column, unit, mark)
    return row


def _tables(lines: Sequence[Line]) -> list[tuple[Line, list[Line]]]:
    """Each header with its rows. A title or a note between them is passed over, unless it may be a row."""
    tables: list[tuple[Line, list[Line]]] = []
    for line in lines:
        if _is_header(line):
            tables.append((line, []))
        elif tables and re.fullmatch(r"(?i)(?:grand )?(?:totals?|sum):?", line.cell(0).strip()):
            raise InputError(f"Line {line.number} is a total, and not an antenna. Delete it.")
        elif tables and len(line.filled) > 1:
            tables[-1][1].append(line)
        elif tables and len(re.findall(r"\d[\d.]*", " ".join(line.filled))) >= len(_NEEDED):
            raise InputError(
                f"Line {line.number} looks like an antenna, but its cells are not set apart as the others are."
            )
    return tables


def read_site(source: bytes | str, encoding: str | None = None) -> tuple[Site, bool]:
    r"""The site in a file or a paste, and whether that was a whole site file. A table gives antennas over level ground.

    >>> read_site("X (m);Y (m);Height (ft);Frequency (MHz);ERP (W)\n1,5;-2;30;851;500")[0].antennas[0]
    {'x': '1.5 m', 'y': '-2 m', 'height': '30 ft', 'frequency': '851 MHz', 'power': '500 W ERP'}
    """
    content = read_content(source, encoding)
    if content.json is not None:
        return site_from_json(content.json), True
    tables = _tables(content.lines)
    if not any(rows for _, rows in tables):
        raise InputError(f"No table of antennas was found. It needs rows under a header such as: {_EXAMPLE}.")
    check_count(sum(len(rows) for _, rows in tables), MAX_ANTENNAS, "antennas")
    notes = [*content.notes, *(f"{each.place.capitalize()} {each.why}, and was not read." for each in content.unread)]
    antennas = []
    for header, rows in tables:
        columns = _columns(header)
        notes += _check_columns(columns, header, rows)
        figures = [index for index, column in enumerate(columns) if column.key and column.key not in _TEXTS]
        mark = decimal_mark(line.cell(index) for line in rows for index in figures)
        antennas += [_row(line, columns, mark) for line in rows]
    return Site(antennas=antennas, notes=list(dict.fromkeys(notes))), False
