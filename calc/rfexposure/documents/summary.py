"""A device's evaluation in brief: what the device page and `rfexposure evaluate` show."""

from collections.abc import Sequence

from rfexposure.device.coil_cells import COIL_FORMS
from rfexposure.device.evaluation import Evaluation, MarketResult, RowResult
from rfexposure.device.findings import Finding
from rfexposure.device.least_distance import for_limbs
from rfexposure.documents import result_tables
from rfexposure.documents.comparing import comparing_blocks
from rfexposure.documents.wording import NONE, basis, cautions, near_field_links, verdict_banner
from rfexposure.layout.blocks import Banner, Block, Bullets, Group, Paragraph, Table
from rfexposure.layout.charts import share_chart
from rfexposure.layout.drawing import Drawing
from rfexposure.rules.transmitter import MOBILE_CM
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display
from rfexposure.units.display import UP, listed

_BARS = 10


def least_distance(result: MarketResult) -> str:
    """A market's least distance, rounded up."""
    cm = result.min_distance_cm
    return NONE if cm is None else "in contact" if cm == 0 else display.distance(cm, UP)


def _of_what(result: MarketResult) -> str:
    governing = result.governing
    return "the exemption threshold" if isinstance(governing, Finding) and governing.comparison else "the limit"


def _shown_ratio(result: MarketResult) -> float | None:
    """The ratio that governs, unless it is a far-field figure for a near field, which would read as a pass."""
    unfounded = isinstance(result.governing, Finding) and result.governing.needs_coil_method
    return None if unfounded and result.verdict is not Verdict.EXCEEDS else result.total_ratio


def outcome(result: MarketResult) -> str:
    """One market's name and standing."""
    return f"{result.market.name}: {standing(result)}"


def standing(result: MarketResult) -> str:
    """One market's result in a sentence or two, with the way out of a failure."""
    ratio = _shown_ratio(result)
    level = f"{result.governed_by} is at {display.percent(ratio)} of {_of_what(result)}" if ratio is not None else ""
    if result.verdict.passed:
        return f"{level}."
    why = "" if result.verdict is Verdict.EXCEEDS else f" {result.governing.why}"
    return f"{level or f'{result.governed_by} has no result'}.{why}{_cure(result)}"


def _cure(result: MarketResult) -> str:
    """The distance that would mend a failure, if one would."""
    findings = [row.finding for row in result.rows]
    low = any(finding.transmission.tx.in_low_near_field and not finding.coil for finding in findings)
    if low and (result.near_rows_distance_cm or result.min_distance_cm or 0) >= MOBILE_CM:
        return ""  # that distance is the edge of the near field, and no advice
    if result.near_rows_distance_cm:
        near = display.distance(result.near_rows_distance_cm, UP)
        return f" It passes with the rows that are closer than 20 cm at {near}, and the others where they are."
    nearest = min(finding.transmission.tx.distance_cm for finding in findings)
    if result.min_distance_cm and result.min_distance_cm > nearest:
        return f" It passes at {least_distance(result)} or more."
    return ""


def overall_banner(evaluation: Evaluation) -> Banner:
    """The verdict over all markets."""
    failing = [result for result in evaluation.markets if not result.verdict.passed]
    if failing:
        first = sorted(failing, key=lambda result: result.verdict is not evaluation.verdict)
        return verdict_banner(evaluation.verdict, " ".join(map(outcome, first)))
    closest = max(evaluation.markets, key=lambda result: result.total_ratio or 0)
    names = listed([result.market.name for result in evaluation.markets])
    how = "meets the limits of" if evaluation.verdict is Verdict.COMPLIES else "needs no further evaluation under"
    lead = "The least margin is under " if len(evaluation.markets) > 1 else ""
    worst_case = outcome(closest) if lead else outcome(closest).partition(": ")[2]
    return verdict_banner(evaluation.verdict, f"The device {how} {names}. {lead}{worst_case}")


def in_brief(evaluation: Evaluation) -> str:
    """Each market's governing percentage, on one line."""
    ratios = {result.market.name: _shown_ratio(result) for result in evaluation.markets}
    return ", ".join(f"{name} {display.percent(ratio)}" for name, ratio in ratios.items() if ratio is not None)


def markets_table(evaluation: Evaluation) -> Table:
    """Every market side by side."""
    rows = [
        (
            result.market.name,
            result.verdict.label,
            result.governed_by,
            result_tables.percent_cell(ratio),
            display.margin(ratio).removesuffix(" dB") if ratio else NONE,
            least_distance(result),
        )
        for result, ratio in zip(evaluation.markets, map(_shown_ratio, evaluation.markets), strict=True)
    ]
    failing = frozenset(i for i, result in enumerate(evaluation.markets) if not result.verdict.passed)
    return Table(
        "Result by market",
        ("Market", "Verdict", "Governed by", "Ratio (%)", "Margin (dB)", "Minimum distance"),
        rows,
        failing,
    )


