"""What the text around a calculation says: its rules, and the distance, frequency, gain or power that it leaves out."""

import re
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rfexposure.audit.read.calculation import Calculation, Entry, Rules
from rfexposure.audit.read.citations import markets_in, tier_in
from rfexposure.audit.read.document import Document, Place
from rfexposure.audit.read.quantities import Quantity
from rfexposure.device.technologies import technologies
from rfexposure.physics.far_field import Reflection
from rfexposure.rules.market import Market
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.tiers import Tier
from rfexposure.units.numerals import Mark
from rfexposure.units.parse import Band

_NEIGHBOURS = 30  # how many statements on each side are looked at, which keeps the cost in line with the length
_MOST_ALTERNATIVES = 5
_ADJOINING_ROWS = 3
_CAPTION_ROWS = 4  # a page's footer and header may stand between a caption and its table
_LONGEST_CAPTION = 140


class Stated(NamedTuple):
    """An input that stands outside the calculations: a figure or, for a frequency, a band. `label` says whose it is."""

    row: int
    label: str
    entry: Entry | None = None
    band: Band | None = None

    @property
    def exact(self) -> object:
        """Its value."""
        return round(self.entry.figure.value, 9) if self.entry else self.band


class Borrowed(NamedTuple):
    """The values that the text offers for an input, the likeliest first. It is `sure` if it leaves no choice."""

    choices: Sequence[Stated]
    sure: bool


def _distinct(stated: Sequence[Stated]) -> list[Stated]:
    """The first few different values."""
    found: dict[object, Stated] = {}
    for each in stated:
        found.setdefault(each.exact, each)
        if len(found) == _MOST_ALTERNATIVES:
            break
    return list(found.values())


def _leaves_no_choice(stated: Sequence[Stated]) -> bool:
    """Whether the statements agree, but for the rounding between two units."""
    values = [each.entry.figure.value for each in stated if each.entry]
    if values:
        return max(values) <= 1.02 * min(values)
    bands = [each.band for each in stated if each.band]
    return bool(bands) and max(band.high_mhz for band in bands) <= 1.1 * min(band.low_mhz for band in bands)


