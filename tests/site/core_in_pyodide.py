"""Inside Pyodide: run the core's tests on the packs in /packs. test_bundle.py starts it."""

import json
import sys


def first_use():
    """What the pages do with our own code alone: they must miss no module."""
    from rfexposure import browser
    from rfexposure.browser.messages import Request
    from rfexposure.calculators import NAMES, WITH_DOCUMENTS, calculator

    def ask(operation, upload=None, **values):
        reply = browser.reply_to(operation, Request(values, upload))
        if "missing" in reply or "errors" in reply:
            raise SystemError(f"{operation}: {reply}")
        return reply

    for name in sorted(set(NAMES) - set(WITH_DOCUMENTS)):
        ask("calculate", name=name, texts=calculator(name).example())
    assert browser.reply_to("check", Request({})) == {"missing": "rfexposure"}
    browser.mount("/packs/more.zip")
    from rfexposure.browser.examples import EXAMPLES, EXHIBIT
    from rfexposure.tables.formats.decoding import ENCODINGS

    for name in WITH_DOCUMENTS:
        ask("calculate", name=name, texts=calculator(name).example())
    ask("check", text=EXHIBIT)
    device = ask("example", name=next(iter(EXAMPLES)))["device"]
    ask("open_link", **ask("make_link", device=device))
    for extension in ("docx", "html", "md", "csv", "json"):
        ask("save_device", device=device, format=extension)
    for encoding in ENCODINGS:
        ask("read", "Frequency (MHz),EIRP (mW)\n900,1".encode(encoding))


if __name__ == "__main__":
    sys.path.append("/packs/core.zip")
    first_use()
    import rfexposure.browser

    for pack in ("rest", "openpyxl", "pdfminer", "xlrd"):
        rfexposure.browser.mount(f"/packs/{pack}.zip")
    import asyncio

    assert asyncio.Queue.__name__ == "Queue", "the stand-in outlived the start"
    sys.path += ["/packs/runner", "/project"]
    import pytest

    folders = [
        f"/project/tests/{name}"
        for name in ("units", "physics", "rules", "device", "tables", "audit", "documents", "calculators", "browser")
    ]
    folders += ["/project/tests/radios", *(f"/project/tests/site_map/test_{name}.py" for name in ("model", "patterns"))]
    options = ["-q", "-c", "/dev/null", "--rootdir=/project", "--import-mode=importlib", "--capture=sys", "--tb=short"]
    # These two need the command or LibreOffice, which the browser lacks.
    options += [f"--ignore=/project/tests/audit/test_{name}.py" for name in ("own_exhibits", "reports")]
    status = pytest.main([*options, "-p", "no:cacheprovider", "-p", "no:faulthandler", *folders])
    print(json.dumps({"status": int(status), "core": rfexposure.__file__}))
