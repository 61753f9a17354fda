"""The site's icon, an antenna with its waves, drawn at any size."""

import math
import struct
import zlib

_BACK, _INK = (0x14, 0x36, 0x5F), (0xFF, 0xFF, 0xFF)
_DOT, _WAVES, _HALF_WIDTH, _HALF_ANGLE = 0.07, (0.18, 0.32), 0.03, math.radians(45)


def _outside(x: float, y: float) -> float:
    """How far a point is from the ink, in icon widths from the centre; negative inside it."""
    radius, angle = math.hypot(x, y), min(math.atan2(abs(y), abs(x)), _HALF_ANGLE)
    waves = (math.hypot(abs(x) - r * math.cos(angle), abs(y) - r * math.sin(angle)) - _HALF_WIDTH for r in _WAVES)
    return min(radius - _DOT, *waves)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def icon_png(size: int) -> bytes:
    """A square PNG of an even size, with 256 shades from the background to the ink."""
    steps = [(i + 0.5) / size for i in range(size // 2)]
    quarter = [bytes(round(255 * min(1, max(0, 0.5 - _outside(x, y) * size))) for x in steps) for y in steps]
    rows = b"".join(b"\0" + row[::-1] + row for row in (*quarter[::-1], *quarter))
    palette = bytes(a + (b - a) * shade // 255 for shade in range(256) for a, b in zip(_BACK, _INK, strict=True))
    header = struct.pack(">IIBBBBB", size, size, 8, 3, 0, 0, 0)
    chunks = ((b"IHDR", header), (b"PLTE", palette), (b"IDAT", zlib.compress(rows)), (b"IEND", b""))
    return b"\x89PNG\r\n\x1a\n" + b"".join(_chunk(*chunk) for chunk in chunks)
