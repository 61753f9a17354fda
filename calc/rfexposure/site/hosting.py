"""Build the site from a checkout or an installed package, and serve it on this computer."""

import logging
import os
import tempfile
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import ClassVar
from urllib.parse import urlsplit

from rfexposure.errors import InputError, quoted
from rfexposure.site.bundle.build import ASSETS
from rfexposure.site.bundle.toolchain import log


def _project() -> Path:
    """The folder with mkdocs.yml: inside the wheel, or the checkout's root."""
    here = Path(__file__).parent
    return here / "project" if (here / "project").is_dir() else here.parents[2]


def _check_target(folder: Path) -> None:
    """MkDocs empties the folder that it builds into, so that must hold nothing of value."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder.")
    visible = folder.exists() and any(not path.name.startswith(".") for path in folder.iterdir())
    if visible and not (folder / ASSETS).is_dir():
        raise InputError(f"{folder} holds files that are not an earlier build. Choose a new or empty folder.")


def build_site(folder: Path, site_url: str | None = None) -> None:
    """Write the whole site, for the address that it will be served at."""
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    if site_url is not None and not (urlsplit(site_url).scheme in ("http", "https") and urlsplit(site_url).netloc):
        raise InputError(f"{quoted(site_url)} is not an address like https://example.org/rf/.", "site-url")
    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)
    try:
        _check_target(folder)
        config = load_config(
            str(_project() / "mkdocs.yml"), site_dir=str(folder.resolve()), site_url=site_url, strict=True
        )
        config.plugins.on_startup(command="build", dirty=False)
        build(config)
    except (MkDocsException, OSError) as error:
        raise InputError(f"The site was not built. {error}") from None


class Handler(SimpleHTTPRequestHandler):
    """Serves files quietly, with the types that a browser insists on, whatever this computer's own table says."""

    extensions_map: ClassVar[dict[str, str]] = {  # type: ignore[misc]
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".css": "text/css",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def log_message(self, format: str, *args: object) -> None:
        pass


def serve(port: int, *, open_browser: bool = False) -> None:
    """Build the site and serve it to this computer alone, until interrupted."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            server = ThreadingHTTPServer(("127.0.0.1", port), partial(Handler, directory=folder))
        except OSError as error:
            raise InputError(f"Cannot listen on port {port}: {error.strerror}. Choose another.", "port") from None
        with server:
            address = f"http://127.0.0.1:{server.server_port}/"
            build_site(Path(folder), address)
            print(f"Serving at {address} (Ctrl+C stops it)", flush=True)
            if open_browser:
                webbrowser.open(address)
            server.serve_forever()
