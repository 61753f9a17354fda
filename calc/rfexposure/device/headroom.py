"""The most power, gain and duty that a row could have, with the other radios as they are."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfexposure.device import sums, turns
from rfexposure.device.findings import COIL, MEASURED_SAR, MPE, Finding
from rfexposure.device.sums import Radio
from rfexposure.device.turns import Sets
from rfexposure.rules import cfr_1_1307
from rfexposure.rules.market import Market
from rfexposure.rules.verdicts import within
from rfexposure.units.convert import to_db

_MOST_RADIOS_IN_TURN = 30  # the search for each one's room grows with the square of their number


class Room(NamedTuple):
    """What the other radios of one sum leave to a radio: of the sum, of the stimulation sum, of 1 mW, and at 20 cm."""

    share: float
    general: bool
    peak: float = 1.0
    milliwatts: float = 0.0
    beam: float = 1.0


class Headroom(NamedTuple):
    """Each is None if no value passes, or if it does not enter. `duty` is a share of the averaging window."""

    power_mw: float | None = None
    gain_dbi: float | None = None
    duty: float | None = None


def _rooms_at_once(radios: Mapping[str, Radio], market: Market, spacing_cm: float | None) -> dict[str, Room]:
    general = sums.against_general(radios, market)
    shares = {name: sums.term(radio, general).share for name, radio in radios.items()}
    beams = {name: max(radio.beam_share, radio.field_share) for name, radio in radios.items()}
    missing = [name for name, share in shares.items() if share is None]
    strong = [name for name, radio in radios.items() if not within(radio.power_mw)]
    total, beam = sum(share or 0 for share in shares.values()), sum(beams.values())
    fields = sum(radio.peak_field for radio in radios.values())
    weak_mw = sum(radio.power_mw for radio in radios.values() if within(radio.power_mw))
    apart = spacing_cm is not None and spacing_cm >= cfr_1_1307.MILLIWATT_SPACING_CM
    found = {}
    for name, radio in radios.items():
        milliwatts = 0.0
        if market.milliwatt_sum and strong in ([], [name]):
            others_mw = weak_mw if strong else weak_mw - radio.power_mw
            # The total must be strictly under 1 mW, hence the shaving.
            milliwatts = 1.0 if apart else max(0, 1 - others_mw) * (1 - 1e-9)
        found[name] = Room(
            share=1 - (total - (shares[name] or 0)) if missing in ([], [name]) else 0,
            general=general,
            peak=max(0, 1 - (fields - radio.peak_field)) ** 2,
            milliwatts=milliwatts,
            beam=1 - (beam - beams[name]),
        )
    return found


def rooms(radios: Mapping[str, Radio], sets: Sets, market: Market, spacing_cm: float | None) -> dict[str, list[Room]]:
    """Each radio's room in every sum that it is part of."""
    found: dict[str, list[Room]] = {name: [] for name in radios}
    for names in sets:
        for name, room in _rooms_at_once({name: radios[name] for name in names}, market, spacing_cm).items():
            found[name].append(room)
    loads, general = sums.loads(radios, sets, market), sums.against_general(radios, market)
    searchable = len(loads) <= _MOST_RADIOS_IN_TURN and all(r.by_share.share is not None for r in radios.values())
    for name in loads:
        # The briefest row is the hardest on the window, as it leaves the most time to the others.
        time = min(finding.time_share for finding in radios[name].rows)
        share = turns.most_share(name, time, loads, sets) if searchable else 0
        found[name].append(Room(share, general))
    return found


def _scale(finding: Finding, room: Room | None) -> float:
    """How many times its present power an evaluated row could use."""
    assert finding.ratio
    if room is None:
        return 1 / finding.ratio
    share = (finding.general_share if room.general else finding.share) or finding.ratio
    scales = [1 / finding.ratio, room.share / share, room.peak / finding.peak if finding.peak else math.inf]
    if finding.by_fields:
        scales.append(room.beam / (finding.share or finding.ratio))
    return min(scales)


def _by_method(finding: Finding, room: Room | None) -> tuple[float | None, float | None]:
    tx = finding.transmission.tx
    if finding.method in (MPE, COIL, MEASURED_SAR):
        scale = _scale(finding, room)
        if scale <= 0:
            return None, None
        return tx.power_mw * scale, tx.gain_dbi + to_db(scale) if finding.method == MPE else None
    share = room.share if room else None
    powers = [t.rule.max_power_mw(t, tx, share) for t in finding.comparisons]
    if room and any(t.rule is cfr_1_1307.ONE_MILLIWATT for t in finding.comparisons):
        powers.append(room.milliwatts / tx.time_share)
    gains = [gain for t in finding.comparisons if (gain := t.rule.max_gain_dbi(t, tx, share)) is not None]
    return max(filter(None, powers), default=None), max(gains, default=None)


def _within(finding: Finding, room: Room | None) -> tuple[float | None, float | None]:
    """As _by_method, but a portable row must also leave the density at 20 cm within its limit."""
    power, gain = _by_method(finding, room)
    if not finding.beam:
        return power, gain
    tx, scale = finding.transmission.tx, (room.beam if room else 1) / finding.beam
    if scale <= 0:
        return None, None
    return power and min(power, tx.power_mw * scale), None if gain is None else min(gain, tx.gain_dbi + to_db(scale))


def _most_duty(finding: Finding, power_mw: float | None) -> float | None:
    """Heating follows the duty as it does the power. A limit on peaks does not, and a measured SAR has its duty in it."""
    if not power_mw or finding.method == MEASURED_SAR:
        return None
    if finding.comparison and not finding.comparison.rule.credits_duty:
        return None
    duty = min(1.0, finding.time_share * power_mw / finding.transmission.tx.power_mw)
    judged = finding.coil.standing if finding.coil else finding.density
    if judged is None:
        return duty
    return judged.max_duty and min(duty, judged.max_duty)


def headroom(finding: Finding, its_rooms: Sequence[Room]) -> Headroom:
    """What the row could use, and still pass alone and in every sum that it is part of."""
    if finding.ratio is None or finding.blocked:
        return Headroom()
    found = [_within(finding, room) for room in its_rooms] or [_within(finding, None)]
    powers, gains = zip(*found, strict=True)
    power, gain = None if None in powers else min(powers), None if None in gains else min(gains)
    peaks_pass = all(finding.peak <= room.peak for room in its_rooms)
    return Headroom(None if finding.coil else power, gain, _most_duty(finding, power) if peaks_pass else None)
