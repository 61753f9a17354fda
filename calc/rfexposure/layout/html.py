"""Write blocks as HTML: a fragment for the site, or a file that stands alone."""

import json
import re
from collections.abc import Mapping, Sequence

from rfexposure.layout import blocks as b
from rfexposure.layout.blocks import escaped, numeric_columns
from rfexposure.layout.drawing import Drawing
from rfexposure.layout.mathml import to_mathml
from rfexposure.layout.svg import to_svg
from rfexposure.layout.typeset import tagged

_IN_ADDRESS = re.compile(r"[^A-Za-z0-9._-]")  # urllib would add to what every first visit downloads
_SIGNS = {"pass": "✓", "fail": "✕", "caution": "!", "info": "i"}


class _Writer:
    """`data` holds the unrounded values of keyed results. `top` is the tag level of a level-1 heading."""

    def __init__(self, data: Mapping[str, object], top: int, folding: bool) -> None:
        self.data, self.top, self.folding = data, top, folding

    def result(self, key: str) -> str:
        if not key:
            return ""
        value = self.data.get(key)
        if value is None or key == "text":
            return f' data-result="{escaped(key)}"'
        text = value if isinstance(value, str) else json.dumps(value)
        return f' data-result="{escaped(key)}" data-value="{escaped(text)}"'

    def all(self, blocks: Sequence[b.Block]) -> str:
        return "\n".join([self.one(block) for block in blocks])

    def one(self, block: b.Block) -> str:
        match block:
            case b.Heading():
                level = min(6, self.top + block.level - 1)
                style = ' class="rf-new-page"' if block.new_page else ""
                return f"<h{level}{style}>{escaped(block.text)}</h{level}>"
            case b.Paragraph(style="formula"):
                return f'<p class="rf-formula">{to_mathml(block.text)}</p>'
            case b.Paragraph():
                style = f' class="rf-{block.style}"' if block.style else ""
                return f"<p{style}>{escaped(block.text)}</p>"
            case b.Banner():
                return (
                    f'<div class="rf-banner rf-{block.tone}" data-sign="{_SIGNS[block.tone]}">'
                    f"<p><strong{self.result(block.key)}>{escaped(block.headline)}</strong></p> "
                    f"<p>{escaped(block.detail)}</p></div>"
                )
            case b.Figures():
                items = [self.figure(each) for each in sorted(block.items, key=lambda each: not each.lead)]
                return f'<dl class="rf-figures">{"".join(items)}</dl>'
            case b.Bullets():
                return f"<ul>{''.join(f'<li>{escaped(item)}</li>' for item in block.items)}</ul>"
            case b.Working():
                steps = [
                    f"<li><b>{escaped(label)}:</b> <i>{_set(formula)}</i> <span>{_set(working)}</span></li>"
                    for label, formula, working in block.steps
                ]
                return f'<ol class="rf-working">{"".join(steps)}</ol>'
            case b.Table():
                return _table(block, self.folding)
            case Drawing():
                # The image already carries these words for screen readers.
                caption = f'<p aria-hidden="true">{escaped(block.description)}</p>' if block.captioned else ""
                return f'<div class="rf-chart">{to_svg(block)}{caption}</div>'
            case b.Links():
                return f'<p class="rf-next">{" ".join(map(_link, block.items))}</p>' if self.folding else ""
            case b.Address():
                return (
                    f'<p><a href="{escaped(block.url)}" rel="noreferrer" target="_blank">{escaped(block.label)}</a></p>'
                )
            case b.Tick():
                return self.tick(block)
            case b.Group():
                return self.group(block)

    def tick(self, tick: b.Tick) -> str:
        state = " checked" * tick.ticked + " disabled" * (not self.folding)
        box = f'<input type="checkbox" data-declares="{escaped(tick.key)}"{state}>'
        return f'<p><label class="rf-tick">{box} {escaped(tick.label)}</label></p>'

    def figure(self, figure: b.Figure) -> str:
        style = ' class="rf-lead"' if figure.lead else ""
        value = f"<dd{self.result(figure.key)}>{_unbroken(figure.text)}</dd>"
        return f"<div{style}><dt>{escaped(figure.label)}</dt>{value}</div>"

    def group(self, group: b.Group) -> str:
        inner = self.all(group.blocks)
        if not group.summary:
            language = f' lang="{escaped(group.language)}"' if group.language else ""
            return f'<div class="rf-group"{language}{self.result(group.key)}>{inner}</div>'
        if not self.folding:
            return f"{self.one(b.Heading(group.summary, 2))}\n{inner}"
        opened = 'class="rf-fold rf-open" open' if group.open else 'class="rf-fold"'
        return f"<details {opened}><summary>{escaped(group.summary)}</summary>{inner}</details>"


