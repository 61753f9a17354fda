"""The operations of the site map. A site travels as the content of its file.

A map takes seconds, and Python cannot be interrupted. So `map_site` works for a moment, and replies with how far it has
come. Asked again with the same inputs it goes on, and with others it starts afresh.
"""

import binascii
import json
import time
from collections.abc import Callable, Generator
from typing import Any, TypeVar

from rfexposure.browser.messages import Reply, Request, file_reply
from rfexposure.documents import site_summary
from rfexposure.documents.file_names import plain_name
from rfexposure.documents.site_drawings import LEFT, PLOT, TOP, plan_drawing, side_drawing
from rfexposure.documents.site_report import method, site_report
from rfexposure.errors import InputError
from rfexposure.layout.blocks import Group
from rfexposure.layout.drawing import Drawing
from rfexposure.layout.files import write_document
from rfexposure.layout.html import to_fragment
from rfexposure.layout.svg import to_svg
from rfexposure.site_map import cells, maps, msi, picture
from rfexposure.site_map.levels import Level
from rfexposure.site_map.model import CellsError
from rfexposure.site_map.scene import Scene, Spot, read_scene
from rfexposure.site_map.storage import from_data, site_to_json, to_data
from rfexposure.site_map.survey import Survey, side_cut, spot_json, survey
from rfexposure.site_map.work import Work, finished, part
from rfexposure.units.display import percent

_SLICE_S = 0.05
_NOT_PHYSICAL = dict.fromkeys(("name", "address", "bearing", "picture", "picture_width", "picture_x", "picture_y"), "")
_MOST_KEPT = 12
_Result = TypeVar("_Result")
_Steps = Generator[float | Reply, None, Reply]
"""It yields the fraction done, or a part of the page that can be shown already."""

_under_way: dict[str, _Steps] = {}
_kept: dict[object, Any] = {}
"""Finished parts, so that picking a point or another level does not search the site again."""


def _once(scene: Scene, what: object, work: Callable[[], Work[_Result]]) -> Work[_Result]:
    key = (json.dumps(to_data(scene.site) | _NOT_PHYSICAL, sort_keys=True), what)
    result: _Result = _kept.pop(key) if key in _kept else (yield from work())
    _kept[key] = result
    if len(_kept) > _MOST_KEPT:
        del _kept[next(iter(_kept))]
    return result


def _surveyed(scene: Scene) -> Work[Survey]:
    found = yield from _once(scene, "survey", lambda: survey(scene))
    return found._replace(scene=scene)


def _level(scene: Scene, values: dict[str, Any]) -> Level:
    return next((level for level in scene.levels if level.number == values.get("level")), scene.levels[0])


def _chosen(scene: Scene, values: dict[str, Any]) -> Spot | None:
    """Two figures are someone standing on the level, and three are that very point."""
    level = _level(scene, values)
    figures = cells.setting(
        values.get("point", ""), lambda text: cells.coordinates(text, (2, 3)), list[float](), "point"
    )
    if not figures:
        return None
    x, y, z = [*figures, level.floor_m][:3]
    return scene.spot(x, y, z, level.tier, standing=len(figures) == 2)


def _plan_part(scene: Scene, level: Level, frame: maps.Frame, drawing: Drawing) -> Reply:
    """The plan, with what the page needs to put handles on it. `box` is the map's place, in fractions of the drawing."""
    antennas = [
        [each.number - 1, each.x, each.y, each.azimuth_deg if each.beam.pattern.horizontal_width_deg < 360 else None]
        for each in scene.antennas
    ]
    box = [LEFT / drawing.width, TOP / drawing.height, PLOT / drawing.width, PLOT / drawing.height]
    return {
        "plan": {"svg": to_svg(drawing), "frame": frame, "box": box, "antennas": antennas},
        "levels": {"names": [[each.number, each.name] for each in scene.levels], "shown": level.number},
    }


def _shares(scene: Scene, spot: Spot) -> Reply:
    return {
        "shares": to_fragment(site_summary.spot_blocks(scene, spot), spot_json(spot)),
        "rows": [[share.antenna.number - 1, percent(share.ratio), ""] for share in spot.shares],
    }


def result_markup(found: Survey) -> str:
    """The result under the maps."""
    *blocks, basis = site_summary.summary_blocks(found)
    folds = [
        Group(site_summary.pattern_blocks(found.scene), "Antenna patterns", open=True),
        Group(method(found.scene), "Method"),
    ]
    return to_fragment([*blocks, *folds, basis], {"verdict": found.verdict.value})