def least_distance_note(evaluation: Evaluation) -> list[Block]:
    """A reminder for mobile devices whose computed distance is shorter than the one they must state."""
    short = any(m.min_distance_cm is not None and m.min_distance_cm < MOBILE_CM for m in evaluation.markets)
    if not short or any(item.tx.portable for item in evaluation.transmissions):
        return []
    return [Paragraph("A minimum distance under 20 cm does not permit closer use, where other rules apply.", "note")]


def body_distance_notes(evaluation: Evaluation) -> list[Block]:
    """For a device that comes close to the limbs only: how far the head and trunk must stay."""
    if not any(map(for_limbs, evaluation.transmissions)):
        return []
    said = []
    for result in evaluation.markets:
        if not any(map(for_limbs, result.transmissions)):
            continue
        cm = result.body_distance_cm
        passes = "do not pass at any distance" if cm is None else f"pass from {display.distance(cm, UP)}"
        said.append(f"{passes} under {result.market.name}")
    return [Paragraph(f"Judged again for the head and trunk, the rows for extremities {listed(said)}.", "note")]


def _coil_advice(evaluation: Evaluation) -> list[Block]:
    """How to go on with a row that the far-field formula cannot judge."""
    held = [row.finding.transmission for m in evaluation.markets for row in m.rows if row.finding.needs_coil_method]
    if not held:
        return []
    advice = (
        f"If row {held[0].rows[0] + 1} is a coil, set its “Power is” to Coil, and leave its gain empty. {COIL_FORMS}"
    )
    return [Paragraph(advice, "warning"), near_field_links(held[0].tx)]


def radio_chart(result: MarketResult) -> Drawing | None:
    """Each radio's share of the limit, or each mode's if there is one radio."""
    findings = [
        row.finding for row in result.rows if row.finding.ratio is not None and not row.finding.needs_coil_method
    ]
    several = len({finding.transmission.radio for finding in findings}) > 1
    shares: dict[str, float] = {}
    for finding in findings:
        name = finding.transmission.radio if several else finding.transmission.mode
        shares[name] = max(shares.get(name, 0), finding.ratio or 0)
    bars = sorted(shares.items(), key=lambda bar: -bar[1])[:_BARS]
    bars += [
        (c.label if c.in_turn else f"Together: {c.label}", c.ratio)
        for c in result.combinations[:4]
        if c.ratio is not None
    ]
    if not bars:
        return None
    whole = "limit or threshold" if any(finding.comparison for finding in findings) else "limit"
    said = "; ".join(f"{name} {display.percent(share)}" for name, share in bars)
    return share_chart(bars, whole, f"Percent of the {result.market.name} {whole}: {said}.")


def reasons(rows: Sequence[RowResult]) -> Paragraph:
    """Why these rows take their method."""
    return Paragraph(" ".join(list(dict.fromkeys(row.finding.why for row in rows))[:3]), "note")


def _market_blocks(result: MarketResult, evaluation: Evaluation, most: int | None) -> list[Block]:
    rows, blocks = result.rows, list[Block]()
    if most and len(rows) > most:
        rows = sorted(rows, key=lambda row: (row.finding.verdict.passed, -(row.finding.ratio or 0)))[:most]
        blocks.append(
            Paragraph(f"The worst {most} of {len(result.rows)} rows are shown. The downloads have them all.", "note")
        )
    if chart := radio_chart(result):
        blocks.append(chart)
    for table, held in result_tables.method_tables(result, evaluation.tier, rows):
        blocks += [table, reasons(held), *result_tables.field_blocks(result, evaluation.tier, held)]
    for number, combination in enumerate(result.combinations[:most], start=1):
        table = result_tables.sum_table(combination, number, result.market.name, most)
        blocks += [table, Paragraph(f"{combination.why} The test is {combination.formula}.", "note")]
    return [
        *blocks,
        *result_tables.gain_blocks(rows),
        result_tables.headroom_table(result, rows),
        *cautions(note for note in result.notes if "Warning:" not in note),
        basis(result.sources),
    ]


def summary_blocks(evaluation: Evaluation, most: int | None = None) -> list[Block]:
    """The verdicts, the assumptions, and each market's rows: at most `most` of them, on a page."""
    warnings = [note for note in evaluation.assumptions if "Warning:" in note]
    assumed = [note for note in evaluation.assumptions if note not in warnings]
    blocks = [overall_banner(evaluation), markets_table(evaluation), *least_distance_note(evaluation)]
    blocks += [*body_distance_notes(evaluation), *_coil_advice(evaluation)]
    blocks += cautions(
        [*warnings, *evaluation.conditions], (source for result in evaluation.markets for source in result.sources)
    )
    if most and (tables := comparing_blocks(evaluation)):
        blocks.append(Group(tables, "Compare the unchecked tables with the official text"))
    if assumed:
        blocks.append(Group([Bullets(assumed)], "Assumptions", open=True))
    for i, result in enumerate(evaluation.markets):
        blocks.append(Group(_market_blocks(result, evaluation, most), result.market.title, open=i == 0))
    return blocks
