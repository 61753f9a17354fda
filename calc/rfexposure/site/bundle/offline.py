"""What makes a built site work with no server, and install as an app."""

import hashlib
import json
import re
from pathlib import Path

from rfexposure.site.bundle.archives import Files
from rfexposure.site.bundle.build import ASSETS
from rfexposure.site.bundle.icons import icon_png
from rfexposure.site.bundle.toolchain import digest

MANIFEST, SERVICE_WORKER = "manifest.webmanifest", "sw.js"
ICONS = {size: f"{ASSETS}/icon-{size}.png" for size in (192, 512)}
THEME_COLOUR = "#14365f"

_NEVER_FETCHED = re.compile(r".*\.map|.*\.gz|sw\.js|assets/javascripts/lunr/.*|(.*/)?\..*")


def app_files(name: str, description: str) -> Files:
    """The web app manifest and its icons."""
    manifest = {
        "name": name,
        "short_name": name,
        "description": description,
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        "theme_color": THEME_COLOUR,
        "background_color": "#ffffff",
        "icons": [{"src": path, "sizes": f"{size}x{size}", "type": "image/png"} for size, path in ICONS.items()],
    }
    return {MANIFEST: json.dumps(manifest).encode(), **{path: icon_png(size) for size, path in ICONS.items()}}


def write_service_worker(site: Path) -> None:
    """Add the service worker, with the checksum of every file. It must be the last thing written."""
    paths = sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
    sums = {p: hashlib.sha256((site / p).read_bytes()).hexdigest() for p in paths if not _NEVER_FETCHED.fullmatch(p)}
    release = {"id": digest(json.dumps(sums).encode()), "files": sums}
    script = (Path(__file__).parents[1] / "web" / "classic" / SERVICE_WORKER).read_text(encoding="utf-8")
    (site / SERVICE_WORKER).write_text(f"const RELEASE = {json.dumps(release)};\n{script}", encoding="utf-8")
