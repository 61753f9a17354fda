"""What an exhibit says of the equipment: who it is, what it transmits, its antennas and its duty cycles."""

import time
from collections.abc import Sequence

from rfexposure.device.evaluation import Evaluation, RowResult
from rfexposure.device.model import ANTENNA_FITTINGS, PRODUCT_KINDS, DeviceRow
from rfexposure.device.transmissions import Transmission
from rfexposure.documents import result_tables
from rfexposure.documents.real_bands import bands_text, real_bands
from rfexposure.documents.wording import NONE
from rfexposure.layout.blocks import Block, Paragraph, Table
from rfexposure.radios.duties import duty_taken
from rfexposure.radios.powers import target_mw
from rfexposure.rules.regulator import Regulator
from rfexposure.units import display
from rfexposure.units.convert import to_db
from rfexposure.units.display import fixed
from rfexposure.units.duty import Duty, duration
from rfexposure.units.parse import Band, parse_power

NOT_STATED = "Not stated"


def identity(evaluation: Evaluation) -> Table:
    """The product and the report. What a filing needs keeps its line even if it is empty."""
    product = evaluation.device.product
    rows = [("Product", product.name), ("Model", product.model), ("Applicant", product.maker)]
    for regulator in evaluation.regulators:
        if regulator.identifier:
            rows.append((regulator.identifier.name, product.certified_as(regulator.identifier.key)))
    if product.report:
        rows.append(("Report number", product.report))
    rows += [("Date", product.date or time.strftime("%Y-%m-%d")), ("Revision", product.revision)]
    return Table("", (), rows)


def classification(evaluation: Evaluation) -> list[Block]:
    """How the device is used, and by whom."""
    items = evaluation.transmissions
    portable = {item.tx.portable for item in items}
    distant = "Fixed" if evaluation.device.product.kind == "fixed" else "Mobile"
    kinds = [f"{distant}: used 20 cm or more from people"] * (False in portable)
    kinds += ["Portable: used closer than 20 cm to the body"] * (True in portable)
    distances = [item.tx.distance_cm for item in items]
    together = "; ".join(" + ".join(names) for names in evaluation.simultaneous) or "None"
    rows = [
        ("Kind of equipment", PRODUCT_KINDS[evaluation.device.product.kind]),
        ("Device category", ". ".join(kinds)),
        ("Exposure category", evaluation.tier.label.capitalize()),
        ("Evaluated at", " to ".join(dict.fromkeys(map(display.distance, (min(distances), max(distances)))))),
        ("Radios that transmit together", together),
    ]
    return [Table("", (), rows), *(Paragraph(each.scope, "note") for each in evaluation.regulators if each.scope)]


def _with_markets(table: Table, places: Sequence[Sequence[Regulator]], evaluation: Evaluation) -> Table:
    """The table with a column for each row's markets, if any row is not for all of them."""
    everywhere = len(evaluation.regulators)
    cells = ["All" if len(found) == everywhere else ", ".join(each.name for each in found) for found in places]
    if set(cells) == {"All"}:
        return table
    rows = [[*row, cell] for row, cell in zip(table.rows, cells, strict=True)]
    return table._replace(head=[*table.head, "Markets"], rows=rows)


def _each_row_once(evaluation: Evaluation) -> list[RowResult]:
    rows = {row.finding.transmission.key: row for result in reversed(evaluation.markets) for row in result.rows}
    return [rows[item.key] for item in evaluation.transmissions]


def _transmitters(evaluation: Evaluation) -> list[Block]:
    rows, places, blocks = _each_row_once(evaluation), evaluation.places(), list[Block]()
    for are_coils, make in ((False, result_tables.specification_table), (True, result_tables.coil_table)):
        if found := [row for row in rows if bool(row.finding.coil) == are_coils]:
            blocks.append(
                _with_markets(make(found), [places[row.finding.transmission.key] for row in found], evaluation)
            )
    return blocks


