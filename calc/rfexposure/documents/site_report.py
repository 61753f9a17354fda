"""The report on a site: inventory, maps, method and conclusion."""

import time

from rfexposure.documents import site_summary
from rfexposure.documents.site_drawings import plan_drawing, side_drawing
from rfexposure.documents.site_summary import LIMITS, PEOPLE
from rfexposure.documents.wording import NONE, cautions, sign_off
from rfexposure.layout.blocks import Block, Bullets, Document, Heading, Paragraph, Table
from rfexposure.physics import cylinder
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict
from rfexposure.site_map import maps
from rfexposure.site_map.beam import BODY_M, CYLINDER_PEAK
from rfexposure.site_map.pattern import SIDE_LOBE_DB
from rfexposure.site_map.picture import read_picture
from rfexposure.site_map.scene import Scene, Spot
from rfexposure.site_map.survey import LevelResult, Survey, side_cut
from rfexposure.site_map.work import Work, part
from rfexposure.units import display
from rfexposure.units.convert import DIPOLE_GAIN, from_db
from rfexposure.units.display import figure, fixed, percent
from rfexposure.version import VERSION

TITLE = "RF exposure site report"
PATTERN_FORMULA = "S = P × G / (4π × R²)"


def _inventory(scene: Scene) -> list[Block]:
    places, powers = [], []
    for each in scene.antennas:
        name, beam = f"{each.number}. {each.name}", each.beam
        lengths = [fixed(metres, 2) for metres in (each.x, each.y, each.z, beam.length_m)]
        angles = [f"{angle:g}" for angle in (each.azimuth_deg, beam.tilt_deg, beam.pattern.downtilt_deg)]
        places.append((name, *lengths, *angles))
        erp_w = each.power_w * from_db(each.gain_dbi) / DIPOLE_GAIN
        names = (each.operator or NONE, each.model or each.pattern_name or NONE, display.band(each.band))
        powers.append((name, *names, figure(each.power_w), fixed(each.gain_dbi, 2), figure(erp_w)))
    levels = [
        (
            level.name,
            fixed(level.floor_m, 2),
            PEOPLE[level.tier],
            "; ".join(f"{x:.10g}, {y:.10g}" for x, y in level.outline) or "No edge",
        )
        for level in scene.levels
    ]
    place_head = (
        "X (m)",
        "Y (m)",
        "Height (m)",
        "Length (m)",
        "Azimuth (°)",
        "Mechanical tilt (°)",
        "Electrical tilt (°)",
    )
    power_head = ("Operator", "Model or pattern", "Frequency", "Power in (W)", "Gain (dBi)", "ERP (W)")
    return [
        Table("Antennas at full load", ("Antenna", *power_head), powers),
        Table("Where their centres are", ("Antenna", *place_head), places),
        Table("Levels that people reach", ("Level", "Floor height (m)", "Who goes there", "Corners: X, Y (m)"), levels),
    ]


def _limits(scene: Scene) -> Table:
    unit, rows = scene.market.regulator.density_unit, {}
    for each in sorted(scene.antennas, key=lambda antenna: antenna.band):
        rows[display.band(each.band)] = [figure(display.in_unit(1 / each.per_density[tier], unit)) for tier in Tier]
    head = ("Frequency", *(f"{PEOPLE[tier]} ({unit})" for tier in Tier))
    return Table(f"Limits. {scene.market.title}", head, [(band, *limits) for band, limits in rows.items()])


