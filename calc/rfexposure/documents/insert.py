"""The manual insert: which distance it states, in which languages, and when it is refused."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rfexposure.device.evaluation import Evaluation, Progress, evaluate_device
from rfexposure.device.findings import MEASURED_SAR
from rfexposure.device.model import Device
from rfexposure.documents.catalogue import LANGUAGES, catalogue
from rfexposure.documents.file_names import file_stem
from rfexposure.documents.stated_distances import Distances, body_distance_cm, public_distance_cm, stated_cm
from rfexposure.documents.statement import FORMS, statement
from rfexposure.documents.summary import outcome
from rfexposure.errors import InputError, quoted
from rfexposure.layout.blocks import Block, Document, Group, Heading, Paragraph
from rfexposure.layout.files import write_document
from rfexposure.layout.text import to_text
from rfexposure.rules.sources import caveat
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display

_TRANSLATED = "The translations are model-written. Have a fluent reader check them."
_NEXT_STEPS = {
    Verdict.EXCEEDS: "Evaluate it at a greater distance, or lower the power or the antenna gain.",
    Verdict.EVALUATION_REQUIRED: "Have it evaluated and enter the measured SAR, or lower the power, or keep it farther away.",
    Verdict.NOT_APPLICABLE: "Check the frequency, or ask the regulator which method to use.",
}


class InsertRefusedError(Exception):
    """The evaluation supports no statement. The message gives the reason and the next step."""

    def __init__(self, message: str, verdict: Verdict) -> None:
        super().__init__(message)
        self.verdict = verdict


@dataclass(frozen=True, kw_only=True, slots=True)
class Insert:
    """A manual insert. `notes` and `confirm` are for whoever edits the manual, not for the customer."""

    distance_cm: float
    text: str
    languages: tuple[str, ...]
    notes: tuple[str, ...]
    confirm: str | None
    document: Document
    file_stem: str = "manual-insert"

    def write(self, extension: str) -> bytes:
        """The insert as docx, html, md or txt.

        A file may travel alone, so it tells its editor of an unchecked table or a translation, in a comment that is no
        part of its text. Plain text has no comments: it ends with `confirm`, if there is one.
        """
        document = self.document
        if extension == "txt" and self.confirm:
            note = Paragraph(f"Editor's note, to remove before publishing. {self.confirm}", "warning")
            document = document._replace(blocks=[*document.blocks, note])
        return write_document(document, extension)


def _needs_coil_method(evaluation: Evaluation) -> bool:
    return any(row.finding.needs_coil_method for result in evaluation.markets for row in result.rows)


def _gives_its_own_step(evaluation: Evaluation) -> bool:
    """Whether the usual advice would mislead, as a SAR evaluation or a lower power is not what is lacking."""
    failing = [row.finding for result in evaluation.markets for row in result.rows if not row.finding.verdict.passed]
    held_up = (f.needs_coil_method or f.blocked or f.method == MEASURED_SAR for f in failing)
    return evaluation.verdict is Verdict.EVALUATION_REQUIRED and any(held_up)


def _supported_distances(evaluation: Evaluation) -> Distances:
    if not evaluation.verdict.passed:
        reasons = " ".join(outcome(result) for result in evaluation.markets if not result.verdict.passed)
        lead = (
            "The device exceeds a limit." if evaluation.verdict is Verdict.EXCEEDS else "Compliance has not been shown."
        )
        step = "" if _gives_its_own_step(evaluation) else _NEXT_STEPS[evaluation.verdict]
        raise InsertRefusedError(f"{lead} {reasons} {step}".strip(), evaluation.verdict)
    body_cm = body_distance_cm(evaluation)
    if body_cm is None:
        raise InsertRefusedError(
            "It passes for the hands and feet, but no distance from the head and trunk can be shown to be enough. "
            "Give the antenna gain, so that the power density can be worked out.",
            Verdict.EVALUATION_REQUIRED,
        )
    distance_cm = stated_cm(max(item.tx.distance_cm for item in evaluation.transmissions))
    for_workers = evaluation.tier is Tier.OCCUPATIONAL
    return Distances(distance_cm, body_cm, public_distance_cm(evaluation, distance_cm) if for_workers else None)


def default_languages(evaluation: Evaluation) -> tuple[str, ...]:
    """English, and the languages that the regulators ask for, as far as there is a catalogue."""
    asked = (code for regulator in evaluation.regulators for code in regulator.languages if code in LANGUAGES)
    return tuple(dict.fromkeys(("en", *asked)))


def statement_blocks(evaluation: Evaluation) -> list[Block]:
    """The statement as an exhibit quotes it: for the distance evaluated, and no other."""
    distances, blocks = _supported_distances(evaluation), list[Block]()
    for words in map(catalogue, default_languages(evaluation)):
        text = statement(evaluation, distances, words)
        blocks.append(Group([Heading(words.say("title"), 2), *text], language=words.language))
    return blocks


def _missing_numbers(evaluation: Evaluation) -> list[str]:
    """The certification numbers that a module's label lines lack."""
    product = evaluation.device.product
    wanted = [each.identifier for each in evaluation.regulators if each.identifier and each.identifier.host_label]
    return [each.name for each in wanted if product.kind == "module" and not product.certified_as(each.key)]


