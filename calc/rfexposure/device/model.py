"""A device as its engineer describes it. Quantities stay as typed, so unfinished work can be saved whole."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from rfexposure.errors import InputError

POWER_KINDS = {"conducted": "Conducted", "eirp": "EIRP", "erp": "ERP", "field": "Field strength", "coil": "Coil"}
PRODUCT_KINDS = {"product": "Finished product", "fixed": "Fixed installation", "module": "Radio module"}
ANTENNA_FITTINGS = {"": "Not stated", "built-in": "Built in", "detachable": "Detachable"}

COLUMNS = {
    "radio": "Radio",
    "mode": "Mode",
    "chain": "Chain",
    "frequency": "Frequency",
    "power": "Power",
    "power_kind": "Power is",
    "gain": "Gain",
    "distance": "Distance",
    "markets": "Markets",
    "duty": "Duty cycle",
    "duty_basis": "Basis of the duty cycle",
    "loss": "Cable loss",
    "measured": "Measured power",
    "extremity": "Extremity",
    "implant": "Implant",
    "licensed": "Licensed",
    "sar": "Measured SAR",
    "antenna": "Antenna type",
}


@dataclass(frozen=True, kw_only=True, slots=True)
class DeviceRow:
    """One line of a power table, as text with units.

    `power` is the tune-up maximum, of the kind that `power_kind` names, and `measured` is of the same kind. A field
    strength is written like "96.7 dBµV/m @ 3 m". Several gains set apart by semicolons share the power between them.
    `sar` is over 1 g, or 10 g for an extremity. `duty` is a share, or a burst like "40 s per day".

    For a coil, `power` is one of "0.5 A/m, 12 V/m @ 20 cm", "6 cm, 4 turns, 0.5 A" and "55 dBµV/m @ 3 m".
    `extremity` and `implant` are "yes" or empty. `licensed` is "yes", "no", or empty to go by the row's names.
    `markets` says where the row transmits, like "US, Canada"; empty means everywhere. `duty_basis` says what enforces
    the duty cycle.
    """

    radio: str = ""
    mode: str = ""
    chain: str = ""
    frequency: str = ""
    power: str = ""
    power_kind: str = "conducted"
    gain: str = ""
    distance: str = ""
    duty: str = ""
    loss: str = ""
    measured: str = ""
    extremity: str = ""
    sar: str = ""
    antenna: str = ""
    implant: str = ""
    licensed: str = ""
    markets: str = ""
    duty_basis: str = ""


@dataclass(frozen=True, kw_only=True, slots=True)
class Product:
    """What the paperwork calls the device. `kind` is product, fixed or module, and `antenna` built-in or detachable.

    `date` and `revision` are the report's. `other_ids` pairs keys like "jp_id" with certification numbers.
    """

    name: str = ""
    model: str = ""
    maker: str = ""
    fcc_id: str = ""
    ic: str = ""
    report: str = ""
    kind: str = "product"
    date: str = ""
    revision: str = ""
    antenna: str = ""
    other_ids: tuple[tuple[str, str], ...] = ()

    def certified_as(self, key: str) -> str:
        """The certification number that a regulator keeps under this key; empty if it is not given."""
        number: str = getattr(self, key, dict(self.other_ids).get(key, ""))
        return number

    def with_details(self, details: Mapping[str, str]) -> "Product":
        """The product with these details changed. A key that is no field is that of a certification number."""
        own: dict[str, Any] = {key: text for key, text in details.items() if key in PRODUCT_KEYS}
        numbers = dict(self.other_ids) | {key: text for key, text in details.items() if key not in own}
        return replace(self, **own, other_ids=tuple(sorted(pair for pair in numbers.items() if pair[1])))


PRODUCT_KEYS = tuple(each.name for each in fields(Product) if each.name != "other_ids")


@dataclass(frozen=True, kw_only=True, slots=True)
class Device:
    """The rows, and how to evaluate them.

    `distance`, if given, replaces every row's. Each item of `together` names radios that transmit at once, such as
    "Wi-Fi + Bluetooth"; with no items all do, and with "none" none do. `notes` says what reading a table assumed.
    `compared` names the unchecked tables that the user declares to have compared with their official texts.
    """

    rows: tuple[DeviceRow, ...] = ()
    product: Product = field(default_factory=Product)
    rules: tuple[str, ...] = ("fcc",)
    tier: str = "general"
    combine: str = "correlated"
    together: tuple[str, ...] = ()
    distance: str = ""
    antenna_spacing: str = ""
    notes: tuple[str, ...] = ()
    compared: tuple[str, ...] = ()


class RowsError(InputError):
    """Cells that cannot be used: `problems` holds each one's row index, column and message."""

    def __init__(self, problems: list[tuple[int, str, str]]) -> None:
        row, column, message = problems[0]
        more = f" ({len(problems) - 1} more cells need attention.)" if len(problems) > 1 else ""
        super().__init__(f"Row {row + 1}, column {COLUMNS[column]}: {message}{more}", "rows")
        self.problems = problems
