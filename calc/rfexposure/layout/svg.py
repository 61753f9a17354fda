"""Write a drawing as SVG."""

import binascii

from rfexposure.layout.blocks import escaped
from rfexposure.layout.drawing import FONT_SIZE, INKS, Area, Drawing, Patch, Photo, Shape, Stroke


def _photo(photo: Photo) -> str:
    left, top, right, bottom = photo.crop
    encoded = binascii.b2a_base64(photo.content, newline=False).decode()
    source = f' href="data:image/{photo.format};base64,{encoded}"' if encoded else ""
    return (
        f'<svg x="{photo.x:.1f}" y="{photo.y:.1f}" width="{photo.width:.1f}" height="{photo.height:.1f}" '
        f'viewBox="{left:.5f} {top:.5f} {1 - left - right:.5f} {1 - top - bottom:.5f}" preserveAspectRatio="none">'
        f'<image width="1" height="1" preserveAspectRatio="none"{source}/></svg>'
    )


def _area(area: Area) -> str:
    path = "".join([f"M{' '.join([f'{x:.1f},{y:.1f}' for x, y in loop])}Z" for loop in area.loops])
    return f'<path d="{path}" fill="#{INKS[area.ink]}" fill-opacity="{area.opacity:g}" fill-rule="evenodd"/>'


def _shape(shape: Shape) -> str:
    if isinstance(shape, Photo):
        return _photo(shape)
    if isinstance(shape, Area):
        return _area(shape)
    if isinstance(shape, Stroke):
        points = " ".join([f"{x:.1f},{y:.1f}" for x, y in shape.points])
        dashes = ' stroke-dasharray="6 4"' if shape.dashed else ""
        return (
            f'<polyline class="rf-stroke-{shape.ink}" points="{points}" fill="none" stroke="#{INKS[shape.ink]}" '
            f'stroke-width="{shape.width}"{dashes}/>'
        )
    placed = f'class="rf-fill-{shape.ink}" fill="#{INKS[shape.ink]}" x="{shape.x:.1f}" y="{shape.y:.1f}"'
    if isinstance(shape, Patch):
        corner = ' rx="999" ry="999"' if shape.round else ""
        return f'<rect {placed} width="{shape.width:.1f}" height="{shape.height:.1f}"{corner}/>'
    return f'<text {placed} text-anchor="{shape.anchor}">{escaped(shape.text)}</text>'


def to_svg(drawing: Drawing) -> str:
    """An image that stands alone or inside HTML."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {drawing.width} {drawing.height}" '
        f'width="{drawing.width}" height="{drawing.height}" role="img" aria-label="{escaped(drawing.description)}" '
        f'font-family="system-ui, Arial, sans-serif" font-size="{FONT_SIZE}">'
        f"{''.join(map(_shape, drawing.shapes))}</svg>"
    )
