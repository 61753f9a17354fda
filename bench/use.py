"""A running calculator: keystrokes, moving between pages, and memory."""

import random
import subprocess
from collections.abc import Iterator
from dataclasses import replace
from statistics import quantiles

from playwright.sync_api import BrowserContext, Page

from bench import rows
from bench.stage import CALCULATOR, PLAIN, Figure, Stage, wait_for_offline_copy
from rfexposure import device_to_json, read_device

_KEYSTROKES = 50  # in each round


def _started(stage: Stage, context: BrowserContext) -> Page:
    page = stage.open(context, CALCULATOR)
    page.evaluate("probe.start")
    wait_for_offline_copy(page)
    return page


def _typed(
    page: Page, rng: random.Random, at: int, keys: str, selector: str = "input[name=power]"
) -> list[list[float]]:
    """Milliseconds until the answer to each keystroke is drawn, and until it is shown. Each replaces one character."""
    page.bring_to_front()
    box = page.locator(selector)
    box.fill("21.0 dBm")
    for count in range(_KEYSTROKES):
        page.locator("[data-state=ready]").wait_for()
        box.evaluate("(box, at) => box.setSelectionRange(at, at + 1)", at)
        page.wait_for_timeout(rng.uniform(100, 140))  # a quick typist's pace, out of step with the frames
        page.keyboard.press(keys[count % len(keys)], delay=60)
    return list(page.evaluate("Promise.all(probe.keystrokes.splice(0))"))


def keystrokes(stage: Stage) -> Iterator[Figure]:
    """The site and the plain form take turns. A digit changes the figures; dBW for dBm changes the verdict too."""
    rng = random.Random(1)
    with stage.profile() as context:
        pages = _started(stage, context), stage.open(context, PLAIN)
        for kind, at, keys in (("Digit", 3, "123456789"), ("New verdict", 7, "Wm")):
            times: list[list[list[float]]] = [[], []]
            for _ in range(stage.rounds):
                for page, taken in zip(pages, times, strict=True):
                    taken += _typed(page, rng, at, keys)
            for i, until in enumerate(("drawn frame", "screen refresh")):
                measured, baseline = (quantiles([each[i] for each in taken], n=20)[-1] for taken in times)
                yield Figure(f"{kind} to {until}, p95", measured, baseline, "ms", 3)


def edits(stage: Stage) -> Iterator[Figure]:
    """A keystroke in one cell of a device with 40 rows and three markets, beside one in the power density calculator."""
    rng, device = random.Random(2), replace(read_device(rows.table(40)), rules=rows.MARKETS)
    with stage.profile() as context:
        calculator, page = _started(stage, context), stage.open(context, "device/")
        page.locator("[data-state=ready]").wait_for()
        content = device_to_json(device).encode()
        page.set_input_files("input[type=file]", {"name": "device.json", "mimeType": "", "buffer": content})
        page.locator("[data-state=ready] .rf-result", has_text="R3").wait_for()
        times: list[list[list[float]]] = [[], []]
        for _ in range(stage.rounds):
            times[0] += _typed(page, rng, 3, "123456789", '[data-column=power][data-row="0"]')
            times[1] += _typed(calculator, rng, 3, "123456789")
        measured, baseline = (quantiles([drawn for drawn, _ in taken], n=20)[-1] for taken in times)
        yield Figure("An edit of 40 rows, p95", measured, baseline, "ms", 2)


def navigation(stage: Stage) -> Iterator[Figure]:
    """How often Python starts over four more calculator pages, beside the once that it must."""
    with stage.profile() as context:
        page = _started(stage, context)
        later: list[str] = []
        page.on("worker", lambda worker: later.append(worker.url))
        for path, name in (("limits", "limit"), ("dish", "dish"), ("device", "device"), ("station", "station")):
            page.locator(f'.md-nav--primary a[href$="/{path}/"]').click()
            page.locator(f"[data-calculator={name}][data-state=ready]").wait_for()
    yield Figure("Starts of Python over five pages", 1 + sum(url.endswith("/worker.js") for url in later), 1, "", 1)


def _resident_mb(page: Page) -> float:
    """The largest renderer, which holds the page, its worker and Python, after collecting garbage."""
    for evaluate in (page.evaluate, *(worker.evaluate for worker in page.workers)):
        evaluate("gc({ type: 'major', flavor: 'last-resort' })")
    page.wait_for_timeout(3000)
    assert page.context.browser
    processes = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    renderers = ",".join(str(process["id"]) for process in processes if process["type"] == "renderer")
    return max(map(int, subprocess.check_output(["ps", "-o", "rss=", "-p", renderers]).split())) * 1024 / 1e6


def memory(stage: Stage) -> Iterator[Figure]:
    """Each recalculation has a new power and is shown on the page."""
    with stage.profile() as context:
        page = _started(stage, context)
        page.evaluate("probe.recalculate(500)")
        early = _resident_mb(page)
        page.evaluate("probe.recalculate(4500)")
        yield Figure("Memory after 5,000 recalculations", _resident_mb(page), early, "MB", 1.1)
