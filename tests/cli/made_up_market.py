"""The command, with one more market: all that a new one needs is its record and its registration."""

import sys

from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import Market, SarLimits, SarRow
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.regulator import Identifier, ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.tiers import Tier

SOURCE = Source("Atlantis Radio Code", "Table 7", "limits", Checked.NOT, "Made up.")
ATLANTIS = Market(
    key="atl",
    name="Atlantis",
    title="Atlantis: the Radio Code",
    regulator=Regulator(
        "atl", "Atlantis", "atlantis", "Atlantis", identifier=Identifier("atl_id", "ATL ID", "Has ATL:")
    ),
    manual=ManualNames({"en": "Atlantis Radio Code"}),
    limits={
        Tier.GENERAL: LimitTable("Public", SOURCE, Row(0.1, 300_000, "33.6", "0.089", "3", "6")),
        Tier.OCCUPATIONAL: LimitTable("Workers", SOURCE, Row(0.1, 300_000, "75", "0.2", "15", "6")),
    },
    sar=SarLimits(SOURCE, dict.fromkeys(Tier, SarRow(0.08, 2, 4)), grams=10, top_mhz=6000),
    exemptions=(),
    mobile_sum=SOURCE,
    portable_sum=SOURCE,
    sum_formula="Σ S / limit ≤ 1",
)

if __name__ == "__main__":
    MARKETS["atl"] = ATLANTIS
    from rfexposure.cli import main

    sys.exit(main())
