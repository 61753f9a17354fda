"""KDB 680106 D01: wireless power transfer. It extends the FCC's field limits downwards, and says when to ask the FCC."""

from typing import NamedTuple

from rfexposure.rules import addresses, cfr_1_1310
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.rules.verdicts import within

_KDB = "KDB 680106 D01 v04"
LOW_FIELDS = Source(
    _KDB,
    "field limits",
    "E and H below 300 kHz",
    Checked.NOT,
    "From memory; a third party's code agrees.",
    addresses.KDB_SEARCH,
)
CONDITIONS = Source(
    _KDB,
    "conditions for no inquiry",
    "wireless chargers",
    Checked.NOT,
    "Articles give those of v03r01. That v04 asks for both fields at 20 cm is from memory.",
    addresses.KDB_SEARCH,
    "No inquiry is needed from 100 kHz to below 1 MHz, at 15 W or less for each coil, with the client in contact, in use "
    "20 cm or more from people, and with E and H under half of the limit at 20 cm.",
)

INQUIRY_BELOW_MHZ = 0.1
TOP_MHZ = 1.0
MOST_COIL_POWER_MW = 15_000
MOST_OF_THE_FIELD_LIMIT = 0.5

# fmt: off
FIELD_LIMITS = {
    tier: LimitTable(
        table.title, table.source,
        #   from   to MHz  E, V/m  H, A/m  S   minutes
        Row(0.003, 0.1,    "83",   "90",   "", "", LOW_FIELDS),
        Row(0.1,   0.3,    "614",  "1.63", "", table.rows[0].minutes, LOW_FIELDS),
        *table.rows,
        s_unit=table.s_unit,
    )
    for tier, table in cfr_1_1310.LIMITS.items()
}
# fmt: on


class Condition(NamedTuple):
    """One condition under which a charger needs no inquiry. `met` is None if the inputs do not say."""

    words: str
    met: bool | None


def conditions(
    tx: Transmitter, field_ratio: float | None, power_mw: float | None, touching: bool | None, *, both_measured: bool
) -> list[Condition]:
    """The conditions, all of which must hold. `field_ratio` is the greater of E and H over its limit, not squared."""
    low, high = tx.band
    return [
        Condition("It works below 1 MHz, and from 100 kHz", low >= INQUIRY_BELOW_MHZ and high < TOP_MHZ),
        Condition("Each coil gives 15 W at most", None if power_mw is None else within(power_mw / MOST_COIL_POWER_MW)),
        Condition("The client touches the charger", touching),
        Condition("It is used 20 cm or more from people", not tx.portable),
        Condition(
            "With every coil at full load, the measured E and H are under half of the limit, 20 cm from every surface",
            _is_under_half(tx.distance_cm, field_ratio, both_measured),
        ),
    ]


def needs_inquiry(found: list[Condition]) -> bool | None:
    """Whether the FCC must be asked; None if that turns on a condition that is not known."""
    answers = {condition.met for condition in found}
    if False in answers:
        return True
    return None if None in answers else False


def _is_under_half(distance_cm: float, field_ratio: float | None, both_measured: bool) -> bool | None:
    """Fields fall with distance, so a low field farther off, or a high one closer in, says nothing of 20 cm."""
    if field_ratio is None:
        return None
    if field_ratio < MOST_OF_THE_FIELD_LIMIT:
        return True if both_measured and distance_cm <= MOBILE_CM else None
    return False if distance_cm >= MOBILE_CM else None
