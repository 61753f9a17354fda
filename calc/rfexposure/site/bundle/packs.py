"""The archives of compiled Python that the browser downloads.

`stdlib` and `core` are what a calculator needs. `more` is the remainder of our code, with the standard modules that it
uses. `rest` is the remainder of the standard library. Each comes when an import misses, so no cut can break a page.
"""

import ast
import gzip
import re
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from rfexposure.site.bundle import toolchain
from rfexposure.site.bundle.archives import Files, package_files, unzipped, wheel, zipped
from rfexposure.site.bundle.toolchain import JOBS, PYODIDE_VERSION, cached, digest
from rfexposure.version import VERSION

LIBRARIES = {"openpyxl": ("openpyxl", "et_xmlfile"), "pdfminer": ("pdfminer", "pyaes"), "xlrd": ("xlrd",)}
"""The libraries that load on demand, each with the packages that it needs."""

_DISTRIBUTIONS = {"pdfminer": "pdfminer.six"}
"""The packages that are installed under another name."""
_CJK_MAPS = "pdfminer/cmap/"
"""8 MB, which every visitor's offline copy would hold. The PDF reader has its own way with the common encodings."""
_RUNTIME = Path(__file__).parent / "runtime"
_START_UP = _RUNTIME / "sitecustomize.py"
_NOT_FOR_THE_BROWSER = ("rfexposure/site/", "rfexposure/cli/", "rfexposure/__main__.py")


def _key(*parts: bytes) -> str:
    """A cache name that changes with the inputs, the tools and this recipe."""
    recipe = [path.read_bytes() for path in (Path(__file__), *sorted(JOBS.glob("*.py")))]
    return digest(*parts, *recipe, " ".join((PYODIDE_VERSION, *toolchain.COMPILER)).encode())


def _compiled(name: str, content: bytes, *, lean: bool = True) -> Files:
    """An archive's files with bytecode in place of source. `lean` leaves out docstrings and assertions."""

    def compile_in(folder: Path) -> None:
        toolchain.log.info("Compiling %s for Pyodide", name)
        (folder / name).write_bytes(content)
        folders = {"compiler": toolchain.compiler(), "job": folder}
        toolchain.run_job(JOBS / "compile_archive.py", folders, optimize=2 if lean else 0)
        if len(list(folder.iterdir())) > 1:  # a compiled wheel has a new tag, and so a new name
            (folder / name).unlink()

    return unzipped(next(cached(f"compiled-{_key(content)}", compile_in).iterdir()))


def _core_source() -> Files:
    return {
        path: data for path, data in package_files("rfexposure").items() if not path.startswith(_NOT_FOR_THE_BROWSER)
    }


def _pdfminer_stand_ins() -> Files:
    """pdfminer imports two packages that have extension modules, which cannot load in the browser."""
    aes = (_RUNTIME / "aes.py").read_bytes()
    return {
        "charset_normalizer.py": b"",  # only pdfminer's own writers call it
        "cryptography/__init__.py": b"",
        "cryptography/hazmat/__init__.py": b"",
        "cryptography/hazmat/backends.py": aes,
        "cryptography/hazmat/primitives/__init__.py": b"",
        "cryptography/hazmat/primitives/ciphers.py": aes,
    }


def _library(name: str) -> Files:
    """A library's packages, compiled, with the licences that must go with them."""
    files: Files = {}
    for package in LIBRARIES[name]:
        files |= {path: data for path, data in package_files(package).items() if not path.startswith(_CJK_MAPS)}
        for path in metadata.files(_DISTRIBUTIONS.get(package, package)) or ():
            if re.match("LICEN[CS]E|AUTHORS", path.name):
                files[f"{package}/{path.name}"] = path.read_binary()
    if name == "pdfminer":
        files |= _pdfminer_stand_ins()
    return _compiled(*wheel(name, metadata.version(_DISTRIBUTIONS.get(name, name)), files), lean=False)


def _standard_imports(source: Files) -> list[str]:
    """Every module of the standard library that the source imports, at any depth."""
    names: set[str] = set()
    for node in (n for path, data in source.items() if path.endswith(".py") for n in ast.walk(ast.parse(data))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names.add(node.module)
    return sorted(name for name in names if name.partition(".")[0] in sys.stdlib_module_names)


def _used_modules(source: Files, core: Files, stdlib: Files) -> str:
    """A line of the modules that a calculator loads, and one of all that our code and the readers' codecs load."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "core.zip").write_bytes(zipped(core))
        (folder / "stdlib.zip").write_bytes(zipped(stdlib))
        (folder / "deferred.txt").write_text(" ".join(_standard_imports(source)))
        return toolchain.run_job(JOBS / "trace_imports.py", {"job": folder}, folder / "stdlib.zip")


def _split(files: Files, modules: set[str]) -> tuple[Files, Files]:
    """The files of these modules, and the others. A data file stays with its package, whose archive is searched for it."""
    inside, outside = Files(), Files()
    for path, content in files.items():
        name = re.sub(r"(/__init__)?\.pyc$", "", path) if path.endswith(".pyc") else "/".join(path.split("/")[:2])
        (inside if name.replace("/", ".") in modules else outside)[path] = content
    return inside, outside


def _packed(files: Files) -> bytes:
    """Hosts do not compress archives, so a pack is compressed here."""
    content = zipped(files)

    def compress_in(folder: Path) -> None:
        (folder / "pack").write_bytes(gzip.compress(content, 9, mtime=0))

    return (cached(f"pack-{digest(content)}", compress_in) / "pack").read_bytes()


def build_packs() -> Files:
    """Each pack by name, as a gzipped zip file."""
    source = _core_source()
    core = _compiled(*wheel("rfexposure", VERSION, source))
    published = unzipped(toolchain.pyodide() / "python_stdlib.zip")
    stdlib = _compiled("python_stdlib.zip", zipped(published | {_START_UP.name: _START_UP.read_bytes()}))

    def trace_in(folder: Path) -> None:
        (folder / "used").write_text(_used_modules(source, core, stdlib))

    traced = (cached(f"used-{_key(zipped(source), _START_UP.read_bytes())}", trace_in) / "used").read_text()
    at_first, at_all = (set(line.split()) for line in traced.splitlines())
    first_stdlib, later_stdlib = _split(stdlib, at_first)
    first_core, later_core = _split(core, at_first)
    used_later, rest = _split(later_stdlib, at_all)
    packs = {"stdlib": first_stdlib, "core": first_core, "more": later_core | used_later, "rest": rest}
    packs |= {name: _library(name) for name in LIBRARIES}
    return {name: _packed(files) for name, files in packs.items()}
