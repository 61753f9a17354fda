"""The rules and the tier that a text names."""

import re

from rfexposure.rules.market import Market
from rfexposure.rules.markets import MARKETS, regulators
from rfexposure.rules.tiers import Tier
from rfexposure.tables.meaning.vocabulary import TIERS

_NO_TIER = re.compile(r"general (?:rf|sar|info|desc|guid|req)|publica|controller|(?:remote|power|access) control")


def markets_in(text: str) -> list[Market]:
    """The rule sets that a text may mean. With no issue named, every issue of RSS-102 is one of them.

    >>> [market.key for market in markets_in("RSS-102 Issue 5 and EN 62311")]
    ['ised-5', 'eu']
    """
    found = []
    for regulator in regulators().values():
        if re.search(regulator.cited, text):
            editions = [market for market in MARKETS.values() if market.regulator is regulator]
            found += [market for market in editions if market.edition and re.search(market.edition, text)] or editions
    return found


def tier_in(text: str) -> Tier | None:
    """The tier that a text names, if it names just one."""
    words = _NO_TIER.sub("", text.lower())
    found = [name for name, pattern in TIERS.items() if re.search(pattern, words)]
    return Tier(found[0]) if len(found) == 1 else None
