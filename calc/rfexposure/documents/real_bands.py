"""A radio's bands as paperwork lists them. Two bands are never merged into a range that no regulator knows."""

from collections.abc import Iterable, Sequence

from rfexposure.radios import catalogue
from rfexposure.units import display
from rfexposure.units.parse import Band

_UNLICENSED = (
    (433.05, 434.79),
    catalogue.LORA_PLANS["EU868"],
    catalogue.AMATEUR["33 cm"],
    catalogue.WIFI["2.4 GHz"],
    *(edges for name, edges in catalogue.U_NII.items() if name != "2"),
)
"""Channels within one of these are given as a range. Cellular bands overlap, so their channels are listed."""


def _home(band: Band) -> object:
    """The unlicensed band that holds a channel or a range; or else that range itself."""
    for low, high in _UNLICENSED:
        if low <= band.low_mhz and band.high_mhz <= high:
            return low
    return band


def real_bands(bands: Iterable[Band]) -> list[Band]:
    """The bands in order. One that lies within another is left out.

    >>> bands_text(real_bands([Band(1850, 1910), Band(1710, 1755), Band(2412, 2412), Band(2462, 2462)]))
    '1710–1755, 1850–1910, 2412–2462'
    """
    joined: dict[object, Band] = {}
    for band in set(bands):
        so_far = joined.get(_home(band), band)
        joined[_home(band)] = Band(min(so_far.low_mhz, band.low_mhz), max(so_far.high_mhz, band.high_mhz))
    kept: list[Band] = []
    for band in sorted(joined.values(), key=lambda each: (each.low_mhz, -each.high_mhz)):
        if not kept or band.high_mhz > kept[-1].high_mhz:
            kept.append(band)
    return kept


def megahertz(band: Band) -> str:
    """A band or a channel, as a bare figure in MHz."""
    return "–".join(dict.fromkeys(display.figure(f, 8) for f in band))


def bands_text(bands: Sequence[Band]) -> str:
    """Several of them."""
    return ", ".join(map(megahertz, bands))
