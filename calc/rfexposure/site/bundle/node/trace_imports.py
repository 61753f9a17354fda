"""Inside Pyodide: print every module that starting up and importing all of /job/core.zip loads."""

import codecs
import importlib
import re
import sys
import traceback
import zipfile

if __name__ == "__main__":
    sys.path.append("/job/core.zip")
    with zipfile.ZipFile("/job/core.zip") as core:
        for path in core.namelist():
            if path.endswith(".pyc"):
                importlib.import_module(re.sub(r"(/__init__)?\.pyc$", "", path).replace("/", "."))
    # An import inside a function has not run yet, so the caller lists those that the source holds.
    with open("/job/deferred.txt") as deferred:  # noqa: PTH123 (pathlib would count as used)
        for name in deferred.read().split():
            importlib.import_module(name)
    from rfexposure import check_exhibit
    from rfexposure.browser.examples import EXHIBIT
    from rfexposure.tables.formats.decoding import ENCODINGS

    # The standard library has such imports too. The checker uses the most of the core, so it is run to find them.
    check_exhibit(EXHIBIT)
    for name in ENCODINGS:
        codecs.lookup(name)
    traceback.format_exception(ValueError())  # as Pyodide does to report a fault
    print(*sorted(sys.modules))
