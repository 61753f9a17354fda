"""The user's own picture of a site, and where it lies."""

import binascii
import struct
from typing import NamedTuple

from rfexposure.errors import InputError
from rfexposure.site_map import cells
from rfexposure.site_map.model import MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, Site

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_JPEG_FRAMES = (0xC0, 0xC1, 0xC2)


class Picture(NamedTuple):
    """A picture's file, and its edges in metres."""

    content: bytes
    west: float
    south: float
    east: float
    north: float


def is_picture(content: bytes) -> bool:
    """Whether a file starts as a PNG or a JPEG does."""
    return content.startswith((_PNG, _JPEG))


def _jpeg_size(content: bytes) -> tuple[int, int]:
    at = 2
    while content[at + 1] not in _JPEG_FRAMES:
        at += 1 if content[at + 1] == 0xFF else 2 + struct.unpack_from(">H", content, at + 2)[0]
    height, width = struct.unpack_from(">HH", content, at + 5)
    return width, height


def pixel_size(content: bytes) -> tuple[int, int]:
    """A picture's width and height. One that is too large is refused."""
    if len(content) > MAX_PICTURE_BYTES:
        raise InputError(f"The picture is larger than the limit of {MAX_PICTURE_BYTES // 10**6} MB. Save it smaller.")
    if not is_picture(content):
        raise InputError("The picture must be a PNG or a JPEG file.")
    try:
        width, height = struct.unpack_from(">II", content, 16) if content.startswith(_PNG) else _jpeg_size(content)
    except (IndexError, struct.error):
        width = height = 0
    if not (width and height):
        raise InputError("The picture is damaged or cut short. Save it again.")
    if max(width, height) > MAX_PICTURE_PIXELS:
        raise InputError(f"The picture is {width} by {height} pixels, and the limit is {MAX_PICTURE_PIXELS} each way.")
    return width, height


def placed(site: Site, content: bytes, size: tuple[int, int]) -> Picture:
    """A picture of this many pixels, at the site's scale."""
    if not site.picture_width.strip():
        raise InputError("Say how wide the picture is on the ground, like 40 m.", "picture_width")
    width = cells.setting(site.picture_width, lambda text: cells.metres(text, cells.WIDTH), 0.0, "picture_width")
    x, y = (cells.setting(getattr(site, key), cells.metres, 0.0, key) for key in ("picture_x", "picture_y"))
    height = width * size[1] / size[0]
    return Picture(content, x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def content_of(site: Site) -> bytes:
    """The file of the site's picture."""
    try:
        return binascii.a2b_base64(site.picture)
    except ValueError:
        raise InputError("The site's picture is damaged. Remove it, and add it again.") from None


def read_picture(site: Site) -> Picture | None:
    """The site's picture, if it has one."""
    content = content_of(site)
    return placed(site, content, pixel_size(content)) if content else None
