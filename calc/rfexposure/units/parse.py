"""Read a quantity from text. Each reader returns the base unit named in its docstring, or raises InputError.

`unit` stands in for a unit that the text lacks (a column header's); `mark` is the table's decimal mark.
"""

import math
import re
from typing import NamedTuple

from rfexposure.errors import InputError, quoted
from rfexposure.units import kinds
from rfexposure.units.convert import from_db
from rfexposure.units.kinds import Kind, Unit
from rfexposure.units.numerals import NUMBER, UNSIGNED, Mark, clean, readings

_MAX_LENGTH = 200
_UNIT = r"[^\d\s.,+±()\-;][^+±(),;]*?"
_SIMPLE = re.compile(rf"({NUMBER}) ?({_UNIT})?")
_PLAIN = re.compile(r"-?\d{1,9}(?:\.\d{1,9})?(?: [a-zA-Z]{1,3})?")
_RADIATED = re.compile(r"(?i)\(?e\.?(?P<i>i\.?)?r\.?p\b\.?\)?:?")
_PAIR_TOLERANCE = 0.05
IN_CONTACT = re.compile(
    r"(?i)(?:touching|(?:in )?(?:direct )?contact(?: with)?)(?: (?:the )?(?:body|skin))?|(?:on|against) (?:the )?(?:body|skin)"
)


class Band(NamedTuple):
    """A range of frequencies. A single frequency has both ends equal."""

    low_mhz: float
    high_mhz: float


def overlap(one: Band, other: Band) -> bool:
    """Whether two bands share a frequency, if only an edge."""
    return one.low_mhz <= other.high_mhz and other.low_mhz <= one.high_mhz


class Reading(NamedTuple):
    """A quantity as it was written (`number` in `unit`) and its `value` in the base unit."""

    number: float
    unit: Unit
    value: float

    def __str__(self) -> str:
        return f"{self.number:.12g} {self.unit.symbol}"


class Power(NamedTuple):
    """The top of a power's tolerance, and a spelling of it that needs no header to be understood."""

    max_mw: float
    text: str


def _refuse(kind: Kind, problem: str) -> InputError:
    return InputError(f"{problem} Type the {kind.name} like {kind.examples}.")


def _prepare(text: str, kind: Kind) -> str:
    if len(text) > _MAX_LENGTH:
        raise _refuse(kind, f"{quoted(text)} is too long.")
    plain = clean(text)
    if not plain:
        raise _refuse(kind, "This is empty.")
    return re.sub(r" ?(?:\(\*\d?\)|\*+)$", "", plain)


def _simple(text: str, kind: Kind, unit: str | None, mark: Mark) -> Reading:
    match = _SIMPLE.fullmatch(text)
    if not match:
        raise _refuse(kind, f"{quoted(text)} is not a number with a unit.")
    symbol = match[2] or unit
    if not symbol:
        raise _refuse(kind, f"{quoted(text)} has no unit.")
    found = kind.unit(symbol)
    if found is None:
        hint = " Write mW for milliwatts, or use kW." if symbol == "MW" else ""
        raise _refuse(kind, f"{quoted(symbol)} is not a unit of {kind.name}.{hint}")
    numbers = readings(match[1], mark)
    if not numbers:
        raise _refuse(kind, f"{quoted(match[1])} is not a number.")
    believable = [Reading(n, found, v) for n in numbers if kind.low <= (v := found.to_base(n)) <= kind.high]
    if not believable:
        raise _refuse(kind, f"{quoted(text)} is out of range: the {kind.name} must be {kind.bounds}.")
    if len(believable) > 1 and mark is None:
        raise InputError(f"{quoted(text)} could mean {believable[0]} or {believable[1]}. Write it as one of those.")
    return believable[0]


def _agree(kind: Kind, first: float, second: float) -> bool:
    if kind is kinds.GAIN:
        first, second = from_db(first), from_db(second)
    return math.isclose(first, second, rel_tol=_PAIR_TOLERANCE)


def _pair(main: str, other: str, kind: Kind, unit: str | None, mark: Mark) -> Reading:
    """One quantity written twice, as in 0.52 dBm (1.127 mW). The two must agree."""
    second = _simple(other, kind, None, mark)
    if not main:
        return second
    # A bare number beside its explanation may be in any unit: 40 (16 dBi) is a numeric gain, whatever the header says.
    bare = re.fullmatch(NUMBER, main)
    for symbol in [unit, *(u.symbol for u in kind.units)] if bare else [unit]:
        try:
            first = _simple(main, kind, symbol, mark)
        except InputError:
            if not bare:
                raise
        else:
            if _agree(kind, first.value, second.value):
                return first
    raise InputError(f"{quoted(main)} and {quoted(other)} are not the same {kind.name}. Keep the right one.")


