"""The Markdown extension: a line `::: rfexposure KIND ARGUMENTS` becomes markup, and `{rf:NAME}` a figure."""

import re
import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from markdown import Extension, Markdown
from markdown.blockprocessors import BlockProcessor
from markdown.inlinepatterns import InlineProcessor

from rfexposure.calculators import calculator
from rfexposure.calculators.declaration import Calculator
from rfexposure.documents.insert import InsertRefusedError, manual_insert
from rfexposure.errors import InputError, quoted
from rfexposure.layout.blocks import Banner, Block, Group, Paragraph
from rfexposure.layout.html import to_fragment
from rfexposure.site.pages import elements, guide, references, sketches
from rfexposure.site.pages.site_map_element import site_map_element
from rfexposure.tables.reader import read_device

_LINE = re.compile(r"^::: *rfexposure\b(.*)$", re.MULTILINE)


@dataclass
class PageState:
    """The page being rendered: where it is, and what its directives found. Paths in it start from `folder`.

    It is `embedded` if it belongs to another project's site.
    """

    folder: Path = field(default_factory=Path)
    embedded: bool = False
    needs_scripts: bool = False
    live: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)


def _static(blocks: Sequence[Block], style: str = "") -> str:
    return f'<div class="rf {style}">{to_fragment(blocks)}</div>'


def _only(options: Mapping[str, str], known: Sequence[str]) -> None:
    if unknown := next((key for key in options if key not in known), None):
        raise InputError(f"{quoted(unknown)} is not an option here. Choose from {', '.join(known) or 'none'}.")


def _declared(name: str, options: Mapping[str, str]) -> tuple[Calculator, dict[str, str]]:
    declared = calculator(name)
    _only(options, [each.name for each in declared.fields])
    return declared, declared.example() | dict(options)


def _calculator(state: PageState, name: str, options: Mapping[str, str]) -> str:
    prefix = f"{name}{state.live[name] + 1 if state.live[name] else ''}" if state.live else ""
    state.live[name] += 1
    return elements.calculator_element(*_declared(name, options), prefix)


def _example(name: str, options: Mapping[str, str]) -> str:
    declared, texts = _declared(name, options)
    blocks: list[Block] = [Paragraph(elements.inputs_in_words(declared, texts))]
    answer = declared.answer(texts).blocks
    blocks += [inner for block in answer if isinstance(block, Group) and block.open for inner in block.blocks]
    blocks += [b._replace(key="") for b in answer if isinstance(b, Banner)]
    blocks += [b for b in answer if isinstance(b, Paragraph) and b.style == "warning"]
    return _static(blocks, "rf-worked")


def _insert(state: PageState, name: str, options: Mapping[str, str]) -> str:
    _only(options, ("language", "rules", "distance"))
    path = state.folder / name
    try:
        device = read_device(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    rules = tuple(options["rules"].split(",")) if "rules" in options else device.rules
    device = replace(device, rules=rules, distance=options.get("distance", device.distance))
    insert = manual_insert(device, options["language"].split(",") if "language" in options else ())
    state.notes += filter(None, (*insert.notes, insert.confirm))
    return _static(insert.document.blocks, "rf-insert")


def render(state: PageState, line: str) -> str:
    """The markup for the words of a directive."""
    words = shlex.split(line)
    options = dict(word.split("=", 1) for word in words if "=" in word)
    match [word for word in words if "=" not in word]:
        case ["calculator", name]:
            return _calculator(state, name, options)
        case ["insert", name]:
            return _insert(state, name, options)
        case ["example", name]:
            return _example(name, options)
        case [("device" | "check") as name]:
            state.live[name] += 1
            return elements.device_element() if name == "device" else elements.check_element()
        case ["site-map"]:
            state.live["site-map"] += 1
            return site_map_element()
        case ["start"]:
            state.needs_scripts = True
            return guide.guide_element()
        case ["drawing", name] if name in sketches.SKETCHES:
            return _static([sketches.SKETCHES[name]()])
        case ["table", name, *arguments] if name in references.TABLES:
            return _static(references.TABLES[name](*arguments))
        case ["formula", *names] if set(names) <= set(references.FORMULAS):
            return f'<div class="rf">{references.formulas_markup(names)}</div>'
    raise InputError(
        "Write “::: rfexposure calculator NAME” or “::: rfexposure insert FILE”, and quote values with spaces."
    )


class _Directives(BlockProcessor):
    def __init__(self, md: Markdown, extension: "Directives") -> None:
        super().__init__(md.parser)
        self.extension = extension

    def test(self, parent: Element, block: str) -> bool:
        return bool(_LINE.search(block))

    def run(self, parent: Element, blocks: list[str]) -> None:
        before, line, after = _LINE.split(blocks.pop(0), maxsplit=1)
        if before.strip():
            self.parser.parseBlocks(parent, [before])
        try:
            markup = render(self.extension.page, line)
        except (ValueError, InsertRefusedError) as error:
            raise self.extension.failure(f"::: rfexposure{line}: {error}") from None
        if self.extension.page.embedded:
            markup = f'<div class="rf-embedded">{markup}</div>'
        SubElement(parent, "p").text = self.parser.md.htmlStash.store(markup)
        if after.strip():
            blocks.insert(0, after.lstrip("\n"))


class _Facts(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> Any:  # type: ignore[override]
        return references.FACTS[m[1]].replace(" ", "\N{NO-BREAK SPACE}"), m.start(), m.end()


class Directives(Extension):
    """Set `page` before each page is converted. `failure` is raised for a directive that cannot be carried out."""

    def __init__(self, failure: type[Exception] = InputError) -> None:
        super().__init__()
        self.page, self.failure = PageState(), failure

    def extendMarkdown(self, md: Markdown) -> None:
        md.parser.blockprocessors.register(_Directives(md, self), "rfexposure", 77)
        md.inlinePatterns.register(_Facts(rf"\{{rf:({'|'.join(references.FACTS)})\}}", md), "rfexposure", 175)
