"""The named styles of a DOCX file. All of its look is here, so that a lab can restyle it in Word."""

_KEEP = "<w:keepNext/>"
_TOGETHER = "<w:keepLines/>"


def _spacing(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}"/>'


def _font(half_points: int, colour: str = "1F2933", *, bold: bool = False) -> str:
    return f'{"<w:b/>" if bold else ""}<w:color w:val="{colour}"/><w:sz w:val="{half_points}"/>'


def _bar(colour: str, eighths: int) -> str:
    return f'<w:pBdr><w:left w:val="single" w:sz="{eighths}" w:space="6" w:color="{colour}"/></w:pBdr>'


def shading(colour: str) -> str:
    """A background colour."""
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _verdict(line: str, fill: str) -> tuple[str, str]:
    return f'{_TOGETHER}{_bar(line, 36)}{shading(fill)}{_spacing(120, 200)}<w:ind w:left="200"/>', _font(22)


_PARAGRAPH_STYLES = {
    "Title": (_KEEP + _spacing(0, 200), _font(40, "14365F", bold=True)),
    "heading 1": (f'{_KEEP}{_spacing(320, 120)}<w:outlineLvl w:val="0"/>', _font(26, "14365F", bold=True)),
    "heading 2": (f'{_KEEP}{_spacing(220, 80)}<w:outlineLvl w:val="1"/>', _font(22, bold=True)),
    "heading 3": (f'{_KEEP}{_spacing(160, 60)}<w:outlineLvl w:val="2"/>', _font(20, bold=True)),
    "caption": (_KEEP + _spacing(120, 60), _font(18, bold=True)),
    "footer": (_spacing(0, 0), _font(16, "52606D")),
    "List Bullet": (f'<w:numPr><w:numId w:val="1"/></w:numPr>{_spacing(0, 100)}', ""),
    "Note": ("", _font(17, "52606D")),
    "Warning": (f'{_bar("A15C00", 18)}<w:ind w:left="160"/>', _font(18)),
    "Formula": ('<w:ind w:left="360"/>', '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/><w:sz w:val="22"/>'),
    "Picture": (_spacing(120, 60), ""),
    "Table Text": (_spacing(30, 30), '<w:sz w:val="18"/>'),
    "Table Text Small": (_spacing(30, 30), '<w:sz w:val="15"/>'),
    "Table Gap": (_spacing(0, 0), '<w:sz w:val="10"/>'),
    "Verdict Pass": _verdict("1A7F45", "E9F6EE"),
    "Verdict Fail": _verdict("B42318", "FDECEA"),
    "Verdict Caution": _verdict("A15C00", "FFF4E0"),
    "Verdict Info": _verdict("1C5FB8", "EAF2FC"),
}

NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/>'
    '<w:pStyle w:val="ListBullet"/><w:lvlText w:val="•"/><w:pPr><w:ind w:left="360" w:hanging="240"/></w:pPr></w:lvl>'
    '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)


def styles(language: str) -> str:
    """The content of styles.xml. A style's id is its name in title case, without spaces."""
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="B8C2CC"/>' for side in sides)
    header = f"<w:rPr><w:b/></w:rPr><w:tcPr>{shading('EEF2F6')}</w:tcPr>"
    named = "".join(
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>'
        for name, (paragraph, run) in _PARAGRAPH_STYLES.items()
    )
    return (
        '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
        f'<w:sz w:val="20"/><w:lang w:val="{language}"/></w:rPr></w:rPrDefault>'
        '<w:pPrDefault><w:pPr><w:spacing w:after="120"/></w:pPr></w:pPrDefault></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>'
        f'{named}<w:style w:type="table" w:styleId="Results"><w:name w:val="Results"/><w:tblPr>'
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblCellMar><w:left w:w="60" w:type="dxa"/>'
        '<w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f'<w:tblStylePr w:type="firstRow">{header}</w:tblStylePr>'
        f'<w:tblStylePr w:type="firstCol">{header}</w:tblStylePr></w:style>'
    )
