"""A device's rows as numbers, and which of them count in each market."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfexposure.device.cells import Values, read_row
from rfexposure.device.model import Device, DeviceRow, RowsError
from rfexposure.device.notes import Notes
from rfexposure.errors import InputError
from rfexposure.rules.regulator import Regulator
from rfexposure.rules.transmitter import MOBILE_CM

_Problem = tuple[int, str, str]


class ReadRow(NamedTuple):
    """A row that is not blank, with its index among the device's rows."""

    number: int
    row: DeviceRow
    values: Values


def _is_close(values: Values) -> bool:
    return values.implant or (values.distance_cm is not None and values.distance_cm < MOBILE_CM)


def _left_unsaid(device: Device, rows: Sequence[ReadRow]) -> list[_Problem]:
    """The cells that may be empty in every row, but not in only some."""
    problems = []
    if any(each.row.radio.strip() for each in rows):
        message = "Other rows name their radio. Name this one, as it decides what transmits at once."
        problems += [(each.number, "radio", message) for each in rows if not each.row.radio.strip()]
    if not device.distance.strip() and any(_is_close(each.values) for each in rows):
        message = "Other rows are closer than 20 cm, so 20 cm cannot be assumed. Give this row's distance."
        for number, _, values in rows:
            if values.distance_cm is None and not values.implant:
                problems.append((number, "distance", message))
    return problems


def read_rows(device: Device, tick: Callable[[], None]) -> list[ReadRow]:
    """Every row that is not blank. Raises RowsError, naming every cell that is wrong. `tick` is called for each."""
    rows: list[ReadRow] = []
    problems: list[_Problem] = []
    for index, row in enumerate(device.rows):
        tick()
        if not row.frequency and row == DeviceRow(power_kind=row.power_kind):
            continue
        values = read_row(row)
        if isinstance(values, Values):
            rows.append(ReadRow(index, row, values))
        else:
            problems += [(index, column, message) for column, message in values]
    problems += _left_unsaid(device, rows)
    if problems:
        raise RowsError(sorted(dict.fromkeys(problems), key=lambda problem: problem[0]))
    if not rows:
        raise InputError("The device has no rows. Add one with a frequency, a power and a gain.", "rows")
    return rows


def _radio(each: ReadRow) -> str:
    return each.row.radio.strip().casefold()


def rows_for(regulator: Regulator, rows: Sequence[ReadRow], notes: Notes) -> list[ReadRow]:
    """The rows that count for a regulator. Where no row of a radio names it, the notes say what was made of that."""
    if all(each.values.places is None for each in rows):
        return list(rows)
    name, found = regulator.name, []
    naming = {_radio(each) for each in rows if regulator.key in (each.values.places or ())}
    for each in rows:
        places = each.values.places
        if places is None or regulator.key in places:
            found.append(each)
        elif not regulator.international and regulator.follows not in places:
            continue
        elif _radio(each) in naming:
            said = f"Warning: left out for {name}, which other rows of the same radio name. Name it here too if it applies."
            notes.add(said, each.number + 1)
        else:
            found.append(each)
            if regulator.follows:
                said = (
                    f"No row of this radio names {name}, so its rows for {regulator.follows.upper()} count there too."
                )
                notes.add(said, each.number + 1)
    if not found:
        raise InputError(f"No row is for {name}. Name it under Markets in its rows, or leave that market out.", "rules")
    if all(each.values.places is None for each in found) and not regulator.international:
        notes.add(f"Warning: no row names {name}, so only the rows for all markets count for it.")
    return found
