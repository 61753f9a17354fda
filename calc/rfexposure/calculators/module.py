"""A certified module in a host: the exposure verdict and, apart from it, whether the host needs a filing."""

from dataclasses import replace
from typing import Any

from rfexposure.calculators import fields, onward
from rfexposure.calculators.declaration import Answer, Calculator, Field, Values
from rfexposure.device import radio_lines
from rfexposure.device.evaluation import evaluate_device
from rfexposure.device.model import RowsError
from rfexposure.device.storage import to_link
from rfexposure.documents.summary import summary_blocks
from rfexposure.documents.wording import basis
from rfexposure.errors import InputError
from rfexposure.grants import corrections
from rfexposure.grants.host import Host, Standing, host_device, standing_of
from rfexposure.grants.model import APPROVALS, CO_LOCATION, POWER_KINDS, Grant
from rfexposure.grants.reading import read_grants
from rfexposure.layout.blocks import Banner, Block, Bullets, Group, Link, Links, Paragraph, Table
from rfexposure.rules import kdb_996369
from rfexposure.rules.cfr_1_1307 import FCC
from rfexposure.rules.markets import MARKETS
from rfexposure.units import display, parse

_AS_READ = "as-read"
_CORRECTIONS = {
    "ranges": "ranges",
    "grant-distance": "distance_cm",
    "grant-gains": "gain_caps",
    "approval": "approval",
    "co-location": "co_location",
}
"""Each field that corrects the grant, and the term that it replaces."""
_ROWS_SHOWN = 40
_EXAMPLE = """\
FCC IDENTIFIER: EXAMPLE-M1
Modular Type: Single Modular
27  699.0 - 716.0  0.21
27  777.0 - 787.0  0.20
24E  1850.0 - 1910.0  0.22
Power listed is conducted. The antenna gain must not exceed 4 dBi.
Keep a separation of at least 20 cm from all persons."""


def _corrected(values: Values) -> Grant:
    given = {term: values[name] for name, term in _CORRECTIONS.items() if values[name] not in (None, _AS_READ)}
    if values["grant"] is None and values["approval"] == _AS_READ:
        raise InputError("With no grant to read, say which approval the module has.", "approval")
    grant: Grant = replace(values["grant"] or Grant(), **given)
    if values["conditions-met"]:
        grant = replace(grant, unread=[], duties=[*grant.unread, *grant.duties])
    return grant


def _filing_blocks(standing: Standing) -> list[Block]:
    if standing.needs_filing:
        banner = Banner("caution", "Needs a filing", kdb_996369.WAYS_TO_FILE, "needs_filing")
    elif standing.needs_filing is None:
        said = "Nothing that was understood calls for a filing. Settle these points before you rely on that."
        banner = Banner("caution", "May need a filing", said, "needs_filing")
    elif standing.to_confirm:
        said = "The host keeps every term that the grant states. These points lie outside the grant's text."
        banner = Banner("info", "Inside the grant, with points to confirm", said, "needs_filing")
    else:
        banner = Banner("pass", "Inside the grant", "The host keeps every term that the grant states.", "needs_filing")
    points = [*standing.reasons, *standing.doubts, *standing.to_confirm]
    return [banner, Bullets(points)] if points else [banner]


def _grant_blocks(grant: Grant, values: Values) -> list[Block]:
    terms = [
        ("FCC ID", grant.fcc_id or "Not found"),
        ("Approval", APPROVALS[grant.approval]),
        ("Minimum distance", "Not stated" if grant.distance_cm is None else display.distance(grant.distance_cm)),
        ("Other transmitters", CO_LOCATION[grant.co_location]),
    ]
    rows = []
    for line in dict.fromkeys(grant.ranges):
        cap = grant.gain_cap_dbi(line.band)
        power = (
            display.power(line.watts * 1000) if line.watts else "None listed",
            POWER_KINDS.get(line.kind, "Not stated"),
        )
        rows.append((display.band(line.band), *power, "Not stated" if cap is None else display.gain(cap)))
    as_read = {
        "ranges": corrections.range_lines(grant.ranges),
        "grant-distance": "" if grant.distance_cm is None else f"{grant.distance_cm:g} cm",
        "grant-gains": corrections.gain_lines(grant.gain_caps),
        "approval": grant.approval,
        "co-location": grant.co_location,
    }
    blocks: list[Block] = [
        Table("", (), terms),
        Table("", ("Range", "Power", "Power is", "Maximum gain"), rows),
        Links([Link("Correct what was read", "module/", onward.typed_inputs(values, **as_read))]),
    ]
    if grant.duties:
        blocks += [Paragraph("These conditions are yours to keep, and were not evaluated:"), Bullets(grant.duties)]
    return blocks


