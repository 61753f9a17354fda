"""Which radios transmit at the same time."""

import re
from collections.abc import Sequence

from rfexposure.device.notes import Notes
from rfexposure.device.technologies import technologies
from rfexposure.device.transmissions import Transmission
from rfexposure.errors import InputError, quoted
from rfexposure.units.display import listed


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
    if len(set(found)) < 2:
        # A set of one would switch every sum off, and is most often a list whose end was lost.
        raise InputError(
            f"{quoted(text)} names one radio, and it takes two to transmit together. Add the others, or give none.",
            "together",
        )
    return tuple(dict.fromkeys(found))


def stated_sets(radios: Sequence[str], together: Sequence[str]) -> list[tuple[str, ...]] | None:
    """The sets that the user has stated, among all the radios of a device; None if nothing is stated."""
    stated = [text for text in together if text.strip()]
    return [_names(text, radios) for text in stated if text.strip().lower() != "none"] if stated else None


def simultaneous_sets(
    found: Sequence[Transmission], stated: Sequence[tuple[str, ...]] | None, notes: Notes
) -> list[tuple[str, ...]]:
    """Each set of two or more radios that transmit at once, among those of one market."""
    radios = list(dict.fromkeys(t.radio for t in found))
    if len(found) > len(radios):
        notes.add("Rows of one radio are alternatives, so its worst row counts.")
    if len(radios) == 1:
        kinds = list(dict.fromkeys(kind for t in found for kind in technologies(t.mode, by_modulation=True)))
        if len(kinds) > 1:
            notes.add(
                f"Warning: the modes look like {listed(kinds)}, but count as one radio. "
                "If they can transmit at once, name each in the Radio column."
            )
        return []
    if stated is None:
        notes.add("All radios are taken to transmit at the same time.")
        return [tuple(radios)]
    present = (tuple(name for name in names if name in radios) for names in stated)
    sets = list(dict.fromkeys(names for names in present if len(names) > 1))
    joined = "; ".join(" + ".join(names) for names in sets)
    notes.add(
        f"As stated, only these radios transmit together: {joined}."
        if sets
        else "As stated, no two radios transmit together."
    )
    return sets
