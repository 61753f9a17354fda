"""An amateur station: both tiers, every band, and a record to keep."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from rfexposure.calculators import fields, station_text
from rfexposure.calculators.declaration import Answer, Calculator, Field, Values
from rfexposure.calculators.mpe import mpe_json
from rfexposure.documents.wording import basis_json
from rfexposure.errors import InputError, quoted
from rfexposure.layout.files import write_document
from rfexposure.physics.small_antennas import Loop, Whip
from rfexposure.radios.catalogue import AMATEUR
from rfexposure.rules import amateur, oet_65
from rfexposure.rules.exemption import evaluate_exemption
from rfexposure.rules.oet_65 import Preset
from rfexposure.rules.small_antennas import SmallAntenna
from rfexposure.rules.tiers import Tier
from rfexposure.units import display, kinds, parse
from rfexposure.units.duty import Burst
from rfexposure.units.parse import Band

_ANY_DISTANCE_CM = 1e9  # stands in when none is given: the safe distance does not depend on it
_AT_A_DISTANCE = (
    "verdict",
    "power_density_mw_cm2",
    "e_field_v_m",
    "h_field_a_m",
    "ratio",
    "margin_db",
    "max_gain_dbi",
    "max_power_mw",
    "max_duty",
)
_MODES = ", ".join([*oet_65.MODE_DUTY, "FT8", "RTTY", "AM"])
_TIMES = ("min", "s", "h")
_ANTENNAS = {"full-size": "Full-size: dipole, vertical, beam", "loop": "Small loop", "short-whip": "Short loaded whip"}


def _or_preset(presets: Mapping[str, Preset], read: Callable[[str], float]) -> Callable[[str], float]:
    return lambda text: presets[text.lower()].value if text.lower() in presets else read(text)


def _mode_duty(text: str) -> float:
    name = text.lower()
    preset = next((key for key, names in oet_65.MODE_NAMES.items() if name in names), name)
    if preset in oet_65.MODE_DUTY:
        return oet_65.MODE_DUTY[preset].value
    if name[0].isalpha():
        raise InputError(
            f"{quoted(text)} is not a mode that is known here. Give a percentage, like 40%, or one of {_MODES}."
        )
    return parse.parse_share(text, kind=kinds.SHARE._replace(name="duty factor"))


def _burst(values: Values) -> Burst | None:
    on, off = values["on"], values["off"]
    if on is None and off is None:
        burst: Burst | None = values["duty"].burst
        return burst
    if on is None or on < 1e-9:
        raise InputError("Give a time on the air above zero, like 2 min, or leave both times empty.", "on")
    if off is None:
        raise InputError("Give the time spent listening too, like 2 min, or leave both times empty.", "off")
    if values["duty"].burst:
        raise InputError("The times on the air and listening give the bursts already. Keep one of the two.", "duty")
    return Burst(on, on + off)


def _antenna(values: Values) -> SmallAntenna | None:
    if values["antenna"] == "full-size":
        return None
    if values["power"].radiated:
        raise InputError("A small antenna's near field follows from the power that feeds it. Give that power.", "power")
    if values["antenna"] == "loop":
        return Loop(values["diameter"], values["conductor"])
    return Whip(values["length"], values["gain"])


def _slant_cm(values: Values, antenna: SmallAntenna | None) -> float:
    along = values["distance"]
    if along is None:
        return _ANY_DISTANCE_CM
    slant = math.hypot(along, amateur.above_head_cm(values["height"]))
    if antenna and not slant:
        raise InputError("The distance must be above zero. Type it like 3 m, or leave it empty.", "distance")
    return slant


def _tier_json(result: amateur.TierResult, values: Values) -> dict[str, Any]:
    data, least = mpe_json(result.tx, result.density), result.density.min_distance_cm
    if result.fields:
        averaged = math.sqrt(result.density.time_share)
        data |= {"e_field_v_m": result.fields[0] * averaged, "h_field_a_m": result.fields[1] * averaged}
    if values["distance"] is None and least is not None:
        data |= dict.fromkeys((*_AT_A_DISTANCE, "reason"))
    elif values["distance"] is None:
        data |= dict.fromkeys(_AT_A_DISTANCE[1:])
    return data | {
        "average_power_mw": result.average_power_mw,
        "gain_dbi": result.tx.gain_dbi,
        "on_air_share": result.on_air,
        "ground_distance_cm": least and amateur.ground_distance_cm(least, values["height"]),
    }


def _compute(values: Values) -> Answer:
    market, along = values["rules"], values["distance"]
    antenna, duty = _antenna(values), values["duty"].share * values["mode-duty"]
    tx = fields.transmitter(
        values, distance_cm=_slant_cm(values, antenna), duty=duty, burst=_burst(values), licensed=True
    )
    station = amateur.Station(tx, values["reflection"], antenna)
    results = {tier: amateur.assess_station(station, market, tier) for tier in Tier}
    bands = {
        name: {
            tier: amateur.assess_station(station, market, tier, Band(*edges)).density.min_distance_cm for tier in Tier
        }
        for name, edges in amateur.BANDS_MHZ.items()
    }
    exemption = evaluate_exemption(results[Tier.GENERAL].tx, market.key)
    waiver = market.station.waiver(results[Tier.GENERAL].tx) if market.station.waiver else None
    view = station_text.View(values, station, results, bands, exemption, waiver)
    tiers = {tier.value: _tier_json(result, values) for tier, result in results.items()}
    data = tiers[values["tier"]] | basis_json(view.warnings(), view.sources())
    data |= {
        "tiers": tiers,
        "exempt": None if along is None else exemption.verdict.passed,
        "exempt_from_cm": exemption.min_distance_cm,
        "bands": [{"band": name, **{f"{tier}_cm": cm for tier, cm in row.items()}} for name, row in bands.items()],
    }
    if waiver:
        data |= {"exempt": waiver.holds, "exempt_from_cm": 0.0 if waiver.holds else None}
    return Answer(data, view.blocks(), lambda extension: write_document(view.record(), extension))


def _minutes(text: str) -> float:
    return parse.read(text, kinds.TIME).value


CALCULATOR = Calculator(
    "station",
    "An amateur station's safe distances (OET-65 Supplement B)",
    (
        fields.FREQUENCY._replace(
            help="Or a band, like 20m or 70cm",
            example="14-14.35 MHz",
            suggestions=lambda: {name: display.band(Band(*edges)) for name, edges in AMATEUR.items()},
        ),
        fields.POWER._replace(
            label="Transmitter power (PEP)", help="At the transmitter or amplifier", example="500 W", suggestions=None
        ),
        Field(
            "mode-duty",
            "Mode duty factor",
            _mode_duty,
            f"A percentage, or a mode: {_MODES}",
            "cw",
            "100%",
            units=fields.PERCENTAGE_UNITS,
            options={key: f"{preset.label}: {preset.value:.0%}" for key, preset in oet_65.MODE_DUTY.items()},
        ),
        fields.choice("antenna", "Antenna", _ANTENNAS),
        fields.length("diameter", "Loop diameter", "Across one turn", "1 m")._replace(when=("antenna", "loop")),
        fields.length("conductor", "Conductor diameter", "Of the tube or braid", "22 mm")._replace(
            when=("antenna", "loop")
        ),
        fields.length("length", "Whip length", "With its coil at the base or the middle", "2.5 m")._replace(
            when=("antenna", "short-whip")
        ),
        fields.GAIN._replace(
            when=("antenna", "full-size|short-whip"),
            read=_or_preset(oet_65.ANTENNA_DBI, parse.parse_gain),
            help="In dBi or dBd. For a whip, count the loss in its coil and earth, but not that of distant soil.",
            example="6.5 dBi",
            options={key: f"{preset.label}: {preset.value:g} dBi" for key, preset in oet_65.ANTENNA_DBI.items()},
        ),
        fields.LOSS._replace(label="Feed-line loss", example="0.8 dB", advanced=False),
        Field(
            "on",
            "Time on the air",
            _minutes,
            "Your longest transmission. Empty means always on.",
            "5 min",
            "",
            units=_TIMES,
        ),
        Field("off", "Time listening", _minutes, "Your shortest pause between two", "5 min", "", units=_TIMES),
        fields.DISTANCE._replace(
            help="To the nearest person; along the ground if you give a height", example="30 ft", default=""
        ),
        fields.length("height", "Antenna height", "Of its lowest part, above where people stand")._replace(
            default="", units=("ft", "m")
        ),
        fields.REFLECTION._replace(example="ground", advanced=False),
        fields.choice("units", "Show distances in", {"usual": "The market's unit", "feet": "Feet", "metres": "Metres"}),
        fields.TIER._replace(label="Verdict for", advanced=True),
        fields.RULES._replace(advanced=True),
        fields.DUTY._replace(label="Any further duty cycle", help="Multiplies the mode's factor"),
        Field("callsign", "Call sign or station name", str, "For the record", default="", advanced=True),
    ),
    _compute,
    paper="station-record",
    implied="antenna",
)
