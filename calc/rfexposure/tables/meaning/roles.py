"""What a column can hold, and the record of a header that has been understood."""

from enum import StrEnum
from typing import NamedTuple

from rfexposure.units import kinds
from rfexposure.units.kinds import Kind


class Role(StrEnum):
    """What a column holds. The values up to IGNORE are inputs, which users may name to correct a reading."""

    RADIO = "radio"
    MODE = "mode"
    CHAIN = "chain"
    CHAIN_COUNT = "chain-count"
    COPIES = "copies"
    ANTENNA = "antenna"
    BAND = "band"
    CHANNEL = "channel"
    FREQUENCY = "frequency"
    POWER = "power"
    CHAIN_POWER = "chain-power"
    TUNE_UP = "tune-up"
    TARGET = "target"
    TOLERANCE = "tolerance"
    ADDED = "added"
    MEASURED = "measured"
    TOTAL_POWER = "total-power"
    EIRP = "eirp"
    ERP = "erp"
    POWER_KIND = "power-kind"
    FIELD = "field"
    FIELD_DISTANCE = "field-distance"
    GAIN = "gain"
    DIRECTIONAL_GAIN = "directional-gain"
    LOSS = "loss"
    DUTY = "duty"
    DISTANCE = "distance"
    EXTREMITY = "extremity"
    IMPLANT = "implant"
    SAR = "sar"
    MARKETS = "markets"
    IGNORE = "ignore"
    SPECTRAL_DENSITY = "spectral-density"
    BANDWIDTH = "bandwidth"
    DENSITY = "density"
    LIMIT = "limit"
    THRESHOLD = "threshold"
    COMPARED = "compared"
    VALUE = "value"
    RATIO = "ratio"
    MARGIN = "margin"
    ROOT_F = "root-f"
    MIN_DISTANCE = "min-distance"
    MAX_GAIN = "max-gain"
    MAX_POWER = "max-power"
    H_FIELD = "h-field"
    AVERAGING = "averaging"
    METHOD = "method"
    RULES = "rules"
    TIER = "tier"
    VERDICT = "verdict"


INPUT_ROLES = tuple(Role)[: tuple(Role).index(Role.IGNORE) + 1]
NAME_ROLES = (Role.RADIO, Role.MODE, Role.BAND)
LABEL_ROLES = frozenset(
    [
        *NAME_ROLES,
        Role.CHAIN,
        Role.ANTENNA,
        Role.CHANNEL,
        Role.POWER_KIND,
        Role.METHOD,
        Role.RULES,
        Role.MARKETS,
        Role.TIER,
        Role.VERDICT,
        Role.EXTREMITY,
        Role.IMPLANT,
    ]
)
CONDUCTED_ROLES = (Role.TUNE_UP, Role.TARGET, Role.POWER, Role.CHAIN_POWER, Role.TOTAL_POWER, Role.MEASURED)
RADIATED_ROLES = (Role.EIRP, Role.ERP)
POWER_ROLES = (*CONDUCTED_ROLES, *RADIATED_ROLES, Role.FIELD)
GAIN_ROLES = (Role.GAIN, Role.DIRECTIONAL_GAIN)
KINDS: dict[Role, Kind] = {
    **dict.fromkeys((*CONDUCTED_ROLES, *RADIATED_ROLES, Role.THRESHOLD, Role.COMPARED, Role.MAX_POWER), kinds.POWER),
    **dict.fromkeys((*GAIN_ROLES, Role.MAX_GAIN), kinds.GAIN),
    **dict.fromkeys((Role.DISTANCE, Role.FIELD_DISTANCE, Role.MIN_DISTANCE), kinds.DISTANCE),
    **dict.fromkeys((Role.DENSITY, Role.LIMIT), kinds.DENSITY),
    **dict.fromkeys((Role.FREQUENCY, Role.BAND), kinds.FREQUENCY),
    Role.FIELD: kinds.FIELD,
    Role.LOSS: kinds.LOSS,
    Role.DUTY: kinds.SHARE,
    Role.SAR: kinds.SAR,
}


class Meaning(NamedTuple):
    """A header, understood. `role` is None if it was not.

    `port` tells antennas apart, as in Gain 1 and Gain 2. `terms` are the vocabulary's terms that the header holds.
    `doubtful` says that the words do not establish the role: it is only what the unit, or one word of several, suggests.
    `spread` is a tolerance written in the header, like "2 dB".
    """

    role: Role | None
    unit: str | None = None
    port: str = ""
    at_cm: float | None = None
    regulator: str = ""
    tier: str = ""
    terms: frozenset[str] = frozenset()
    doubtful: bool = False
    spread: str = ""
    rule: str = ""

    def says(self, *terms: str) -> bool:
        """Whether the header holds any of these terms."""
        return not self.terms.isdisjoint(terms)
