"""Write a document as DOCX. It is done directly because python-docx needs lxml, which the browser lacks."""

import io
import zipfile
from collections.abc import Iterable

from rfexposure.layout import blocks as b
from rfexposure.layout import docx_styles
from rfexposure.layout.blocks import escaped
from rfexposure.layout.docx_drawing import NAMESPACES, drawing_run, photo_name
from rfexposure.layout.drawing import Drawing, Photo
from rfexposure.layout.typeset import pieces

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_W = f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"'
_PAPER_TWIPS = {"a4": (11906, 16838), "letter": (12240, 15840)}
_MARGIN_TWIPS = 1000
_SHORT_TABLE_ROWS = 13
_KEEP_NEXT = "<w:keepNext/>"
_SHIFTS = {"": "", "sup": '<w:vertAlign w:val="superscript"/>', "sub": '<w:vertAlign w:val="subscript"/>'}
_NO_HEIGHT = '<w:spacing w:line="20" w:lineRule="exact"/>'
_BREAK = "<w:r><w:br/></w:r>"


def _run(text: str, language: str = "", *, bold: bool = False, shift: str = "") -> str:
    look = ("<w:b/>" if bold else "") + _SHIFTS[shift]
    if language:
        # Word picks the font of Japanese and Korean text by a language of its own.
        asian = f' w:eastAsia="{language}"' if language in ("ja", "ko") else ""
        look += f'<w:lang w:val="{escaped(language)}"{asian}/>'
    return f'<w:r>{f"<w:rPr>{look}</w:rPr>" if look else ""}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


def _set(formula: str) -> str:
    """A formula as runs. An equation object would be blank in a LibreOffice that lacks its Math part."""
    return "".join(_run(text, shift=shift) for text, shift in pieces(formula))


def _paragraph(runs: str, style: str = "", look: str = "") -> str:
    named = f'<w:pStyle w:val="{style}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{look}</w:pPr>{runs}</w:p>"


_GAP = _paragraph("", "TableGap")


def _column_widths(table: b.Table, total: int) -> list[int]:
    """Each column gets room for its longest word, and what is left goes to those with more to say."""
    if not table.head:
        return [total * 3 // 10, total * 7 // 10]
    letter = 88 if len(table.head) > 8 else 105
    columns = list(zip(table.head, *table.rows[:200], strict=True))
    least = [130 + letter * min(22, max(len(w) for c in cells for w in c.split() or [""])) for cells in columns]
    wishes = [
        1 + max(0, letter * min(60, max(map(len, cells[1:]))) + 130 - n)
        for cells, n in zip(columns, least, strict=True)
    ]
    spare = total - sum(least)
    if spare <= 0:
        return [n * total // sum(least) for n in least]
    granted = min(spare, sum(wishes))
    return [
        n + w * granted // sum(wishes) + (spare - granted) // len(least) for n, w in zip(least, wishes, strict=True)
    ]


def _table(table: b.Table, total: int) -> str:
    widths, numeric = _column_widths(table, total), b.numeric_columns(table)
    style = "TableTextSmall" if len(table.head) > 8 else "TableText"
    rows = []
    for i, row in enumerate([table.head, *table.rows], start=-1):
        keep = _KEEP_NEXT if i + 1 < len(table.rows) and (i < 1 or len(table.rows) <= _SHORT_TABLE_ROWS) else ""
        fill = docx_styles.shading("FDECEA") if i in table.flagged else ""
        cells = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{fill}</w:tcPr>'
            + _paragraph(
                _set(text) if table.typeset else _run(text, bold=bool(fill)),
                style,
                keep + ('<w:jc w:val="right"/>' if right else ""),
            )
            + "</w:tc>"
            for text, width, right in zip(row, widths, numeric, strict=False)
        )
        if cells:
            look = "<w:tblHeader/>" if i < 0 else "" if all(row) or table.head else '<w:trHeight w:val="520"/>'
            rows.append(f"<w:tr><w:trPr><w:cantSplit/>{look}</w:trPr>{cells}</w:tr>")
    look = 'w:val="0020" w:firstRow="1"' if table.head else 'w:val="0080" w:firstColumn="1"'
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        (_paragraph(_run(table.caption), "Caption") if table.caption else "")
        + f'<w:tbl><w:tblPr><w:tblStyle w:val="Results"/><w:tblW w:w="{total}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblLook {look}/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}</w:tbl>'
        + _GAP
    )


def _leads_to(following: b.Block | None) -> bool:
    """Whether a paragraph must stay on the page of what follows, so that its heading does too."""
    is_formula = isinstance(following, b.Paragraph) and following.style == "formula"
    return is_formula or isinstance(following, b.Table | b.Bullets | Drawing)


def _block(block: b.Block, following: b.Block | None, language: str, number: int, text_width: int) -> str:
    match block:
        case b.Heading():
            return _paragraph(
                _run(block.text, language), f"Heading{min(block.level, 3)}", "<w:pageBreakBefore/>" * block.new_page
            )
        case b.Paragraph():
            runs = _set(block.text) if block.style == "formula" else _run(block.text, language)
            return _paragraph(runs, block.style.title(), _KEEP_NEXT if _leads_to(following) else "")
        case b.Banner():
            runs = _run(block.headline, bold=True) + _BREAK + _run(block.detail)
            return _paragraph(runs, f"Verdict{block.tone.title()}")
        case b.Bullets():
            return "".join(_paragraph(_run(item, language), "ListBullet") for item in block.items)
        case b.Working():
            return "".join(
                _paragraph(
                    _run(f"{label}: ", bold=True) + _set(formula) + _BREAK + _set(working),
                    "ListBullet",
                    "<w:keepLines/>",
                )
                for label, formula, working in block.steps
            )
        case b.Table():
            return _table(block, text_width)
    assert isinstance(block, Drawing)
    if not block.captioned:
        return _paragraph(drawing_run(block, number), "Picture")
    picture = _paragraph(drawing_run(block, number), "Picture", _KEEP_NEXT)
    return picture + _paragraph(_run(block.description), "Note")


