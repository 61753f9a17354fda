"""Figures for people to read. Display never flatters: what must be kept goes up, what is permitted goes down."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from rfexposure.units.convert import CM_PER_FOOT, W_M2_PER_MW_CM2, to_db
from rfexposure.units.parse import Band

UP, DOWN, NEAREST = ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP
_WIDE = Context(prec=80)
_REMEMBERED = 2048
"""An edit changes few of a device's figures, and rounding in decimal is slow."""


def rounded(value: float, places: int = 0, way: str = NEAREST) -> Decimal:
    """Round in decimal. Binary noise past the thirteenth digit is dropped first, so 2.45 is a true half.

    >>> str(rounded(2.45, 1)), str(rounded(0.1 + 0.2, 1, UP))
    ('2.5', '0.3')
    """
    return Decimal(f"{value:.13g}").quantize(Decimal(1).scaleb(-places), way, _WIDE)


@lru_cache(maxsize=_REMEMBERED)
def fixed(value: float, places: int, way: str = NEAREST) -> str:
    """A number with this many decimals."""
    number = rounded(value, places, way)
    return f"{abs(number) if number.is_zero() else number:f}"


@lru_cache(maxsize=_REMEMBERED)
def figure(value: float, digits: int = 4, way: str = NEAREST) -> str:
    """A number to so many significant digits, with all of its whole part and no trailing zeros.

    >>> figure(0.0233734), figure(3060.0), figure(20.0231, 3, UP), figure(7.82e-7)
    ('0.02337', '3060', '20.1', '7.82e-7')
    """
    exponent = int(f"{value:.12e}".partition("e")[2])
    if value and not -6 <= exponent < 12:
        return f"{figure(value / 10**exponent, digits, way)}e{exponent}"
    text = fixed(value, max(0, digits - 1 - exponent), way)
    return text.rstrip("0").rstrip(".") if "." in text else text


@lru_cache(maxsize=_REMEMBERED)
def padded(value: float, digits: int = 4, way: str = NEAREST) -> str:
    """As figure, but keeping trailing zeros, so that a table shows its precision.

    >>> padded(1), padded(0.0117)
    ('1.000', '0.01170')
    """
    exponent = int(f"{value:.12e}".partition("e")[2])
    return fixed(value, max(0, digits - 1 - exponent), way) if -6 <= exponent < 12 else f"{value:.{digits - 1}e}"


def percent(ratio: float) -> str:
    """A ratio as a percentage. One that is over 1 never reads as 100 %.

    >>> percent(0.40441), percent(1.00001), percent(1)
    ('40.44 %', '100.1 %', '100 %')
    """
    return f"{figure(ratio * 100, 4, UP if ratio > 1 + 1e-12 else NEAREST)} %"


def margin(ratio: float) -> str:
    """How far below the limit, in dB; negative above it."""
    return f"{fixed(-to_db(ratio) + 1e-11, 2, DOWN)} dB" if ratio > 0 else "no exposure counted"


def frequency(mhz: float) -> str:
    """A frequency in kHz, MHz or GHz."""
    if mhz < 0.1:
        return f"{figure(mhz * 1000, 7)} kHz"
    return f"{figure(mhz / 1000, 7)} GHz" if mhz >= 10_000 else f"{figure(mhz, 7)} MHz"


def band(span: Band) -> str:
    """A frequency or a band.

    >>> band(Band(2412, 2462))
    '2412–2462 MHz'
    """
    low, high = frequency(span.low_mhz), frequency(span.high_mhz)
    if low == high:
        return low
    return f"{low[:-4] if low[-4:] == high[-4:] else low}–{high}"


def watts(mw: float, way: str = NEAREST) -> str:
    """A power in mW, W or kW."""
    if mw >= 1e7:
        return f"{figure(mw / 1e6, 4, way)} kW"
    return f"{figure(mw / 1000, 4, way)} W" if mw >= 1e4 else f"{figure(mw, 4, way)} mW"


def power(mw: float, way: str = NEAREST) -> str:
    """A power in both of its customary units.

    >>> power(63.0957)
    '63.1 mW (18.00 dBm)'
    """
    return f"{watts(mw, way)} ({fixed(to_db(mw), 2, way)} dBm)"


def gain(dbi: float, way: str = NEAREST) -> str:
    """An antenna gain."""
    return f"{fixed(dbi, 2, way)} dBi"


def in_unit(mw_cm2: float, unit: str) -> float:
    """A power density as a number of mW/cm² or of W/m²."""
    return mw_cm2 * W_M2_PER_MW_CM2 if unit == "W/m²" else mw_cm2


def density(mw_cm2: float, unit: str = "mW/cm²") -> str:
    """A power density.

    >>> density(0.45), density(0.45, "W/m²")
    ('0.45 mW/cm²', '4.5 W/m²')
    """
    return f"{figure(in_unit(mw_cm2, unit))} {unit}"


def distance(cm: float, way: str = NEAREST, *, feet: bool = False) -> str:
    """A distance in a unit that suits its size.

    >>> distance(0.5), distance(20), distance(397.997, UP), distance(199.05, UP, feet=True)
    ('5 mm', '20 cm', '3.98 m', '6.531 ft')
    """
    if feet:
        return f"{figure(cm / CM_PER_FOOT, 4, way)} ft"
    if cm < 1:
        return f"{figure(cm * 10, 4, way)} mm"
    return f"{figure(cm, 4, way)} cm" if cm < 100 else f"{figure(cm / 100, 4, way)} m"


def listed(items: list[str], word: str = "and") -> str:
    """Items as a phrase: a, b and c."""
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)
