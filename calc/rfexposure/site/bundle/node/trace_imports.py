"""Inside Pyodide: print the modules that a calculator's page loads, and on a second line all that /job/core.zip does."""

import codecs
import importlib
import re
import sys
import traceback


def use_calculators() -> None:
    """Start as a page does, and have each calculator answer that reads no document and writes none."""
    from rfexposure import browser
    from rfexposure.browser.messages import Request
    from rfexposure.calculators import NAMES, WITH_DOCUMENTS, calculator

    browser.warm_up()
    for name in sorted(set(NAMES) - set(WITH_DOCUMENTS)):
        browser.reply_to("calculate", Request({"name": name, "texts": calculator(name).example()}))
    traceback.format_exception(ValueError())  # as Pyodide does to report a fault


if __name__ == "__main__":
    sys.path.append("/job/core.zip")
    use_calculators()
    print(*sorted(sys.modules))

    import zipfile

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
    print(*sorted(sys.modules))
