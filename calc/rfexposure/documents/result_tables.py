"""The tables of a device's results. Every computed figure stands beside the inputs that it came from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfexposure.device.coil_cells import coil_text
from rfexposure.device.evaluation import MarketResult, RowResult, row_json
from rfexposure.device.findings import COIL, MEASURED_SAR, MPE, NO_METHOD
from rfexposure.device.sums import Combination
from rfexposure.device.transmissions import Transmission
from rfexposure.documents.real_bands import megahertz
from rfexposure.documents.wording import NONE, duty_bound
from rfexposure.layout.blocks import Block, Paragraph, Table
from rfexposure.physics import far_field
from rfexposure.rules import kdb_447498
from rfexposure.rules.sources import caveat
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import within
from rfexposure.units import display
from rfexposure.units.convert import from_db, to_db
from rfexposure.units.display import DOWN, NEAREST, UP, fixed, padded
from rfexposure.units.duty import Duty

_LONGEST_TITLE = 60


class _Column(NamedTuple):
    head: str
    cell: Callable[[RowResult], str]


def percent_cell(ratio: float | None) -> str:
    """A ratio, for a column headed in per cent."""
    return NONE if ratio is None else padded(ratio * 100, 4, NEAREST if within(ratio) else UP)


def _of_item(head: str, cell: Callable[[Transmission], str]) -> _Column:
    return _Column(head, lambda row: cell(row.finding.transmission))


def _of_json(head: str, key: str, show: Callable[[float], str] = padded) -> _Column:
    return _Column(head, lambda row: NONE if (value := row_json(row)[key]) is None else show(value))


_ROW = _of_item("Row", lambda item: ", ".join(str(index + 1) for index in item.rows))
_NAME = _of_item("Mode", lambda item: item.label)
_FREQUENCY = _of_item("Frequency (MHz)", lambda item: megahertz(item.tx.band))
_DBM = _of_item("Power (dBm)", lambda item: NONE if item.coil else fixed(to_db(item.tx.power_mw), 2))
_MW = _of_item("Power (mW)", lambda item: NONE if item.coil else padded(item.tx.power_mw))
_GAIN = _of_item("Gain (dBi)", lambda item: fixed(item.tx.gain_dbi, 2) if item.gains_dbi or item.radiated else NONE)
_CM = _of_item("Distance (cm)", lambda item: display.figure(item.tx.distance_cm, 6))
_MM = _of_item("Distance (mm)", lambda item: display.figure(item.tx.distance_cm * 10, 6))
_METRES = _of_item("Distance (m)", lambda item: display.figure(item.tx.distance_cm / 100, 6))
_EIRP_W = _of_json("EIRP (W)", "eirp_mw", lambda mw: padded(mw / 1000))
_RATIO = _Column("Ratio (%)", lambda row: percent_cell(row.finding.ratio))
_VERDICT = _Column("Verdict", lambda row: row.finding.verdict.label)


def _conditions(rows: Sequence[RowResult], *, extremity: bool = False) -> list[_Column]:
    """The columns that matter only if some row uses them."""
    txs = [row.finding.transmission.tx for row in rows]
    wanted = (
        (any(tx.loss_db for tx in txs), _of_item("Loss (dB)", lambda item: fixed(item.tx.loss_db, 2))),
        (
            any(row.finding.time_share < 1 for row in rows),
            _Column("Duty (%)", lambda row: padded(row.finding.time_share * 100)),
        ),
        (
            extremity and any(tx.extremity for tx in txs),
            _of_item("Extremity", lambda i: "yes" if i.tx.extremity else "no"),
        ),
        (any(tx.implant for tx in txs), _of_item("Implant", lambda item: "yes" if item.tx.implant else "no")),
    )
    return [column for used, column in wanted if used]


def _table(caption: str, columns: Sequence[_Column], rows: Sequence[RowResult], *, flag: bool = True) -> Table:
    failing = frozenset(i for i, row in enumerate(rows) if flag and not row.finding.verdict.passed)
    return Table(caption, [c.head for c in columns], [[c.cell(row) for c in columns] for row in rows], failing)


def _exemption_columns(rows: Sequence[RowResult]) -> list[_Column]:
    conditions = _conditions(rows, extremity=True)
    threshold = _Column("Threshold (mW)", lambda row: padded(row.finding.comparisons[0].threshold_mw))
    if rows[0].finding.comparisons[0].rule is not kdb_447498.EXCLUSION:
        compared = _Column("Compared (mW)", lambda row: padded(row.finding.comparisons[0].compared_mw))
        return [_NAME, _FREQUENCY, _DBM, _GAIN, *conditions, _MM, compared, threshold, _RATIO, _VERDICT]
    limit = _Column(
        "Limit",
        lambda row: (
            NONE
            if row_json(row)["value"] is None
            else f"{kdb_447498.numeric_limit(row.finding.transmission.tx.extremity)}"
        ),
    )
    values = [
        _of_json("Unrounded value", "unrounded_value"),
        _of_json("Rule value", "value", lambda v: fixed(v, 1)),
        limit,
    ]
    return [_NAME, _FREQUENCY, _DBM, _MW, *conditions, _MM, threshold, *values, _RATIO, _VERDICT]


def _method_columns(method: str, rows: Sequence[RowResult], result: MarketResult, tier: Tier) -> list[_Column]:
    if method == MPE:
        unit = result.market.regulator.density_unit
        figures = [_EIRP_W, _METRES] if unit == "W/m²" else [_of_json("EIRP (mW)", "eirp_mw"), _CM]
        for name, key in (("Power density", "power_density_mw_cm2"), ("Limit", "limit_mw_cm2")):
            figures.append(_of_json(f"{name} ({unit})", key, lambda value: padded(display.in_unit(value, unit))))
        return [_NAME, _FREQUENCY, _DBM, _GAIN, *_conditions(rows), *figures, _RATIO, _VERDICT]
    if method == COIL:
        fields = [
            _of_json("H (A/m)", "h_field_a_m"),
            _of_json("H limit (A/m)", "h_limit_a_m"),
            _of_json("E (V/m)", "e_field_v_m"),
            _of_json("E limit (V/m)", "e_limit_v_m"),
        ]
        return [_NAME, _FREQUENCY, *_conditions(rows), _CM, *fields, _RATIO, _VERDICT]
    if method == MEASURED_SAR:
        limit = _of_item("SAR limit (W/kg)", lambda item: padded(result.market.sar.local_w_kg(tier, item.tx.extremity)))
        return [_NAME, _FREQUENCY, _MM, _of_json("SAR (W/kg)", "sar_w_kg"), limit, _RATIO, _VERDICT]
    return [_NAME, _FREQUENCY, _DBM, _MM, _VERDICT] if method == NO_METHOD else _exemption_columns(rows)


def method_tables(result: MarketResult, tier: Tier, rows: Sequence[RowResult]) -> list[tuple[Table, list[RowResult]]]:
    """A table for each method and tier in use, with the rows that it holds."""
    by_method: dict[tuple[str, Tier], list[RowResult]] = {}
    for row in rows:
        applied = result.market.tier_for(row.finding.transmission.tx, tier)
        by_method.setdefault((row.finding.method, applied), []).append(row)
    tables = []
    for (method, applied), found in by_method.items():
        caption = f"{found[0].finding.method_title}: {result.market.name}, {applied.label}"
        tables.append((_table(caption, _method_columns(method, found, result, applied), found), found))
    return tables


def _fields_v_m(row: RowResult) -> tuple[float, float | None]:
    """A row's electric field and its limit."""
    density = row.finding.density
    assert density
    return far_field.e_field_v_m(density.power_density_mw_cm2), density.limit and density.limit.e_field_v_m


