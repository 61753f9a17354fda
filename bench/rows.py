"""Large devices: how the cost grows with the rows."""

import csv
import io
import math
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import median

from bench.stage import Figure, Stage, wait_for_offline_copy
from rfexposure import evaluate_device, read_device

MARKETS = ("fcc", "ised-6", "eu")
_FEW, _MANY = 1_000, 10_000

_WATCH_PAUSES = """() => {
    window.pauses = [0];
    new PerformanceObserver(tasks => pauses.push(...tasks.getEntries().map(task => task.duration)))
        .observe({ type: "longtask" });
}"""


def table(count: int) -> str:
    """Four radios whose rows all differ, so that no row can reuse the answer of another."""
    rng = random.Random(count)
    rows = (
        f"R{i % 4},mode {i},{rng.uniform(700, 5900):.1f},{rng.uniform(0, 24):.2f},{rng.uniform(-2, 6):.2f},20"
        for i in range(count)
    )
    return "\n".join(("Radio,Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)", *rows))


def _growth(name: str, rounds: int, seconds: Callable[[int], float]) -> Figure:
    many, few = map(median, zip(*((seconds(_MANY), seconds(_FEW)) for _ in range(rounds)), strict=True))
    return Figure(name, many, few, "s", 12)


def _plain_loop(text: str) -> list[list[float]]:
    """Each row's ratio in three markets, by the same formula and with no checks."""
    ratios = []
    for row in csv.DictReader(io.StringIO(text)):
        mhz, cm = float(row["Frequency (MHz)"]), float(row["Distance (cm)"])
        density = 10 ** ((float(row["Power (dBm)"]) + float(row["Gain (dBi)"])) / 10) / (4 * math.pi * cm**2)
        limits = (min(mhz / 1500, 1), 0.002619 * mhz**0.6834, min(mhz / 2000, 1))
        ratios.append([density / limit for limit in limits])
    return ratios


def library(stage: Stage) -> Iterator[Figure]:
    """Reading a table and evaluating it for three markets."""

    def seconds(count: int) -> float:
        text, began = table(count), time.perf_counter()
        evaluate_device(replace(read_device(text), rules=MARKETS))
        return time.perf_counter() - began

    yield _growth("10,000 rows in the library", stage.rounds, seconds)

    def plain_seconds() -> float:
        text, began = table(_MANY), time.perf_counter()
        _plain_loop(text)
        return time.perf_counter() - began

    ours, plain = map(median, zip(*((seconds(_MANY), plain_seconds()) for _ in range(stage.rounds)), strict=True))
    yield Figure("10,000 rows against a plain loop", ours, plain, "s", 25)


def page(stage: Stage) -> Iterator[Figure]:
    """From choosing the file to the result, and the longest time meanwhile that the page cannot respond."""
    pauses: list[float] = []

    def seconds(count: int) -> float:
        with stage.profile() as context:
            tab = stage.open(context, "device/")
            ready = tab.locator("[data-calculator=device][data-state=ready]")
            ready.wait_for()
            wait_for_offline_copy(tab)
            tab.evaluate(_WATCH_PAUSES)
            content, began = table(count).encode(), time.perf_counter()
            tab.set_input_files("input[type=file]", {"name": "rows.csv", "mimeType": "text/csv", "buffer": content})
            ready.locator(".rf-result", has_text="R3").wait_for()
            took = time.perf_counter() - began
            tab.wait_for_timeout(500)
            pauses.append(max(tab.evaluate("pauses")))
            return took

    yield _growth("10,000 rows on the page", min(stage.rounds, 3), seconds)
    print(f"The page's longest pause meanwhile: {max(pauses):.0f} ms")
