"""Far-field power density against the limit."""

from typing import Any

from rfexposure.calculators import fields, onward
from rfexposure.calculators.declaration import Answer, Calculator, Values
from rfexposure.calculators.side_by_side import Column, side_by_side
from rfexposure.device.gain_limits import GainLimit, gain_limit, over_service_limit
from rfexposure.documents import plots
from rfexposure.documents.wording import basis, basis_json, cautions, highest_duty, near_field_links, verdict_banner
from rfexposure.documents.working import density_steps
from rfexposure.layout.blocks import Block, Figure, Figures, Group, Link, Links, Working
from rfexposure.physics import far_field
from rfexposure.rules.mpe import MpeResult, assess_density
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display, parse
from rfexposure.units.convert import to_db
from rfexposure.units.display import DOWN, UP, figure


def mpe_json(tx: Transmitter, result: MpeResult) -> dict[str, Any]:
    """The keys that every calculator of a far-field density gives."""
    limit, density = result.limit, result.power_density_mw_cm2
    return {
        "verdict": result.verdict.value,
        "reason": result.reason,
        "frequency_mhz": limit and limit.frequency_mhz,
        "eirp_mw": result.eirp_mw,
        "peak_eirp_mw": tx.peak_eirp_mw,
        "power_density_mw_cm2": density,
        "e_field_v_m": far_field.e_field_v_m(density),
        "h_field_a_m": far_field.h_field_a_m(density),
        "limit_mw_cm2": limit and limit.density_mw_cm2,
        "ratio": result.ratio,
        "margin_db": result.ratio and -to_db(result.ratio),
        "min_distance_cm": result.min_distance_cm,
        "max_gain_dbi": result.max_gain_dbi,
        "max_power_mw": result.max_power_mw,
        "max_duty": result.max_duty,
        "time_share": result.time_share,
        "averaging_min": result.averaging_min,
        "near_field_boundary_cm": far_field.reactive_boundary_cm(tx.band.low_mhz),
        **basis_json(result.notes, result.sources),
    }


def _no_method(tx: Transmitter, result: MpeResult) -> bool:
    """Whether the figures are for reference only, so that no bound may be drawn from them."""
    return result.verdict is Verdict.NOT_APPLICABLE or tx.in_low_near_field


def _detail(tx: Transmitter, result: MpeResult, limit_name: str) -> str:
    if _no_method(tx, result) or result.ratio is None or result.min_distance_cm is None:
        over = "Even the far-field estimate is over the limit. " if result.verdict is Verdict.EXCEEDS else ""
        return f"{over}{result.reason}"
    said = f"At {display.distance(tx.distance_cm)} the exposure is {display.percent(result.ratio)} of the {limit_name}."
    if result.verdict is Verdict.EXCEEDS:
        said += f" Keep people {display.distance(result.min_distance_cm, UP)} away, or lower the power or the gain."
    return f"{said} {result.reason}" if result.reason else said


def _figures(
    data: dict[str, Any], tx: Transmitter, result: MpeResult, window_min: float | None, unit: str
) -> list[Figure]:
    items = [Figure("Power density", display.density(result.power_density_mw_cm2, unit), "power_density_mw_cm2")]
    if result.limit:
        items += [
            Figure("Limit", display.density(data["limit_mw_cm2"], unit), "limit_mw_cm2"),
            Figure("Percent of limit", display.percent(data["ratio"]), "ratio", lead=not _no_method(tx, result)),
            Figure("Minimum distance", display.distance(data["min_distance_cm"], UP), "min_distance_cm"),
        ]
    if result.limit and not _no_method(tx, result):
        items += [
            Figure("Margin", display.margin(data["ratio"]), "margin_db"),
            Figure("Maximum gain, by exposure alone", display.gain(data["max_gain_dbi"], DOWN), "max_gain_dbi"),
            Figure("Maximum power, by exposure alone", display.power(data["max_power_mw"], DOWN), "max_power_mw"),
            *highest_duty(result.max_duty, window_min),
        ]
    return [
        *items,
        Figure("EIRP, time-averaged", display.power(result.eirp_mw), "eirp_mw"),
        Figure(
            "Field strength", f"{figure(data['e_field_v_m'])} V/m, {figure(data['h_field_a_m'], 3)} A/m", "e_field_v_m"
        ),
    ]


