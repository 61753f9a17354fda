"""From rows to transmissions: the governing power, the distance, and the chains that are sent at once."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from rfexposure.device.cells import Values, measured_too_close
from rfexposure.device.model import Device, DeviceRow, RowsError
from rfexposure.device.notes import Notes
from rfexposure.device.rows import ReadRow
from rfexposure.errors import InputError
from rfexposure.physics.arrays import COHERENT_FORMULA, Combine, directional_gain_dbi
from rfexposure.rules.coils import Coil
from rfexposure.rules.markets import choose
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.rules.validity import gives_available_power
from rfexposure.units import display
from rfexposure.units.convert import from_db, to_db
from rfexposure.units.duty import Duty
from rfexposure.units.parse import Band, parse_distance

_BAND_NAMES_MHZ = (2400, 5000, 5800, 6000)


class Transmission(NamedTuple):
    """What is sent at one time by one radio: a row, or the chains of one mode.

    `rows` are indices into the device's rows. `gains_dbi` and `powers_mw` have an entry for each antenna, and are
    empty if no gain was given. `tx` holds their total power and directional gain. For a `coil`, it holds no power.
    """

    radio: str
    mode: str
    rows: tuple[int, ...]
    tx: Transmitter
    gains_dbi: tuple[float, ...]
    powers_mw: tuple[float, ...]
    radiated: bool
    distance_given: bool
    sar_w_kg: float | None
    antenna: str
    coil: Coil | None = None

    @property
    def key(self) -> tuple[tuple[int, ...], Band]:
        """What tells it from the device's others, in any market."""
        return self.rows, self.tx.band

    @property
    def label(self) -> str:
        """The radio and mode, for a sentence."""
        return self.mode if self.mode.startswith(self.radio) else f"{self.radio} {self.mode}"


class _Part(NamedTuple):
    number: int
    row: DeviceRow
    values: Values
    power_mw: float
    sar_w_kg: float | None


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())


def _mode_key(row: DeviceRow) -> str:
    """A mode however it is spaced or punctuated, so that a slip does not part its chains."""
    return re.sub(r"[^\w+]|_", "", row.mode.casefold())


def _chain_name(row: DeviceRow) -> str:
    """The chain that a row is; empty if it is a whole transmission."""
    name = re.sub(r"(?<=\d)[.,]0+$", "", _folded(row.chain))  # a spreadsheet's 1.0
    if re.search(r"[+&,]|total|sum|mimo|all|both", name):
        return ""
    return re.sub(r"^(?:chain|antenna|ant|port|tx)\W*", "", name) or name


def _part(index: int, row: DeviceRow, values: Values, combine: Combine, notes: Notes) -> _Part:
    level, measured, sar = values.level_mw, values.measured_mw, values.sar_w_kg
    if measured and measured > level * (1 + 1e-9):
        notes.add("Warning: the measured power is above the tune-up maximum, so the measured power is used.", index + 1)
        level = measured
    elif measured and sar and measured < level:
        notes.add("The measured SAR is scaled from the measured power up to the tune-up maximum.", index + 1)
        sar *= level / measured
    if values.radiated:
        # The gain is already in a radiated figure. It is taken out here, and Transmitter puts it back once.
        gain = directional_gain_dbi(values.gains_dbi, combine) if values.gains_dbi else 0.0
        level *= from_db(values.loss_db - gain)
        if values.gains_dbi:
            notes.add("The power is radiated, so the gain is not added; it only gives the conducted power.", index + 1)
        else:
            notes.add("The power is radiated and no gain is given, so conducted power is taken as the EIRP.", index + 1)
    if measured_too_close(row, values.band):
        notes.add("Warning: the field was measured within λ/2π, where the EIRP it gives is not reliable.", index + 1)
    return _Part(index, row, values, level, sar)


