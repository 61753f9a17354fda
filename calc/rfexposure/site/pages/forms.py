"""The markup of form controls, and the frame that every live element shares."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence

from rfexposure.calculators.declaration import Field
from rfexposure.layout.blocks import escaped

_PLAIN = 'autocomplete="off" autocapitalize="off" spellcheck="false"'
_ACTIONS_FIRST = ("device", "insert", "check", "site-map")  # their results are too long to find buttons under
_SAMPLE = '<p class="rf-sample"><b>Example</b> Edit these figures to make the result yours.</p>'
_BAR = '<p class="rf-bar" aria-hidden="true" hidden></p>'  # it repeats the verdict, which is announced already
UNIT_NAMES = {"x": "numeric"}
DOCUMENTS = ".csv,.tsv,.txt,.md,.html,.htm,.xlsx,.xls,.ods,.docx,.pdf"
FORMAT_NAMES = {"docx": "Word", "html": "HTML", "md": "Markdown", "txt": "Text", "csv": "CSV", "xlsx": "Excel"}


def options(choices: Mapping[str, str], chosen: str = "") -> str:
    """The options of a select."""
    return "".join(
        f'<option value="{escaped(value)}"{" selected" * (value == chosen)}>{escaped(label)}</option>'
        for value, label in choices.items()
    )


def _split_by_age(field: Field) -> tuple[dict[str, str], dict[str, str]]:
    """A choice's current options, and its older ones."""
    choices = field.options or {}
    older = {value: label for value, label in choices.items() if value in field.older}
    return {value: label for value, label in choices.items() if value not in older}, older


def _ticks(field: Field, text: str, described: str) -> str:
    kind = 'type="radio"' if field.control == "radios" else 'type="checkbox" data-many'

    def boxes(choices: Mapping[str, str]) -> str:
        return "".join(
            f'<label><input {kind} name="{field.name}" value="{escaped(value)}"'
            f"{' checked' * (value in text.split(','))}> {escaped(label)}</label>"
            for value, label in choices.items()
        )

    current, older = _split_by_age(field)
    folded = fold("Older rules", boxes(older), "data-older") if older else ""
    return f'<fieldset class="rf-ticks" {described}><legend>{escaped(field.label)}</legend>{boxes(current)}{folded}</fieldset>'


def _select(field: Field, text: str, named: str) -> str:
    current, older = _split_by_age(field)
    group = f'<optgroup label="Older rules">{options(older, text)}</optgroup>' if older else ""
    return f"<select {named}>{options(current, text)}{group}</select>"


def suggestion_list(key: str, suggestions: Mapping[str, str]) -> str:
    """What a box with list=key offers as someone types."""
    return f'<datalist id="{key}">{options(suggestions)}</datalist>'


def _number_and_unit(text: str, units: Sequence[str]) -> tuple[str, str]:
    """A text without the unit at its end, and that unit; or the whole text, if it has other words."""
    match = re.fullmatch(r"([\d.;± -]*\d) ?(\D*)", text)
    if match and not match[2] and "fraction" in units:
        return text, "fraction"
    return (match[1], match[2]) if match and match[2] in units else (text, "")


def _text_box(field: Field, text: str, key: str, named: str) -> str:
    """The box, with its unit selector, its presets and its suggestions if it has them."""
    number, unit = _number_and_unit(text, field.units)
    hint = _number_and_unit(field.default or "", [unit or next(iter(field.units), "")])[0] or "optional" * (
        field.default == ""
    )
    listed = f' list="{key}-names"' if field.suggestions else ""
    parts = [f'<input type="text" {named} value="{escaped(number)}" placeholder="{escaped(hint)}"{listed} {_PLAIN}>']
    if field.units:
        units = options({each: UNIT_NAMES.get(each, each) for each in field.units}, unit)
        parts.append(f'<select data-units aria-label="{escaped(field.label)} unit">{units}</select>')
    if field.options:
        presets = options({"": "Presets", **field.options})
        parts.append(f'<select data-presets aria-label="{escaped(field.label)} presets">{presets}</select>')
    names = suggestion_list(f"{key}-names", field.suggestions()) if field.suggestions else ""
    return f'<div class="rf-pair">{"".join(parts)}</div>{names}'