def _photos(document: b.Document) -> dict[str, bytes]:
    """Each picture in the drawings, by its name."""
    drawings = [block for block, _ in b.flattened(document.blocks) if isinstance(block, Drawing)]
    return {photo_name(shape): shape.content for each in drawings for shape in each.shapes if isinstance(shape, Photo)}


def _relationships(*targets: tuple[str, str], photos: Iterable[str] = ()) -> str:
    links = [f'<Relationship Id="r{i}" Type="{kind}" Target="{target}"/>' for i, (kind, target) in enumerate(targets)]
    links += [f'<Relationship Id="{name}" Type="{_RELATIONS}/image" Target="media/{name}"/>' for name in photos]
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def _parts(document: b.Document, photos: Iterable[str]) -> dict[str, str]:
    width, height = _PAPER_TWIPS[document.paper]
    body = [_paragraph(_run(document.title), "Title")] if document.titled else []
    blocks = list(b.flattened(document.blocks))
    for number, (block, language) in enumerate(blocks, start=1):
        following = blocks[number][0] if number < len(blocks) else None
        body.append(_block(block, following, language, number, width - 2 * _MARGIN_TWIPS))
    # Word wants a paragraph after a last table. At its usual height it could spill onto a page of its own.
    if blocks and isinstance(blocks[-1][0], b.Table):
        body[-1] = body[-1].removesuffix(_GAP) + _paragraph("", "TableGap", _NO_HEIGHT)
    if document.for_editor:
        body[0] = body[0].replace("</w:p>", '<w:r><w:commentReference w:id="0"/></w:r></w:p>', 1)
    margins = " ".join(f'w:{side}="{_MARGIN_TWIPS}"' for side in ("top", "right", "bottom", "left"))
    body.append(
        f'<w:sectPr><w:footerReference w:type="default" r:id="r0"/><w:pgSz w:w="{width}" w:h="{height}"/>'
        f'<w:pgMar {margins} w:header="500" w:footer="500" w:gutter="0"/></w:sectPr>'
    )
    page, pages = (f'<w:fldSimple w:instr="{field}">{_run("1")}</w:fldSimple>' for field in ("PAGE", "NUMPAGES"))
    footer = _run(f"{document.footer}  ·  ") + page + _run(" / ") + pages if document.footer else ""
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    word = {
        "footer": f"<w:ftr {_W}>{_paragraph(footer, 'Footer')}</w:ftr>",
        "styles": f"<w:styles {_W}>{docx_styles.styles(escaped(document.language))}</w:styles>",
        "numbering": f"<w:numbering {_W}>{docx_styles.NUMBERING}</w:numbering>",
        "settings": f"<w:settings {_W}><w:compat><w:compatSetting {mode}/></w:compat></w:settings>",
    }
    if document.for_editor:
        comment = f'<w:comment w:id="0" w:author="rfexposure">{_paragraph(_run(document.for_editor))}</w:comment>'
        word["comments"] = f"<w:comments {_W}>{comment}</w:comments>"
    vendor = "application/vnd.openxmlformats"
    types = {f"word/{name}": f"{vendor}-officedocument.wordprocessingml.{name}" for name in word} | {
        "word/document": f"{vendor}-officedocument.wordprocessingml.document.main",
        "docProps/core": f"{vendor}-package.core-properties",
    }
    overrides = "".join(f'<Override PartName="/{name}.xml" ContentType="{kind}+xml"/>' for name, kind in types.items())
    for name in photos:
        overrides += f'<Override PartName="/word/media/{name}" ContentType="image/{name.rpartition(".")[2]}"/>'
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="{vendor}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>'
        f"{overrides}</Types>",
        "_rels/.rels": _relationships(
            (f"{_RELATIONS}/officeDocument", "word/document.xml"),
            (f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ),
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escaped(document.title)}</dc:title></cp:coreProperties>',
        "word/_rels/document.xml.rels": _relationships(
            *((f"{_RELATIONS}/{name}", f"{name}.xml") for name in word), photos=photos
        ),
        "word/document.xml": f'<w:document {_W} xmlns:r="{_RELATIONS}" {NAMESPACES}><w:body>{"".join(body)}</w:body>'
        "</w:document>",
    } | {f"word/{name}.xml": content for name, content in word.items()}


def to_docx(document: b.Document) -> bytes:
    """The file's bytes. The same document always gives the same bytes."""
    buffer, photos = io.BytesIO(), _photos(document)
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in _parts(document, photos).items():
            xml = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{content}'
            archive.writestr(zipfile.ZipInfo(name), xml, zipfile.ZIP_DEFLATED)
        for name, picture in photos.items():
            archive.writestr(zipfile.ZipInfo(f"word/media/{name}"), picture)
    return buffer.getvalue()