def _chain_sets(parts: list[_Part]) -> Iterator[list[_Part]]:
    """The transmissions of one mode. Chains pair up by frequency; one that is missing is the mode's strongest."""

    def strength(part: _Part) -> float:
        return part.power_mw * from_db(max(part.values.gains_dbi, default=0))

    by_band: dict[Band, dict[str, list[_Part]]] = defaultdict(lambda: defaultdict(list))
    strongest: dict[str, _Part] = {}
    for part in parts:
        name = _chain_name(part.row)
        by_band[part.values.band][name].append(part)
        strongest[name] = max(strongest.get(name, part), part, key=strength)
    if len(strongest) > 64:
        raise RowsError([(parts[-1].number, "chain", "One mode has more than 64 chains. Is this a row number?")])
    seen = set()
    for chains in by_band.values():
        spare = strongest | {name: max(found, key=strength) for name, found in chains.items()}
        for i in range(max(map(len, chains.values()))):
            members = [chains[name][i] if i < len(chains.get(name, ())) else part for name, part in spare.items()]
            if (key := frozenset(part.number for part in members)) not in seen:
                seen.add(key)
                yield sorted(members, key=lambda part: part.number)


def _warn_of_strays(modes: Iterable[list[_Part]], notes: Notes) -> None:
    """A mode that lacks its radio's first chain is most often a misspelling of another."""
    first: dict[str, str] = {}
    for parts in modes:
        lead = first.setdefault(_folded(parts[0].row.radio), _chain_name(parts[0].row))
        if all(_chain_name(part.row) != lead for part in parts):
            notes.add(
                "Warning: this chain is evaluated without the first. If they transmit at once, give both the same mode.",
                parts[0].number + 1,
            )


def _gain_dbi(gains: list[float], powers: list[float], combine: Combine, number: int, notes: Notes) -> float:
    if len(gains) < 2:
        return gains[0] if gains else 0.0
    gain, plain = (directional_gain_dbi(gains, method, powers) for method in (combine, Combine.SUM_EIRP))
    if combine is Combine.CORRELATED and gain > directional_gain_dbi(gains) + 0.005:
        notes.add(
            f"The chains are unequal, so their sum in phase is used, as it is the greater: {COHERENT_FORMULA}.", number
        )
    # KDB 662911 assumes equal powers. With most of the power on the best antenna it can fall below the plain sum.
    if plain > gain + to_db(1.01):
        notes.add("The chains are so unequal that the sum of their EIRPs is used, as it is the greater.", number)
        return plain
    return gain


def _duty(parts: list[_Part]) -> Duty:
    duties = {part.values.duty for part in parts}
    if len(duties) > 1 and any(duty.burst for duty in duties):
        raise RowsError(
            [(part.number, "duty", "The chains of a mode send the same bursts. Give each the same.") for part in parts]
        )
    return max(duties)


def _power_is_known(part: _Part) -> bool:
    values = part.values
    if not values.radiated:
        return True
    # A field that was measured too close gives no EIRP to work back from.
    gain = max(values.gains_dbi, default=None)
    return gives_available_power(values.band, gain) and not measured_too_close(part.row, values.band)


def _mode(part: _Part, radio: str, band: Band) -> str:
    """A transmission's name. It includes that of its band if the row has no other, or lists several."""
    mode, bands = part.row.mode.strip(), part.values.bands
    name = next(each.name for each in bands if each.band == part.values.band)
    if mode and len(bands) > 1:
        return f"{mode}, {name}"
    return mode or name or radio or display.band(band)