def field_blocks(result: MarketResult, tier: Tier, rows: Sequence[RowResult]) -> list[Block]:
    """The same rows as electric fields, for a regulator whose reports give them."""
    rows = [row for row in rows if row.finding.density and _fields_v_m(row)[1]]
    if not rows or not result.market.regulator.with_field:
        return []
    columns = [
        *(_NAME, _FREQUENCY, _EIRP_W, _METRES),
        _Column("E field (V/m)", lambda row: padded(_fields_v_m(row)[0])),
        _Column("E limit (V/m)", lambda row: padded(_fields_v_m(row)[1] or 0)),
    ]
    blocks: list[Block] = [_table(f"Electric field: {result.market.name}, {tier.label}", columns, rows)]
    if any(row.finding.verdict.passed and _fields_v_m(row)[0] > (_fields_v_m(row)[1] or 0) for row in rows):
        said = (
            "A field is just over its level, although its power density is not. The rule rounds the two apart, and in "
            "the far field either one shows compliance."
        )
        blocks.append(Paragraph(said, "warning"))
    return blocks


def specification_table(rows: Sequence[RowResult]) -> Table:
    """The transmitters, as evaluated."""
    numeric = _of_item("Gain (numeric)", lambda item: padded(from_db(item.tx.gain_dbi)) if item.gains_dbi else NONE)
    columns = [_ROW, _NAME, _FREQUENCY, _DBM, _MW, _GAIN, numeric, *_conditions(rows, extremity=True), _CM]
    if any(row.finding.transmission.tx.burst for row in rows):
        # A burst's share differs by market, so it stands here as it was given.
        given = _of_item("Sends for", lambda item: str(Duty(item.tx.duty, item.tx.burst)))
        columns = [column for column in columns if column.head != "Duty (%)"] + [given]
    return _table("Transmitters, at the top of the tune-up tolerance", columns, rows, flag=False)


