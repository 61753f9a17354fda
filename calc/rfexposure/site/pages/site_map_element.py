"""The live element of the site map."""

import json
from collections.abc import Mapping

from rfexposure.browser.site_page import result_markup
from rfexposure.calculators import fields as shared
from rfexposure.layout.html import scroller
from rfexposure.rules.site_methods import MAX_LOSS_DB
from rfexposure.site.pages.forms import (
    DOCUMENTS,
    button,
    button_row,
    downloads,
    fields_markup,
    file_picker,
    fold,
    grid_columns,
    live_element,
    paste_box,
    shelf,
    suggestion_list,
    text_field,
)
from rfexposure.site_map.example import EXAMPLE
from rfexposure.site_map.model import ANTENNA_COLUMNS, LEVEL_COLUMNS, MAX_ANTENNAS, MAX_LEVELS, Site
from rfexposure.site_map.scene import read_scene
from rfexposure.site_map.storage import to_data
from rfexposure.site_map.survey import survey
from rfexposure.site_map.work import finished

_LENGTHS = ("m", "ft", "cm", "in")
_UNITS = dict.fromkeys(("x", "y", "height", "length", "floor"), _LENGTHS) | {
    "frequency": shared.FREQUENCY_UNITS,
    "power": ("W", "kW", "dBm", "dBW"),
    "gain": shared.GAIN_UNITS,
}
_HINTS = {
    "azimuth": "120",
    "tilt": "0",
    "frequency": "1930-1990",
    "h_width": "65",
    "v_width": "7",
    "outline": "0,0; 30,20",
}
_CHOICES = {"tier": {"": "As for the site", **(shared.TIER.options or {})}}
_ON_REQUEST = ("carriers", "electrical_tilt", "model")
_ACCEPTED = f"{DOCUMENTS},.json,.msi,.pln,.pla,.ptn,.prn,.ant,.png,.jpg,.jpeg"

_SETTINGS = (
    shared.RULES,
    shared.TIER._replace(help="On levels that do not say"),
    shared.REFLECTION,
    text_field("max_loss", "Most loss credited to a pattern", f"{MAX_LOSS_DB:g} dB if empty", ("dB",)),
    text_field("name", "Site name"),
    text_field("address", "Address"),
)
_PICTURE = (
    text_field("picture_width", "Picture's width on the ground", "It lies with north up.", _LENGTHS),
    text_field("picture_x", "X of its middle", units=_LENGTHS),
    text_field("picture_y", "Y of its middle", units=_LENGTHS),
)
_VIEW = (
    shared.choice("level", "Level", {"1": EXAMPLE.levels[0]["level"]}),
    text_field("point", "Point: X, Y", "Or press the plan. Add a height for that very point."),
    text_field("bearing", "Bearing of the side view", "Degrees from north"),
)


def _columns(labels: Mapping[str, str]) -> str:
    return json.dumps(grid_columns(labels, labels.keys() - _ON_REQUEST, _HINTS, _CHOICES, _UNITS))


def _grid(table: str, title: str, add: str, more: str) -> str:
    markup = '<table class="rf-grid"><thead></thead><tbody></tbody></table>'
    tick = f'<label class="rf-tick"{"" if more else " hidden"}><input type="checkbox" data-all-columns> {more}</label>'
    pager = f'{button("previous", "Previous")}<span role="status"></span>{button("next", "Next")}'
    names = suggestion_list("rf-names-pattern", {}) if table == "antennas" else ""
    return (
        f'<div class="rf-rows" data-table="{table}"><p class="rf-title">{title}</p>{scroller(markup, title)}'
        f'<div class="rf-buttons">{button("add", add)}{tick}<span class="rf-pager" hidden>{pager}</span></div>{names}</div>'
    )


def _importer() -> str:
    picker = file_picker("Open files", _ACCEPTED, several=True)
    return (
        '<div class="rf-importer">'
        + paste_box(
            "Paste a table of antennas, or drop files here",
            "A table, its pattern files, a picture, or a saved site",
            rows=2,
        )
        + f'<div class="rf-buttons">{button("read", "Read the table")}{picker}{button("example", "Load the example")}</div>'
        '<p class="rf-error" role="alert"></p></div>'
        f'<div class="rf-notice"><p role="status"></p>{button("undo", "Undo", "hidden")}</div>'
    )


def _maps() -> str:
    hint = (
        "Drag a solid ring to move its antennas, and a dotted one to turn them. With the keyboard, go to either and "
        "use the arrow keys; Shift makes smaller steps."
    )
    return (
        f'<div class="rf-view">{fields_markup(_VIEW, {}, "site")}</div><div class="rf-maps"><div>'
        '<div class="rf-plan"><div class="rf-drawn"></div><div class="rf-handles"></div></div>'
        '<progress class="rf-filling" max="1" value="0" aria-label="Progress of the map"></progress>'
        f'<p class="rf-help" id="rf-plan-help">{hint}</p></div>'
        '<div class="rf-beside"><div class="rf-side"></div><div class="rf-shares"></div></div></div>'
    )


def site_map_element() -> str:
    """The site: its maps, its antennas and levels, and the result."""
    picture = f'{fields_markup(_PICTURE, {}, "site")}<div class="rf-buttons">{button("no-picture", "Remove the picture")}</div>'
    form = (
        shelf("site")
        + _importer()
        + _maps()
        + _grid(
            "antennas",
            "Antennas, with each one's share at the point",
            "Add an antenna",
            "Show carriers, electrical tilt and model",
        )
        + '<ul class="rf-files" aria-label="Pattern files"></ul>'
        + _grid("levels", "Levels that people reach, with the highest exposure on each", "Add a level", "")
        + f'<div class="rf-settings">{fields_markup(_SETTINGS, {"reflection": EXAMPLE.reflection}, "site")}'
        + fold("The picture's scale and place", picture, "data-picture hidden")
        + "</div>"
    )
    report = downloads(("docx", "html")) + button("print", "Print", "data-needs-result disabled")
    actions = button_row("Report", report) + button_row(
        "Your work", button("save", "Save the site file", 'data-format="json"')
    )
    data = {
        "calculator": "site-map",
        "example": json.dumps(to_data(EXAMPLE)),
        "blank": json.dumps(to_data(Site(antennas=[{}]))),
        "antennas": _columns(ANTENNA_COLUMNS),
        "levels": _columns(LEVEL_COLUMNS),
        "most": json.dumps({"antennas": MAX_ANTENNAS, "levels": MAX_LEVELS}),
    }
    result = result_markup(finished(survey(read_scene(EXAMPLE))))
    return live_element("site-map", data, form, "Example. An invented rooftop, under the FCC's rules.", result, actions)
