"""Pyodide without what only extension modules use.

Its WebAssembly exports thousands of C names, and its script links each one at every start. The core is pure Python, so
the only names that can be used are those that Pyodide's own scripts mention. No code or data of the module changes.
"""

import io
import re
import shutil
from pathlib import Path

from rfexposure.site.bundle import toolchain
from rfexposure.site.bundle.toolchain import PYODIDE_VERSION, BuildError, cached, digest

_HEADER_BYTES, _IMPORTS, _EXPORTS = 8, 2, 7
_LINKING = re.compile(r"var ([\w$,]+);function assignWasmExports\(wasmExports\)\{([^}]+)\}")
_PLAIN_LINK = re.compile(r'([\w$]+)=Module\["\1"\]=wasmExports\["([^"]+)"\](\.value>>>0)?')
_UNRESOLVED = 'GOT[symName]=new WebAssembly.Global({value:"i32",mutable:true},-1)'
_CHANGED = "This Pyodide's script is not laid out as site/bundle/trimming.py expects."


def _read_number(stream: io.BytesIO) -> int:
    """An unsigned LEB128 number."""
    number = shift = 0
    while (byte := stream.read(1)[0]) & 0x80:
        number, shift = number | (byte & 0x7F) << shift, shift + 7
    return number | byte << shift


def _number(number: int) -> bytes:
    return bytes([number]) if number < 0x80 else bytes([number & 0x7F | 0x80]) + _number(number >> 7)


def _sections(wasm: bytes) -> list[tuple[int, bytes]]:
    stream, sections = io.BytesIO(wasm[_HEADER_BYTES:]), []
    while kind := stream.read(1):
        sections.append((kind[0], stream.read(_read_number(stream))))
    return sections


def with_exports(wasm: bytes, wanted: set[str]) -> bytes:
    """A WebAssembly module that exports only the wanted names, and any that it also imports."""
    sections = _sections(wasm)
    imports, stream, kept = dict(sections).get(_IMPORTS, b""), io.BytesIO(dict(sections)[_EXPORTS]), []
    for _ in range(_read_number(stream)):
        name = stream.read(_read_number(stream))
        written, target = _number(len(name)) + name, stream.read(1) + _number(_read_number(stream))
        if name.decode() in wanted or written in imports:
            kept.append(written + target)
    exports = _number(len(kept)) + b"".join(kept)
    changed = ((kind, exports if kind == _EXPORTS else content) for kind, content in sections)
    return wasm[:_HEADER_BYTES] + b"".join(bytes([kind]) + _number(len(content)) + content for kind, content in changed)


def _words(script: str) -> set[str]:
    """The names that a script mentions. It knows a C name by one more underscore, so each counts without it too."""
    words = set(re.findall(r"[\w$]+", script))
    return words | {word.removeprefix("_") for word in words}


def _without_unused_links(glue: str, loader: str) -> str:
    found = _LINKING.search(glue)
    if not found or glue.count(_UNRESOLVED) != 1:
        raise BuildError(_CHANGED)
    before, after = glue[: found.start()], glue[found.end() :]
    used = _words(f"{before} {after} {loader}")
    links = {link: _PLAIN_LINK.fullmatch(link) for link in found[2].split(";")}
    unused = {link: plain[1] for link, plain in links.items() if plain and not used & {plain[1], plain[2]}}
    gone = set(unused.values())
    names = ",".join(name for name in found[1].split(",") if name not in gone)
    body = ";".join(link for link in links if link not in unused)
    # Each OpenGL function would be wrapped in a module of its own, to give it an address.
    before = before.replace(_UNRESOLVED, _UNRESOLVED.replace("-1", 'symName.startsWith("emscripten_gl")?0:-1'))
    return f"{before}var {names};function assignWasmExports(wasmExports){{{body}}}{after}"


def trimmed_pyodide() -> Path:
    """The folder of the Pyodide that ships."""

    def trim_in(folder: Path) -> None:
        shutil.copytree(toolchain.pyodide(), folder, dirs_exist_ok=True)
        script, wasm = folder / "pyodide.asm.mjs", folder / "pyodide.asm.wasm"
        loader = (folder / "pyodide.mjs").read_bytes().decode()
        glue = _without_unused_links(script.read_bytes().decode(), loader)
        script.write_bytes(glue.encode())
        wasm.write_bytes(with_exports(wasm.read_bytes(), _words(f"{glue} {loader}")))

    return cached(f"trimmed-{digest(PYODIDE_VERSION.encode(), Path(__file__).read_bytes())}", trim_in)