def _grant_json(grant: Grant, standing: Standing) -> dict[str, Any]:
    return {
        "fcc_id": grant.fcc_id or None,
        "approval": grant.approval,
        "grant_distance_cm": grant.distance_cm,
        "co_location": grant.co_location,
        "ranges": [
            {**line.band._asdict(), "power_w": line.watts, "power_is": line.kind or None}
            | {"max_gain_dbi": grant.gain_cap_dbi(line.band)}
            for line in grant.ranges
        ],
        "needs_filing": standing.needs_filing,
        "reasons": [*standing.reasons, *standing.doubts],
        "to_confirm": standing.to_confirm,
        "conditions": grant.duties,
        "not_understood": grant.unread,
    }


def _compute(values: Values) -> Answer:
    grant = _corrected(values)
    host = Host(
        gain_dbi=values["gain"],
        distance_cm=values["distance"],
        others=values["radio"] or (),
        duty=onward.typed_inputs(values).get("duty", ""),
        loss_db=values["loss"],
        tolerance_db=values["tolerance"],
        in_turn=values["in-turn"],
    )
    device = host_device(grant, host, values["rules"].key)
    try:
        evaluation = evaluate_device(device)
    except RowsError as error:
        raise InputError(error.problems[0][2], "grant") from None
    standing = standing_of(grant, host, evaluation)
    exposure, *details = summary_blocks(evaluation, _ROWS_SHOWN)
    links = [onward.to_device(device, "Open it as a device, for the exhibit")]
    if evaluation.verdict.passed:
        links.append(Link("Get the statement for the manual", "manual-insert/", {"device": to_link(device)}))
    is_corrected = any(values[name] not in (None, _AS_READ) for name in _CORRECTIONS)
    blocks = [
        exposure,
        *_filing_blocks(standing),
        Links(links),
        Group(_grant_blocks(grant, values), f"The grant, as {'corrected' if is_corrected else 'read'}", open=True),
        *details,
        basis([kdb_996369.HOSTS]),
    ]
    return Answer(_grant_json(grant, standing) | evaluation.as_json() | {"columns": []}, blocks)


def _correction(field: Field) -> Field:
    return field._replace(advanced=True, corrects=True, fold="Correct the grant, or type its terms")


CALCULATOR = Calculator(
    "module",
    "A certified module in a host: its exposure, and whether it stays inside the FCC grant (KDB 996369)",
    (
        Field(
            "grant",
            "The module's FCC grant",
            read_grants,
            "Paste its text or drop its file. If the module has several grants, add them all.",
            _EXAMPLE,
            control="document",
            spared=lambda texts: bool(texts["ranges"]),
        ),
        fields.GAIN._replace(help="Of the host's antenna. Empty for the module's own.", example="2 dBi", default=""),
        fields.DISTANCE._replace(default="20 cm"),
        Field(
            "radio",
            "Other radios in the host",
            radio_lines.read_radio_lines,
            f"One a line, as band, power, gain and any duty cycle: {radio_lines.EXAMPLE}",
            default="",
            control="lines",
        ),
        Field(
            "tolerance",
            "Tune-up tolerance",
            parse.parse_loss,
            "Above the grant's powers",
            default="0 dB",
            units=("dB",),
        ),
        fields.DUTY,
        fields.LOSS,
        fields.RULES._replace(
            options={key: market.name for key, market in MARKETS.items() if market.regulator is FCC}, advanced=True
        ),
        fields.tick("in-turn", "The module's own radios never transmit at once", advanced=True),
        *map(
            _correction,
            (
                Field(
                    "ranges",
                    "Ranges and powers",
                    corrections.read_ranges,
                    "One a line: LTE bands 2, 12; 23 dBm",
                    "",
                    "",
                    "lines",
                ),
                Field(
                    "grant-gains",
                    "Maximum gains",
                    corrections.read_gain_caps,
                    "4 dBi, or one a line: LTE band 13; 6 dBi",
                    "",
                    "",
                    "lines",
                ),
                fields.length("grant-distance", "The grant's distance", "Empty means as read")._replace(default=""),
                fields.choice("approval", "Approval", {_AS_READ: "As read", **APPROVALS}),
                fields.choice("co-location", "Other transmitters", {_AS_READ: "As read", **CO_LOCATION}),
                fields.tick(
                    "conditions-met", "I have read the conditions that were not understood, and the host keeps them"
                ),
            ),
        ),
    ),
    _compute,
)
