"""Write a drawing as a group of Word shapes, which stay sharp and can be edited."""

import zlib
from collections.abc import Sequence

from rfexposure.layout.blocks import escaped
from rfexposure.layout.drawing import FONT_SIZE, INKS, Area, Drawing, Label, Patch, Photo, Shape, Stroke

_EMU = 9525  # per pixel
_WHOLE = 100_000  # a share of 1
_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
NAMESPACES = (
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    f'xmlns:wpg="{_GROUP}" '
    'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)


def _emu(pixels: float) -> int:
    return round(pixels * _EMU)


def _fill(ink: str, opacity: float = 1) -> str:
    alpha = f'<a:alpha val="{round(opacity * _WHOLE)}"/>' if opacity < 1 else ""
    return f'<a:solidFill><a:srgbClr val="{INKS[ink].upper()}">{alpha}</a:srgbClr></a:solidFill>'


def _wrap(box: tuple[float, float, float, float], look: str, text: str = "") -> str:
    x, y, width, height = map(_emu, box)
    return (
        f'<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        f'{look}</wps:spPr>{text}<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0"><a:noAutofit/>'
        "</wps:bodyPr></wps:wsp>"
    )


def _preset(name: str, fill: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>{fill}<a:ln><a:noFill/></a:ln>'


def _path(lines: Sequence[Sequence[tuple[float, float]]], look: str, *, closed: bool) -> str:
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    left, top, width, height = min(xs), min(ys), max(max(xs) - min(xs), 0.1), max(max(ys) - min(ys), 0.1)
    path = ""
    for line in lines:
        first, *rest = (f'<a:pt x="{_emu(x - left)}" y="{_emu(y - top)}"/>' for x, y in line)
        path += f"<a:moveTo>{first}</a:moveTo>" + "".join(f"<a:lnTo>{point}</a:lnTo>" for point in rest)
        path += "<a:close/>" if closed else ""
    return _wrap(
        (left, top, width, height),
        f'<a:custGeom><a:avLst/><a:pathLst><a:path w="{_emu(width)}" h="{_emu(height)}" '
        f'fill="{"norm" if closed else "none"}">{path}</a:path></a:pathLst></a:custGeom>{look}',
    )


def _stroke(stroke: Stroke) -> str:
    dashes = '<a:prstDash val="dash"/>' if stroke.dashed else ""
    look = f'<a:noFill/><a:ln w="{_emu(stroke.width)}">{_fill(stroke.ink)}{dashes}</a:ln>'
    return _path([stroke.points], look, closed=False)


def photo_name(photo: Photo) -> str:
    """The name of a picture's part in the file, and of the relationship that leads to it."""
    return f"picture{zlib.crc32(photo.content):08x}.{photo.format}"


def _photo(photo: Photo) -> str:
    x, y, width, height = map(_emu, photo[:4])
    crop = " ".join(f'{side}="{round(share * _WHOLE)}"' for side, share in zip("ltrb", photo.crop, strict=True))
    return (
        '<pic:pic xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:nvPicPr>'
        f'<pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{photo_name(photo)}"/>'
        f"<a:srcRect {crop}/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm>"
        f'<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>{_preset("rect", "")}</pic:spPr></pic:pic>'
    )


def _label(label: Label, right: float) -> str:
    reach = min(label.x, right - label.x)
    left, width, align = {
        "start": (label.x, right - label.x, "left"),
        "middle": (label.x - reach, 2 * reach, "center"),
        "end": (0, label.x, "right"),
    }[label.anchor]
    text = (
        '<wps:txbx><w:txbxContent><w:p><w:pPr><w:spacing w:after="0" w:line="240" w:lineRule="auto"/>'
        f'<w:jc w:val="{align}"/></w:pPr><w:r><w:rPr><w:color w:val="{INKS[label.ink]}"/><w:sz w:val="17"/></w:rPr>'
        f"<w:t>{escaped(label.text)}</w:t></w:r></w:p></w:txbxContent></wps:txbx>"
    )
    return _wrap((left, label.y - FONT_SIZE + 2, width, FONT_SIZE + 4), _preset("rect", "<a:noFill/>"), text)


def _shape(shape: Shape, right: float) -> str:
    if isinstance(shape, Photo):
        return _photo(shape)
    if isinstance(shape, Area):
        return _path(shape.loops, f"{_fill(shape.ink, shape.opacity)}<a:ln><a:noFill/></a:ln>", closed=True)
    if isinstance(shape, Patch):
        return _wrap(shape[:4], _preset("ellipse" if shape.round else "rect", _fill(shape.ink)))
    return _stroke(shape) if isinstance(shape, Stroke) else _label(shape, right)


def drawing_run(drawing: Drawing, number: int) -> str:
    """A run that holds the picture in line. `number` is unique within the document."""
    size = f'cx="{_emu(drawing.width)}" cy="{_emu(drawing.height)}"'
    # An invisible frame keeps word processors from stretching the shapes to fill the group.
    frame = _wrap((0, 0, drawing.width, drawing.height), _preset("rect", "<a:noFill/>"))
    return (
        f'<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr id="{number}" name="Figure {number}" '
        f'descr="{escaped(drawing.description)}"/><a:graphic><a:graphicData uri="{_GROUP}"><wpg:wgp><wpg:cNvGrpSpPr/>'
        f'<wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/><a:chOff x="0" y="0"/><a:chExt {size}/></a:xfrm>'
        f"</wpg:grpSpPr>{frame}{''.join(_shape(s, drawing.width) for s in drawing.shapes)}</wpg:wgp></a:graphicData>"
        "</a:graphic></wp:inline></w:drawing></w:r>"
    )
