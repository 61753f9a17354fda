"""RF exposure compliance for the FCC, ISED, the EU and five more markets.

The names in `__all__` are the public interface, and stay in every release. The modules below are not part of it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from rfexposure.errors import InputError
from rfexposure.version import VERSION as __version__

if TYPE_CHECKING:
    from rfexposure.audit.checker import Review, check_exhibit
    from rfexposure.calculators import calculate
    from rfexposure.device.evaluation import Evaluation, evaluate_device
    from rfexposure.device.model import Device, DeviceRow, Product
    from rfexposure.device.storage import device_to_json
    from rfexposure.documents.insert import Insert, InsertRefusedError, manual_insert
    from rfexposure.documents.report import write_report
    from rfexposure.rules.exemption import (
        ExemptionResult,
        SarExclusionResult,
        evaluate_exemption,
        evaluate_sar_exclusion,
    )
    from rfexposure.rules.limit_table import Limit
    from rfexposure.rules.mpe import MpeResult, evaluate_mpe, exposure_limit
    from rfexposure.rules.transmitter import Transmitter
    from rfexposure.rules.verdicts import Verdict
    from rfexposure.tables.reader import read_device
    from rfexposure.units.parse import Band, parse_distance, parse_frequency, parse_gain, parse_power

# fmt: off
__all__ = [
    "Band", "Device", "DeviceRow", "Evaluation", "ExemptionResult", "InputError", "Insert", "InsertRefusedError",
    "Limit", "MpeResult", "Product", "Review", "SarExclusionResult", "Transmitter", "Verdict", "__version__",
    "calculate", "check_exhibit", "device_to_json", "evaluate_device", "evaluate_exemption", "evaluate_mpe",
    "evaluate_sar_exclusion", "exposure_limit", "manual_insert", "parse_distance", "parse_frequency", "parse_gain",
    "parse_power", "read_device", "write_report",
]
# fmt: on

# A name is imported when it is first used, so that a page of the site loads only what it shows.
_HOMES = {
    "audit.checker": "Review check_exhibit",
    "calculators": "calculate",
    "device.evaluation": "Evaluation evaluate_device",
    "device.model": "Device DeviceRow Product",
    "device.storage": "device_to_json",
    "documents.insert": "Insert InsertRefusedError manual_insert",
    "documents.report": "write_report",
    "rules.exemption": "ExemptionResult SarExclusionResult evaluate_exemption evaluate_sar_exclusion",
    "rules.limit_table": "Limit",
    "rules.mpe": "MpeResult evaluate_mpe exposure_limit",
    "rules.transmitter": "Transmitter",
    "rules.verdicts": "Verdict",
    "tables.reader": "read_device",
    "units.parse": "Band parse_distance parse_frequency parse_gain parse_power",
}

if not TYPE_CHECKING:  # hidden from type checkers, so that they still catch a misspelt name

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