def method(scene: Scene) -> list[Block]:
    """What the model does, with this site's settings."""
    factors = sorted({scene.market.station_reflection(scene.reflection, each.band) for each in scene.antennas})
    steps = [
        "Every antenna is on at once, at full power. Each one's density is divided by its own limit, and the ratios are added.",
        f"The losses of the horizontal and the vertical cut are added, and no more than {scene.max_loss_db:g} dB is credited. "
        "The horizontal loss gives way towards straight down, and a back lobe in the vertical cut counts. "
        "Mechanical tilt turns the whole pattern.",
        "Close to an antenna its beam is as tall as the antenna, and the density is no more than on a cylinder. That is an "
        f"average along the antenna; single points can be up to {CYLINDER_PEAK:g} times as high.",
        f"For reflection, every density is multiplied by {display.listed([f'{factor:g}' for factor in factors], 'or')}. "
        "Walls and roofs earn no credit.",
        f"On a level, densities are averaged over a person, from the floor to {BODY_M:g} m. The highest place is searched "
        "for near each antenna, along the outline and where beams meet.",
    ]
    if not all(each.pattern_name for each in scene.antennas):
        steps.append(f"A pattern from a data sheet has side lobes {SIDE_LOBE_DB:g} dB under its peak, above and below.")
    if scene.market.local_limits:
        steps.append(
            "A person's highest point is held to the local limit too. Where that is the stricter, it is what is shown."
        )
    return [
        Paragraph("Far from an antenna, with G its gain towards the point:"),
        Paragraph(PATTERN_FORMULA, "formula"),
        Paragraph("Close to it, with h its radiating length and θ its horizontal beamwidth in degrees:"),
        Paragraph(cylinder.FORMULA, "formula"),
        Bullets(steps),
        _limits(scene),
    ]


def _conclusion(result: LevelResult) -> str:
    name, spot = result.level.name, result.spot
    found = f"{percent(spot.ratio)} of {LIMITS[spot.tier]}"
    if spot.verdict is Verdict.EXCEEDS:
        return f"{name} does not comply while people can reach all of it: the exposure reaches {found}."
    if not spot.verdict.passed:
        return f"{name} is not shown to comply. {spot.reason}"
    said = f"{name} complies: the exposure reaches {found}."
    if result.category.number > 1:
        said += " That holds only if the public is kept out, as their limit is passed."
    return said


def site_report(survey: Survey, chosen: Spot | None = None, points: int = maps.FINE) -> Work[Document]:
    """The document. A `chosen` place gets its shares listed, and the side view runs through it."""
    scene, site = survey.scene, survey.scene.site
    picture, share, levels = read_picture(site), 1 / (len(survey.levels) + 1), list[Block]()
    cut = side_cut(survey.governing, site, chosen)
    for index, result in enumerate(survey.levels):
        level = result.level
        work = maps.plan(scene, level, maps.plan_frame(scene, level, picture), points)
        found = yield from part(work, index * share, (index + 1) * share)
        levels += [
            Heading(level.name, 2, new_page=index > 0),
            plan_drawing(scene, level, found, picture, result.spot, "Highest exposure"),
        ]
        levels += site_summary.shares_blocks(scene, result.spot, f"Shares at the highest place on {level.name}")
    side = yield from part(maps.side_view(scene, cut), 1 - share, 1)
    levels += [Heading("Side view", 2, new_page=True), side_drawing(scene, cut, side)]
    if chosen:
        levels += [Heading("A chosen place", 2), *site_summary.spot_blocks(scene, chosen)]
    rules = [(each.document, each.clause, each.subject) for each in survey.sources]
    scope = (
        f"Computed with rfexposure {VERSION} from the figures in the inventory. No measurement was made, and no other "
        "transmitter or place was considered."
    )
    sections: list[tuple[str, list[Block]]] = [
        ("Inventory", _inventory(scene)),
        ("Maps", levels),
        ("Keep-out distances and signs", [*site_summary.keep_out_blocks(survey), site_summary.signs_table(survey)]),
        ("Antenna patterns", site_summary.pattern_blocks(scene)),
        ("Method", [*method(scene), Table("Rules and methods applied", ("Document", "Clause", "Used for"), rules)]),
        (
            "Conclusion",
            [
                *(Paragraph(_conclusion(result)) for result in survey.levels),
                *cautions(survey.notes, survey.sources),
                Paragraph(scope, "note"),
                sign_off(),
            ],
        ),
    ]
    identity = [("Site", site.name), ("Address", site.address), ("Date", time.strftime("%Y-%m-%d"))]
    blocks: list[Block] = [site_summary.site_banner(survey), Table("", (), identity), site_summary.levels_table(survey)]
    for number, (title, content) in enumerate(sections, start=1):
        blocks += [Heading(f"{number}. {title}", new_page=title == "Maps"), *content]
    footer = "  ·  ".join(filter(None, (site.name, f"rfexposure {VERSION}")))
    title = f"{TITLE}: {site.name}" if site.name else TITLE
    return Document(title, blocks, footer=footer, paper=scene.market.regulator.paper)
