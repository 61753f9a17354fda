"""Inside Pyodide: stands in for the `cryptography` package, of which pdfminer uses only AES in CBC mode.

It opens PDFs that are locked against editing. It guards no secret, so it need not resist timing attacks.
"""

from collections.abc import Callable
from types import SimpleNamespace

import pyaes

_BLOCK_BYTES = 16

algorithms = SimpleNamespace(AES=bytes)
modes = SimpleNamespace(CBC=bytes)


def default_backend() -> None:
    """There is only one."""


class _Context:
    def __init__(self, convert_block: Callable[[bytes], bytes]) -> None:
        self._convert_block = convert_block

    def update(self, data: bytes) -> bytes:
        """Convert the whole blocks. pdfminer passes all of its data in one call."""
        starts = range(0, len(data) - _BLOCK_BYTES + 1, _BLOCK_BYTES)
        return b"".join(self._convert_block(data[start : start + _BLOCK_BYTES]) for start in starts)

    def finalize(self) -> bytes:
        return b""


class Cipher:
    """AES with a key, in CBC mode with an initialisation vector."""

    def __init__(self, key: bytes, vector: bytes, backend: None = None) -> None:
        self._cipher = pyaes.AESModeOfOperationCBC(key, iv=vector)

    def encryptor(self) -> _Context:
        return _Context(self._cipher.encrypt)

    def decryptor(self) -> _Context:
        return _Context(self._cipher.decrypt)
