"""Everything that a page needs to run the core, as files to publish. It knows nothing of MkDocs."""

import hashlib
import json
import tempfile
from pathlib import Path
from typing import NamedTuple

from rfexposure.device.sizes import MAX_BYTES
from rfexposure.site.bundle import toolchain
from rfexposure.site.bundle.archives import Files
from rfexposure.site.bundle.packs import build_packs
from rfexposure.site.bundle.toolchain import digest
from rfexposure.site.bundle.trimming import trimmed_pyodide

ASSETS = "assets/rfexposure"
_WEB = Path(__file__).parents[1] / "web"
_ENTRY_POINTS = ("start.js", "engine.js", "main.js", "worker.js")


class Bundle(NamedTuple):
    """`files` are by path from the site's root. `build` changes with any of them; `scripts` is the folder of main.js."""

    build: str
    scripts: str
    files: Files


def _joined(build: str, modules: Files) -> Files:
    """One file for each entry point, as each request slows the start. main.js shares the running engine.js."""

    def join_in(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            for name, content in modules.items():
                Path(scratch, name).write_bytes(content)
            entries = (Path(scratch, name) for name in _ENTRY_POINTS)
            options = ("--bundle", "--format=esm", "--minify", "--external:./engine.js", f"--outdir={folder}")
            toolchain.esbuild(*entries, *options)

    folder = toolchain.cached(f"scripts-{build}", join_in)
    return {name: (folder / name).read_bytes() for name in _ENTRY_POINTS}


def build_bundle() -> Bundle:
    """The bundle. Each name holds a hash, so that no cache can mix two builds, and an unchanged file is not fetched again."""
    runtime = trimmed_pyodide()
    files: Files = {}

    def add(stem: str, extension: str, content: bytes) -> dict[str, str | int]:
        name = f"{stem}.{digest(content)}.{extension}"
        files[f"{ASSETS}/{name}"] = content
        return {"path": f"../{name}", "bytes": len(content), "sha256": hashlib.sha256(content).hexdigest()}

    downloads = {name: add(name, "pack", content) for name, content in build_packs().items()}
    for name, source in (("wasm", "pyodide.asm.wasm"), ("loader", "pyodide.mjs"), ("glue", "pyodide.asm.mjs")):
        # Some hosts do not know .mjs, and a browser refuses a module of the wrong type.
        stem, _, extension = source.replace(".mjs", ".js").rpartition(".")
        downloads[name] = add(stem, extension, (runtime / source).read_bytes())
    lock = json.loads((runtime / "pyodide-lock.json").read_bytes())
    manifest = {"downloads": downloads, "lock": {"info": lock["info"], "packages": {}}, "maxBytes": MAX_BYTES}
    scripts = {path.name: path.read_bytes() for path in sorted(_WEB.glob("*.js"))}
    build = digest(
        json.dumps(manifest).encode(),
        *scripts.values(),
        Path(__file__).read_bytes(),
        toolchain.ESBUILD_VERSION.encode(),
    )
    scripts = _joined(
        build, scripts | {"build.js": f"export default {json.dumps({'id': build, **manifest})};\n".encode()}
    )
    folder = f"{ASSETS}/{build}"
    return Bundle(build, folder, files | {f"{folder}/{name}": content for name, content in scripts.items()})
