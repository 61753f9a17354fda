"""Inside Pyodide: compile the archive in /job to bytecode, with `pyodide py-compile`."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, "/compiler")
    from pyodide_build.cli.py_compile import main

    (archive,) = Path("/job").iterdir()
    main([str(archive), "--silent", "--compression-level", "0"], standalone_mode=False)
