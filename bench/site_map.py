"""The site map: a fine plan beside a bare loop, how its cost grows, and how a drag feels."""

import math
import random
import time
from collections.abc import Iterator
from statistics import median

from bench.stage import Figure, Stage, wait_for_offline_copy
from rfexposure.site_map import maps
from rfexposure.site_map.model import Site
from rfexposure.site_map.scene import Scene, read_scene
from rfexposure.site_map.storage import site_to_json
from rfexposure.site_map.work import finished

_FRAME = maps.Frame(-25, -25, 50, 50)
_HEIGHTS = [0.1 + 0.2 * step for step in range(10)]
_rng = random.Random(1)

_WATCH = """() => {
    window.watched = { plans: [], pauses: [0] };
    new MutationObserver(() => watched.plans.push(performance.now()))
        .observe(document.querySelector(".rf-drawn"), { childList: true });
    new PerformanceObserver(tasks => watched.pauses.push(...tasks.getEntries().map(task => task.duration)))
        .observe({ type: "longtask" });
}"""


def _site(count: int) -> Site:
    """Antennas that all differ, from each other and from those of every earlier round, so that none shares any work."""
    ranges = {"x": (-18, 18), "y": (-18, 18), "height": (2, 5), "length": (1, 2.5)}
    antennas = []
    for _ in range(count):
        lengths = {key: f"{_rng.uniform(*span):.4f} m" for key, span in ranges.items()}
        angles = {
            "azimuth": _rng.randrange(360),
            "tilt": _rng.randrange(7),
            "h_width": 65,
            "v_width": _rng.randrange(6, 13),
        }
        radio = {"frequency": "1900 MHz", "power": "80 W", "gain": "16 dBi"}
        antennas.append(lengths | radio | {key: str(angle) for key, angle in angles.items()})
    return Site(antennas=antennas, levels=[{"floor": "0 m", "outline": "-22,-22; 22,22"}])


def _plan_seconds(scene: Scene, points: int = maps.FINE) -> float:
    began = time.process_time()
    finished(maps.plan(scene, scene.levels[0], _FRAME, points))
    return time.process_time() - began


def _bare_seconds(scene: Scene) -> float:
    """Two angles and two look-ups for each antenna, point and height: no tilt, no cap and no near field."""
    tables = [(each.x, each.y, each.z, each.azimuth_deg, each.beam.pattern.around[::10]) for each in scene.antennas]
    began, xs, totals = time.process_time(), _FRAME.across(maps.FINE), []
    for y in _FRAME.upwards(maps.FINE):
        for x in xs:
            total = 0.0
            for east, north, up, azimuth, cut in tables:
                for height in _HEIGHTS:
                    flat = math.hypot(x - east, y - north)
                    around = math.degrees(math.atan2(x - east, y - north)) - azimuth
                    down = math.degrees(math.atan2(up - height, flat))
                    total += cut[int(around) % 360] * cut[int(down) % 360] / (flat * flat + (up - height) ** 2)
            totals.append(total)
    return time.process_time() - began


def plans(stage: Stage) -> Iterator[Figure]:
    """Each plan starts with nothing worked out."""
    rounds = []
    for _ in range(stage.rounds):
        twelve, again, more = (read_scene(_site(count)) for count in (12, 12, 48))
        rounds.append((_plan_seconds(twelve), _bare_seconds(twelve), _plan_seconds(more), _plan_seconds(again, 200)))
    fine, bare, more_antennas, more_points = map(median, zip(*rounds, strict=True))
    yield Figure("A fine plan of 12 antennas", fine, bare, "s", 1)
    yield Figure("Four times the antennas", more_antennas, fine, "s", 4.8)
    yield Figure("Four times the points", more_points, fine, "s", 4.8)

    with stage.profile() as context:
        tab = stage.open(context, "site-map/")
        ready = tab.locator("[data-calculator=site-map][data-state=ready]")
        ready.wait_for()
        wait_for_offline_copy(tab)
        content = site_to_json(_site(12)).encode()
        tab.set_input_files("input[type=file]", {"name": "site.json", "mimeType": "", "buffer": content})
        handle = ready.get_by_label("Move antenna 12")
        handle.hover()
        tab.evaluate(_WATCH)
        box = handle.bounding_box()
        assert box
        tab.mouse.down()
        for step in range(120):
            tab.mouse.move(box["x"] + 40 * math.sin(step / 10), box["y"] + 40 * math.cos(step / 10))
            tab.wait_for_timeout(16)
        times, began = tab.evaluate("watched.plans"), time.perf_counter()
        tab.mouse.up()
        ready.wait_for()
        print(
            f"In a drag, a plan every {(times[-1] - times[0]) / (len(times) - 1):.0f} ms. The whole result "
            f"{time.perf_counter() - began:.1f} s after it. The longest pause: {max(tab.evaluate('watched.pauses')):.0f} ms"
        )
