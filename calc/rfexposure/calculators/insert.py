"""The manual insert, for one transmitter or for a whole device that comes as a link."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from rfexposure.calculators import fields, onward
from rfexposure.calculators.declaration import Answer, Calculator, Field, Values
from rfexposure.device.model import ANTENNA_FITTINGS, PRODUCT_KINDS, Device, Product
from rfexposure.device.radio_lines import typed_row
from rfexposure.device.storage import from_link
from rfexposure.documents.catalogue import LANGUAGES
from rfexposure.documents.insert import InsertRefusedError, manual_insert
from rfexposure.documents.statement import FORMS
from rfexposure.documents.wording import cautions
from rfexposure.layout.blocks import Banner, Group, Links
from rfexposure.units import display

ONLY_MODE = "the transmitter"
_AS_IT_IS = "auto"
_TYPED = ("device", "")


def insert_answer(device: Device, languages: Sequence[str], form: str = "full") -> Answer:
    """The insert, or the refusal."""
    try:
        insert = manual_insert(device, languages, form=form)
    except InsertRefusedError as refusal:
        data = {"verdict": refusal.verdict.value, "refused": str(refusal), "distance_cm": None, "text": None}
        return Answer(data, [Banner("fail", "No statement can be made", str(refusal), "verdict")])
    cm = insert.distance_cm
    headline = f"{cm:.0f} cm" if cm >= 20 else f"{display.figure(cm * 10)} mm"
    return Answer(
        {
            "refused": None,
            **{key: getattr(insert, key) for key in ("distance_cm", "text", "languages", "notes", "confirm")},
        },
        [
            Banner("pass", headline, "The evaluation supports this distance and the statement below.", "distance_cm"),
            *cautions([*insert.notes, insert.confirm or ""]),
            Group(insert.document.blocks, key="text"),
        ],
        insert.write,
        # Plain text can hold no comment, so its name says what its editor must know.
        lambda extension: insert.file_stem + "-model-written" * (extension == "txt" and insert.languages != ("en",)),
    )


def _as_typed(field: Field) -> Field:
    """A field that is checked as usual, but keeps its text for the device's row."""
    check: Callable[[str], Any] = field.read
    return field._replace(read=lambda text: (check(text), text)[1], when=_TYPED)


def _compute(values: Values) -> Answer:
    device = values["device"]
    if device is None:
        cells = {name: values[name] or "" for name in ("frequency", "power", "gain", "distance", "duty", "loss")}
        cells |= {name: "yes" for name in ("extremity", "implant") if values[name]}
        device = Device(
            rows=(typed_row(mode=ONLY_MODE, **cells),),
            product=Product(
                name=values["name"] or "", fcc_id=values["fcc-id"] or "", ic=values["ic"] or "", kind=values["kind"]
            ),
            rules=values["rules"],
            tier=values["tier"],
        )
    if values["antenna"] != _AS_IT_IS:
        device = replace(device, product=replace(device.product, antenna=values["antenna"]))
    answer = insert_answer(device, [] if values["language"] == "auto" else [values["language"]], values["form"])
    banner, *rest = answer.blocks
    return answer._replace(blocks=[banner, Links([onward.to_device(device, "Open it on the device page")]), *rest])


CALCULATOR = Calculator(
    "insert",
    "The exposure statement for a user manual",
    (
        Field(
            "device",
            "This statement is for the whole device from the device page.",
            from_link,
            default="",
            control="hidden",
        ),
        *map(_as_typed, (fields.FREQUENCY, fields.POWER, fields.GAIN)),
        _as_typed(
            fields.DISTANCE._replace(
                help="As in the filing. Leave it empty to have it worked out.", example="", default=""
            )
        ),
        fields.MARKETS_TICKED._replace(when=_TYPED),
        fields.choice("language", "Language", {"auto": "By market", **LANGUAGES})._replace(
            help="By market: English, with French, Japanese or Korean"
        ),
        fields.choice("form", "Form", FORMS),
        fields.choice(
            "antenna",
            "The antenna is",
            {_AS_IT_IS: "Not stated here", **{key: name for key, name in ANTENNA_FITTINGS.items() if key}},
        ),
        fields.choice("kind", "Kind of product", PRODUCT_KINDS)._replace(when=_TYPED),
        *(
            Field(name, label, str, default="", advanced=True, when=_TYPED)
            for name, label in (("name", "Product name"), ("fcc-id", "FCC ID"), ("ic", "IC number"))
        ),
        *map(_as_typed, (fields.LOSS, fields.DUTY)),
        fields.TIER._replace(advanced=True, when=_TYPED),
        fields.EXTREMITY._replace(advanced=True, when=_TYPED),
        fields.IMPLANT._replace(advanced=True, when=_TYPED),
    ),
    _compute,
    paper="manual-insert",
)
