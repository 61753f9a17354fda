"""An evaluation's results as one table, for a spreadsheet."""

from rfexposure.device.evaluation import Evaluation, row_json
from rfexposure.layout import sheets
from rfexposure.rules.sources import as_declared, caveat
from rfexposure.units.convert import to_db

_HEADERS = {
    "rules": "Rules",
    "tier": "Tier",
    "radio": "Radio",
    "mode": "Mode",
    "method": "Method",
    "frequency_mhz": "Frequency (MHz)",
    "power_dbm": "Power (dBm)",
    "power_mw": "Power (mW)",
    "gain_dbi": "Gain (dBi)",
    "loss_db": "Loss (dB)",
    "duty_percent": "Duty (%)",
    "extremity": "Extremity",
    "eirp_mw": "EIRP (mW)",
    "distance_cm": "Distance (cm)",
    "power_density_mw_cm2": "Power density (mW/cm²)",
    "limit_mw_cm2": "Limit (mW/cm²)",
    "compared_mw": "Compared (mW)",
    "threshold_mw": "Threshold (mW)",
    "unrounded_value": "Unrounded value",
    "value": "Rule value",
    "sar_w_kg": "SAR (W/kg)",
    "ratio": "Ratio",
    "verdict": "Verdict",
    "confirm": "Note",
}
_COIL_HEADERS = {
    "h_field_a_m": "H (A/m)",
    "h_limit_a_m": "H limit (A/m)",
    "e_field_v_m": "E (V/m)",
    "e_limit_v_m": "E limit (V/m)",
}


def result_sheet(evaluation: Evaluation) -> list[list[sheets.Cell]]:
    """A line for each row under each market, then one for each simultaneous sum."""
    lines: list[dict[str, sheets.Cell]] = []
    compared = evaluation.device.compared
    for result in evaluation.markets:
        common: dict[str, sheets.Cell] = {"rules": result.market.key, "tier": evaluation.tier.value}
        for row in result.rows:
            tx = row.finding.transmission.tx
            dbm = None if row.finding.coil else to_db(tx.power_mw)
            inputs = {"power_dbm": dbm, "loss_db": tx.loss_db, "duty_percent": row.finding.time_share * 100}
            words = {
                "extremity": "yes" if tx.extremity else "no",
                "confirm": caveat(as_declared(row.finding.sources, compared)),
            }
            lines.append({**common, **row_json(row), **inputs, **words})
        for c in result.combinations:
            total = {
                "radio": c.label,
                "method": "simultaneous",
                "verdict": c.verdict.value,
                "confirm": caveat(as_declared([c.source], compared)),
            }
            lines.append({**common, **total, "ratio": c.ratio})
    headers = _HEADERS | _COIL_HEADERS if any(item.coil for item in evaluation.transmissions) else _HEADERS
    return [list(headers.values()), *([line.get(key) for key in headers] for line in lines)]
