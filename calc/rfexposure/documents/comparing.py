"""The unchecked tables behind an evaluation, set out for the user to compare with their official texts."""

from rfexposure.device.evaluation import Evaluation
from rfexposure.device.sums import DENSITY_SUM_FORMULA
from rfexposure.documents.wording import exemption_table, limit_table, sar_table
from rfexposure.errors import InputError, quoted
from rfexposure.layout.blocks import Address, Block, Heading, Paragraph, Tick
from rfexposure.rules.market import Market
from rfexposure.rules.sources import Checked, Source


def unchecked(evaluation: Evaluation) -> dict[Source, Market]:
    """Each source that was not checked here, declared since or not, with the first market that uses it."""
    found: dict[Source, Market] = {}
    for result in evaluation.markets:
        for source in result.sources:
            if source.checked in (Checked.NOT, Checked.DECLARED):
                found.setdefault(source, result.market)
    return found


def declared_name(words: str, evaluation: Evaluation) -> str:
    """The name of the one unchecked table that these words pick out."""
    names = [source.name for source in unchecked(evaluation)]
    found = [name for name in names if name == words] or [name for name in names if words.lower() in name.lower()]
    if len(found) != 1 or not words.strip():
        choices = f"Give words from one of these: {'; '.join(found or names)}." if names else "It rests on none."
        raise InputError(f"{quoted(words)} does not pick out one unchecked table of this device. {choices}", "compared")
    return found[0]


def _figures(source: Source, market: Market) -> list[Block]:
    """What the evaluation took from a source."""
    blocks: list[Block] = [Paragraph(source.figures)] if source.figures else []
    for tables in (market.field_limits or market.limits, market.local_limits or {}):
        for table in tables.values():
            cited = (table.source, table.field_source, *(row.source for row in table.rows))
            if any(each and each.name == source.name for each in cited):
                blocks.append(limit_table(table, table.title))
    if source.name == market.sar.source.name:
        blocks.append(sar_table(market))
    for rule in dict.fromkeys((*market.exemptions, *market.implant_exemptions)):
        if rule.source.name == source.name:
            blocks += exemption_table(rule)
    if source.name == market.mobile_sum.name:
        blocks.append(Paragraph(DENSITY_SUM_FORMULA, "formula"))
    if source.name == market.portable_sum.name:
        blocks.append(Paragraph(market.sum_formula, "formula"))
    return blocks or [Paragraph(f"It is used for: {source.subject}.")]


def comparing_blocks(evaluation: Evaluation) -> list[Block]:
    """Each table, where to find its official text, and the declaration."""
    blocks: list[Block] = []
    for source, market in unchecked(evaluation).items():
        blocks += [Heading(source.name, 2), Paragraph(source.how, "note"), *_figures(source, market)]
        if source.address:
            blocks.append(Address("Where to find the official text", source.address))
        is_declared = source.checked is Checked.DECLARED
        blocks.append(Tick(source.name, "I have compared this with the official text, and it agrees", is_declared))
    return blocks
