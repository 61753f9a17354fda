"""The places that a Markets cell names, as regulators."""

import re
from functools import lru_cache

from rfexposure.errors import InputError, quoted
from rfexposure.rules.markets import MARKETS, regulators

Places = frozenset[str] | None
"""The keys of the regulators that a cell names; None for everywhere."""

# "Rest of world" depends on the other rows. Taking it for everywhere can only overstate.
_EVERYWHERE = re.compile(r"all(?: markets| regions)?|any|both|global|world ?(?:wide)?|ww|row|rest of (?:the )?world")
_OTHER_COUNTRIES = re.compile(
    r"cn|china|srrc|br|brazil|anatel|in|india|wpc|mx|mexico|ift|tw|taiwan|ncc|sg|singapore|imda|za|south africa|latam"
)
"""Places that have no rules here. A row for one of them alone is in no evaluation."""
_EXCEPT = re.compile(
    r"(?:(?:all|global|everywhere),? )?\(?(?:except|excluding|excl\.?|but|not|non|outside)[ -]([^)]+)\)?"
)
_FILLER = re.compile(r"(?:only|and|or|the|sku|version|variant|markets?|region)\b|[\s,;/+&|()-]+")
_END_OF_NAME = r"(?![a-z0-9])"


def _first_name(text: str) -> tuple[int, set[str]]:
    """The length of the longest name that a text begins with, and the regulators that go by it."""
    matches: dict[int, set[str]] = {}
    patterns = [(regulator.places, key) for key, regulator in regulators().items()]
    patterns += [(re.escape(market.key), market.regulator.key) for market in MARKETS.values()]
    for pattern, key in [*patterns, (_OTHER_COUNTRIES.pattern, "")]:
        if match := re.match(f"(?:{pattern}){_END_OF_NAME}", text):
            matches.setdefault(match.end(), set()).add(key)
    longest = max(matches, default=0)
    return longest, matches.get(longest, set()) - {""}


def _named(text: str) -> Places:
    found: set[str] = set()
    rest, names = text, 0
    while rest:
        length, keys = _first_name(rest)
        if length:
            found, rest, names = found | keys, rest[length:], names + 1
        elif re.match(f"(?:{_EVERYWHERE.pattern})(?=$|[,;/])", rest):
            return None
        elif filler := _FILLER.match(rest):
            rest = rest[filler.end() :]
        else:
            break
    if rest or not names:
        known = ", ".join(key.upper() for key in regulators())
        raise InputError(
            f"{quoted(rest or text)} is not a market that is known here. Write countries or regulators, like "
            f"US, Canada or any of {known}. Leave it empty for all."
        )
    return frozenset(found)


@lru_cache(maxsize=256)
def read_places(text: str) -> Places:
    """The regulators in a cell.

    >>> sorted(read_places("US, Canada")), sorted(read_places("CE only")), read_places("Worldwide")
    (['fcc', 'ised'], ['eu'], None)
    """
    plain = " ".join(text.casefold().split())
    if not plain:
        return None
    if negated := _EXCEPT.fullmatch(plain):
        return frozenset(regulators()) - (_named(negated[1]) or frozenset())
    return _named(plain)
