"""The shapes of requests and replies."""

import binascii
from collections.abc import Callable
from typing import Any, NamedTuple

from rfexposure.layout.files import MEDIA_TYPES

Progress = Callable[[float], None]
Reply = dict[str, Any]


class Request(NamedTuple):
    """The values that a page sent, the file that came with them, and where to report the fraction done."""

    values: dict[str, Any]
    upload: bytes | None = None
    progress: Progress | None = None

    @property
    def source(self) -> bytes | str:
        """The file, or else the pasted text."""
        return self.values.get("text", "") if self.upload is None else self.upload


def file_reply(stem: str, extension: str, content: bytes) -> Reply:
    """A file for the page to download, copy or print."""
    encoded = binascii.b2a_base64(content, newline=False).decode()
    return {"file": {"name": f"{stem}.{extension}", "type": MEDIA_TYPES[extension], "base64": encoded}}
