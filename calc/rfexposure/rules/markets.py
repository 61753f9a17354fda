"""The register of markets."""

from enum import StrEnum
from typing import TypeVar

from rfexposure.errors import InputError, quoted
from rfexposure.rules import (
    australia,
    cfr_1_1307,
    eu,
    icnirp_2020,
    japan,
    kdb_447498,
    korea,
    new_zealand,
    rss_102_4,
    rss_102_5,
    rss_102_6,
    uk,
)
from rfexposure.rules.market import Market
from rfexposure.rules.regulator import Regulator

_MODULES = (
    cfr_1_1307,
    kdb_447498,
    rss_102_6,
    rss_102_5,
    rss_102_4,
    eu,
    icnirp_2020,
    uk,
    australia,
    new_zealand,
    japan,
    korea,
)
MARKETS: dict[str, Market] = {module.MARKET.key: module.MARKET for module in _MODULES}
"""Every rule set, with each regulator's current one before its others. Nothing outside `rules` lists them."""
ALIASES = {"ised": "ised-6"}
MAIN_MARKETS = (cfr_1_1307.MARKET, rss_102_6.MARKET, eu.MARKET)
"""Those that a calculator shows side by side."""

_Choice = TypeVar("_Choice", bound=StrEnum)


def regulators() -> dict[str, Regulator]:
    """Every regulator by its key."""
    return {market.regulator.key: market.regulator for market in MARKETS.values()}


def identifiers() -> dict[str, str]:
    """The name of each kind of certification number, by its key."""
    return {each.identifier.key: each.identifier.name for each in regulators().values() if each.identifier}


def current_market(regulator: Regulator) -> Market:
    """The rule set that a regulator uses today."""
    return next(market for market in MARKETS.values() if market.regulator.key == regulator.key)


def market_for(rules: str) -> Market:
    """The market with this key."""
    key = rules.strip().lower()
    try:
        return MARKETS[ALIASES.get(key, key)]
    except KeyError:
        raise InputError(f"{quoted(rules)} is not a rule set. Choose from {', '.join(MARKETS)}.", "rules") from None


def choose(options: type[_Choice], text: str, field: str) -> _Choice:
    """The member of an enumeration with this value."""
    try:
        return options(text.strip().lower())
    except ValueError:
        raise InputError(f"{quoted(text)} is not known. Choose from {', '.join(options)}.", field) from None