def _control(field: Field, text: str, key: str) -> str:
    described = f'aria-describedby="{key}-help {key}-error"'
    named, label = f'id="{key}" name="{field.name}" {described}', f'<label for="{key}">{escaped(field.label)}</label>'
    match field.control:
        case "select":
            return label + _select(field, text, named)
        case "checkbox":
            box = f'<input type="checkbox" {named} value="yes"{" checked" * (text == "yes")}>'
            return f'<label class="rf-tick">{box} {escaped(field.label)}</label>'
        case "checkboxes" | "radios":
            return _ticks(field, text, described)
        case "document":
            lines = "&#10;".join(map(escaped, text.split("\n")))
            picker = f'<div class="rf-buttons">{file_picker("Add a file", DOCUMENTS)}{button("empty", "Clear")}</div>'
            picker += '<p class="rf-chosen" role="alert"></p>'
            return f'{label}<textarea {named} rows="7" data-document {_PLAIN}>{lines}</textarea>{picker}'
        case "lines":
            lines = "&#10;".join(map(escaped, text.split("\n")))
            return f'{label}<textarea {named} rows="3" wrap="off" {_PLAIN}>{lines}</textarea>'
        case "hidden":
            clear = '<button type="button" data-clear>Type one transmitter instead</button>'
            return (
                f'<input type="hidden" name="{field.name}" value="{escaped(text)}"><p>{escaped(field.label)}</p>{clear}'
            )
    return label + _text_box(field, text, key, named)


def field_markup(field: Field, texts: Mapping[str, str], scope: str) -> str:
    """A control with its label, its help and a place for its error. `scope` keeps ids apart within a page."""
    key, text = f"rf-{scope}-{field.name}", texts.get(field.name, "")
    when = f' data-when="{field.when[0]}" data-is="{escaped(field.when[1])}"' if field.when else ""
    when += " data-corrects" if field.corrects else ""
    hidden = not field.counts(texts) or (field.control == "hidden" and not text)
    return (
        f'<div class="rf-field rf-{field.control}-field" data-field="{field.name}"{when}{" hidden" * bool(hidden)}>'
        f'{_control(field, text, key)}<p class="rf-help" id="{key}-help">{escaped(field.help)}</p>'
        f'<p class="rf-error" id="{key}-error"></p></div>'
    )


def fields_markup(fields: Iterable[Field], texts: Mapping[str, str], scope: str) -> str:
    """Several controls, in a grid."""
    return f'<div class="rf-fields">{"".join(field_markup(field, texts, scope) for field in fields)}</div>'


def fold(summary: str, content: str, attributes: str = "") -> str:
    """Content that opens on request."""
    return f'<details class="rf-fold" {attributes}><summary>{escaped(summary)}</summary>{content}</details>'


def button(action: str, label: str, attributes: str = "") -> str:
    """A button that the element's script acts on."""
    return f'<button type="button" data-action="{action}" {attributes}>{escaped(label)}</button>'


def downloads(formats: Iterable[str], paper: str = "", title: str = "") -> str:
    """A button for each format. They wait for a result. `paper` picks one of several documents, called `title`."""
    which = f' data-paper="{paper}"' if paper else ""
    what = f"{escaped(title)} as " if title else ""
    return "".join(
        button(
            "save",
            FORMAT_NAMES[name],
            f'data-format="{name}"{which} data-needs-result disabled aria-label="Download {what}{FORMAT_NAMES[name]} ({name})"',
        )
        for name in formats
    )


def menu(label: str, groups: Mapping[str, str]) -> str:
    """Groups of buttons that open from one."""
    rows = "".join(button_row(name, buttons) for name, buttons in groups.items())
    return f'<details class="rf-menu"><summary>{escaped(label)}</summary><div>{rows}</div></details>'


def button_row(label: str, buttons: str) -> str:
    """Buttons that belong together."""
    return f'<div class="rf-buttons" role="group" aria-label="{escaped(label)}"><b>{escaped(label)}</b>{buttons}</div>'