def manual_insert(
    device: Device, languages: Sequence[str] = (), progress: Progress | None = None, *, form: str = "full"
) -> Insert:
    r"""The insert for a device. Raises InsertRefusedError if its evaluation does not support one.

    It states the distance evaluated. If the device gives none, that is 20 cm, or the least distance if that is more.
    `languages` are any of en, fr, es, de, ja and ko; with none, English and those of the markets. `form` is full or short.

    >>> from rfexposure import read_device
    >>> manual_insert(read_device("Frequency (MHz),Power (W),Gain (dBi)\n2437,10,0")).distance_cm  # √(10000 / 4π)
    29.0
    """
    if form not in FORMS:
        raise InputError(f"{quoted(form)} is not known. Choose from {', '.join(FORMS)}.", "form")
    evaluation = evaluate_device(device, progress)
    codes = tuple(dict.fromkeys(code.strip().lower() for code in languages)) or default_languages(evaluation)
    catalogues = [catalogue(code) for code in codes]
    notes = [note for note in evaluation.assumptions if "Warning:" in note]
    if not any(item.distance_given for item in evaluation.transmissions) and not _needs_coil_method(evaluation):
        needed = stated_cm(max(MOBILE_CM, *(result.min_distance_cm or 0 for result in evaluation.markets)))
        if needed > MOBILE_CM:
            evaluation = evaluate_device(replace(device, distance=f"{needed:.0f} cm"), progress)
            notes.append(
                f"No distance was given, and 20 cm is too close. File the evaluation at {display.figure(needed)} cm too."
            )
        else:
            notes.append(
                "No distance was given, so 20 cm is stated. That holds only if people stay that far away in normal use."
            )
    notes += evaluation.conditions
    distances, product = _supported_distances(evaluation), device.product
    if missing := _missing_numbers(evaluation):
        notes.append(f"Fill in the module's {display.listed(missing)} on the label line.")
    if evaluation.tier is Tier.OCCUPATIONAL and distances.public_cm is None:
        notes.append("No distance could be shown to be enough for the public, so the statement gives none.")
    translated = _TRANSLATED if set(codes) != {"en"} else ""
    name = " ".join(filter(None, (product.name, product.model)))
    blocks: list[Block] = []
    for words in catalogues:
        title = words.say("title_for", name=name) if name else words.say("title")
        text = statement(evaluation, distances, words, full=form == "full", diagram=True)
        blocks.append(Group([Heading(title), *text], language=words.language))
    confirm = caveat(source for result in evaluation.markets for source in result.sources)
    for_editor = " ".join(filter(None, (translated, confirm)))
    return Insert(
        distance_cm=distances.stated_cm,
        text=to_text(blocks),
        languages=codes,
        notes=tuple(filter(None, (*notes, translated))),
        confirm=confirm,
        document=Document(
            catalogues[0].say("title"),
            blocks,
            codes[0],
            paper=next((r for r in evaluation.regulators if codes[0] in r.languages), evaluation.regulators[0]).paper,
            titled=False,
            for_editor=for_editor and f"For the editor, not for customers. {for_editor}",
        ),
        file_stem=file_stem(product, "manual-insert", *codes),
    )
