"""The command that maps a site."""

import argparse
import binascii
from dataclasses import replace
from pathlib import Path

from rfexposure.cli import streams
from rfexposure.documents import site_summary
from rfexposure.documents.site_report import site_report
from rfexposure.documents.wording import basis, basis_json, cautions
from rfexposure.errors import InputError, quoted
from rfexposure.layout.files import DOCUMENT_FORMATS, unknown_format, write_document
from rfexposure.rules.markets import MARKETS
from rfexposure.site_map import cells, maps
from rfexposure.site_map.model import MAX_LEVELS, MAX_POINTS, Row, Site, check_count
from rfexposure.site_map.picture import pixel_size
from rfexposure.site_map.scene import Scene, Spot, read_scene
from rfexposure.site_map.storage import site_to_json
from rfexposure.site_map.survey import antenna_json, spot_json, survey, survey_json
from rfexposure.site_map.work import finished
from rfexposure.tables.antenna_table import read_site
from rfexposure.tables.formats.decoding import decode

_SETTINGS = {
    "rules": f"One of {', '.join(MARKETS)}. Default: fcc",
    "tier": "general (the default) or occupational, for levels that do not say",
    "reflection": "none, ground (the default) or full",
    "max_loss": "The most that a pattern is credited with, up to 30dB. Default: 20dB",
    "bearing": "The direction of the side view. Default: that of the antenna that matters most",
    "picture_width": "How wide the picture is on the ground",
    "picture_x": "Where its middle is. Default: 0m",
    "picture_y": "Likewise",
    "name": "The site's name, for the report",
    "address": "Its address",
}
_PATTERN_EXTENSIONS = (".msi", ".pln", ".pla", ".ptn", ".prn", ".txt", ".ant")


def _pattern_path(folder: Path, name: str) -> Path:
    """A file beside the table. Its case and its extension may differ, as the table may come from Windows."""
    path = folder / name.replace("\\", "/")
    spellings = [f"{path.name}{extension}".casefold() for extension in ("", *_PATTERN_EXTENSIONS)]
    try:
        found = (
            [path] if path.is_file() else [each for each in path.parent.iterdir() if each.name.casefold() in spellings]
        )
    except (OSError, ValueError):
        found = []
    if len(found) != 1 or not found[0].is_file():
        problem = "Several pattern files fit" if len(found) > 1 else "There is no pattern file"
        raise InputError(f"{problem} {quoted(name)} beside the table, in {folder}.")
    return found[0]


def _with_patterns(site: Site, folder: Path) -> Site:
    patterns = {}
    for name in dict.fromkeys(row.get("pattern", "") for row in site.antennas):
        if name:
            content = streams.read_file(str(_pattern_path(folder, name)))
            try:
                patterns[name], _ = decode(content)
            except InputError:
                raise InputError(f"{quoted(name)} is not a text file in the MSI (Planet) format.") from None
    return replace(site, patterns=patterns)


def _level(text: str) -> Row:
    """NAME; FLOOR, then who goes there if that is said, and then the corners."""
    name, *rest = (part.strip() for part in text.split(";"))
    if not rest:
        raise InputError(
            f"{quoted(text)} is not a level. Write it like “Roof; 12 m; occupational; 0,0; 30,20”.", "level"
        )
    floor, *rest = rest
    tier = rest.pop(0) if rest and rest[0].isalpha() else ""
    return {"level": name, "floor": floor, "tier": tier, "outline": "; ".join(rest)}


def _read(arguments: argparse.Namespace) -> Site:
    site, whole = read_site(streams.read_file(arguments.file), arguments.encoding)
    if not whole:
        site = _with_patterns(site, Path(arguments.file).parent)
    site = replace(site, **{name: text for name in _SETTINGS if (text := getattr(arguments, name)) is not None})
    if arguments.level:
        check_count(len(arguments.level), MAX_LEVELS, "levels")
        site = replace(site, levels=[_level(text) for text in arguments.level])
    if arguments.picture:
        content = streams.read_file(arguments.picture)
        pixel_size(content)
        site = replace(site, picture=binascii.b2a_base64(content, newline=False).decode())
    return site


def _chosen(scene: Scene, text: str | None) -> Spot | None:
    if text is None:
        return None
    try:
        x, y, z = cells.coordinates(text, (3,))
    except InputError as error:
        raise InputError(str(error), "at") from None
    return scene.spot(x, y, z, scene.tier, standing=False)


def _run(arguments: argparse.Namespace) -> int:
    maps.check_points(arguments.points)
    scene = read_scene(_read(arguments))
    chosen = _chosen(scene, arguments.at)
    found = None if chosen else finished(survey(scene))

    def write(extension: str) -> bytes:
        if extension == "json":
            return site_to_json(scene.site).encode()
        if extension not in DOCUMENT_FORMATS:
            raise unknown_format(extension, (*DOCUMENT_FORMATS, "json"))
        report = site_report(found or finished(survey(scene)), chosen, arguments.points)
        return write_document(finished(report), extension)

    if arguments.output:
        streams.save(arguments.output, write, arguments.file)
    if chosen:
        data = spot_json(chosen) | {"antennas": [antenna_json(each) for each in scene.antennas]}
        data |= basis_json(scene.notes, scene.sources)
        blocks = [*site_summary.spot_blocks(scene, chosen), *cautions(scene.notes, scene.sources), basis(scene.sources)]
    else:
        assert found
        data, blocks = survey_json(found), site_summary.summary_blocks(found)
    streams.show(data, lambda: blocks, arguments.json)
    return streams.status_of(data)


def register(add: streams.AddCommand) -> None:
    """Add the command."""
    parser = add("site-map", "Map the exposure around the antennas of a rooftop or a mast")
    option = parser.add_argument
    option("file", metavar="FILE", help="A table of antennas, with its pattern files beside it, or a saved site")
    option(
        "--at", metavar="X,Y,Z", help="Give the exposure at this very point, in metres, in place of the whole site's"
    )
    option(
        "--level",
        action="append",
        metavar="NAME;FLOOR[;TIER][;X,Y...]",
        help="Repeatable. A floor that people reach: 'Roof; 12m; occupational; 0,0; 30,20'. Default: the ground, at 0m",
    )
    option("--picture", metavar="FILE", help="A PNG or JPEG of the site from above, with north up")
    for name, text in _SETTINGS.items():
        option(f"--{name.replace('_', '-')}", help=text)
    option("--points", type=int, default=maps.FINE, help=f"Along each side of a plan, up to {MAX_POINTS}")
    option("--encoding", help=streams.ENCODING_HELP)
    option("-o", "--output", metavar="FILE", help="Save the report as .docx, .html, .md or .txt, or the site as .json")
    streams.add_json(parser)
    parser.set_defaults(run=_run)
