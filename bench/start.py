"""The first answer: how long it takes, and how much is downloaded for it."""

import gzip
from collections.abc import Iterator
from statistics import median

from bench.slow_line import SlowLine
from bench.stage import CALCULATOR, STOCK, Figure, Stage, wait_for_offline_copy
from rfexposure.site.bundle.build import ASSETS


def _two_visits(stage: Stage, path: str) -> tuple[float, float]:
    """Milliseconds to the answer in an empty profile, and again in a new tab once the first is closed."""
    with stage.profile() as context:
        page = stage.open(context, path)
        first = page.evaluate("probe.start")
        if path == CALCULATOR:
            wait_for_offline_copy(page)
        page.wait_for_timeout(1000)
        page.close()
        return first, stage.open(context, path).evaluate("probe.start")


def visits(stage: Stage) -> Iterator[Figure]:
    """The site and the baseline take turns, so that a change in the machine's load falls on both."""
    rounds = [(*_two_visits(stage, CALCULATOR), *_two_visits(stage, STOCK)) for _ in range(stage.rounds)]
    first, returning, stock_first, stock_returning = map(median, zip(*rounds, strict=True))
    yield Figure("First visit", first, stock_first, "ms", 0.40)
    yield Figure("Returning visit", returning, stock_returning, "ms", 0.22)


def slow_visit(stage: Stage) -> Iterator[Figure]:
    """A first visit over a line of 10 Mbit/s, from a host that compresses what it can."""

    def first(path: str) -> float:
        with stage.profile() as context:
            return float(stage.open(context, path).evaluate("probe.start"))

    stage.server.faults[""] = SlowLine(10e6)
    rounds = [(first(CALCULATOR), first(STOCK)) for _ in range(1 + min(stage.rounds, 3))]
    stage.server.faults.clear()
    # In the first round, the server is still compressing the files.
    ours, stock = map(median, zip(*rounds[1:], strict=True))
    yield Figure("First visit at 10 Mbit/s", ours, stock, "ms", None)


def _megabytes(stage: Stage, path: str, folder: str) -> float:
    """The gzipped size of the files below a folder that a page asks for up to its first answer."""
    with stage.profile() as context:
        context.add_init_script("navigator.serviceWorker.register = () => new Promise(() => {})")
        stage.server.requests.clear()
        stage.open(context, path).evaluate("probe.start")
    names = {request.removeprefix(stage.server.prefix) for request in stage.server.requests}
    files = [(stage.server.folder / name).read_bytes() for name in names if name.startswith(folder)]
    return sum(min(len(content), len(gzip.compress(content, 9))) for content in files) / 1e6


def size(stage: Stage) -> Iterator[Figure]:
    """The offline copy, which starts after the answer, is held back."""
    ours, stock = _megabytes(stage, CALCULATOR, ASSETS), _megabytes(stage, STOCK, "baseline/pyodide")
    yield Figure("Compressed download", ours, stock, "MB", 0.78)
