"""Powers as they are known: by a 3GPP power class, or as a spectral density with its bandwidth."""

import re

from rfexposure.errors import InputError, quoted
from rfexposure.units import display, kinds, parse
from rfexposure.units.numerals import NUMBER, clean

CLASSES = {
    "LTE class 3": (23, 2),
    "LTE class 2": (26, 2),
    "LTE class 1.5": (29, 2),
    "LTE class 1": (31, 2),
    "LTE class 5": (20, 2.5),
    "LTE class 6": (14, 2.5),
    "WCDMA class 3": (24, 1),
    "WCDMA class 4": (21, 2),
    "GSM class 4": (33, 2),
    "GSM class 1": (30, 2),
}
"""The nominal dBm and the upper tolerance in dB. NR, LTE-M and NB-IoT share the classes of LTE."""

_SYSTEMS = {
    "LTE": r"(?:lte(?:-? ?m)?|cat-?m1?|nb-? ?iot|(?:5g )?nr)",
    "WCDMA": "(?:w-?cdma|umts)",
    "GSM": "(?:gsm|gprs)",
}
_DENSITY = re.compile(rf"(?i)({NUMBER} ?(?:dBm|dBW|[mµμun]?W)) ?(?:/|per ) ?(MHz|kHz|Hz)\b(.*)")
_BANDWIDTH = re.compile(
    r"(?i)[ ,;]*(?:over|in|across|[x×*@]|(?:with )?(?:bw|bandwidth)(?: of)?)?[ :=]*(\d.*?)(?: wide)?"
)


def _of_class(name: str) -> str | None:
    for system, words in _SYSTEMS.items():
        if match := re.fullmatch(rf"{words} ?(?:(?:power )?class|pc) ?(\d(?:\.5)?)", name):
            if f"{system} class {match[1]}" not in CLASSES:
                raise InputError(f"No power class {match[1]} of {system} is known here. Give the power, like 23±2 dBm.")
            nominal, tolerance = CLASSES[f"{system} class {match[1]}"]
            return f"{nominal} dBm + {tolerance:g} dB"
    if re.fullmatch(r"(?:(?:power )?class|pc) ?[\d.]+", name):
        raise InputError("Systems number their power classes differently. Name it too, like LTE class 3.")
    return None


def _of_density(text: str) -> str | None:
    match = _DENSITY.fullmatch(text)
    if not match:
        return None
    width = _BANDWIDTH.fullmatch(match[3])
    if not width:
        raise InputError(f"{quoted(text)} is a spectral density. Add its bandwidth, like -41.3 dBm/MHz over 500 MHz.")
    slices = parse.read(width[1], kinds.FREQUENCY).value / parse.read(f"1 {match[2]}", kinds.FREQUENCY).value
    return f"{parse.parse_power(match[1]) * slices:.9e} mW"


def _in_figures(text: str) -> str | None:
    plain = clean(text[:200]).strip()
    return _of_class(plain.lower()) or _of_density(plain)


def read_power(text: str) -> float:
    """Milliwatts, at the top of any tolerance.

    >>> round(read_power("LTE power class 3"), 1), round(read_power("-41.3 dBm/MHz over 499.2 MHz"), 4)
    (316.2, 0.037)
    """
    return parse.parse_power(_in_figures(text) or text)


def target_mw(text: str) -> float | None:
    """The power before its tolerance; None if the text gives no tolerance.

    >>> round(target_mw("20±1 dBm")), target_mw("20 dBm")
    (100, None)
    """
    if _in_figures(text):
        return None
    target, sign, _ = parse.read_power(text).text.partition(" ± ")
    return parse.parse_power(target) if sign else None


def power_taken(text: str) -> str | None:
    """The power that a class or a density stands for, in words; None for a plain power."""
    figure = parse.split_radiated(text)[0]
    spelt = _in_figures(figure)
    if not spelt:
        return None
    total = display.power(parse.parse_power(spelt))
    if "dB" in spelt:
        return f"{figure} is taken as {spelt}, or {total}. Use the maker's tune-up maximum if it is higher."
    return f"{figure} is {total} in all."


def suggestions() -> dict[str, str]:
    """Names to offer as someone types, each with what it stands for."""
    classes = {name: f"{nominal} dBm + {tolerance:g} dB" for name, (nominal, tolerance) in CLASSES.items()}
    return classes | {"-41.3 dBm/MHz over 500 MHz": "UWB, with its bandwidth"}
