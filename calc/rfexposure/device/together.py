"""Which radios transmit at the same time."""

import re
from collections.abc import Sequence

from rfexposure.device.notes import Notes
from rfexposure.device.transmissions import Transmission
from rfexposure.errors import InputError, quoted
from rfexposure.units.display import listed

_TECHNOLOGIES = {
    "Wi-Fi": r"802\.11|wi-?fi|wlan",
    "Bluetooth": r"bluetooth|\bble\b|\bbt\b|gfsk|dq?psk\b.*edr|8-?dpsk",
    "cellular": r"\blte\b|\bgsm|wcdma|umts|\bnr\b|nb-iot",
    "Zigbee": r"zigbee|802\.15\.4|\bthread\b",
    "LoRa": r"\blora",
    "NFC": r"\bnfc\b|rfid",
}


def technologies(text: str) -> list[str]:
    """The kinds of radio that a text mentions."""
    return [name for name, pattern in _TECHNOLOGIES.items() if re.search(pattern, text, re.IGNORECASE)]


def _names(text: str, radios: Sequence[str]) -> tuple[str, ...]:
    """The radios in a list set apart by + or commas. The longest name is tried first, as one may hold either sign."""
    found, rest = [], text.strip()
    while rest:
        for radio in sorted(filter(None, radios), key=len, reverse=True):
            if match := re.match(rf"{re.escape(radio)}\s*(?:[+,]\s*|$)", rest, re.IGNORECASE):
                found.append(radio)
                rest = rest[match.end() :]
                break
        else:
            known = f"The radios are {listed(list(radios[:12]))}." if any(radios) else "No row names its radio."
            raise InputError(f"{quoted(re.split('[+,]', rest)[0])} is not a radio of this device. {known}", "together")
    return tuple(dict.fromkeys(found))


def simultaneous_sets(found: Sequence[Transmission], together: Sequence[str], notes: Notes) -> list[tuple[str, ...]]:
    """Each set of two or more radios that transmit at once."""
    radios = list(dict.fromkeys(t.radio for t in found))
    stated = [text for text in together if text.strip()]
    sets = [names for text in stated if text.strip().lower() != "none" and len(names := _names(text, radios)) > 1]
    if len(found) > len(radios):
        notes.add("Rows of one radio are alternatives, so its worst row counts.")
    if len(radios) == 1:
        if len(kinds := technologies(" ".join({t.mode for t in found}))) > 1:
            notes.add(
                f"Warning: the modes look like {listed(kinds)}, but count as one radio. "
                "If they can transmit at once, name each in the Radio column."
            )
        return []
    if not stated:
        notes.add("All radios are taken to transmit at the same time.")
        return [tuple(radios)]
    joined = "; ".join(" + ".join(names) for names in sets)
    notes.add(
        f"As stated, only these radios transmit together: {joined}."
        if sets
        else "As stated, no two radios transmit together."
    )
    return list(dict.fromkeys(sets))
