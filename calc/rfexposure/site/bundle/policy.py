"""The Content-Security-Policy: the site's own origin, and the theme's inline scripts by their hashes."""

import base64
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

from rfexposure.layout.html import page_style

_INLINE_SCRIPT = re.compile(r"<script>(.*?)</script>", re.DOTALL)
_CHARSET = re.compile(r'<meta charset="?utf-8"?>', re.IGNORECASE)


def _hashes(texts: Iterable[str]) -> str:
    return " ".join(
        sorted({f"'sha256-{base64.b64encode(hashlib.sha256(t.encode()).digest()).decode()}'" for t in texts})
    )


def add_policy(site: Path) -> None:
    """Put one policy on every page. It is the same on all, as instant navigation runs one page's scripts under another's."""
    pages = {path: path.read_text(encoding="utf-8") for path in site.rglob("*.html")}
    scripts = _hashes(script for page in pages.values() for script in _INLINE_SCRIPT.findall(page))
    # The style is that of a document being printed. Images as data: are the theme's icons, which are not fetched.
    policy = (
        f"default-src 'self'; script-src 'self' 'wasm-unsafe-eval' {scripts}; style-src 'self' {_hashes([page_style()])}; "
        "img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'"
    )
    tag = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    for path, page in pages.items():
        path.write_text(_CHARSET.sub(lambda charset: charset[0] + tag, page, count=1), encoding="utf-8")