def read(text: str, kind: Kind, unit: str | None = None, mark: Mark = None) -> Reading:
    """One value of this kind.

    >>> str(read("406.4( 26.09dBm)", kinds.POWER, "mW"))
    '406.4 mW'
    """
    if _PLAIN.fullmatch(text):  # nearly every cell of a long table
        return _simple(text, kind, unit, mark)
    plain = re.sub(r"^(?:[a-zA-Z] ?= ?|[~≈] ?)", "", _prepare(text, kind))
    if pair := re.fullmatch(r"([^()]*?) ?\( ?[~=≈]? ?([^()]*?) ?\) ?([^()\d]*)", plain):
        if not re.search(r"\d", pair[2]):
            return _simple(f"{pair[1]} {pair[2]}{pair[3]}".strip(), kind, unit, mark)
        return _pair(pair[1], f"{pair[2]} {pair[3]}".strip(), kind, unit, mark)
    if kind is kinds.DISTANCE and " / " in plain:
        main, _, other = plain.partition(" / ")
        return _pair(main, other, kind, unit, mark)
    return _simple(plain, kind, unit, mark)


def parse_frequency(text: str, unit: str | None = None, mark: Mark = None) -> Band:
    """A frequency or a band, in MHz. Several bands or channels give the band that spans them all.

    The text is in Hz, kHz, MHz or GHz, or in `unit` if it is bare. It must be above zero and at most 1000 GHz.

    >>> parse_frequency("2.412 ~ 2.462 GHz")
    Band(low_mhz=2412.0, high_mhz=2462.0)
    """
    plain = _prepare(text, kinds.FREQUENCY)
    values: list[float] = []
    for part in reversed(re.split(r" ?[/;] ?|, ", plain)):
        ends = []
        for end in reversed(re.split(r"(?<=[^eE ]) ?(?:-|~|to|\.\.+|…) ?(?=[\d.])", part, maxsplit=1)):
            reading = read(end, kinds.FREQUENCY, unit, mark)
            unit = reading.unit.symbol
            ends.append(reading.value)
        if ends[0] < ends[-1]:
            raise _refuse(kinds.FREQUENCY, f"{quoted(part)} runs from high to low.")
        values += ends
    return Band(min(values), max(values))


def read_power(text: str, unit: str | None = None, mark: Mark = None) -> Power:
    """A power, with or without a tolerance in dB, in its own unit or in per cent.

    >>> read_power("12dBm (Tolerance: +/- 3dB)").text
    '12 dBm ± 3 dB'
    """
    plain = re.sub(r"^[<≤]=? ?", "", _prepare(text, kinds.POWER))
    pattern = (
        rf"(.*?\d.*?) ?\(?(?:tol\w*\.?:? ?)?[±+] ?({UNSIGNED})(?: ?(?:dB)? ?/ ?- ?{UNSIGNED})? ?([^\d()]*)\)? ?(\w*)"
    )
    match = re.fullmatch(pattern, plain, re.IGNORECASE)
    if not match or re.search(r"\d[eE]$", match[1]):
        reading = read(plain, kinds.POWER, unit, mark)
        return Power(reading.value, str(reading))
    tail = match[3].strip()
    relative = tail.lower() in ("db", "%")
    target = read(match[1], kinds.POWER, match[4] or (unit if relative or not tail else tail), mark)
    if tail == "%":
        spread = _simple(match[2], kinds.LOSS, "dB", mark).number
        top, symbol = target.value * (1 + spread / 100), "%"
    elif relative or (tail or target.unit.symbol).lower().startswith("db"):
        spread = _simple(match[2], kinds.LOSS, "dB", mark).number
        top, symbol = target.value * from_db(spread), "dB"
    else:
        extra = _simple(match[2], kinds.POWER._replace(low=0), tail or target.unit.symbol, mark)
        spread, top, symbol = extra.number, target.value + extra.value, extra.unit.symbol
    if top > kinds.POWER.high:
        raise _refuse(kinds.POWER, f"{quoted(text)} is out of range: the power must be {kinds.POWER.bounds}.")
    return Power(top, f"{target} ± {spread:.12g} {symbol}")


