"""The commands that read a file: evaluate, insert and report."""

import argparse
import sys
from dataclasses import replace
from typing import Any

from rfexposure.calculators.insert import ONLY_MODE, insert_answer
from rfexposure.cli import streams
from rfexposure.device.evaluation import evaluate_device
from rfexposure.device.model import PRODUCT_KINDS, Device
from rfexposure.device.radio_lines import typed_row
from rfexposure.device.storage import device_to_json
from rfexposure.documents.catalogue import LANGUAGES
from rfexposure.documents.comparing import declared_name
from rfexposure.documents.report import write_report
from rfexposure.documents.review_sheet import review_sheet
from rfexposure.documents.summary import overall_banner, summary_blocks
from rfexposure.errors import InputError
from rfexposure.layout.blocks import Block, Table, printable
from rfexposure.layout.files import unknown_format, write_document
from rfexposure.rules.markets import MARKETS, identifiers

_PRODUCT = {
    "name": "Product name",
    "model": "Model number",
    "maker": "Applicant or maker",
    **identifiers(),
    "report": "Report number",
    "date": "The report's date. Default: today",
    "revision": "The report's revision",
    "antenna": "built-in or detachable",
    "kind": f"One of {', '.join(PRODUCT_KINDS)}",
}


def _add_device_options(parser: argparse.ArgumentParser, *, optional_file: bool = False) -> None:
    add = parser.add_argument
    add(
        "file",
        nargs="?" if optional_file else None,
        metavar="FILE",
        help="A power table or a saved device file; - for standard input",
    )
    add("--rules", action="append", help=f"Repeatable. One of {', '.join(MARKETS)}. Default: fcc")
    add("--tier", help="general (the default) or occupational")
    add("--distance", help="Evaluate every row at this distance, in place of its own")
    add("--combine", help="correlated (the default), uncorrelated or sum-eirp")
    add(
        "--together",
        action="append",
        metavar="A+B",
        help="Repeatable. Radios that transmit at once, or none. Default: all",
    )
    add("--antenna-spacing", help="The least distance between antennas, for sources of 1 mW or less")
    add("--frequency", default="", help="For rows that give none")
    add("--gain", default="", help="For rows that give none")
    add(
        "--column",
        action="append",
        metavar="HEADER=KIND[:UNIT]",
        help="Repeatable. Correct how a column is read: Level=eirp:dBm",
    )
    add(
        "--answer",
        action="append",
        metavar="KEY=ANSWER",
        help="Repeatable. Answer a question that reading the file raised",
    )
    add(
        "--compared",
        action="append",
        metavar="TABLE",
        help="Repeatable. Declare that you have compared an unchecked table with its official text: words from its name",
    )
    add("--encoding", help=streams.ENCODING_HELP)
    for name, text in _PRODUCT.items():
        add(f"--{name.replace('_', '-')}", help=text)
    streams.add_json(parser)


def _listed(texts: list[str] | None) -> tuple[str, ...]:
    return tuple(item for text in texts or () for item in text.split(","))


def _with_options(device: Device, arguments: argparse.Namespace) -> Device:
    """Options override what a saved file holds."""
    settings: dict[str, Any] = {
        name: getattr(arguments, name) for name in ("tier", "distance", "combine", "antenna_spacing")
    }
    if empty := next((name for name, text in settings.items() if text is not None and not text.strip()), None):
        raise InputError("This is empty. Give a value, or leave the option out.", empty)
    settings |= {"rules": _listed(arguments.rules), "together": tuple(arguments.together or ())}
    product = device.product.with_details({name: text for name in _PRODUCT if (text := getattr(arguments, name))})
    device = replace(device, product=product, **{name: value for name, value in settings.items() if value})
    if not arguments.compared:
        return device
    evaluation = evaluate_device(device)
    names = [declared_name(words, evaluation) for words in arguments.compared]
    return replace(device, compared=tuple(dict.fromkeys((*device.compared, *names))))


