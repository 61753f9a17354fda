"""What every benchmark uses: the site and its baselines on one server, browser profiles, and a measured figure."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import BrowserContext, Page, Playwright, sync_playwright

from rfexposure.site.bundle import toolchain
from rfexposure.site.hosting import build_site
from tools.browsers import chromium
from tools.server import Server

_PAGES = Path(__file__).parent / "pages"
CALCULATOR, STOCK, PLAIN = "oet-65/", "baseline/stock.html", "baseline/plain.html"


class Figure(NamedTuple):
    """A measurement beside its baseline. `reach` is the highest ratio of the two that is wanted, if any is."""

    name: str
    measured: float
    baseline: float
    unit: str
    reach: float | None

    @property
    def ratio(self) -> float:
        return self.measured / self.baseline


class Stage(NamedTuple):
    """`rounds` is how many times a figure is taken, for its median."""

    playwright: Playwright
    server: Server
    rounds: int

    @contextmanager
    def profile(self) -> Iterator[BrowserContext]:
        """A newly started browser with an empty profile on disk."""
        with (
            tempfile.TemporaryDirectory() as folder,
            self.playwright.chromium.launch_persistent_context(
                folder, executable_path=chromium(), args=["--js-flags=--expose-gc"]
            ) as context,
        ):
            context.set_default_timeout(120_000)
            context.add_init_script(path=_PAGES / "probe.js")
            context.pages[0].wait_for_timeout(2000)  # the browser's own start is over
            yield context

    def open(self, context: BrowserContext, path: str) -> Page:
        """A new tab that has begun to load a page."""
        page = context.new_page()
        page.wait_for_timeout(500)
        page.goto(self.server.url + path, wait_until="commit")
        return page


def wait_for_offline_copy(page: Page) -> None:
    """Let the site finish what it does after its first answer."""
    page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    page.wait_for_timeout(1000)


@contextmanager
def staged(rounds: int) -> Iterator[Stage]:
    """Build and serve the site and the baselines."""
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder)) as server, sync_playwright() as playwright:
        build_site(server.folder, server.url)
        shutil.copytree(_PAGES, server.folder / "baseline")
        shutil.copytree(toolchain.pyodide(), server.folder / "baseline" / "pyodide")
        for path in server.folder.rglob("*"):
            os.utime(path, (1e9, 1e9))  # browsers keep an old file in their cache without asking again
        yield Stage(playwright, server, rounds)
