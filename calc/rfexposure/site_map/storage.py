"""The site file: one JSON file that holds a site with its patterns and its picture."""

import json
from dataclasses import fields
from typing import Any

from rfexposure.errors import InputError, quoted
from rfexposure.site_map import model
from rfexposure.site_map.model import Site

FORMAT, VERSION = "rfexposure-site", 1
_TABLES = {"antennas": model.ANTENNA_COLUMNS, "levels": model.LEVEL_COLUMNS}


def to_data(site: Site) -> dict[str, Any]:
    """The content of a site file."""
    data = {"format": FORMAT, "version": VERSION, **{each.name: getattr(site, each.name) for each in fields(Site)}}
    return data | {name: list(getattr(site, name)) for name in (*_TABLES, "notes")}


def site_to_json(site: Site) -> str:
    """The text of a site file."""
    return json.dumps(to_data(site), indent=1) + "\n"


def _texts_by_name(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(text, str) for text in value.values())


def _has_its_shape(key: str, value: object) -> bool:
    if key in _TABLES:
        return isinstance(value, list) and all(map(_texts_by_name, value))
    if key == "notes":
        return isinstance(value, list) and all(isinstance(note, str) for note in value)
    return _texts_by_name(value) if key == "patterns" else isinstance(value, str)


def from_data(data: object) -> Site:
    """The site in a file's content. An unknown key is refused, as ignoring it could change a verdict."""
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError("This is not a site file. A device file opens on the device page, or with evaluate.")
    if data.get("version") != VERSION:
        version = quoted(str(data.get("version")))
        raise InputError(f"This site file has version {version}, and this release reads {VERSION}. Use a newer one.")
    values = {key: value for key, value in data.items() if key not in ("format", "version")}
    for key, value in values.items():
        if key not in Site.__dataclass_fields__:
            raise InputError(f"The site file has the unknown key {quoted(key)}.")
        if not _has_its_shape(key, value):
            raise InputError(f"The site file's {quoted(key)} is damaged. Each value must be text, like “12 m”.")
    site = Site(**values)
    model.check_count(len(site.antennas), model.MAX_ANTENNAS, "antennas")
    model.check_count(len(site.levels), model.MAX_LEVELS, "levels")
    model.check_count(len(site.patterns), model.MAX_ANTENNAS, "pattern files")
    for table, columns in _TABLES.items():
        for row in getattr(site, table):
            if unknown := sorted(set(row) - set(columns)):
                raise InputError(f"The site file's {table} have the unknown key {quoted(unknown[0])}.")
    return site


def site_from_json(text: str) -> Site:
    """The site in a file's text."""
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"The site file is damaged or cut short, at line {error.lineno}.") from None
    except (RecursionError, ValueError):
        raise InputError("The site file is damaged.") from None
    return from_data(data)