def _service_figures(limit: GainLimit) -> list[Figure]:
    if limit.by_service_dbi is None:
        return []
    return [Figure(f"Maximum gain within {limit.service}", display.gain(limit.by_service_dbi, DOWN), "by_service_dbi")]


def _column(tx: Transmitter, result: MpeResult) -> Column:
    cells = {"Verdict": result.verdict.label}
    if result.ratio is not None and result.min_distance_cm is not None and not _no_method(tx, result):
        cells["Percent of limit"] = display.percent(result.ratio)
        cells["Minimum distance"] = display.distance(result.min_distance_cm, UP)
    return Column(cells, result.sources)


def _next_steps(values: Values) -> Links:
    texts = onward.typed_inputs(values)
    if values["distance"] < MOBILE_CM:
        return Links([onward.to_page("exemptions/", texts), onward.to_device(onward.device_of(texts))])
    if values["reflection"].factor > 1:  # the other pages count no reflection, and could pass what fails here
        place = {name: texts[name] for name in texts if name != "licensed"} | {"relative-field": "1"}
        return Links([Link("Find the signs for a fixed site", "fixed-sites/", place)])
    links = [onward.to_page("manual-insert/", texts), onward.to_device(onward.device_of(texts))]
    return Links(links if values["power"].radiated else [*links, onward.to_page("max-gain/", texts)])


def _in_contact(values: Values) -> Answer:
    reason = "A power density means nothing in contact with the body. Use an exemption, or evaluate SAR."
    data = {"verdict": Verdict.NOT_APPLICABLE.value, "reason": reason, "ratio": None, "power_density_mw_cm2": None}
    return Answer(data, [verdict_banner(Verdict.NOT_APPLICABLE, reason), _next_steps(values)])


def _compute(values: Values) -> Answer:
    if parse.IN_CONTACT.fullmatch(values["typed"]["distance"]):
        return _in_contact(values)
    tx, market, tier = fields.transmitter(values), values["rules"], values["tier"]
    factor, unit = market.reflection_factor(values["reflection"], tx.band), market.regulator.density_unit
    result = assess_density(tx, market, tier, factor)
    data, notes = mpe_json(tx, result), list(result.notes)
    items = _figures(data, tx, result, market.shortest_window_min(tx, tier), unit)
    data["local_ratio"], data["by_service_dbi"] = result.local_ratio, None
    if tx.power_known and result.limit and not _no_method(tx, result):
        limit = gain_limit(tx, result.max_gain_dbi, market)
        data["by_service_dbi"] = limit.by_service_dbi
        after_gain = [item.key for item in items].index("max_gain_dbi") + 1
        items[after_gain:after_gain] = _service_figures(limit)
    notes += filter(None, [over_service_limit(tx, market)])
    if factor != values["reflection"].factor:
        notes.append(f"At this frequency, {market.name} takes {factor:g} for the reflection from the ground.")
    if result.local_ratio:
        items.append(Figure("Percent of local limit", display.percent(data["local_ratio"]), "local_ratio"))
    if result.verdict.passed and not tx.portable and data["min_distance_cm"] < MOBILE_CM and market.in_sar_range(tx):
        notes.append("The manual must still say 20 cm or more: closer use is judged by SAR.")
    banner = verdict_banner(result.verdict, _detail(tx, result, f"{market.name} {market.tier_for(tx, tier)} limit"))
    if tx.in_low_near_field and not tx.portable:
        estimate = Group([Figures(items)], "The far-field estimate, for reference only")
        return Answer(data, [banner, near_field_links(tx), estimate, basis(result.sources)])
    blocks: list[Block] = [banner, Figures(items), *cautions(notes, result.sources), _next_steps(values)]
    blocks += side_by_side(lambda each: _column(tx, assess_density(tx, each, tier, values["reflection"].factor)))
    if result.limit:
        blocks.append(
            plots.density_chart(tx.distance_cm, result.power_density_mw_cm2, result.limit.density_mw_cm2, unit)
        )
    working = Group([Working(density_steps(tx, result, unit, factor))], "Working", open=True)
    return Answer(data, [*blocks, working, basis(result.sources)])


CALCULATOR = Calculator(
    "mpe",
    "Power density at a distance, against the limit (OET-65)",
    (
        *(fields.FREQUENCY, fields.POWER, fields.GAIN, fields.DISTANCE, fields.RULES, fields.TIER),
        *(fields.LOSS, fields.DUTY, fields.REFLECTION, fields.LICENSED),
    ),
    _compute,
)