def file_picker(label: str, accept: str, *, several: bool = False) -> str:
    """A control that opens a file, or `several`."""
    box = f'<input type="file"{" multiple" * several} accept="{accept}">'
    return f'<label class="rf-file">{box}<span>{escaped(label)}</span></label>'


def grid_columns(
    labels: Mapping[str, str],
    first: Container[str],
    hints: Mapping[str, str],
    choices: Mapping[str, Mapping[str, str]],
    units: Mapping[str, Sequence[str]],
) -> list[dict[str, object]]:
    """The columns of a grid, as grid.js takes them. Those that are `first` are shown even when they are empty."""
    return [
        {
            "key": key,
            "label": label,
            "first": key in first,
            "hint": hints.get(key, ""),
            "choices": choices.get(key),
            "units": [(unit, UNIT_NAMES.get(unit, unit)) for unit in units.get(key, ())],
        }
        for key, label in labels.items()
    ]


def text_field(name: str, label: str, help: str = "", units: Sequence[str] = ()) -> Field:
    """An optional text, which is read elsewhere."""
    return Field(name, label, str, help, default="", units=units)


def paste_box(label: str, hint: str, text: str = "", rows: int = 3) -> str:
    """A box for a table or a document."""
    lines = "&#10;".join(map(escaped, text.split("\n")))
    return (
        f'<label class="rf-paste">{escaped(label)}<textarea name="text" rows="{rows}" wrap="off" spellcheck="false" '
        f'placeholder="{escaped(hint)}">{lines}</textarea></label>'
    )


def shelf(kind: str) -> str:
    """The list of the devices, or the sites, that the browser keeps."""
    actions = {"new": "New", "duplicate": "Duplicate", "delete": "Delete"}
    buttons = "".join(
        f'<button type="button" data-shelf="{key}" aria-label="{label} {kind}">{label}</button>'
        for key, label in actions.items()
    )
    return (
        f'<div class="rf-shelf"><div class="rf-buttons"><label>Saved {kind}s<select></select></label>'
        f'<label>Saved as<input type="text" maxlength="80" {_PLAIN}></label>{buttons}'
        '<button type="button" data-shelf="restore" hidden>Bring it back</button></div>'
        f'<p class="rf-help">A browser may clear what it keeps: Safari does after a week without a visit. Save the {kind} file '
        'to be safe. <b role="status"></b></p>'
        '<p class="rf-unsaved rf-warning" role="alert" hidden>This browser is not keeping your work: its storage is full or '
        f"turned off. Save the {kind} file before you leave. {button('save', 'Save it now', 'data-format=json')}</p></div>"
    )


def live_element(kind: str, attributes: Mapping[str, str], form: str, example: str, result: str, actions: str) -> str:
    """A custom element: its form, and a result made at build time, which `example` says the inputs of.

    The form's method submits nothing, so that no input can reach a server, even without JavaScript.
    """
    data = "".join(f' data-{name}="{escaped(value)}"' for name, value in attributes.items())
    parts = (
        f'<div class="rf-result"><p class="rf-example">{escaped(example)}</p>{result}</div>',
        f'<div class="rf-actions">{actions}<p class="rf-said" role="status"></p>'
        '<input class="rf-link" type="text" readonly hidden aria-label="Link"></div>',
    )
    return (
        f'<div class="rf"><rf-{kind} class="rf-live" data-search-exclude{data} data-state="loading">'
        f'{_BAR if kind in ("device", "site-map") else ""}<form method="dialog" autocomplete="off" novalidate>{form}</form>'
        f'<div class="rf-output">{_SAMPLE if kind == "calculator" else ""}'
        '<div class="rf-status" hidden><progress max="1" aria-label="Progress"></progress>'
        '<p role="status"></p></div>'
        f'<div class="rf-fault" hidden><p role="alert"></p>{button("retry", "Try again")}</div>'
        '<noscript><p class="rf-warning">Without JavaScript the result does not follow the form.</p></noscript>'
        f"{''.join(reversed(parts) if attributes['calculator'] in _ACTIONS_FIRST else parts)}"
        f'<p class="rf-announce" aria-live="polite" aria-atomic="true"></p></div></rf-{kind}></div>'
    )
