"""Three live elements: a declared calculator, the device, and the exhibit checker."""

import json
from collections.abc import Mapping, Sequence

from rfexposure.audit.read.quantities import Quantity, units_of
from rfexposure.browser import check_page, device_page
from rfexposure.browser.examples import EXAMPLES, EXHIBIT
from rfexposure.browser.messages import Request
from rfexposure.calculators import fields as shared
from rfexposure.calculators.declaration import Calculator
from rfexposure.calculators.directional_gain import CALCULATOR as DIRECTIONAL_GAIN
from rfexposure.device.model import ANTENNA_FITTINGS, COLUMNS, POWER_KINDS, PRODUCT_KINDS, Device
from rfexposure.device.storage import to_data
from rfexposure.layout.files import DOCUMENT_FORMATS
from rfexposure.layout.html import scroller, to_fragment
from rfexposure.rules.markets import identifiers, regulators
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
    menu,
    options,
    paste_box,
    shelf,
    suggestion_list,
    text_field,
)
from rfexposure.tables.meaning.roles import INPUT_ROLES, KINDS

_PRINT = button("print", "Print", "data-needs-result disabled")
_LINK = button("link", "Copy link")


def inputs_in_words(declared: Calculator, texts: Mapping[str, str]) -> str:
    """The inputs of an example, apart from those left at their defaults."""
    shown = [
        f"{field.label}: {(field.options or {}).get(text, text)}"
        for field in declared.fields
        if (text := texts.get(field.name, "").replace("\n", " / ")) not in ("", field.default) and field.counts(texts)
    ]
    return f"{'. '.join(shown)}."


def calculator_element(declared: Calculator, texts: Mapping[str, str], prefix: str) -> str:
    """A calculator that starts with these inputs. `prefix` marks its keys in the address, if it is not the page's first."""
    scope, answer = prefix or declared.name, declared.answer(texts)
    form = fields_markup((field for field in declared.fields if not field.advanced), texts, scope)
    for summary in dict.fromkeys(field.fold for field in declared.fields if field.advanced):
        folded = [field for field in declared.fields if field.advanced and field.fold == summary]
        changed = any(texts.get(field.name, "") not in ("", field.default) for field in folded)
        form += fold(summary, fields_markup(folded, texts, scope), "open" * changed)
    actions = button_row("This result", _LINK)
    if declared.paper:
        copy = button("copy", "Copy text", 'class="rf-primary" data-needs-result disabled')
        actions = button_row("Use", copy + _PRINT + _LINK) + button_row("Download", downloads(DOCUMENT_FORMATS))
    defaults = {field.name: field.default for field in declared.fields if field.control != "text" and field.default}
    return live_element(
        "calculator",
        {"calculator": declared.name, "prefix": prefix, "defaults": json.dumps(defaults)},
        form,
        f"Example. {inputs_in_words(declared, texts)}",
        to_fragment(answer.blocks, answer.data),
        actions,
    )


_SETTINGS = (
    shared.TIER,
    next(field for field in DIRECTIONAL_GAIN.fields if field.name == "combine")._replace(label="Antenna chains are"),
    text_field("distance", "One distance for all rows", "It replaces each row's own.", shared.LENGTH_UNITS),
    text_field(
        "antenna_spacing", "Minimum antenna spacing", "For the rule on several very weak sources.", shared.LENGTH_UNITS
    ),
)
_PRODUCT = (
    *(text_field(*pair) for pair in (("name", "Product name"), ("model", "Model"), ("maker", "Applicant"))),
    *(text_field(*pair) for pair in identifiers().items()),
    text_field("report", "Report number"),
    text_field("date", "Date", "Empty means the day of the download."),
    text_field("revision", "Revision"),
    shared.choice("kind", "Kind of product", PRODUCT_KINDS),
    shared.choice("antenna", "The antenna is", ANTENNA_FITTINGS),
)
_FILL_INS = (
    text_field("fill-frequency", "Frequency, if none", units=shared.FREQUENCY_UNITS),
    text_field("fill-gain", "Gain, if none", units=shared.GAIN_UNITS),
    text_field("fill-distance", "Distance, if none", units=shared.LENGTH_UNITS),
)
_FIRST_COLUMNS = ("radio", "mode", "frequency", "power", "power_kind", "gain", "distance", "markets")
_QUANTITIES = {
    field.name: field for field in (shared.FREQUENCY, shared.POWER, shared.GAIN, shared.DISTANCE, shared.DUTY)
}
_UNITS = {name: field.units for name, field in _QUANTITIES.items()} | {
    "loss": shared.LOSS.units,
    "measured": shared.POWER.units,
    "sar": ("W/kg",),
}
_HINTS = {
    "frequency": "2437 or BLE",
    "power": "17±1",
    "gain": "2",
    "distance": "20",
    "duty": "100",
    "loss": "0",
    "markets": "all",
}
_TOGETHER = {"all": "All of them", "none": "None: they take turns", "sets": "Those that I tick"}
_CHOICES = {
    "power_kind": POWER_KINDS,
    "extremity": {"": "No", "yes": "Yes"},
    "implant": {"": "No", "yes": "Yes"},
    "licensed": {"": "By its name", "yes": "Yes", "no": "No"},
}


def _source_tables(units: Mapping[str, Sequence[str]]) -> str:
    """The place for a file's tables, and the list of what a column can be read as: each kind, with each of its units."""
    readings = {}
    for kind, symbols in units.items():
        for reading in (kind, *(f"{kind}:{symbol}" for symbol in symbols if symbol)):
            readings[reading] = reading.replace(":x", ":numeric").replace(":", ", ")
    return f'<div class="rf-sources"></div><template><select>{options(readings)}</select></template>'