def _transmission(
    parts: list[_Part], radio: str, fixed_cm: float | None, combine: Combine, notes: Notes
) -> Transmission:
    first, values = parts[0], [part.values for part in parts]
    if any(v.gains_dbi for v in values) and (lacking := [p for p in parts if not p.values.gains_dbi]):
        raise RowsError(
            [(p.number, "gain", "The other chains of this mode have a gain. Give this one's.") for p in lacking]
        )
    # Each chain's own cable loss is folded into its gain, beyond the loss that all of them share.
    loss = min(v.loss_db for v in values)
    gains = [gain - (v.loss_db - loss) for v in values for gain in v.gains_dbi]
    powers = [p.power_mw / len(p.values.gains_dbi) for p in parts for _ in p.values.gains_dbi]
    given = [fixed_cm] if fixed_cm is not None else [v.distance_cm for v in values if v.distance_cm is not None]
    band = Band(min(v.band.low_mhz for v in values), max(v.band.high_mhz for v in values))
    implant, duty = any(v.implant for v in values), _duty(parts)
    if implant:
        given = [0.0]
    tx = Transmitter(
        band=band,
        power_mw=sum(part.power_mw for part in parts),
        gain_dbi=_gain_dbi(gains, powers, combine, first.number + 1, notes),
        distance_cm=min(given, default=MOBILE_CM),
        loss_db=loss,
        duty=duty.share,
        burst=duty.burst,
        extremity=all(v.extremity for v in values) and not implant,
        implant=implant,
        licensed=all(v.licensed for v in values),
        power_known=all(map(_power_is_known, parts)),
        gain_known=all(v.radiated or v.gains_dbi for v in values),
    )
    if not given:
        notes.add("No distance is given, so 20 cm is assumed.", first.number + 1)
    if tx.portable and band.low_mhz == band.high_mhz in _BAND_NAMES_MHZ:
        notes.add(
            "Warning: if this frequency is a band's name, give its edges. Thresholds vary across it.", first.number + 1
        )
    # A SAR holds only at the distance where it was measured, or farther off.
    sars = [p.sar_w_kg for p in parts if p.sar_w_kg and (p.values.distance_cm or 0) <= tx.distance_cm]
    if any(p.sar_w_kg for p in parts) and len(sars) < len(parts):
        notes.add(
            "The measured SAR is not used: it must cover every chain, at this distance or closer.", first.number + 1
        )
    return Transmission(
        radio=radio,
        mode=_mode(first, radio, band),
        rows=tuple(part.number for part in parts),
        tx=tx,
        gains_dbi=tuple(gains),
        powers_mw=tuple(powers),
        radiated=all(v.radiated for v in values),
        distance_given=bool(given),
        sar_w_kg=sum(sars) if len(sars) == len(parts) else None,
        antenna=", ".join(dict.fromkeys(name for part in parts if (name := part.row.antenna.strip()))),
        coil=first.values.coil,
    )


def optional_distance(text: str, field: str) -> float | None:
    """A distance setting, in cm; None if it is empty."""
    try:
        return parse_distance(text) if text.strip() else None
    except InputError as error:
        raise InputError(str(error), field) from None


def _parts(rows: Iterable[ReadRow], combine: Combine, notes: Notes) -> Iterator[_Part]:
    """A row that lists several bands counts as a row for each."""
    for index, row, values in rows:
        for each in values.bands:
            yield _part(
                index, row, values if len(values.bands) == 1 else values._replace(band=each.band), combine, notes
            )
        for text in values.taken:
            notes.add(text, index + 1)


def radio_names(rows: Iterable[ReadRow]) -> dict[str, str]:
    """Each radio as it is first spelt, by its name in lower case."""
    names: dict[str, str] = {}
    for spelling in dict.fromkeys(each.row.radio for each in rows):
        names.setdefault(_folded(spelling), spelling.strip())
    return names


def transmissions(
    device: Device, rows: Iterable[ReadRow], radios: Mapping[str, str], notes: Notes
) -> list[Transmission]:
    """What these rows of a device transmit, in their order. `radios` are those of radio_names."""
    combine, fixed_cm = choose(Combine, device.combine, "combine"), optional_distance(device.distance, "distance")
    if fixed_cm is not None:
        notes.add(f"Every row is evaluated at {display.distance(fixed_cm)}, the distance set for the whole device.")
    sets: list[list[_Part]] = []
    chained: dict[tuple[str, str], list[_Part]] = defaultdict(list)
    for part in _parts(rows, combine, notes):
        if _chain_name(part.row):
            chained[_folded(part.row.radio), _mode_key(part.row)].append(part)
        else:
            sets.append([part])
    _warn_of_strays(chained.values(), notes)
    sets += (members for parts in chained.values() for members in _chain_sets(parts))
    sets.sort(key=lambda members: members[0].number)
    found = [
        _transmission(members, radios[_folded(members[0].row.radio)], fixed_cm, combine, notes) for members in sets
    ]
    if any(len(members) > 1 for members in sets):
        notes.add("Rows of one mode with different chain numbers are one transmission, and their powers add.")
    if any(len(t.gains_dbi) > 1 for t in found):
        notes.add(
            "The EIRPs of a transmission's antennas are added."
            if combine is Combine.SUM_EIRP
            else f"A transmission's antennas are taken as {combine}, with the directional gain of KDB 662911."
        )
    return found
