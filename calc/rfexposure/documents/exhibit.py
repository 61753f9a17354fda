"""The RF exposure exhibit."""

import re
from collections.abc import Iterable, Sequence

from rfexposure.device.evaluation import Evaluation, MarketResult, RowResult
from rfexposure.device.findings import judge
from rfexposure.device.gain_limits import GainLimit
from rfexposure.device.least_distance import as_body_row, for_limbs
from rfexposure.documents import equipment, result_tables, summary
from rfexposure.documents.chargers import charger_conditions, inquiry_blocks
from rfexposure.documents.insert import InsertRefusedError, statement_blocks
from rfexposure.documents.method import method
from rfexposure.documents.wording import cautions, limit_table, sar_table, sign_off
from rfexposure.documents.working import coil_steps, density_steps
from rfexposure.layout.blocks import Block, Bullets, Document, Heading, Paragraph, Table, Working
from rfexposure.rules.market import Market
from rfexposure.rules.sources import Checked
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict
from rfexposure.version import VERSION

TITLE = "RF exposure evaluation"
_ADVICE = re.compile(r"(?<=\.) (?:If [^.]*, (?:give|name|mark)|Mark the|Give) [^.]*\.")
_CONCLUSIONS = {
    Verdict.COMPLIES: "The device meets the exposure limits of {}.",
    Verdict.EXEMPT: "The device is exempt from further routine evaluation under {}.",
    Verdict.EXCEEDS: "The device does not meet the exposure limits of {}.",
    Verdict.EVALUATION_REQUIRED: "Compliance is not shown for {}: a further evaluation is required.",
    Verdict.NOT_APPLICABLE: "Compliance is not shown for {}: no method used here applies.",
}


def _worked(rows: Sequence[RowResult], market: Market, tier: Tier) -> list[Block]:
    finding = max((row.finding for row in rows), key=lambda f: f.ratio or 0)
    item, steps = finding.transmission, []
    if finding.comparison:
        steps = finding.comparison.rule.steps(finding.comparison, item.tx, market.tier_for(item.tx, tier))
    elif finding.density:
        steps = density_steps(item.tx, finding.density, market.regulator.density_unit)
    elif finding.coil and item.coil:
        steps = coil_steps(item.coil, item.tx, finding.coil)
    return [Heading(f"Working for the worst row: {item.label}", 3), Working(steps)] if steps else []


def _limits(result: MarketResult, tier: Tier) -> list[Block]:
    market, findings = result.market, [row.finding for row in result.rows]
    blocks: list[Block] = []
    tables = market.field_limits if market.field_limits and any(f.coil for f in findings) else market.limits
    for applied in dict.fromkeys(market.tier_for(f.transmission.tx, tier) for f in findings if f.by_fields):
        blocks.append(limit_table(tables[applied], f"Limits: {market.name}, {applied.label}"))
    tiers = dict.fromkeys(market.tier_for(f.transmission.tx, tier) for f in findings if f.transmission.tx.portable)
    return [*blocks, sar_table(market, tiers)] if tiers else blocks


def _for_the_body(result: MarketResult, tier: Tier) -> list[Block]:
    """The rows for extremities once more, at the distance that the manual gives for the head and trunk."""
    if result.body_distance_cm is None:
        return []
    items = [row.finding.transmission for row in result.rows if for_limbs(row.finding.transmission)]
    findings = [judge(as_body_row(item, result.body_distance_cm), result.market, tier) for item in items]
    rows = [RowResult(finding, None, None, None, None, GainLimit(None, None, None)) for finding in findings]
    tables = [table for table, _ in result_tables.method_tables(result, tier, rows)]
    return [
        Heading("The head and trunk", 3),
        Paragraph("Each row for extremities is judged again as a row for the body."),
        *tables,
    ]


def _chargers(result: MarketResult) -> list[Block]:
    """KDB 680106's conditions for each coil that may be a charger, as far as its row shows them."""
    blocks: list[Block] = []
    for finding in (row.finding for row in result.rows):
        item = finding.transmission
        if (
            item.coil
            and finding.coil
            and (conditions := charger_conditions(item.coil, item.tx, finding.coil, result.market))
        ):
            blocks += [Heading(f"Wireless power: {item.label}", 3), *inquiry_blocks(conditions)]
    return blocks


