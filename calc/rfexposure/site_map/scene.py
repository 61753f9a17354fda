"""A site as figures, and the exposure at any one place in it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfexposure.physics.far_field import Reflection
from rfexposure.rules import cfr_1_1307_sites, oet_65, site_methods
from rfexposure.rules.market import Market
from rfexposure.rules.markets import choose, market_for
from rfexposure.rules.sources import Source
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict, within
from rfexposure.site_map import cells
from rfexposure.site_map.antennas import Antenna, read_antennas
from rfexposure.site_map.beam import NEAREST_M
from rfexposure.site_map.levels import Level, read_levels
from rfexposure.site_map.model import Site
from rfexposure.units import parse
from rfexposure.units.display import listed

_TOO_CLOSE = "This point is within 20 cm of an antenna, where exposure is judged by SAR and not by power density."


class Share(NamedTuple):
    """One antenna's part. It is `responsible` by the 5 % rule, which goes by all its operator's antennas."""

    antenna: Antenna
    density_mw_cm2: float
    ratio: float
    responsible: bool


class Spot(NamedTuple):
    """The exposure at a place: at that very point, or over someone who is `standing` on it."""

    x: float
    y: float
    z: float
    standing: bool
    tier: Tier
    ratios: dict[Tier, float]
    shares: Sequence[Share]
    verdict: Verdict
    reason: str | None

    @property
    def ratio(self) -> float:
        """The sum of the ratios to the limit, in its own tier."""
        return self.ratios[self.tier]

    @property
    def density_mw_cm2(self) -> float:
        """The sum of the densities."""
        return sum(share.density_mw_cm2 for share in self.shares)

    @property
    def category(self) -> cfr_1_1307_sites.Category:
        """The sign that belongs here."""
        return cfr_1_1307_sites.category(self.ratios[Tier.GENERAL], self.ratios[Tier.OCCUPATIONAL])


class Scene(NamedTuple):
    """All that the model needs. Every antenna is on at once, at full power."""

    site: Site
    market: Market
    tier: Tier
    reflection: Reflection
    max_loss_db: float
    antennas: Sequence[Antenna]
    levels: Sequence[Level]

    @property
    def sources(self) -> list[Source]:
        """The rules and methods behind every result."""
        sources = [source for antenna in self.antennas for source in antenna.sources]
        sources += [self.market.mobile_sum, oet_65.FAR_FIELD, oet_65.CYLINDER, site_methods.BODY_AVERAGE]
        if any(antenna.pattern_name for antenna in self.antennas):
            sources.append(site_methods.TWO_CUTS)
        if not all(antenna.pattern_name for antenna in self.antennas):
            sources.append(site_methods.DATA_SHEET)
        return list(dict.fromkeys([*sources, cfr_1_1307_sites.SIGNS, cfr_1_1307_sites.SHARED]))

    @property
    def notes(self) -> list[str]:
        """What was assumed or doubted. Each is said once, with the antennas that it is about."""
        return [*self.site.notes, *_said_once((each, note) for each in self.antennas for note in each.notes)]

    @property
    def why_not_enough(self) -> str | None:
        """Why a low result does not show compliance at this site, if it does not."""
        return " ".join(_said_once((each, each.why_unsound) for each in self.antennas if each.why_unsound)) or None

    def ratio_at(self, x: float, y: float, z: float, tier: Tier) -> float:
        """The sum of the ratios at one point."""
        return sum(each.weight(tier) * each.beam.at_point(*each.towards(x, y, z)) for each in self.antennas)

    def ratio_standing(self, x: float, y: float, floor_m: float, tier: Tier) -> float:
        """The sum of the ratios for someone who stands here."""
        return sum(each.weight(tier) * each.beam.on_person(*each.towards(x, y, floor_m)) for each in self.antennas)

    def spot(self, x: float, y: float, z: float, tier: Tier, *, standing: bool) -> Spot:
        """The exposure at a place, with each antenna's share and the verdict."""
        densities = []
        for antenna in self.antennas:
            model = antenna.beam.on_person if standing else antenna.beam.at_point
            densities.append(antenna.scale * model(*antenna.towards(x, y, z)))
        pairs = list(zip(self.antennas, densities, strict=True))
        ratios = {each: sum(antenna.per_density[each] * density for antenna, density in pairs) for each in Tier}
        by_operator: dict[object, float] = {}
        for antenna, density in pairs:
            by_operator[_licensee(antenna)] = (
                by_operator.get(_licensee(antenna), 0) + antenna.per_density[tier] * density
            )
        shares = []
        for antenna, density in pairs:
            together = by_operator[_licensee(antenna)]
            responsible = cfr_1_1307_sites.shares_responsibility(together, ratios[tier])
            shares.append(Share(antenna, density, antenna.per_density[tier] * density, responsible))

        verdict, reason = Verdict.COMPLIES, self.why_not_enough
        if not within(ratios[tier]):
            verdict = Verdict.EXCEEDS
        elif not standing and any(each.beam.gap_m(*each.towards(x, y, z)) < NEAREST_M - 1e-9 for each in self.antennas):
            verdict, reason = Verdict.NOT_APPLICABLE, _TOO_CLOSE
        elif reason:
            verdict = Verdict.EVALUATION_REQUIRED
        return Spot(x, y, z, standing, tier, ratios, shares, verdict, reason)


def _said_once(remarks: Iterable[tuple[Antenna, str]]) -> list[str]:
    """Each remark, after the names of the antennas that it is about."""
    names: dict[str, list[str]] = {}
    for antenna, remark in remarks:
        names.setdefault(remark, []).append(antenna.name)
    return [f"{listed(about)}: {remark}" for remark, about in names.items()]


def _licensee(antenna: Antenna) -> object:
    """An antenna with no operator counts as its own."""
    return antenna.operator.casefold() or antenna.number


def read_scene(site: Site) -> Scene:
    """A site's texts as figures. Raises InputError, or CellsError for its tables."""
    market, tier = market_for(site.rules), choose(Tier, site.tier, "tier")
    reflection = choose(Reflection, site.reflection, "reflection")
    max_loss_db = cells.setting(
        site.max_loss, lambda text: parse.read(text, cells.MAX_LOSS, "dB").value, site_methods.MAX_LOSS_DB, "max_loss"
    )
    antennas = read_antennas(site, market, reflection, max_loss_db)
    return Scene(site, market, tier, reflection, max_loss_db, antennas, read_levels(site, tier))
