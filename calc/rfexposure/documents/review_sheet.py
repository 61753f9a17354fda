"""The review sheet: what the author must look at before signing. It is not for filing."""

from rfexposure.device.evaluation import Evaluation
from rfexposure.documents import equipment, summary
from rfexposure.documents.comparing import comparing_blocks
from rfexposure.documents.exhibit import footer
from rfexposure.layout.blocks import Block, Bullets, Document, Heading, Paragraph, Table
from rfexposure.units.display import listed

_NAMES_SHOWN = 6


def _some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    more = [f"{len(names) - _NAMES_SHOWN} more"] if len(names) > _NAMES_SHOWN else []
    return listed([*names[:_NAMES_SHOWN], *more])


def _blanks(evaluation: Evaluation) -> list[str]:
    """What a reviewer would ask for."""
    items, found = evaluation.transmissions, []
    if empty := [label for label, value in equipment.identity(evaluation).rows if not value.strip()]:
        found.append(f"Fill in: {listed(empty)}.")
    if untyped := [item.radio or item.label for item in items if item.gains_dbi and not item.antenna]:
        found.append(f"Give the antenna type for {_some(untyped)}.")
    if not evaluation.device.product.antenna:
        found.append("Say whether the antenna is built in or detachable.")
    averaged = filter(equipment.is_averaged, items)
    if unfounded := [item.label for item in averaged if not equipment.duty_basis(item, evaluation)]:
        found.append(f"Say what enforces the duty cycle of {_some(unfounded)}.")
    return found


def _left_out(evaluation: Evaluation) -> list[str]:
    used = {index for item in evaluation.transmissions for index in item.rows}
    rows = [str(i + 1) for i, row in enumerate(evaluation.device.rows) if i not in used and row.markets.strip()]
    return [f"These rows are for other markets, and are in no exhibit: {_some(rows)}."] if rows else []


def review_sheet(evaluation: Evaluation, insert_notes: tuple[str, ...] = ()) -> Document:
    """The open points, the messages of the import, and how far each rule's figures were checked."""
    sources = dict.fromkeys(source for result in evaluation.markets for source in result.sources)
    checks = [(each.document, each.clause, each.subject, each.checked.value) for each in sources]
    notes = [*evaluation.own_assumptions, *(note for result in evaluation.markets for note in result.notes)]
    of_the_insert = [note for note in insert_notes if note not in (*notes, *evaluation.device.notes)]
    lists = {
        "Still to fill in": _blanks(evaluation),
        "Messages from reading the table": list(evaluation.device.notes),
        "Assumptions and advice": [*dict.fromkeys(notes), *_left_out(evaluation)],
        "The manual insert": of_the_insert,
    }
    blocks: list[Block] = [
        Paragraph("For the author. Do not file this sheet.", "warning"),
        summary.overall_banner(evaluation),
    ]
    for title, items in lists.items():
        if items:
            blocks += [Heading(title), Bullets(items)]
    blocks.append(Heading("How the rules' figures were checked"))
    blocks.append(Table("", ("Document and edition", "Clause", "Used for", "Figures checked"), checks))
    if tables := comparing_blocks(evaluation):
        how = (
            "The exhibit names each of these as unchecked until you declare that you have compared it: with the tick "
            "on the device page, or with --compared."
        )
        blocks += [Heading("Tables to compare with the official text"), Paragraph(how), *tables]
    product = evaluation.device.product
    name = product.name or product.model
    title = f"Review sheet: {name}" if name else "Review sheet"
    return Document(title, blocks, footer=footer(evaluation), paper=evaluation.regulators[0].paper)
