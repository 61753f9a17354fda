"""A slow connection, made in the server so that it binds workers as well as pages."""

import gzip
import threading
import time
from functools import cache

from rfexposure.site.hosting import Handler

_CHUNK_BYTES = 16_384
_COMPRESSED_ALREADY = (".pack", ".zip", ".png")


@cache
def _gzipped(content: bytes) -> bytes:
    return gzip.compress(content, 6)


class SlowLine:
    """Answers requests over one line, which all of them share. It adds no latency."""

    def __init__(self, bits_per_second: float) -> None:
        self._bytes_per_second, self._free_at, self._lock = bits_per_second / 8, 0.0, threading.Lock()

    def __call__(self, handler: Handler, content: bytes) -> None:
        handler.send_response(200)
        handler.send_header(
            "Content-Type", "text/html" if handler.path.endswith("/") else handler.guess_type(handler.path)
        )
        if not handler.path.endswith(_COMPRESSED_ALREADY):
            content = _gzipped(content)
            handler.send_header("Content-Encoding", "gzip")
        handler.send_header("Content-Length", str(len(content)))
        handler.end_headers()
        for start in range(0, len(content), _CHUNK_BYTES):
            chunk = content[start : start + _CHUNK_BYTES]
            with self._lock:
                self._free_at = sent_at = max(self._free_at, time.monotonic()) + len(chunk) / self._bytes_per_second
            time.sleep(max(0, sent_at - time.monotonic()))
            handler.wfile.write(chunk)
