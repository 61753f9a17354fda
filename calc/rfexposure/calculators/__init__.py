"""Each calculator is declared once, in its own module. The declaration gives its form, its command and its example."""

from importlib import import_module
from typing import Any

from rfexposure.calculators.declaration import Calculator
from rfexposure.errors import InputError, quoted

NAMES = (
    "mpe",
    "limit",
    "sar-exclusion",
    "exemption",
    "max-gain",
    "module",
    "insert",
    "directional-gain",
    "field-strength",
    "peak-separation",
    "coil",
    "station",
    "dish",
    "fixed-site",
    "shared-site",
)
WITH_DOCUMENTS = ("module", "insert")
"""Those that read or write documents. A browser downloads their code apart from the others'."""


def calculator(name: str) -> Calculator:
    """The calculator of this name. It is imported only now, so that a page loads no more than it shows."""
    if name not in NAMES:
        raise InputError(f"{quoted(name)} is not a calculator. Choose from {', '.join(NAMES)}.")
    found: Calculator = import_module(f"{__name__}.{name.replace('-', '_')}").CALCULATOR
    return found


def calculate(name: str, /, **options: str) -> dict[str, Any]:
    """What the command of this name prints with --json. Options are text with units; write _ for - in their names.

    Each key of the result ends in its unit, and `sources` names the rules used. Bad or out-of-range input raises InputError.

    >>> round(calculate("mpe", frequency="2462 MHz", power="18 dBm", gain="2.7 dBi", distance="20 cm")["ratio"], 4)
    0.0234
    """
    declared, texts = calculator(name), {key.replace("_", "-"): text for key, text in options.items()}
    known = [field.name for field in declared.fields]
    for key, text in texts.items():
        if key not in known:
            raise InputError(f"{quoted(key)} is not an option of {name}. Choose from {', '.join(known)}.", key)
        if not isinstance(text, str):
            raise InputError(f"Give {key} as text, with its unit.", key)
    return declared.answer(declared.completed(texts)).data
