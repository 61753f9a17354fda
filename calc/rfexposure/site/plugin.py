"""The MkDocs plugin: a thin shell over the Markdown extension and the bundle."""

import re
from pathlib import Path
from typing import Any

from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url, write_file

from rfexposure.calculators import NAMES, WITH_DOCUMENTS
from rfexposure.site.bundle import offline
from rfexposure.site.bundle.build import ASSETS, Bundle, build_bundle
from rfexposure.site.bundle.policy import add_policy
from rfexposure.site.bundle.toolchain import BuildError, digest, log
from rfexposure.site.pages.directives import Directives, PageState

_WEB = Path(__file__).parent / "web"
_STYLE = b"".join(path.read_bytes() for path in sorted((_WEB / "styles").glob("*.css")))
_STYLE_PATH = f"{ASSETS}/style.{digest(_STYLE)}.css"


def _inline(*names: str) -> str:
    """A script element, for what must run before the theme's script."""
    return f"<script>{''.join((_WEB / 'classic' / name).read_text(encoding='utf-8') for name in names)}</script>"


class Settings(Config):  # type: ignore[no-untyped-call]
    """`app` makes the whole site work offline, install as an app, and carry a Content-Security-Policy."""

    app = config_options.Type(bool, default=False)


class Plugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    """Enabled as `rfexposure`. A site with no live calculator gets no Pyodide."""

    serving = False

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self.serving = command == "serve"

    @property
    def _app(self) -> bool:
        """The development server rewrites pages to reload them, which both the policy and the offline copy would stop."""
        return self.config.app and not self.serving

    def on_config(self, config: MkDocsConfig) -> None:
        self.directives, self.pages = Directives(PluginError), dict[str, PageState]()
        self.bundle: Bundle | None = None
        extensions: list[Any] = config.markdown_extensions
        extensions[:] = [*(each for each in extensions if not isinstance(each, Directives)), self.directives]

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        folder = (Path(config.docs_dir) / page.file.src_uri).parent
        self.directives.page = self.pages[page.file.src_uri] = PageState(folder, embedded=not self.config.app)

    def on_env(self, env: Any, /, *, config: MkDocsConfig, files: Files) -> None:
        for name, state in self.pages.items():
            for note in state.notes:
                log.info("rfexposure: %s: %s", name, note)
        if any(state.live or state.needs_scripts for state in self.pages.values()):
            try:
                self.bundle = build_bundle()
            except BuildError as error:
                raise PluginError(f"rfexposure: {error}") from None

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        def url(path: str) -> str:
            return get_relative_url(path, page.url)

        first, last = "", f'<link rel="stylesheet" href="{url(_STYLE_PATH)}">'
        if self.bundle:
            scripts = url(self.bundle.scripts)
            live = self.pages[page.file.src_uri].live
            if any(name in WITH_DOCUMENTS or name not in NAMES for name in live):
                first += '<meta name="rfexposure-more">'
            if live:
                first += f'<link rel="modulepreload" href="{scripts}/engine.js">'
                first += f'<script type="module" async src="{scripts}/start.js"></script>'
            last += f'{_inline("same-page.js")}<script type="module" src="{scripts}/main.js"></script>'
            output = output.replace(' class="rf-live"', f' class="rf-live" data-build="{self.bundle.build}"')
        if self.config.app:
            first += _inline("storage-guard.js", "late-search.js")
            first += f'<link rel="apple-touch-icon" href="{url(offline.ICONS[192])}">'
            output = output.replace('data-md-component="search" role="dialog"', 'data-md-component="search"')
        if self._app:
            last += f'<link rel="manifest" href="{url(offline.MANIFEST)}">'
            last += f'<meta name="rfexposure-offline"><meta name="theme-color" content="{offline.THEME_COLOUR}">'
        output = re.sub("</title>", lambda end: end[0] + first, output, count=1)
        return output.replace("</head>", f"{last}</head>", 1)

    @event_priority(-100)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site, files = Path(config.site_dir), {_STYLE_PATH: _STYLE, **(self.bundle.files if self.bundle else {})}
        if self.config.app:
            files |= offline.app_files(config.site_name, config.site_description or "")
        for path, content in files.items():
            write_file(content, str(site / path))
        if self._app:
            add_policy(site)
            offline.write_service_worker(site)
