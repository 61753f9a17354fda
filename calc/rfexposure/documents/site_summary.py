"""A site's result in words and tables, for the page, the command and the report alike."""

from rfexposure.documents.site_drawings import pattern_drawing
from rfexposure.documents.wording import NONE, basis, cautions, verdict_banner
from rfexposure.layout.blocks import Banner, Block, Figure, Figures, Paragraph, Table
from rfexposure.rules.cfr_1_1307_sites import CATEGORIES, RESPONSIBLE_SHARE
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict
from rfexposure.site_map.pattern import Pattern
from rfexposure.site_map.scene import Scene, Spot
from rfexposure.site_map.survey import Survey
from rfexposure.units import display
from rfexposure.units.display import UP, fixed, listed, percent

LIMITS = {Tier.GENERAL: "the public limit", Tier.OCCUPATIONAL: "the workers' limit"}
PEOPLE = {Tier.GENERAL: "Public", Tier.OCCUPATIONAL: "Workers"}
_BOUNDARIES = (
    "the dashed line",
    "the solid line",
    "the edge of the darkest area, which may be hidden under the antenna",
)


def _place(spot: Spot) -> str:
    height = "" if spot.standing else f", height {fixed(spot.z, 1)} m"
    return f"X {fixed(spot.x, 1)} m, Y {fixed(spot.y, 1)} m{height}"


def site_banner(survey: Survey) -> Banner:
    """The verdict, and the place that decides it."""
    level, spot = survey.governing.level, survey.governing.spot
    said = (
        f"Under {survey.scene.market.name}, the highest exposure is {percent(spot.ratio)} of {LIMITS[spot.tier]}, "
        f"on {level.name} at {_place(spot)}."
    )
    if survey.verdict is Verdict.EXCEEDS:
        over = [result.level.name for result in survey.levels if result.spot.verdict is Verdict.EXCEEDS]
        said += f" Keep people out of the marked areas of {listed(over)}, or lower the power, or move the antennas."
    else:
        said += " Only the levels that are listed were judged."
    return verdict_banner(survey.verdict, " ".join(filter(None, (said, survey.scene.why_not_enough))))


def levels_table(survey: Survey) -> Table:
    """The highest exposure on each level."""
    rows = [
        (
            result.level.name,
            PEOPLE[result.level.tier],
            *(percent(result.spots[tier].ratio) for tier in Tier),
            _place(result.spot),
            result.spot.verdict.label,
        )
        for result in survey.levels
    ]
    failing = frozenset(index for index, result in enumerate(survey.levels) if not result.spot.verdict.passed)
    head = ("Level", "Who goes there", "Of the public limit", "Of the workers' limit", "Where", "Verdict")
    return Table("Highest exposure of a standing person", head, rows, failing)


def keep_out_blocks(survey: Survey) -> list[Block]:
    """Each antenna's distances, for the public and for workers."""
    rows = []
    for antenna, boxes in zip(survey.scene.antennas, survey.keep_outs, strict=True):
        sides = zip(boxes[Tier.GENERAL], boxes[Tier.OCCUPATIONAL], strict=True)
        pairs = [f"{fixed(public, 1, UP)} / {fixed(workers, 1, UP)}" for public, workers in sides]
        rows.append((f"{antenna.number}. {antenna.name}", *pairs))
    note = (
        "Measured from the antenna's centre to any part of a person, with every antenna on. Where the zones of antennas "
        "touch, each includes the others' part."
    )
    head = ("Antenna", "In front", "Beside", "Behind", "Below")
    return [Table("Keep-out distances in metres: public / workers", head, rows), Paragraph(note, "note")]


def signs_table(survey: Survey) -> Table:
    """The signs that each level needs, and where they stand on its plan."""
    rows = []
    for result in survey.levels:
        name, needed = result.level.name, CATEGORIES[1 : result.category.number]
        for category, boundary in zip(needed, _BOUNDARIES, strict=False):
            rows.append((name, f"{category.word}, {category.colour}", f"At {boundary}", category.measures))
        if not needed:
            rows.append((name, "None", NONE, survey.scene.why_not_enough or CATEGORIES[0].measures))
    return Table("Signs, by the FCC's categories", ("Level", "Sign", "Where on the plan", "Measures"), rows)


def shares_blocks(scene: Scene, spot: Spot, caption: str) -> list[Block]:
    """Each antenna's share at a place, and who answers for an excess there."""
    unit, five = scene.market.regulator.density_unit, f"{RESPONSIBLE_SHARE * 100:g} %"
    shares = sorted(spot.shares, key=lambda share: -share.ratio)
    rows = [
        (
            f"{share.antenna.number}. {share.antenna.name}",
            share.antenna.operator or NONE,
            display.figure(display.in_unit(share.density_mw_cm2, unit), 3),
            percent(share.ratio),
        )
        for share in shares
    ]
    rows.append(("Total", "", display.figure(display.in_unit(spot.density_mw_cm2, unit), 3), percent(spot.ratio)))
    blocks: list[Block] = [Table(caption, ("Antenna", "Operator", unit, f"Of {LIMITS[spot.tier]}"), rows)]
    names = dict.fromkeys(share.antenna.operator or share.antenna.name for share in shares if share.responsible)
    if names:
        said = f"Under the FCC's {five} rule, these share the duty to put this place right: {listed(list(names))}."
        if not all(share.antenna.operator for share in shares):
            said += " Name each antenna's operator, as the rule adds up an operator's antennas."
        blocks.append(Paragraph(said, "note"))
    return blocks


def spot_blocks(scene: Scene, spot: Spot) -> list[Block]:
    """The result at a chosen place."""
    who = "Someone standing at" if spot.standing else "The point at"
    said = f"{who} {_place(spot)} gets {percent(spot.ratio)} of {LIMITS[spot.tier]}. {spot.reason or ''}".strip()
    unit = scene.market.regulator.density_unit
    figures = [
        Figure("Power density", display.density(spot.density_mw_cm2, unit), "power_density_mw_cm2"),
        Figure("Percent of limit", percent(spot.ratio), "ratio"),
        Figure("Sign", f"Category {spot.category.number}, {spot.category.word}", "category"),
    ]
    return [
        verdict_banner(spot.verdict, said)._replace(key=""),
        Figures(figures),
        *shares_blocks(scene, spot, "Shares"),
    ]


def pattern_blocks(scene: Scene) -> list[Block]:
    """Each pattern that is in use, once."""
    users: dict[tuple[Pattern, str], list[str]] = {}
    for antenna in scene.antennas:
        users.setdefault((antenna.beam.pattern, antenna.pattern_name), []).append(antenna.name)
    return [
        pattern_drawing(pattern, f"{name or 'From the data sheet'}, for {listed(names)}")
        for (pattern, name), names in users.items()
    ]


def summary_blocks(survey: Survey) -> list[Block]:
    """The whole result, without its pictures."""
    return [
        site_banner(survey),
        levels_table(survey),
        *cautions(survey.notes, survey.sources),
        *keep_out_blocks(survey),
        signs_table(survey),
        basis(survey.sources),
    ]
