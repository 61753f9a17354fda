"""The result for a whole site: the highest exposure on each level, the keep-out distances, and the verdict."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rfexposure.rules import cfr_1_1307_sites
from rfexposure.rules.sources import Source, caveat
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict, worst
from rfexposure.site_map import cells
from rfexposure.site_map.antennas import Antenna
from rfexposure.site_map.beam import BODY_M, NEAREST_M
from rfexposure.site_map.highest import highest
from rfexposure.site_map.keep_out import KeepOut, keep_out
from rfexposure.site_map.levels import Level
from rfexposure.site_map.maps import Cut
from rfexposure.site_map.model import Site
from rfexposure.site_map.scene import Scene, Spot
from rfexposure.site_map.work import Work, part
from rfexposure.units.display import listed

_SEARCH_SHARE = 0.6  # of the work


class LevelResult(NamedTuple):
    """A level's most exposed place under each tier's limits."""

    level: Level
    spots: Mapping[Tier, Spot]

    @property
    def spot(self) -> Spot:
        """That for the people who go there."""
        return self.spots[self.level.tier]

    @property
    def category(self) -> cfr_1_1307_sites.Category:
        """The highest sign that the level needs."""
        return cfr_1_1307_sites.category(self.spots[Tier.GENERAL].ratio, self.spots[Tier.OCCUPATIONAL].ratio)


class Survey(NamedTuple):
    """`keep_outs` has an entry for each of the scene's antennas."""

    scene: Scene
    levels: Sequence[LevelResult]
    keep_outs: Sequence[Mapping[Tier, KeepOut]]

    @property
    def verdict(self) -> Verdict:
        """The worst of the levels'. It says nothing of places that are on no level."""
        return worst(result.spot.verdict for result in self.levels)

    @property
    def governing(self) -> LevelResult:
        """The level that is nearest to its limit, or furthest over it."""
        return max(self.levels, key=lambda result: result.spot.ratio)

    @property
    def _triggered(self) -> str | None:
        """What the market asks of a site that comes this near to its limit."""
        trigger = self.scene.market.station.site_trigger
        if trigger and any(result.spots[Tier.GENERAL].ratio >= trigger[0] for result in self.levels):
            return trigger[1]
        return None

    @property
    def notes(self) -> list[str]:
        """What the verdict rests on, and what was doubted."""
        notes = self.scene.notes
        touchable = [each.name for each in self.scene.antennas if any(_in_reach(each, on) for on in self.scene.levels)]
        if touchable:
            notes.append(f"People can come within 20 cm of {listed(touchable)}. Nothing closer than that is evaluated.")
        return [*notes, *filter(None, [self._triggered])]

    @property
    def sources(self) -> list[Source]:
        """The rules and methods used."""
        return [*self.scene.sources, *(self.scene.market.station.sources if self._triggered else ())]


def _in_reach(antenna: Antenna, level: Level) -> bool:
    x, y = level.nearest(antenna.x, antenna.y)
    z = min(max(antenna.z, level.floor_m), level.floor_m + BODY_M)
    return antenna.beam.gap_m(*antenna.towards(x, y, z)) < NEAREST_M


def _level_result(scene: Scene, level: Level) -> Work[LevelResult]:
    # Where each antenna's two limits stand in one proportion, both tiers have their peak in one place.
    steps = [each.per_density[Tier.GENERAL] / each.per_density[Tier.OCCUPATIONAL] for each in scene.antennas]
    alike = math.isclose(min(steps), max(steps))
    general = occupational = yield from part(highest(scene, level, Tier.GENERAL), 0, 1 if alike else 0.5)
    if not alike:
        occupational = yield from part(highest(scene, level, Tier.OCCUPATIONAL), 0.5, 1)
    places = {Tier.GENERAL: general, Tier.OCCUPATIONAL: occupational}
    return LevelResult(level, {t: scene.spot(x, y, level.floor_m, t, standing=True) for t, (x, y) in places.items()})