def parse_power(text: str) -> float:
    """Milliwatts, at the top of any tolerance.

    The text is in dBm, dBW or nW to kW, and from -150 to 130 dBm. 0 dBm is 1 mW.

    >>> round(parse_power("8±1 dBm"), 2)
    7.94
    """
    return read_power(text).max_mw


def split_radiated(text: str) -> tuple[str, str]:
    """A power's figure, and its kind: conducted, unless it is marked as eirp or erp.

    >>> split_radiated("30 dBm e.i.r.p."), split_radiated("ERP 1 W"), split_radiated("1 W")
    (('30 dBm', 'eirp'), ('1 W', 'erp'), ('1 W', 'conducted'))
    """
    marked = _RADIATED.search(text[:_MAX_LENGTH])
    if not marked:
        return text, "conducted"
    return f"{text[: marked.start()]} {text[marked.end() :]}".strip(), "eirp" if marked["i"] else "erp"


def read_gain(text: str, unit: str | None = None, mark: Mark = None) -> Reading:
    """An antenna gain. An upper bound, as in <4 dBi, counts as that gain."""
    plain = re.sub(r"^[<≤]=? ?", "", _prepare(text, kinds.GAIN))
    return read(re.sub(r"^[x×] ?([\d.,]+)$", r"\1x", plain), kinds.GAIN, unit, mark)


def parse_gain(text: str) -> float:
    """An antenna's gain in dBi.

    The text is in dBi, in dBd (2.15 dB less, for a half-wave dipole) or a factor like 2x, and from -80 to 90 dBi.

    >>> parse_gain("0 dBd"), parse_gain("10x")
    (2.15, 10.0)
    """
    return read_gain(text).value


def read_gains(text: str, unit: str | None = None, mark: Mark = None) -> list[Reading]:
    """The gains of one or more antennas, set apart by semicolons, slashes, or commas and spaces."""
    found: list[Reading] = []
    for part in reversed(re.split(r"[;/]|, |(?<=[A-Za-z]),", clean(text[:2000]))):
        found.append(read_gain(part, found[-1].unit.symbol if found else unit, mark))
    return found[::-1]


def read_distance(text: str, unit: str | None = None, mark: Mark = None) -> Reading:
    """A distance. A lower bound counts as that distance; an upper bound only up to 5 mm, where every rule is flat."""
    plain = _prepare(text, kinds.DISTANCE)
    bound = re.fullmatch(r"([<≤>≥]?)=? ?(.*)", "0 mm" if IN_CONTACT.fullmatch(plain) else plain)
    assert bound
    reading = read(bound[2], kinds.DISTANCE, unit, mark)
    if bound[1] in ("<", "≤") and reading.value > 0.5:
        raise _refuse(kinds.DISTANCE, f"{quoted(text)} does not say how close people get.")
    if 0 < reading.value < 1e-4:
        raise _refuse(kinds.DISTANCE, f"{quoted(text)} is under a thousandth of a millimetre.")
    return reading


def parse_distance(text: str) -> float:
    """A distance in centimetres.

    The text is in mm, cm, m, km, in or ft, and from zero to 1000 km. An inch is 2.54 cm.

    >>> parse_distance("6 ft"), parse_distance("touching")
    (182.88, 0.0)
    """
    return abs(read_distance(text).value)


def parse_share(text: str, unit: str | None = None, mark: Mark = None, kind: Kind = kinds.SHARE) -> float:
    """A fraction of one: a duty cycle or an efficiency.

    >>> parse_share("25%"), parse_share("1/4"), parse_share(".25")
    (0.25, 0.25, 0.25)
    """
    plain = _prepare(text, kind)
    if ratio := re.fullmatch(r"(\d{1,9}(?:\.\d+)?) ?[/:] ?([1-9]\d{0,8}(?:\.\d+)?)", plain):
        plain, unit = repr(float(ratio[1]) / float(ratio[2])), None
    return read(plain, kind, unit or "fraction", mark).value


def parse_loss(text: str) -> float:
    """Decibels of loss."""
    return read(text, kinds.LOSS, "dB").value


def read_field(text: str, unit: str | None = None, mark: Mark = None) -> tuple[Reading, Reading | None]:
    """A field strength and, if it is written like 96.72 dBµV/m @ 3 m, the distance it was measured at."""
    field, *at = re.split(r" ?(?:@|\bat\b) ?", _prepare(text, kinds.FIELD), maxsplit=1)
    return read(field, kinds.FIELD, unit, mark), read_distance(at[0], None, mark) if at else None
