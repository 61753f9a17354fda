import shutil

import pytest

from rfexposure.site.bundle import toolchain, trimming


def section(kind, *entries):
    content = bytes([len(entries)]) + b"".join(entries)
    length = bytes([len(content)]) if len(content) < 128 else bytes([len(content) % 128 + 128, len(content) // 128])
    return bytes([kind]) + length + content


def module(*exports):
    """It imports env.shared, and exports that function under each name."""
    entries = (bytes([len(name)]) + name.encode() + b"\0\0" for name in exports)
    return b"\0asm\1\0\0\0" + section(1, b"\x60\0\0") + section(2, b"\3env\6shared\0\0") + section(7, *entries)


@pytest.mark.parametrize("wanted", [["b"], ["b", "x" * 100, "y" * 100]])
def test_a_module_keeps_the_exports_that_are_wanted_or_imported(wanted):
    whole = module("a", "share", "shared", "b", "x" * 100, "y" * 100)
    assert trimming.with_exports(whole, {*wanted, "absent"}) == module("shared", *wanted)


def test_a_pyodide_of_another_layout_stops_the_build(tmp_path, monkeypatch):
    other = shutil.copytree(toolchain.pyodide(), tmp_path / "other")
    script = other / "pyodide.asm.mjs"
    script.write_bytes(script.read_bytes().replace(b"assignWasmExports", b"linkExports"))
    monkeypatch.setenv("RFEXPOSURE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(toolchain, "pyodide", lambda: other)
    with pytest.raises(toolchain.BuildError, match="not laid out"):
        trimming.trimmed_pyodide()
