"""The exposure limit at a frequency."""

from typing import Any

from rfexposure.calculators import fields, onward
from rfexposure.calculators.declaration import Answer, Calculator, Values
from rfexposure.calculators.side_by_side import Column, side_by_side
from rfexposure.documents import plots
from rfexposure.documents.wording import basis, basis_json, cautions, verdict_banner
from rfexposure.documents.working import limit_step
from rfexposure.layout.blocks import Banner, Figure, Figures, Group, Links, Working
from rfexposure.rules.limit_table import LimitTable
from rfexposure.rules.market import STIMULATION_TOP_MHZ, Market
from rfexposure.rules.tiers import Tier
from rfexposure.rules.validity import NERVE_NOTE, no_limit_reason
from rfexposure.rules.verdicts import Verdict
from rfexposure.rules.worst_frequency import frequencies_to_try
from rfexposure.units import display
from rfexposure.units.display import figure
from rfexposure.units.parse import Band

_SHOWN = {
    "limit_mw_cm2": ("Power density", "mW/cm²"),
    "equivalent_mw_cm2": ("Plane-wave equivalent", "mW/cm²"),
    "e_field_v_m": ("Electric field", "V/m"),
    "h_field_a_m": ("Magnetic field", "A/m"),
    "averaging_min": ("Averaging time", "min"),
}
_SAR_SHOWN = {"sar_whole_body_w_kg": "whole body", "sar_head_trunk_w_kg": "head and trunk", "sar_limbs_w_kg": "limbs"}
_KEYS = (*_SHOWN, *(f"local_{key}" for key in _SHOWN), *_SAR_SHOWN, "frequency_mhz", "verdict", "reason")
_SAR_FROM_MHZ = 0.1


def _levels(table: LimitTable, band: Band) -> dict[str, float | None]:
    """Each column at its own worst frequency."""
    limit, everywhere = table.strictest(band), [table.at(f) for f in frequencies_to_try(band, table.breakpoints_mhz)]
    columns = ("e_field_v_m", "h_field_a_m", "averaging_min")
    return {
        "limit_mw_cm2" if limit.has_density else "equivalent_mw_cm2": limit.density_mw_cm2,
        **{key: min(filter(None, (getattr(each, key) for each in everywhere)), default=None) for key in columns},
    }


def _shown(key: str, value: float, market: Market) -> str:
    unit = _SHOWN[key][1]
    return display.density(value, market.regulator.density_unit) if unit == "mW/cm²" else f"{figure(value)} {unit}"


def _column(market: Market, tier: Tier, band: Band) -> Column:
    table = market.limits[tier]
    if not table.covers(band):
        return Column({}, ())
    levels = {key: value for key, value in _levels(table, band).items() if value is not None}
    cells = {_SHOWN[key][0]: _shown(key, value, market) for key, value in levels.items()}
    return Column(cells, [table.strictest(band).source])


def _compute(values: Values) -> Answer:
    band: Band = values["frequency"]
    market: Market = values["rules"]
    tier: Tier = values["tier"]
    table = market.limits[tier]
    data: dict[str, Any] = dict.fromkeys(_KEYS)
    sources, notes, sar_items = [], [], []
    if band.low_mhz >= _SAR_FROM_MHZ and band.high_mhz <= market.sar.top_mhz:
        data |= zip(_SAR_SHOWN, market.sar.tiers[tier], strict=True)
        sar_items = [Figure(f"SAR, {part}", f"{data[key]:g} W/kg", key) for key, part in _SAR_SHOWN.items()]
        sources.append(market.sar.source)
    if not table.covers(band):
        reason, sources = no_limit_reason(market, tier), [table.source, *sources]
        data |= {"verdict": Verdict.NOT_APPLICABLE.value, "reason": reason, **basis_json((), sources)}
        figures = [Figures(sar_items)] if sar_items else []
        return Answer(
            data, [verdict_banner(Verdict.NOT_APPLICABLE, reason), *figures, *cautions((), sources), basis(sources)]
        )
    limit = table.strictest(band)
    data |= {"frequency_mhz": limit.frequency_mhz, **_levels(table, band)}
    sources[:0] = [limit.source, *([table.field_source] if table.field_source and limit.source is table.source else [])]
    if market.local_limits:
        data |= {f"local_{key}": value for key, value in _levels(market.local_limits[tier], band).items()}
        sources.append(market.local_limits[tier].source)
    if not limit.has_density:
        notes.append("The table gives fields alone here. A far-field estimate is held to the stricter of the two.")
    if market.stimulation and band.low_mhz < STIMULATION_TOP_MHZ:
        e, h = market.stimulation.fields[tier]
        peaks = f"The instantaneous limits against nerve stimulation are {e:g} V/m and {h:g} A/m."
        notes.append(f"{NERVE_NOTE} {peaks}" if market.stimulation.own_assessment else peaks)
        sources.append(market.stimulation.source)
    items = [
        Figure(f"{label}{suffix}", _shown(key, data[prefix + key], market), prefix + key)
        for prefix, suffix in (("", ""), ("local_", ", local"))
        for key, (label, _) in _SHOWN.items()
        if data[prefix + key] is not None
    ]
    own, other = dict.fromkeys((market.regulator.density_unit, "mW/cm²", "W/m²"))
    both = f"{display.density(limit.density_mw_cm2, own)} ({display.density(limit.density_mw_cm2, other)})"
    where = display.frequency(limit.frequency_mhz) + (
        ", the worst frequency of the band" if band.low_mhz < band.high_mhz else ""
    )
    kind = "limit" if limit.has_density else "field limit, as a plane-wave density,"
    blocks = [
        Banner("info", both, f"The {market.name} {kind} for {tier.label} exposure at {where}."),
        Figures([*items, *sar_items]),
        *cautions(notes, sources),
        Links([onward.to_page("oet-65/", onward.typed_inputs(values))]),
        *side_by_side(lambda each: _column(each, tier, band)),
        plots.limit_chart(market, limit),
        Group([Working([limit_step(limit, own)])], "Working", open=True),
        basis(sources),
    ]
    return Answer(data | basis_json(notes, sources), blocks)


CALCULATOR = Calculator(
    "limit",
    "The exposure limit at a frequency",
    (fields.FREQUENCY._replace(example="915 MHz"), fields.RULES, fields.TIER),
    _compute,
)
