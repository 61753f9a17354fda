"""What the site's worker calls. A request and its reply are JSON, so nothing that a visitor types becomes code."""

import json
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from zipimport import zipimporter

from rfexposure.browser.messages import Progress, Reply, Request
from rfexposure.errors import InputError

OPERATIONS = {
    "calculate": "calculator_page",
    "document_text": "calculator_page",
    "guided_start": "guide_page",
    "save_answer": "calculator_page",
    "evaluate": "device_page",
    "read": "importing",
    "open_link": "device_page",
    "example": "device_page",
    "make_link": "device_page",
    "save_device": "device_page",
    "check": "check_page",
    "save_review": "check_page",
    "map_site": "site_page",
    "read_site": "site_page",
    "save_site": "site_page",
}
"""Each operation's module, which is imported when it is first needed."""


def reply_to(operation: str, request: Request) -> Reply:
    """Run an operation. Bad input gives `errors` by field; a module that has yet to be downloaded gives `missing`."""
    try:
        reply: Reply = getattr(import_module(f"{__name__}.{OPERATIONS[operation]}"), operation)(request)
    except InputError as error:
        return {"errors": getattr(error, "messages", None) or {error.field or "": str(error)}}
    except ImportError as error:
        return {"missing": (error.name or "").partition(".")[0]}
    except Exception as error:
        fault = f"rfexposure failed on this input ({type(error).__name__}), so there is no result. Please report it."
        return {"errors": {"": fault}}
    return reply


def handle(operation: str, values: str, upload: memoryview | None, progress: Progress) -> str:
    """reply_to, from and to JSON. `upload` is a file's content, as a JavaScript buffer."""
    data = upload.to_bytes() if upload is not None else None  # type: ignore[attr-defined]
    return json.dumps(reply_to(operation, Request(json.loads(values), data, progress)))


def warm_up() -> None:
    """Load what most pages use, so that the snapshot of the memory holds it."""
    from rfexposure.calculators import calculator

    reply_to("calculate", Request({"name": "mpe", "texts": calculator("mpe").example()}))


class _PackFinder:
    """Finds modules in an archive. Unlike an entry of sys.path, it also finds parts of packages that live elsewhere."""

    def __init__(self, archive: str) -> None:
        self.archive = archive

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return zipimporter("/".join((self.archive, *name.split(".")[:-1]))).find_spec(name)


def mount(archive: str) -> None:
    """Make the modules in a downloaded archive importable."""
    sys.meta_path.append(_PackFinder(archive))
