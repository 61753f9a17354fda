"""A dish antenna, region by region."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from rfexposure.calculators import fields
from rfexposure.calculators.declaration import Answer, Calculator, Field, Values
from rfexposure.documents import plots
from rfexposure.documents.wording import basis, basis_json, cautions, highest_duty, verdict_banner
from rfexposure.errors import InputError
from rfexposure.layout.blocks import Banner, Block, Figure, Figures, Group, Table, Working
from rfexposure.layout.charts import Mark, Series, line_chart
from rfexposure.physics import aperture, far_field
from rfexposure.physics.aperture import FORMULAS, Dish
from rfexposure.rules import oet_65
from rfexposure.rules.allowance import Standing, allowance
from rfexposure.rules.steps import Step
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.validity import condition_notes, density_verdict, no_limit_reason
from rfexposure.rules.verdicts import Verdict, within
from rfexposure.units import display, kinds, parse
from rfexposure.units.convert import from_db, to_db
from rfexposure.units.display import DOWN, UP, density, distance, figure, in_unit

_C_BAND_UPLINK_MHZ, _MOST_UNLICENSED_EIRP_MW = 5850, 100_000
_FAR_CM = 1e9  # stands in when no place is given
_Limits = Mapping[Tier, float]
"""The most that each tier allows of the time-averaged density that is shown. A limit on pulses can lower it."""


def _dish(values: Values, frequency_mhz: float, time_share: float) -> Dish:
    diameter, gain, efficiency = values["diameter"], values["gain"], values["efficiency"]
    if diameter < far_field.wavelength_cm(frequency_mhz):
        raise InputError("A dish is at least a wavelength across. Check the diameter and the frequency.", "diameter")
    if gain is None and efficiency is None:
        raise InputError("Give the gain, like 43.2 dBi, or the efficiency, like 65%, or both.", "gain")
    ideal = aperture.ideal_gain(diameter, frequency_mhz)
    numeric = efficiency * ideal if gain is None else from_db(gain)
    if not within(numeric / ideal):
        raise InputError(
            f"This gain and diameter imply an efficiency of {display.percent(numeric / ideal)}, which is over 100 %. "
            f"The dish can have {display.gain(to_db(ideal), DOWN)} at most. Check the gain, diameter and frequency.",
            "gain",
        )
    level = values["power"]
    power = level.mw * time_share / (numeric if level.radiated else from_db(values["loss"]))
    return Dish(
        frequency_mhz=frequency_mhz,
        power_mw=power,
        diameter_cm=diameter,
        gain=numeric,
        efficiency=efficiency or numeric / ideal,
    )


def _transmitter(values: Values) -> Transmitter:
    """The dish as the rules take it. From 5850 MHz, one far stronger than U-NII may be is an earth station or a link."""
    band = values["frequency"]
    gain_dbi = to_db(_dish(values, band.high_mhz, 1).gain)
    tx = fields.transmitter({**values, "gain": gain_dbi, "distance": values["distance"] or _FAR_CM})
    beyond_u_nii = band.low_mhz >= _C_BAND_UPLINK_MHZ and tx.peak_eirp_mw > _MOST_UNLICENSED_EIRP_MW
    return replace(tx, licensed=True) if beyond_u_nii else tx


def _at(dish: Dish, cm: float) -> float:
    """The density at a place on the axis. Within a diameter of the dish, the surface figure is the one to meet."""
    return dish.on_axis_mw_cm2(cm) if cm >= dish.diameter_cm else max(dish.surface_mw_cm2, dish.on_axis_mw_cm2(cm))


def _regions(dish: Dish, limits: _Limits, unit: str) -> Table:
    near, far = distance(dish.near_field_cm), distance(dish.far_field_cm)
    regions = [
        ("Reflector surface", dish.surface_mw_cm2),
        ("Between reflector and ground (P / A)", dish.power_mw / dish.area_cm2),
        (f"Near field, to {near}", dish.near_field_mw_cm2),
        (f"Transition, {near} to {far}", dish.near_field_mw_cm2),
        (f"Far field, from {far}", dish.far_field_mw_cm2),
        ("A diameter off the axis, near field and transition", dish.near_field_mw_cm2 * aperture.OFF_AXIS_FACTOR),
    ]
    rows = [
        (
            name,
            display.padded(in_unit(s, unit)),
            *("Within" if within(s / limit) else "Potential hazard" for limit in limits.values()),
        )
        for name, s in regions
    ]
    head = (
        "Region",
        f"Maximum ({unit})",
        *(f"{tier.capitalize()}, {density(limit, unit)}" for tier, limit in limits.items()),
    )
    return Table("Regions", head, rows, frozenset(i for i, row in enumerate(rows) if "Potential hazard" in row))


def _chart(dish: Dish, limits: _Limits, at_cm: float | None, unit: str) -> Block:
    safe = max(map(dish.safe_distance_cm, limits.values()), default=0)
    left, right = (
        min(dish.near_field_cm / 4, at_cm or dish.near_field_cm),
        max(dish.far_field_cm * 3, safe * 2, at_cm or 0),
    )
    stops = (left, dish.near_field_cm, dish.far_field_cm * (1 - 1e-9), dish.far_field_cm, right)
    series = [Series("On the axis", [(cm / 100, in_unit(dish.on_axis_mw_cm2(cm), unit)) for cm in stops], "main")]
    series += [
        plots.level(f"{t.capitalize()} limit", in_unit(s, unit), left / 100, right / 100, plots.TIER_INKS[t])
        for t, s in limits.items()
    ]
    mark = Mark("Your distance", at_cm / 100, in_unit(dish.on_axis_mw_cm2(at_cm), unit)) if at_cm else None
    said = (
        f"The density is level at {density(dish.near_field_mw_cm2, unit)} to {distance(dish.near_field_cm)}, falls with distance "
        f"to {distance(dish.far_field_cm)}, and falls with its square beyond."
    )
    return line_chart("Distance along the axis (m)", plots.density_axis(unit), series, mark, said)


def _working(dish: Dish, unit: str) -> Working:
    cm, mw, names = (100, 1000, "W and m") if unit == "W/m²" else (1, 1, "mW and cm")
    d, wave = figure(dish.diameter_cm / cm), figure(far_field.wavelength_cm(dish.frequency_mhz) / cm)
    p = figure(dish.power_mw / mw)
    gain, implied = figure(dish.gain), dish.gain / aperture.ideal_gain(dish.diameter_cm, dish.frequency_mhz)
    return Working(
        [
            Step(
                "Efficiency that the gain implies",
                FORMULAS["efficiency"],
                f"{gain} × {wave}² / (π² × {d}²) = {figure(implied)}",
            ),
            Step(
                f"Surface, in {names}",
                FORMULAS["surface"],
                f"4 × {p} / {figure(dish.area_cm2 / cm**2)} = {density(dish.surface_mw_cm2, unit)}",
            ),
            Step(
                "End of the near field",
                FORMULAS["near_extent"],
                f"{d}² / (4 × {wave}) = {distance(dish.near_field_cm)}",
            ),
            Step(
                "Near field",
                FORMULAS["near"],
                f"16 × {figure(dish.efficiency)} × {p} / (π × {d}²) = {density(dish.near_field_mw_cm2, unit)}",
            ),
            Step(
                "Start of the far field", FORMULAS["far_start"], f"0.6 × {d}² / {wave} = {distance(dish.far_field_cm)}"
            ),
            Step(
                "Far field",
                FORMULAS["far"],
                f"{p} × {gain} / (4π × {figure(dish.far_field_cm / cm)}²) = {density(dish.far_field_mw_cm2, unit)}",
            ),
        ]
    )


def _notes(dish: Dish) -> list[str]:
    step = dish.far_field_mw_cm2 / dish.on_axis_mw_cm2(dish.far_field_cm * (1 - 1e-12))
    way = "up" if step > 1 else "down"
    notes = [
        f"The model steps {way} by {figure(abs(step - 1) * 100, 2)} % where the far field begins. Safe distances allow for it."
    ]
    if not 0.85 < step < 1.2:
        notes.append("The gain and the efficiency disagree, so one region is understated. Check both.")
    return [
        *notes,
        "Keep everyone out of the space between the feed and the reflector, where the density is far higher.",
    ]


def _banner(values: Values, tx: Transmitter, dish: Dish, limits: _Limits, data: dict[str, Any]) -> Banner:
    """The headline. With a distance it is a verdict, which is also put in `data`."""
    market, at = values["rules"], values["distance"]
    tier, unit = market.tier_for(tx, values["tier"]), market.regulator.density_unit
    if not limits:
        data["verdict"] = Verdict.NOT_APPLICABLE.value
        return verdict_banner(Verdict.NOT_APPLICABLE, no_limit_reason(market, tier))
    keep = [
        f"{who}: {f'beyond {distance(cm, UP)}' if (cm := data[f'{t}_distance_cm']) else 'the whole axis'} is within the limit."
        for t, who in ((Tier.GENERAL, "For the public"), (Tier.OCCUPATIONAL, "For trained workers"))
    ]
    if not within(dish.surface_mw_cm2 / limits[tier]):
        keep.append("The reflector's surface is over the limit.")
    if at is None:
        safe = data["min_distance_cm"]
        return Banner(
            "info",
            f"Safe distance on the axis: {distance(safe, UP)}" if safe else "The beam is within the limit",
            " ".join(keep),
        )
    here = _at(dish, at)
    verdict, reason = density_verdict(here / limits[tier], tx, market, full_size=True)
    data |= {"verdict": verdict.value, "power_density_mw_cm2": here, "ratio": here / limits[tier]}
    said = f"At {distance(at)} the density is {density(here, unit)}, or {display.percent(data['ratio'])} of the {tier} limit."
    return verdict_banner(verdict, reason or " ".join([said, *keep]))


def _compute(values: Values) -> Answer:
    band, market, at = values["frequency"], values["rules"], values["distance"]
    if at == 0:
        raise InputError("The distance must be above zero. Type it like 50 m, or leave it empty.", "distance")
    tx = market.timed(_transmitter(values), values["tier"])
    allowed = {tier: found for tier in Tier if (found := allowance(tx, market, tier))}
    # The standing of 1 mW/cm² while it transmits. Every ratio is in proportion to it.
    units: dict[Tier, Standing] = {t: each.of_density(1) for t, each in allowed.items() if len(allowed) == len(Tier)}
    share = units[values["tier"]].governing.time_share if units else tx.time_share
    limits = {tier: share / each.ratio for tier, each in units.items()}
    # The top of a band has the longest near field; with a fixed gain, the bottom has the strongest.
    ends = [_dish(values, f, share) for f in dict.fromkeys(reversed(band))]
    reference = limits.get(values["tier"], 1)
    dish = max(ends, key=lambda d: (_at(d, at) if at else 0, d.safe_distance_cm(reference), d.near_field_mw_cm2))
    safe = {tier: max(d.safe_distance_cm(limit) for d in ends) for tier, limit in limits.items()}
    notes = [
        *(units[values["tier"]].notes if units else ()),
        *condition_notes(tx, market, values["tier"]),
        *_notes(dish),
    ]
    if tx.burst and len({each.governing.time_share for each in units.values()}) > 1:
        notes.append("The tiers have different windows. The other tier's limit is scaled to suit the densities shown.")
    sources = [oet_65.APERTURE, *(source for tier in units for source in allowed[tier].sources)]
    here = allowed[values["tier"]].of_density(_at(dish, at) / share) if units and at else None
    data: dict[str, Any] = {
        **dict.fromkeys(("verdict", "power_density_mw_cm2", "ratio")),
        "max_duty": here and here.max_duty,
        "averaging_min": units[values["tier"]].governing.window_min if units else None,
        "frequency_mhz": dish.frequency_mhz,
        "surface_mw_cm2": dish.surface_mw_cm2,
        "near_field_m": dish.near_field_cm / 100,
        "near_field_mw_cm2": dish.near_field_mw_cm2,
        "far_field_m": dish.far_field_cm / 100,
        "far_field_mw_cm2": dish.far_field_mw_cm2,
        "off_axis_mw_cm2": dish.near_field_mw_cm2 * aperture.OFF_AXIS_FACTOR,
        "gain_dbi": to_db(dish.gain),
        "efficiency": dish.efficiency,
        "min_distance_cm": safe.get(values["tier"]),
        **{f"{tier}_distance_cm": safe.get(tier) for tier in Tier},
        **basis_json(notes, sources),
    }
    unit = market.regulator.density_unit
    items = [
        Figure("At the surface", density(dish.surface_mw_cm2, unit), "surface_mw_cm2"),
        Figure(
            "In the near field",
            density(dish.near_field_mw_cm2, unit),
            "near_field_mw_cm2",
            lead=bool(values["distance"]),
        ),
        Figure("Where the far field begins", density(dish.far_field_mw_cm2, unit), "far_field_mw_cm2"),
        Figure(
            "Gain and efficiency", f"{display.gain(data['gain_dbi'])}, {display.percent(dish.efficiency)}", "gain_dbi"
        ),
        Figure("Near field ends at", f"{figure(data['near_field_m'])} m", "near_field_m"),
        Figure("Far field begins at", f"{figure(data['far_field_m'])} m", "far_field_m"),
        *highest_duty(data["max_duty"], market.shortest_window_min(tx, values["tier"])),
    ]
    blocks = [
        _banner(values, tx, dish, limits, data),
        Figures(items),
        _regions(dish, limits, unit),
        *cautions(notes, sources),
    ]
    return Answer(
        data, [*blocks, _chart(dish, limits, at, unit), Group([_working(dish, unit)], "Working"), basis(sources)]
    )


CALCULATOR = Calculator(
    "dish",
    "Near field, transition and far field of a dish antenna (OET-65)",
    (
        fields.FREQUENCY._replace(example="14.25 GHz"),
        fields.POWER._replace(
            label="Power", help="At the feed, or at the amplifier if you give a loss", example="87.1 W"
        ),
        fields.length("diameter", "Diameter", "Of the main reflector", "1.2 m"),
        fields.GAIN._replace(help="Give the gain, the efficiency, or both", example="43.2 dBi", default=""),
        Field(
            "efficiency",
            "Aperture efficiency",
            lambda text: parse.parse_share(text, kind=kinds.EFFICIENCY),
            "Typically 50% to 75%",
            default="",
            units=fields.PERCENTAGE_UNITS,
        ),
        fields.DISTANCE._replace(
            label="A place on the axis",
            help="For a verdict there: 50 m",
            example="",
            default="",
            units=("m", "ft", "km", "cm"),
        ),
        fields.LOSS,
        fields.DUTY,
        fields.RULES._replace(advanced=True),
        fields.TIER._replace(advanced=True),
        fields.LICENSED,
    ),
    _compute,
)
