"""The device file, and the share link that packs one. Every version ever released must stay readable here."""

import base64
import json
import zlib
from dataclasses import fields
from typing import Any

from rfexposure.device import sizes
from rfexposure.device.model import PRODUCT_KEYS, Device, DeviceRow, Product
from rfexposure.errors import InputError, quoted
from rfexposure.rules.markets import identifiers

FORMAT, FORMAT_VERSION = "rfexposure-device", 2

_LISTS = ("rules", "together", "notes", "compared")
_ONLY_IF_GIVEN = ("compared", "date", "revision", "antenna")
_SETTINGS = ("tier", "combine", "distance", "antenna_spacing")
_ROW_DEFAULTS = {f.name: f.default for f in fields(DeviceRow)}


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value or key not in _ONLY_IF_GIVEN}


def to_data(device: Device) -> dict[str, Any]:
    """The content of a device file. Empty cells are left out."""
    return {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "product": _given({key: getattr(device.product, key) for key in PRODUCT_KEYS}) | dict(device.product.other_ids),
        **{key: getattr(device, key) for key in _SETTINGS},
        **_given({key: list(getattr(device, key)) for key in _LISTS}),
        "rows": [
            {key: value for key, default in _ROW_DEFAULTS.items() if (value := getattr(row, key)) != default}
            for row in device.rows
        ],
    }


def _damaged(problem: str) -> InputError:
    return InputError(f"The device file is damaged: {problem}.")


def _texts(data: object, keys: Any, where: str) -> dict[str, str]:
    if not isinstance(data, dict):
        raise _damaged(f"{where} is not a set of named values")
    for key, value in data.items():
        if key not in keys:
            raise _damaged(f"{where} has the unknown key {quoted(key)}")
        if not isinstance(value, str):
            raise _damaged(f"{quoted(key)} in {where} must be text in quotes")
    return data


def from_data(data: object) -> Device:
    """The device in a file's content. An unknown key is refused, as ignoring it could change a verdict.

    Each version only adds keys and values to the one before, so all are read alike.
    """
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f'This JSON is not a device file: it lacks "format": "{FORMAT}".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise _damaged("its version is not a whole number from 1")
    if version > FORMAT_VERSION:
        raise InputError(
            f"This device is in format version {version}, which is newer than this release reads "
            f"(version {FORMAT_VERSION}). Update rfexposure, or reload the site, and open it again."
        )
    rows = data.get("rows")
    if not isinstance(rows, list):
        raise _damaged("it has no list of rows")
    sizes.check_rows(len(rows))
    rest = {key: value for key, value in data.items() if key not in ("format", "version", "product", "rows", *_LISTS)}
    settings: dict[str, Any] = _texts(rest, _SETTINGS, "the file")
    for key in _LISTS:
        if key in data:
            if not isinstance(data[key], list) or not all(isinstance(item, str) for item in data[key]):
                raise _damaged(f"{quoted(key)} must be a list of texts")
            settings[key] = tuple(data[key])
    product_keys = {*PRODUCT_KEYS, *identifiers()}
    return Device(
        rows=tuple(DeviceRow(**_texts(row, _ROW_DEFAULTS, f"row {i}")) for i, row in enumerate(rows, start=1)),
        product=Product().with_details(_texts(data.get("product", {}), product_keys, "the product")),
        **settings,
    )


def device_to_json(device: Device) -> str:
    r"""The text of a device file, with a line for each row so that it compares well in version control.

    Quantities stay text with their units, so any device can be saved. The manual's File formats page gives the keys.

    >>> from rfexposure import read_device
    >>> device = read_device("Frequency (MHz),Power (dBm),Gain (dBi)\n2437,20,0")
    >>> read_device(device_to_json(device)) == device
    True
    """

    def written(value: object) -> str:
        return json.dumps(value, ensure_ascii=False).encode("utf-8", "replace").decode()

    data = to_data(device)
    rows = ",\n".join(f"    {written(row)}" for row in data.pop("rows"))
    head = "".join(f'  "{key}": {written(value)},\n' for key, value in data.items())
    return f'{{\n{head}  "rows": [\n{rows}\n  ]\n}}\n'


def device_from_json(text: str) -> Device:
    """The device in the text of a device file."""
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise _damaged(f"line {error.lineno} is not valid JSON ({error.msg})") from None
    except (RecursionError, ValueError):
        raise _damaged("it is nested too deeply or holds an endless number") from None
    return from_data(data)


def to_link(device: Device) -> str:
    """The device as a code for an address: its file, deflated, in URL-safe base64."""
    packed = zlib.compress(json.dumps(to_data(device), separators=(",", ":")).encode(), 9)
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def from_link(code: str) -> Device:
    """The device in a code that to_link made."""
    sizes.check_bytes(len(code))
    broken = InputError("This link is damaged or was cut short. Ask for it again, or for the saved device file.")
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(code + "=="), sizes.MAX_UNPACKED_BYTES + 1)
    except (ValueError, zlib.error):
        raise broken from None
    sizes.check_unpacked(len(data))
    if not unpacker.eof:
        raise broken
    return device_from_json(data.decode("utf-8", "replace"))
