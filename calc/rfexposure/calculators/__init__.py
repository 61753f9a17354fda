"""Each calculator is declared once, in its own module. The declaration gives its form, its command and its example."""

from importlib import import_module

from rfexposure.calculators.declaration import Calculator
from rfexposure.errors import InputError, quoted

NAMES = (
    "mpe",
    "limit",
    "sar-exclusion",
    "exemption",
    "insert",
    "directional-gain",
    "field-strength",
    "station",
    "dish",
    "fixed-site",
    "shared-site",
)


def calculator(name: str) -> Calculator:
    """The calculator of this name. It is imported only now, so that a page loads no more than it shows."""
    if name not in NAMES:
        raise InputError(f"{quoted(name)} is not a calculator. Choose from {', '.join(NAMES)}.")
    found: Calculator = import_module(f"{__name__}.{name.replace('-', '_')}").CALCULATOR
    return found