def _results(result: MarketResult, tier: Tier) -> list[Block]:
    market, blocks = result.market, _limits(result, tier)
    for table, held in result_tables.method_tables(result, tier, result.rows):
        blocks += [
            table,
            summary.reasons(held),
            *result_tables.field_blocks(result, tier, held),
            *_worked(held, market, tier),
        ]
    blocks += [*_for_the_body(result, tier), *_chargers(result)]
    blocks.append(Heading("Simultaneous transmission", 3))
    for number, combination in enumerate(result.combinations, start=1):
        if number == 1 or combination.formula != result.combinations[number - 2].formula:
            blocks += [Paragraph("The test is:"), Paragraph(combination.formula, "formula")]
        blocks += [result_tables.sum_table(combination, number, market.name), Paragraph(combination.why, "note")]
    if not result.combinations:
        blocks.append(Paragraph("No two radios transmit at the same time, so there is no sum to form."))
    if chart := summary.radio_chart(result):
        blocks += [Heading("At a glance", 3), chart]
    return [*blocks, *cautions(_for_a_reviewer(result.notes), result.sources)]


def _rules(evaluation: Evaluation) -> list[Block]:
    sources = dict.fromkeys(source for result in evaluation.markets for source in result.sources)
    rows = [(each.document, each.clause, each.subject) for each in sources]
    blocks: list[Block] = [Table("", ("Document and edition", "Clause", "Used for"), rows)]
    if declared := [each.name for each in sources if each.checked is Checked.DECLARED]:
        said = f"The applicant declares that these were compared with the official text: {'; '.join(declared)}."
        blocks.append(Paragraph(said, "note"))
    return blocks


def _for_a_reviewer(notes: Iterable[str]) -> list[str]:
    """Notes without the sentences that tell the author what to type. The review sheet has them whole."""
    return [_ADVICE.sub("", note) for note in notes]


def footer(evaluation: Evaluation) -> str:
    """What stands at the foot of each page."""
    product = evaluation.device.product
    revision = product.revision and f"Revision {product.revision}"
    return "  ·  ".join(
        filter(None, (product.name or product.model, product.report, revision, f"rfexposure {VERSION}"))
    )


def _statement(evaluation: Evaluation) -> list[Block]:
    try:
        duty = "The user manual is to carry this statement, or one for more markets that states no shorter distance."
        return [Paragraph(duty, "note"), *statement_blocks(evaluation)]
    except InsertRefusedError as refusal:
        return [Paragraph(f"No statement can be made. {refusal}", "warning")]


def exhibit(evaluation: Evaluation) -> Document:
    """The document for the certification body. Its verdict, pass or fail, opens the first page."""
    product, tier = evaluation.device.product, evaluation.tier
    conclusions = [
        f"{_CONCLUSIONS[result.verdict].format(result.market.name)} {summary.standing(result)}"
        for result in evaluation.markets
    ]
    software = (
        f"Computed with rfexposure {VERSION} from the applicant's figures. No measurement was made for this report."
    )
    sections: list[tuple[str, Sequence[Block]]] = [
        ("Equipment specification", equipment.specification(evaluation)),
        ("Classification", equipment.classification(evaluation)),
        ("Rules applied", _rules(evaluation)),
        ("Method", method(evaluation)),
        *((f"Results. {result.market.title}", _results(result, tier)) for result in evaluation.markets),
        (
            "Assumptions",
            [Bullets([*_for_a_reviewer(evaluation.own_assumptions), "Free space: no reflection is added.", software])],
        ),
        ("Conclusion", [*map(Paragraph, conclusions), *cautions(_for_a_reviewer(evaluation.conditions))]),
        ("Statement for the user manual", _statement(evaluation)),
        ("Sign-off", [sign_off()]),
    ]
    blocks: list[Block] = [
        summary.overall_banner(evaluation),
        equipment.identity(evaluation),
        summary.markets_table(evaluation),
    ]
    blocks += [*summary.least_distance_note(evaluation), *summary.body_distance_notes(evaluation)]
    for number, (title, content) in enumerate(sections, start=1):
        blocks += [Heading(f"{number}. {title}"), *content]
    name = product.name or product.model
    regulators = evaluation.regulators
    title = f"{TITLE} for {regulators[0].name}" if len(regulators) == 1 else TITLE
    paper = "letter" if any(regulator.paper == "letter" for regulator in regulators) else "a4"
    return Document(f"{title}: {name}" if name else title, blocks, footer=footer(evaluation), paper=paper)