def _tolerances(evaluation: Evaluation) -> list[Block]:
    lines: dict[int, tuple[str, ...]] = {}
    for item in evaluation.transmissions:
        for index in item.rows:
            row = evaluation.device.rows[index]
            target = target_mw(row.power) if row.power_kind in ("conducted", "eirp", "erp") else None
            if target and index not in lines:
                low, top = to_db(target), to_db(parse_power(row.power))
                lines[index] = (str(index + 1), _row_name(row, item), fixed(low, 2), f"±{top - low:.2f}", fixed(top, 2))
    powered = {index for item in evaluation.transmissions if not item.coil for index in item.rows}
    blocks: list[Block] = []
    if lines:
        head = ("Row", "Mode", "Target power (dBm)", "Tolerance (dB)", "Tune-up maximum (dBm)")
        blocks.append(Table("Target power and tolerance", head, list(lines.values())))
    if len(lines) < len(powered):
        which = "The other rows state" if lines else "The rows state"
        blocks.append(Paragraph(f"{which} no tolerance apart. Each power is taken to include it.", "note"))
    return blocks


def _row_name(row: DeviceRow, item: Transmission) -> str:
    name = item.label if len(item.rows) > 1 or item.mode == row.mode.strip() else f"{item.radio} {row.mode}".strip()
    chain = f", chain {row.chain.strip()}" if len(item.rows) > 1 else ""
    kind = "" if row.power_kind == "conducted" else f" ({row.power_kind.upper()})"
    return f"{name or item.label}{chain}{kind}"


def _antennas(evaluation: Evaluation) -> list[Block]:
    places = evaluation.places()
    groups: dict[tuple[str, str, tuple[float, ...], tuple[Regulator, ...]], list[Band]] = {}
    for item in evaluation.transmissions:
        if item.gains_dbi:
            groups.setdefault((item.radio, item.antenna, item.gains_dbi, places[item.key]), []).append(item.tx.band)
    if not groups:
        return []
    rows = [
        (
            radio or NONE,
            bands_text(real_bands(bands)),
            antenna or NOT_STATED,
            " / ".join(fixed(gain, 2) for gain in gains),
        )
        for (radio, antenna, gains, _), bands in groups.items()
    ]
    fitting = evaluation.device.product.antenna
    caption = f"Antennas: {ANTENNA_FITTINGS[fitting].lower()}" if fitting else "Antennas"
    table = Table(caption, ("Radio", "Bands (MHz)", "Antenna type", "Peak gain (dBi)"), rows)
    return [_with_markets(table, [key[3] for key in groups], evaluation)]


def duty_basis(item: Transmission, evaluation: Evaluation) -> str:
    """What enforces a transmission's duty cycle, as its rows state or name it; empty if they do not."""
    rows = [evaluation.device.rows[index] for index in item.rows]
    said = (row.duty_basis.strip() or (row.duty.strip() if duty_taken(row.duty) else "") for row in rows if row.duty)
    return "; ".join(dict.fromkeys(filter(None, said)))


def is_averaged(item: Transmission) -> bool:
    """Whether a transmission takes credit for time off the air."""
    return item.tx.duty < 1 or item.tx.burst is not None


def _duties(evaluation: Evaluation) -> list[Block]:
    windows: dict[object, dict[str, None]] = {}
    for result in evaluation.markets:
        for item in filter(is_averaged, result.transmissions):
            window = result.market.shortest_window_min(item.tx, evaluation.tier)
            name = f" ({result.market.regulator.name})" if len(evaluation.regulators) > 1 else ""
            windows.setdefault(item.key, {})[f"{duration(window) if window else 'none'}{name}"] = None
    rows = [
        (
            item.label,
            str(Duty(item.tx.duty, item.tx.burst)),
            ", ".join(windows[item.key]),
            duty_basis(item, evaluation) or NOT_STATED,
        )
        for item in filter(is_averaged, evaluation.transmissions)
    ]
    if not rows:
        return [Paragraph("No credit is taken for a duty cycle: every row counts as always on.", "note")]
    return [Table("Duty cycles", ("Mode", "Sends for", "Averaging window", "Basis"), rows)]


def specification(evaluation: Evaluation) -> list[Block]:
    """The transmitters, their tolerances, their antennas and their duty cycles."""
    return [*_transmitters(evaluation), *_tolerances(evaluation), *_antennas(evaluation), *_duties(evaluation)]
