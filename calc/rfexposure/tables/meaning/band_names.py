"""The bands that a table's labels name, among any other words. The ranges are those of the catalogue."""

import re
from functools import lru_cache

from rfexposure.device.technologies import BLUETOOTH, CELLULAR, WIFI, technologies
from rfexposure.errors import InputError
from rfexposure.radios import catalogue
from rfexposure.radios.bands import bands_named, span
from rfexposure.units.numerals import clean
from rfexposure.units.parse import Band

WIFI_BANDS = {name: Band(*edges) for name, edges in catalogue.WIFI.items()}
_ONE_BAND_ONLY = {BLUETOOTH: catalogue.BLUETOOTH, "Thread": catalogue.IEEE_802_15_4, "NFC": catalogue.NFC}

_ONE = r"(?:\d{1,3}|[ivx]{1,4})(?![a-z\d]|[.,]\d| ?[gm]hz)"
_NUMBERS = re.compile(
    rf"(?<![a-z\d.])(?:bande?s? ?|[bn] ?|fdd ?|tdd ?|lte ?|频段 ?)({_ONE}(?: ?[/,+&] ?(?:band ?|[bn])?{_ONE})*)"
)
_NOMINALS = re.compile(r"(?:gsm|gprs|edge|cdma|umts|pcs|dcs)[ -]?(\d{3,4}(?: ?/ ?\d{3,4})*)(?!\d)")


def _span(ranges: list[tuple[float, float] | None]) -> Band | None:
    """The band that covers all of these; None unless every one is known."""
    known = [each for each in ranges if each]
    if not known or len(known) < len(ranges):
        return None
    return Band(min(low for low, _ in known), max(high for _, high in known))


@lru_cache(maxsize=1024)
def cellular_band(text: str) -> Band | None:
    """The uplink of the cellular bands that a text numbers, whatever other words stand with them.

    >>> cellular_band("LTE FDD B12"), cellular_band("GSM 850/1900"), cellular_band("B199")
    (Band(low_mhz=699, high_mhz=716), Band(low_mhz=824, high_mhz=1910), None)
    """
    name = re.sub(r"cat[- .]?(?:m|nb)?\d|_|(?<=[a-z])-(?=[a-z])", " ", clean(text[:200]).lower())
    name = re.sub(r"(?<=lte)(?=b)|(?<=[dbe])-(?=\d)", " ", name)
    if nominal := _NOMINALS.search(name):
        return _span([catalogue.NOMINAL.get(int(number)) for number in re.findall(r"\d+", nominal[1])])
    ranges: list[tuple[float, float] | None] = []
    for numbers in _NUMBERS.findall(name):
        for number in re.findall(r"\d+|[ivx]+", numbers):
            ranges.append(catalogue.CELLULAR.get(int(number) if number.isdigit() else catalogue.ROMAN.get(number, 0)))
    return _span(ranges)


def listed_band(text: str) -> Band | None:
    """The band of a cell that holds nothing but a name, such as "70 cm". Only a column of bands can mean one by it."""
    try:
        found = bands_named(text[:200].lower())
    except InputError:
        return None
    return span(found) if found else None


def wifi_bands_in(text: str) -> list[str]:
    """Which of WIFI_BANDS a text mentions by a round figure, as in "5G WLAN" or "2.4/5 GHz"."""
    found = []
    for figures in re.findall(r"(?<![\d.,])((?:[256](?:[.,]\d)? ?/ ?)*[256](?:[.,]\d)?) ?g", text.lower()):
        for figure in figures.split("/"):
            found.append({"2": "2.4 GHz", "5": "5 GHz", "6": "6 GHz"}[figure.strip()[0]])
    return list(dict.fromkeys(found))


@lru_cache(maxsize=1024)
def named_band(text: str, technology: str = "") -> Band | None:
    """The band that a text names. `technology` is what its surroundings say that the radio is.

    >>> named_band("WCDMA Band V"), named_band("U-NII-3"), named_band("Band 1", "Wi-Fi")
    (Band(low_mhz=824, high_mhz=849), Band(low_mhz=5725, high_mhz=5850), Band(low_mhz=5150, high_mhz=5250))
    """
    name = clean(text[:200]).lower()
    kinds = technologies(name) or (technology,)
    if kinds == (CELLULAR,):
        return cellular_band(name)
    if kinds == (WIFI,):
        if parts := re.findall(r"(?:u-?nii|band)[- ]?([1-8][ac]?)(?![\d.]| ?g)", name):
            # Labs also count the four 5 GHz bands from 1 to 4, so a bare number above 1 may be either.
            return (
                _span([catalogue.U_NII.get(part) for part in parts])
                if "nii" in name or parts == ["1"]
                else WIFI_BANDS["5 GHz"]
            )
        return _span([WIFI_BANDS[band] for band in wifi_bands_in(name)])
    if plan := re.search("|".join(catalogue.LORA_PLANS), re.sub(r"[ -]", "", name).upper()):
        return Band(*catalogue.LORA_PLANS[plan[0]])
    if kinds[0] in _ONE_BAND_ONLY and len(kinds) == 1 and technologies(name):
        return Band(*_ONE_BAND_ONLY[kinds[0]])
    return None


def usual_band(text: str) -> Band | None:
    """The band in which a mode is normally used. It is only ever offered, as the name does not state it."""
    name = text.lower()
    low = re.search(r"11 ?[bg]\b|/[bg]\b", name)
    high = re.search(r"11 ?ac?\b|/ac?\b|vht", name)
    if WIFI in technologies(name):
        if bool(low) != bool(high):
            return WIFI_BANDS["2.4 GHz" if low else "5 GHz"]
        return Band(WIFI_BANDS["2.4 GHz"].low_mhz, WIFI_BANDS["5 GHz"].high_mhz)
    return Band(*catalogue.IEEE_802_15_4) if "Zigbee" in technologies(name) else None


def channel_band(text: str, technology: str) -> Band | None:
    """The centres of the numbered channels of Wi-Fi below 6 GHz, or of Zigbee and Thread.

    >>> channel_band("CH 6", "Wi-Fi"), channel_band("149", "Wi-Fi")
    (Band(low_mhz=2437, high_mhz=2437), Band(low_mhz=5745, high_mhz=5745))
    """
    centres: list[float | None] = []
    for number in map(int, re.findall(r"\d+", text[:60])):
        if technology == WIFI:
            centres.append(catalogue.wifi_centre(number))
        elif technology in ("Zigbee", "Thread") and number >= 11:  # lower numbers more often count the test channels
            centres.append(catalogue.ieee_802_15_4_centre(number))
        else:
            centres.append(None)
    return _span([(centre, centre) if centre else None for centre in centres])


def near(first: Band, second: Band, slack: float = 1.0) -> bool:
    """Whether two bands overlap once each is widened by a factor."""
    return first.low_mhz <= second.high_mhz * slack and second.low_mhz <= first.high_mhz * slack


def band_text(band: Band) -> str:
    """A band as a device's row spells it."""
    if band.low_mhz == band.high_mhz:
        return f"{band.low_mhz:.12g} MHz"
    return f"{band.low_mhz:.12g}-{band.high_mhz:.12g} MHz"