def _steps(values: dict[str, Any]) -> _Steps:
    scene = read_scene(from_data(values["site"]))
    level, chosen = _level(scene, values), _chosen(scene, values)
    # The page keeps the picture's content, and sends only its size.
    backdrop = picture.placed(scene.site, b"", values["pixels"]) if values.get("pixels") else None
    # During a drag the page holds the frame still.
    frame = maps.Frame(*values["frame"]) if values.get("frame") else maps.plan_frame(scene, level, backdrop)

    def plan(found: maps.Map, spot: Spot | None) -> Reply:
        mark = "Chosen point" if chosen else "Highest exposure" if spot else ""
        return _plan_part(scene, level, frame, plan_drawing(scene, level, found, backdrop, spot, mark))

    coarse = finished(maps.plan(scene, level, frame, maps.COARSE, rough=True))
    yield plan(coarse, chosen) | (_shares(scene, chosen) if chosen else {})
    fine = yield from part(
        _once(scene, (level.number, frame), lambda: maps.plan(scene, level, frame, maps.FINE)), 0, 0.25
    )
    yield plan(fine, chosen)
    found = yield from part(_surveyed(scene), 0.25, 0.8)
    shown = next(result for result in found.levels if result.level.number == level.number)
    cut = side_cut(shown, scene.site, chosen)
    side = yield from part(_once(scene, cut, lambda: maps.side_view(scene, cut)), 0.8, 1)
    banner, governing = site_summary.site_banner(found), found.governing
    brief = f"{governing.level.name}: {percent(governing.spot.ratio)} of {site_summary.LIMITS[governing.spot.tier]}."
    level_rows = [
        [
            each.level.number - 1,
            percent(each.spot.ratio),
            "" if each.spot.verdict.passed else f"{each.spot.verdict.label}.",
        ]
        for each in found.levels
    ]
    return {
        **plan(fine, chosen or shown.spot),
        **_shares(scene, chosen or shown.spot),
        "side": to_fragment([side_drawing(scene, cut, side)]),
        "level_rows": level_rows,
        "brief": {"tone": banner.tone, "text": f"{banner.headline}. {brief}"},
        "html": result_markup(found),
    }


def map_site(request: Request) -> Reply:
    """The maps and the result; or, with `progress`, what there is so far; or the cells that are wrong."""
    key, until = json.dumps(request.values), time.monotonic() + _SLICE_S
    steps = _under_way.get(key) or _steps(request.values)
    _under_way.clear()
    try:
        step = next(steps)
        while not isinstance(step, dict) and time.monotonic() < until:
            step = next(steps)
    except StopIteration as stop:
        reply: Reply = stop.value
        return reply
    except CellsError as error:
        return {"errors": {"": str(error)}, "cells": error.problems}
    _under_way[key] = steps
    return {"progress": None, **step} if isinstance(step, dict) else {"progress": step}


def read_site(request: Request) -> Reply:
    """Whatever was dropped or pasted: a `picture`, a `pattern`, or a `site`, which is `whole` if it was a site file."""
    from rfexposure.tables import antenna_table
    from rfexposure.tables.formats.decoding import decode

    source = request.source
    if isinstance(source, bytes) and (
        picture.is_picture(source) or request.values.get("type", "").startswith("image/")
    ):
        picture.pixel_size(source)
        return {"picture": binascii.b2a_base64(source, newline=False).decode()}
    try:
        text = decode(source)[0] if isinstance(source, bytes) else source
    except InputError:
        text = ""  # a workbook, or nothing that can be read
    if msi.is_pattern(text):
        msi.read_msi(text)
        return {"pattern": text}
    site, whole = antenna_table.read_site(source)
    if site.picture:
        picture.pixel_size(picture.content_of(site))
    return {"site": to_data(site), "whole": whole}


def save_site(request: Request) -> Reply:
    """The site file, which needs no result; or the report."""
    site, extension = from_data(request.values["site"]), request.values["format"]
    stem = plain_name(site.name) or "site"
    if extension == "json":
        return file_reply(stem, extension, site_to_json(site).encode())
    scene = read_scene(site)
    report = site_report(finished(_surveyed(scene)), _chosen(scene, request.values))
    return file_reply(f"{stem}-rf-exposure", extension, write_document(finished(report), extension))