def _importer() -> str:
    units = {str(role): [unit.symbol for unit in KINDS[role].units] if role in KINDS else [] for role in INPUT_ROLES}
    examples = options({"": "Load an example", **{name: name for name in EXAMPLES}})
    return (
        '<div class="rf-importer">'
        + paste_box("Paste a power table, or drop a file here", "From Excel, Word or a PDF, with its header row")
        + f'<div class="rf-buttons">{button("read", "Read the table")}{file_picker("Open a file", f"{DOCUMENTS},.json")}'
        f'<select data-examples aria-label="Load an example">{examples}</select>{button("blank", "Start blank")}'
        '<label class="rf-tick"><input type="checkbox" data-append> Add to the rows below</label></div>'
        '<p class="rf-error" role="alert"></p>'
        '<section class="rf-questions" aria-label="Questions about the table" hidden>'
        '<p class="rf-asking" role="alert"></p><ol></ol>'
        f"{button('cancel', 'Cancel this import')}</section>"
        + fold("How the table was read", _source_tables(units) + fields_markup(_FILL_INS, {}, "device"), "hidden")
        + "</div>"
    )


def _grid() -> str:
    table = '<table class="rf-grid"><thead></thead><tbody></tbody></table>'
    names = [
        suggestion_list(f"rf-names-{key}", field.suggestions())
        for key, field in _QUANTITIES.items()
        if field.suggestions
    ]
    return (
        f'<div class="rf-notice"><p role="status"></p>{button("undo", "Undo", "hidden")}'
        f"{button('rescue', 'Download what was stored', 'hidden')}</div>"
        f'<div class="rf-rows">{scroller(table, "Rows of the device")}'
        f'<div class="rf-buttons">{button("add", "Add a row")}'
        '<label class="rf-tick"><input type="checkbox" data-all-columns> Show chain, duty, loss, implant, SAR and more</label>'
        f'<span class="rf-pager" hidden>{button("previous", "Previous")}'
        f'<span role="status"></span>{button("next", "Next")}</span>'
        f"</div>{''.join(names)}</div>"
    )


def _together() -> str:
    return (
        f'<div class="rf-together" hidden><label>Radios that transmit at once<select name="together">{options(_TOGETHER)}'
        '</select></label><div class="rf-sets"></div><button type="button" hidden>Add a set</button>'
        '<p class="rf-error"></p></div>'
    )


def device_element() -> str:
    """The device: an importer, a grid, settings, and the summary of its evaluation."""
    name, device = next(iter(EXAMPLES.items()))
    columns = grid_columns(COLUMNS, _FIRST_COLUMNS, _HINTS, _CHOICES, _UNITS)
    form = (
        f'{shelf("device")}{_importer()}{_grid()}<div class="rf-settings">{_together()}'
        + fields_markup([shared.MARKETS_TICKED], {"rules": "fcc"}, "device")
        + fold("Who is exposed, antenna chains, and one distance for all", fields_markup(_SETTINGS, {}, "device"))
        + fold("Product details for the paperwork", fields_markup(_PRODUCT, {}, "device"), "data-product")
        + "</div>"
    )
    insert = button("insert", "Write the manual insert", 'class="rf-primary" data-needs-result disabled')
    files = {
        "Exhibit": downloads(("docx", "html", "md")) + _PRINT,
        **{
            f"{each.name} alone": downloads(("docx", "html"), key, f"the {each.name} exhibit")
            for key, each in regulators().items()
        },
        "Review sheet": downloads(("docx", "html"), "review", "the review sheet"),
        "Result table": downloads(("xlsx", "csv")),
        "Your work": button("save", "Save the device file", 'data-format="json"'),
    }
    package = button("save", "Download the package (zip)", 'data-format="zip" data-needs-result disabled')
    actions = f'<div class="rf-buttons">{insert}{package}{menu("Download", files)}{_LINK}</div>'
    data = {"example": to_data(device), "blank": to_data(Device()), "columns": columns}
    return live_element(
        "device",
        {"calculator": "device", **{key: json.dumps(value) for key, value in data.items()}},
        form,
        f"Example. {name}, under the FCC's rules.",
        device_page.evaluate(Request({"device": to_data(device)}))["html"],
        actions,
    )


def check_element() -> str:
    """The exhibit checker."""
    rules = shared.choice("rules", "Hold its limits to", {"": "The rules that it cites", **shared.MARKET_NAMES})
    units = {str(quantity): units_of(quantity) for quantity in Quantity}
    form = (
        paste_box("Paste an exhibit, or drop its file here", "Include the tables with their headers", EXHIBIT, 7)
        + f'<div class="rf-buttons">{file_picker("Open a file", DOCUMENTS)}{button("blank", "Clear")}'
        '<span class="rf-chosen" role="status"></span></div>'
        + fields_markup([rules], {}, "check")
        + fold("How its tables were read: name a column and check again", _source_tables(units), "data-tables hidden")
    )
    carry = button("carry", "Evaluate its rows on the device page", "disabled")
    actions = button_row("Review memo", downloads(("docx", "html", "md"))) + button_row("Today's rules", carry)
    result = check_page.check(Request({"text": EXHIBIT}))["html"]
    example = "Example. This is the result for the invented exhibit."
    return live_element("check", {"calculator": "check"}, form, example, result, actions)
