"""The rfexposure command."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from rfexposure.cli import calculate, checking, devices, hosting, modules, site_map
from rfexposure.device.model import RowsError
from rfexposure.errors import InputError
from rfexposure.layout.blocks import printable
from rfexposure.version import VERSION

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def build_parser() -> argparse.ArgumentParser:
    """The parser of every command. Each sets `run`, which takes the arguments and returns the exit status."""
    parser = _Parser(
        prog="rfexposure", description="RF exposure compliance for the FCC, ISED, the EU and five more markets."
    )
    parser.add_argument("--version", action="version", version=f"rfexposure {VERSION}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def add(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary.replace("%", "%%"), description=summary, allow_abbrev=False)

    for group in (calculate, modules, devices, checking, site_map, hosting):
        group.register(add)
    return parser


def _with_negatives_joined(arguments: Sequence[str]) -> list[str]:
    """argparse takes -1.5dBi for an option. Joined to the option before it, it is a value."""
    joined: list[str] = []
    for argument in arguments:
        if joined and re.fullmatch(r"--[a-z-]+", joined[-1]) and re.match(r"-(?:[\d.,]|inf|nan)", argument):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    return joined


def _option_at_fault(error: InputError, parsed: argparse.Namespace) -> str:
    """The start of a message. It is empty if the bad value came from a file, and not from an option."""
    name = (error.field or "").replace("-", "_")
    from_file = getattr(parsed, "file", None) and not getattr(parsed, name, None)
    return f"--{name.replace('_', '-')}: " if name in parsed and not from_file else ""


def _remedy(error: InputError, parsed: argparse.Namespace) -> str:
    """The option that gives what a table's rows lack."""
    lacks_gain = isinstance(error, RowsError) and "gain is needed" in error.problems[0][2]
    from_table = not str(getattr(parsed, "file", ".json")).endswith(".json")
    return " Answer with --gain, as in --gain 2.7dBi." if lacks_gain and from_table else ""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    parsed = argparse.Namespace()
    try:
        parsed = build_parser().parse_args(_with_negatives_joined(sys.argv[1:] if arguments is None else arguments))
        status: int = parsed.run(parsed)
        sys.stdout.flush()
    except InputError as error:
        for line in f"{_option_at_fault(error, parsed)}{error}{_remedy(error, parsed)}".split("\n"):
            print(printable(f"rfexposure: {line}"), file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return status