def coil_table(rows: Sequence[RowResult]) -> Table:
    """The coils, as they were described."""
    columns = [
        _ROW,
        _NAME,
        _FREQUENCY,
        _of_item("Coil", lambda item: coil_text(item.coil) if item.coil else NONE),
        _of_item("Sends for", lambda item: str(Duty(item.tx.duty, item.tx.burst))),
        _CM,
    ]
    return _table("Coils", columns, rows, flag=False)


def headroom_table(result: MarketResult, rows: Sequence[RowResult]) -> Table:
    """What each row could use, with everything else as it is."""
    titles = {rule.key: rule.title for rule in result.market.exemptions}
    columns = [
        _NAME,
        _Column("Maximum power", lambda row: display.power(row.max_power_mw, DOWN) if row.max_power_mw else NONE),
        _Column("Maximum duty cycle", lambda row: duty_bound(row.max_duty) if row.max_duty else NONE),
        _Column("Exemption that also holds", lambda row: titles.get(row_json(row)["exemption"], NONE)),
    ]
    shown = columns if any(row.finding.density for row in rows) else columns[:-1]
    return _table("What exposure alone allows each row, with the other radios as they are", shown, rows, flag=False)


def gain_cell(dbi: float | None) -> str:
    """A highest gain, rounded down."""
    return NONE if dbi is None else display.fixed(dbi, 2, DOWN)


def gain_table(rows: Sequence[RowResult], caption: str) -> Table:
    """Each row's maximum antenna gain, and what sets it."""
    columns = [
        _NAME,
        _FREQUENCY,
        _Column("By exposure (dBi)", lambda row: gain_cell(row.gain_limit.by_exposure_dbi)),
        _Column("By service limit (dBi)", lambda row: gain_cell(row.gain_limit.by_service_dbi)),
        _Column("Maximum gain (dBi)", lambda row: gain_cell(row.gain_limit.max_gain_dbi)),
        _Column("Set by", lambda row: NONE if row.max_gain_dbi is None else row.gain_limit.set_by),
    ]
    return _table(caption, columns, rows, flag=False)


def gain_blocks(rows: Sequence[RowResult]) -> list[Block]:
    """The table of gains for the rows that have one, with the service limits that it rests on."""
    rows = [row for row in rows if row.max_gain_dbi is not None and row.finding.transmission.tx.power_known]
    if not rows:
        return []
    sources = [row.gain_limit.service.source for row in rows if row.gain_limit.service]
    blocks: list[Block] = [gain_table(rows, "Maximum antenna gain, with the other radios as they are")]
    if sources:
        clauses = "; ".join(dict.fromkeys(map(str, sources)))
        said = f"The service limits are those for cellular handsets and modems: {clauses}. {caveat(sources) or ''}"
        blocks.append(Paragraph(said.strip(), "note"))
    return blocks


def sum_table(combination: Combination, number: int, market_name: str, most: int | None = None) -> Table:
    """The terms of one simultaneous sum. `number` counts the market's sums from 1."""
    terms = list(combination.terms.items())
    rows = [(name, term.finding.transmission.mode, percent_cell(term.share)) for name, term in terms[:most]]
    plain = combination.ratio is not None and abs(sum(t.share or 0 for _, t in terms) - combination.ratio) < 1e-9
    how = "In turn" if combination.in_turn else "Together"
    rows.append(
        (
            "Total" if plain else "Result",
            f"{how}: {combination.verdict.label.lower()}",
            percent_cell(combination.ratio),
        )
    )
    failing = frozenset() if combination.verdict.passed else frozenset([len(rows) - 1])
    names = " + ".join(combination.terms)
    which = names if len(names) <= _LONGEST_TITLE else f"{len(terms)} radios"
    return Table(
        f"Sum {number}, {which} transmitting {how.lower()}: {market_name}",
        ("Radio", "Worst mode", "Ratio (%)"),
        rows,
        failing,
    )


def antenna_table(items: Sequence[Transmission]) -> Table:
    """How each transmission with several antennas gets its total power and directional gain."""
    head = ("Mode", "Chain powers (dBm)", "Total power (dBm)", "Antenna gains (dBi)", "Directional gain (dBi)")
    rows = [
        (
            item.label,
            " / ".join(fixed(to_db(power), 2) for power in item.powers_mw),
            fixed(to_db(item.tx.power_mw), 2),
            " / ".join(fixed(gain, 2) for gain in item.gains_dbi),
            fixed(item.tx.gain_dbi, 2),
        )
        for item in items
    ]
    return Table("Transmissions with several antennas", head, rows)