def _read(arguments: argparse.Namespace) -> tuple[Device, list[dict[str, str]]]:
    from rfexposure.tables.meaning.account import Given
    from rfexposure.tables.reader import read_table

    given = Given(
        streams.pairs(arguments.column, "column", "HEADER=KIND, like Level=eirp:dBm"),
        streams.pairs(arguments.answer, "answer", "KEY=ANSWER, like page-2=skip"),
        arguments.frequency,
        arguments.gain,
        (arguments.distance or "").strip(),
    )
    try:
        reading = read_table(streams.read_file(arguments.file), given, arguments.encoding, streams.show_progress)
    finally:
        streams.clear_progress()
    return _with_options(reading.device, arguments), [{"header": c.name, "read_as": c.reading} for c in reading.columns]


def _evaluate(arguments: argparse.Namespace) -> int:
    device, columns = _read(arguments)
    evaluation = evaluate_device(device)

    def device_file(extension: str) -> bytes:
        if extension != "json":
            raise unknown_format(extension, ("json",))
        return device_to_json(device).encode()

    def blocks() -> list[Block]:
        read = Table("How the table was read", ("Column", "Read as"), [list(column.values()) for column in columns])
        return [*summary_blocks(evaluation), *([read] if columns else [])]

    if arguments.output:
        streams.save(arguments.output, device_file, arguments.file)
    streams.show(evaluation.as_json() | {"columns": columns} if arguments.json else {}, blocks, arguments.json)
    return int(not evaluation.verdict.passed)


def _insert(arguments: argparse.Namespace) -> int:
    if bool(arguments.file) == bool(arguments.power):
        raise InputError("Give either a device FILE, or --frequency, --power and --gain for one transmitter.")
    if arguments.file and arguments.duty:
        raise InputError("This goes with --power. In a FILE, give the duty cycle a column.", "duty")
    if arguments.file:
        device, _ = _read(arguments)
    else:
        cells = {name: getattr(arguments, name) for name in ("frequency", "gain", "duty")}
        row = typed_row(arguments.power, mode=ONLY_MODE, **cells)
        device = _with_options(Device(rows=(row,)), arguments)
    answer = insert_answer(device, _listed(arguments.language), arguments.form)
    if answer.write and arguments.output:
        streams.save(arguments.output, answer.write, arguments.file)
    if arguments.json:
        streams.show(answer.data, list, as_json=True)
    elif answer.write and not arguments.output:
        sys.stdout.write(answer.data["text"])
    if not answer.write:
        print(printable(f"rfexposure: no statement can be made. {answer.data['refused']}"), file=sys.stderr)
        return 1
    for note in filter(None, () if arguments.json else (*answer.data["notes"], answer.data["confirm"])):
        print(printable(f"Note: {note}"), file=sys.stderr)
    return 0


def _report(arguments: argparse.Namespace) -> int:
    evaluation = evaluate_device(_read(arguments)[0])

    def write(extension: str) -> bytes:
        if arguments.review_sheet:
            return write_document(review_sheet(evaluation), extension)
        return write_report(evaluation, extension)

    if arguments.output:
        streams.save(arguments.output, write, arguments.file)
    if arguments.output or arguments.json:
        streams.show(
            evaluation.as_json() if arguments.json else {}, lambda: [overall_banner(evaluation)], arguments.json
        )
    else:
        sys.stdout.write(write("md").decode())
    return int(not evaluation.verdict.passed)


def register(add: streams.AddCommand) -> None:
    """Add the commands."""
    parser = add("evaluate", "Evaluate a whole device in one or more markets")
    _add_device_options(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="Also save the device, with these options, as a .json device file"
    )
    parser.set_defaults(run=_evaluate)

    parser = add("insert", "Write the exposure statement for a user manual")
    _add_device_options(parser, optional_file=True)
    parser.add_argument("--power", help="With --frequency and --gain, in place of FILE")
    parser.add_argument("--duty", default="", help="With --power: a percentage, or a burst like 40 s per day")
    parser.add_argument(
        "--language",
        action="append",
        help=f"Repeatable. One of {', '.join(LANGUAGES)}. Default: en, and those of the markets",
    )
    parser.add_argument("--form", default="full", help="full (the default) or short")
    parser.add_argument("-o", "--output", metavar="FILE", help="Save as .docx, .html, .md or .txt")
    parser.set_defaults(run=_insert)

    parser = add("report", "Write the RF exposure exhibit")
    _add_device_options(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="Save as .docx, .html, .md or .txt; the results as .csv or .xlsx; or the whole package as .zip",
    )
    parser.add_argument("--review-sheet", action="store_true", help="Write the author's review sheet instead")
    parser.set_defaults(run=_report)