def _set(formula: str) -> str:
    return tagged(formula, escaped)


def _link(link: b.Link) -> str:
    inputs = "&".join(f"{key}={_IN_ADDRESS.sub(_percent_encoded, text)}" for key, text in link.inputs.items())
    return f'<a href="../{escaped(link.page)}#{escaped(inputs)}">{escaped(link.label)}</a>'


def _percent_encoded(match: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in match[0].encode("utf-8", "replace"))


def _unbroken(text: str) -> str:
    """A figure that breaks before a bracket or after a comma, and not between a number and its unit."""
    first, *rest = re.split(r"(?<=,) | (?=\()", escaped(text))
    return " ".join((first, *(f"<span>{part}</span>" for part in rest)))


def _table(table: b.Table, scrolling: bool) -> str:
    aligns = [' class="rf-number"' if numeric else "" for numeric in numeric_columns(table)]
    parts = [f"<caption>{escaped(table.caption)}</caption>"] if table.caption else []
    if table.head:
        cells = (f'<th scope="col"{a}>{escaped(h)}</th>' for h, a in zip(table.head, aligns, strict=True))
        parts.append(f"<thead><tr>{''.join(cells)}</tr></thead>")
    parts.append("<tbody>")
    for i, row in enumerate(table.rows):
        line = [
            f"<td{a}>{_set(cell) if table.typeset else escaped(cell)}</td>" for cell, a in zip(row, aligns, strict=True)
        ]
        if not table.head:
            line[0] = f'<th scope="row">{escaped(row[0])}</th>'
        elif table.links and table.links[i].startswith("https://"):
            line[0] = f'<td><a href="{escaped(table.links[i])}">{escaped(row[0])}</a></td>'
        flag = ' class="rf-flagged"' if i in table.flagged else ""
        parts.append(f"<tr{flag}>{''.join(line)}</tr>\n")
    kind = "rf-pairs" if not table.head else "rf-wide" if len(table.head) > 8 else "rf-plain"
    markup = f'<table class="rf-table {kind}">{"".join(parts)}</tbody></table>'
    return scroller(markup, table.caption or "Table") if scrolling else markup


def scroller(markup: str, label: str) -> str:
    """Markup that may be wider than a phone, in a box that the keyboard can scroll."""
    return f'<div class="rf-scroll" tabindex="0" role="group" aria-label="{escaped(label)}">{markup}</div>'


def to_fragment(blocks: Sequence[b.Block], data: Mapping[str, object] | None = None, top: int = 2) -> str:
    """Markup for a page of the site."""
    return _Writer(data or {}, top, folding=True).all(blocks)


def page_style() -> str:
    """The style sheet inside every file that to_html writes. The site allows it by a hash of its LF form."""
    import pkgutil

    return (pkgutil.get_data("rfexposure.layout", "page.css") or b"").decode().replace("\r\n", "\n")


def to_html(document: b.Document) -> str:
    """One file that needs nothing else, and prints on A4 and Letter."""
    title, writer = escaped(document.title), _Writer({}, 2 if document.titled else 1, folding=False)
    heading = f"<h1>{title}</h1>\n" if document.titled else ""
    footer = f"<footer>{escaped(document.footer)}</footer>\n" if document.footer else ""
    # The style sheet shows this on screen alone. As an attribute, it is not copied with the text either.
    note = (
        f'<aside class="rf-editor" data-note="{escaped(document.for_editor)}"></aside>\n' if document.for_editor else ""
    )
    return (
        f'<!doctype html>\n<html lang="{escaped(document.language)}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>{page_style()}</style>\n</head>\n<body>\n{note}<main>\n"
        f"{heading}{writer.all(document.blocks)}\n</main>\n{footer}</body>\n</html>\n"
    )