class Setting:
    """The prose of one exhibit. `prose` lists the rows of its exposure part that belong to no table."""

    def __init__(self, document: Document, prose: Sequence[int], mark: Mark, chosen: Market | None) -> None:
        self.document, self.mark, self._prose = document, mark, set(prose)
        self._text = "\n".join(document.ticked(row) for row in prose)
        self._said: dict[str, bool] = {}
        self._stated: dict[Quantity, list[Stated]] = {}
        cited = markets_in(self._text) or markets_in("\n".join(document.texts))
        self._several = len({market.regulator.key for market in cited if not market.regulator.international}) > 1
        # An exhibit for the FCC may use the thresholds of the rule, or those of the KDB.
        self._chosen = [
            m
            for m in MARKETS.values()
            if chosen and (m is chosen or (m.regulator is chosen.regulator and not m.edition))
        ]
        named = {tier_in(document.ticked(row)) for row in prose if not _heads_limits(document.texts[row])} - {None}
        tier = Tier.OCCUPATIONAL if named == {Tier.OCCUPATIONAL} else Tier.GENERAL
        markets = self._chosen or cited
        self.rules = Rules(markets or markets_in("FCC"), tier, bool(markets), len(named) < 2)
        self.reflections = [Reflection.NONE.factor]
        if self.says(r"(?<![\d.])2\.56(?!\d)|ground.reflect"):
            self.reflections.append(Reflection.GROUND.factor)
        if self.says(r"(?:full|100 ?%) reflect"):
            self.reflections.append(Reflection.FULL.factor)

    def says(self, pattern: str) -> bool:
        """Whether the prose holds these words, in any case."""
        if pattern not in self._said:
            self._said[pattern] = bool(re.search(pattern, self._text, re.IGNORECASE))
        return self._said[pattern]

    def mentions(self, pattern: str) -> bool:
        """Whether these words stand anywhere in the document, in a table's header too."""
        key = f"anywhere:{pattern}"
        if key not in self._said:
            self._said[key] = any(re.search(pattern, text, re.IGNORECASE) for text in self.document.texts)
        return self._said[key]

    def where(self, row: int, place: Place | None = None) -> str:
        """A row, or a place on it, in words."""
        return self.document.where(place or Place(row))

    def is_prose(self, rows: Iterable[int]) -> bool:
        """Whether no table stands on any of these rows."""
        return self._prose.issuperset(rows)

    def caption(self, row: int) -> str:
        """The line of prose just above a row, if there is one. A lone word between them is the top of a tall header."""
        above = row - 1
        if above not in self._prose:
            return ""
        text = self.document.ticked(above)
        is_lone_word = re.fullmatch(r"\s*[A-Za-z]+\s*", text) and not (
            markets_in(text) or tier_in(text) or technologies(text)
        )
        return self.document.ticked(above - 1) if is_lone_word and above - 1 in self._prose else text

    def rules_at(self, row: int, fallback: Rules | None = None) -> Rules:
        """The rules of a table or a passage that begins on this row, as the short lines above it name them."""
        rules = fallback or self.rules
        titles = [self.caption(row)]
        for above in range(row - 2, row - _CAPTION_ROWS - 1, -1):
            if above + 1 not in self._prose or above not in self._prose:
                break
            titles.append(self.document.ticked(above))
        titles = [text for text in titles if len(text) <= _LONGEST_CAPTION and not text.rstrip().endswith(".")]
        for text in reversed(titles):
            if tier := tier_in(text):
                rules = rules._replace(tier=tier, tier_known=True)
            named = markets_in(text) if self._several or not self._chosen else []
            if named and not re.search("Issue|2020", text):
                named = [market for market in named if market in self.rules.markets] or named
            if named:
                rules = rules._replace(markets=named, cited=True)
        return rules

    def markets_of(self, regulator: str, fallback: Sequence[Market]) -> Sequence[Market]:
        """The rule sets of a column whose header may name a regulator."""
        for pool in (fallback, self.rules.markets, list(MARKETS.values())):
            if found := [market for market in pool if market.regulator.key == regulator]:
                return found
        return fallback

    def state(self, quantity: Quantity, stated: Stated) -> None:
        """Note an input that calculations elsewhere may need."""
        insort(self._stated.setdefault(quantity, []), stated, key=lambda each: each.row)

    def statements(self, quantity: Quantity) -> Sequence[Stated]:
        """Every statement of a quantity."""
        return self._stated.get(quantity, ())

    def borrow(
        self, quantities: Sequence[Quantity], calculation: Calculation, suits: Callable[[Stated], bool] | None = None
    ) -> Borrowed:
        """The stated values of an input: those for the same mode or radio first, then the nearest above, then below."""
        near: list[Stated] = []
        for quantity in quantities:
            stated = self.statements(quantity)
            at = bisect_left(stated, calculation.row, key=lambda each: each.row)
            near += filter(suits, stated[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS])
        near.sort(key=lambda each: (each.row > calculation.last_row, abs(each.row - calculation.row)))
        radio = technologies(calculation.label)
        if radio:
            near = [each for each in near if not technologies(each.label) or set(radio) & set(technologies(each.label))]
        top, bottom = calculation.first_row - _ADJOINING_ROWS, calculation.last_row
        groups = (
            [each for each in near if _is_same_mode(each, calculation)],
            [each for each in near if top <= each.row <= bottom],
            [each for each in near if radio and technologies(each.label)],
            near,
        )
        best = next((group for group in groups if group), [])
        return Borrowed(_distinct([*best, *near]), _leaves_no_choice(best))


def _is_same_mode(stated: Stated, calculation: Calculation) -> bool:
    if stated.entry and stated.band and calculation.band:
        within = stated.band.low_mhz <= calculation.band.low_mhz and calculation.band.high_mhz <= stated.band.high_mhz
        return within and (stated.label == calculation.label or not (stated.label and calculation.label))
    return bool(stated.label) and stated.label == calculation.label


def _heads_limits(text: str) -> bool:
    """Whether a line is the title of a quoted limit table, which says nothing of the device."""
    return bool(re.match(r"(?i)\W*(?:table [\w.]+\W*)?(?:\(\w+\) ?)?limits? for", text))