def survey(scene: Scene) -> Work[Survey]:
    """Search every level, and measure around every antenna."""
    levels, keep_outs = [], []
    each = _SEARCH_SHARE / len(scene.levels)
    for index, level in enumerate(scene.levels):
        levels.append((yield from part(_level_result(scene, level), index * each, (index + 1) * each)))
    each = (1 - _SEARCH_SHARE) / len(scene.antennas) / len(Tier)
    done = _SEARCH_SHARE
    for antenna in scene.antennas:
        boxes = {}
        for tier in Tier:
            boxes[tier] = yield from part(keep_out(scene, antenna, tier), done, done + each)
            done += each
        keep_outs.append(boxes)
    return Survey(scene, levels, keep_outs)


def side_cut(result: LevelResult, site: Site, chosen: Spot | None) -> Cut:
    """Where the side view runs: through a chosen place, or else through the antenna that matters most on a level.

    With no bearing, it runs from that antenna to the place, or else along its beam.
    """
    antenna = max((chosen or result.spot).shares, key=lambda share: share.ratio).antenna
    x, y, bearing = antenna.x, antenna.y, antenna.azimuth_deg + antenna.beam.pattern.peak_azimuth_deg
    if chosen:
        x, y, bearing = chosen.x, chosen.y, math.degrees(math.atan2(chosen.x - x, chosen.y - y))
    return Cut(x, y, cells.setting(site.bearing, cells.azimuth, bearing % 360, "bearing"))


def spot_json(spot: Spot) -> dict[str, Any]:
    """A place's exposure, unrounded."""
    shares = [
        {
            "name": share.antenna.name,
            "operator": share.antenna.operator or None,
            "power_density_mw_cm2": share.density_mw_cm2,
            "ratio": share.ratio,
            "responsible": share.responsible,
        }
        for share in spot.shares
    ]
    return {
        "verdict": spot.verdict.value,
        "reason": spot.reason,
        "x_m": spot.x,
        "y_m": spot.y,
        "z_m": spot.z,
        "tier": spot.tier.value,
        "power_density_mw_cm2": spot.density_mw_cm2,
        "ratio": spot.ratio,
        **{f"{tier}_ratio": ratio for tier, ratio in spot.ratios.items()},
        "category": spot.category.number,
        "sign": spot.category.word,
        "shares": shares,
    }


def antenna_json(antenna: Antenna) -> dict[str, Any]:
    """How an antenna and its pattern were read."""
    pattern = antenna.beam.pattern
    return {
        "name": antenna.name,
        "power_w": antenna.power_w,
        "gain_dbi": antenna.gain_dbi,
        "length_m": antenna.beam.length_m,
        "peak_azimuth_deg": pattern.peak_azimuth_deg,
        "electrical_tilt_deg": pattern.downtilt_deg,
        "horizontal_beamwidth_deg": pattern.horizontal_width_deg,
        "vertical_beamwidth_deg": pattern.vertical_width_deg,
        "radiated_share": pattern.radiated_share,
    }


def survey_json(found: Survey) -> dict[str, Any]:
    """The whole result, unrounded."""
    levels = []
    for result in found.levels:
        sign = {"category": result.category.number, "sign": result.category.word}
        highest_ratios = {f"{tier}_ratio": spot.ratio for tier, spot in result.spots.items()}
        levels.append({"name": result.level.name, **spot_json(result.spot), **highest_ratios, **sign})
    antennas = []
    for antenna, boxes in zip(found.scene.antennas, found.keep_outs, strict=True):
        antennas.append(antenna_json(antenna) | {"keep_out": {t.value: box._asdict() for t, box in boxes.items()}})
    return {
        "verdict": found.verdict.value,
        "reason": found.scene.why_not_enough,
        "rules": found.scene.market.key,
        "ratio": found.governing.spot.ratio,
        "levels": levels,
        "antennas": antennas,
        "notes": found.notes,
        "sources": [str(source) for source in found.sources],
        "confirm": caveat(found.sources),
    }
