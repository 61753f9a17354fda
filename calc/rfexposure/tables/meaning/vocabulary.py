"""What a column header or a label means. The device reader and the exhibit checker share this one vocabulary."""

import re
from functools import lru_cache

from rfexposure.errors import InputError
from rfexposure.tables.meaning.header_rules import BY_UNIT_ALONE, RULES, Rule
from rfexposure.tables.meaning.header_units import NO_UNIT, take_unit
from rfexposure.tables.meaning.roles import Meaning, Role
from rfexposure.tables.meaning.words import mended, wording
from rfexposure.units.numerals import clean
from rfexposure.units.parse import parse_distance

TIERS = {"general": r"un-?control|general|public", "occupational": r"(?<!un)(?<!un-)control|occupational|worker"}
_REGULATORS = {
    "fcc": r"\bfcc|\bus\b",
    "ised": r"\bic\b|\bised|\brss\b|canad",
    "eu": r"\beu\b|\bce\b",
    "icnirp": "icnirp",
}
_LONGEST_HEADER = 200
_END_OF_SUBJECT = re.compile(
    r"(?<=\w)[^\w(\[]*[(\[@]"
    r"|(?<=[\w.] )(?:at|for|with|without|w/o?|incl\w*|excl|exclud\w+|after|before|per|on|in|to|from|where|when|minus"
    r"|de|du|avec|sans|à|bei|mit|ohne|inkl|of(?! (?:the )?limit))\b"
)
_FOOTNOTE = re.compile(r"\^ ?(?!2(?!\d))\S{1,3}|[*†‡]+|\(? ?(?:see )?note ?\d\)?|(?<=market)\(s\)|(?<=region)\(s\)")
_SPREAD = re.compile(
    r"(?:±|(?<![\w)])\+) ?(\d+(?:[.,]\d+)?) ?(?:/ ?- ?[\d.,]+ ?)?(dbm?|%)?(?![\w°.,]| ?(?:°|deg|[cv]\b))"
)
_DISTANCE = re.compile(
    r"(?:\bat |@ ?|\b[dr] ?= ?)?(?<![\d.,/])(?<!/ )(?<!per )(\d+(?:[.,]\d+)? ?(?:mm|cm|m))\b(?! ?[/^2])"
)
_PORT = re.compile(
    r"\b(?:gain|ant(?:enna|enne)?|chain|port|path|core|voie|kette|pfad|rf|tx|power"
    r"|[gpj])\.? ?[#-]?(\d\d?)\b(?![.,]\d| ?[gm]hz| ?g\b| ?mbps)"
    r"|\b(?:ant(?:enna|enne)?|chain|port|path)\.? ([a-d])\b|(?:天[线線]|アンテナ|안테나|链路) ?(\d)"
    r"|\b(h|v|horizontal|vertical)[- ]?pol"
    r"|\b(main|aux)(?:iliary)?\b(?! radio| module| transmitter)"
)


def _first(patterns: dict[str, str], text: str) -> str:
    for name, pattern in patterns.items():
        if re.search(pattern, text):
            return name
    return ""


def _take_distance(text: str) -> tuple[str, float | None]:
    """A header without the distance that it is stated for, as in "Density at 20 cm", and that distance."""
    match = _DISTANCE.search(text)
    if not match:
        return text, None
    try:
        return text.replace(match[0], " "), parse_distance(match[1])
    except InputError:
        return text, None


def _take_spread(text: str) -> tuple[str, str]:
    """A header without a tolerance that is written in it, as in "Target ±2 dB", and that tolerance."""
    match = _SPREAD.search(text)
    if not match:
        return text, ""
    return text.replace(match[0], " "), f"{match[1].replace(',', '.')} {'%' if match[2] == '%' else 'dB'}"


def port_in(text: str) -> str:
    """The antenna or chain that lower-case text singles out. "Ant 1+2" singles out none."""
    if re.search(r"\d ?[+&/]|\btotal|\bsum\b", text):
        return ""
    match = _PORT.search(text)
    return next(filter(None, match.groups())) if match else ""


def _fits(rule: Rule, subject: frozenset[str], terms: frozenset[str], family: str) -> bool:
    if rule.units and family not in rule.units.split():
        return False
    if rule.about and subject.isdisjoint(rule.about.split()):
        return False
    if rule.beside and any(terms.isdisjoint(group.split()) for group in rule.beside.split("&")):
        return False
    return terms.isdisjoint(rule.unless.split())


def _rule_for(subject: frozenset[str], terms: frozenset[str], family: str) -> Rule | None:
    for rules, about in ((RULES, subject), (RULES, terms), (BY_UNIT_ALONE, terms)):
        for rule in rules:
            if _fits(rule, about, terms, family):
                return rule
    return None


def lowered(text: str) -> str:
    """Text as the vocabulary reads it: plain, in lower case, with run-together words parted and broken ones mended."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2}|dB|[MG]Hz|mW)|(?<=Tx)(?=[A-Z][a-z])", " ", clean(text))
    return mended(re.sub(r"(?<=11)[ .]?ac\b|(?<=/)ac\b", "", spaced.replace("_", " ").lower()))


@lru_cache(maxsize=4096)
def classify(header: str) -> Meaning:
    """The meaning of a header.

    >>> classify("Max. tune-up tolerance(㎽)")[:2], classify("GAIN 2 [dBi]")[:3]
    ((<Role.TUNE_UP: 'tune-up'>, 'mW'), (<Role.GAIN: 'gain'>, 'dBi', '2'))
    """
    written = header[:_LONGEST_HEADER]
    whole = _FOOTNOTE.sub(" ", lowered(written)).strip() or written.lower()
    text, spread = _take_spread(whole)
    text, at_cm = _take_distance(text)
    text, unit, family = take_unit(text)
    if unit == "mW" and "MW" in written and not written.isupper():
        unit = "MW"
    terms, has_unknown = wording(text)
    subject = wording(_END_OF_SUBJECT.split(text, maxsplit=1)[0]).terms
    rule = _rule_for(subject, terms, family)
    meaning = Meaning(None, unit, port_in(whole), at_cm, _first(_REGULATORS, text), _first(TIERS, text), terms)
    if rule is None:
        return meaning._replace(spread=spread)
    unnamed = has_unknown or (rule in BY_UNIT_ALONE and bool(re.search(r"[^\W\d]", text)))
    doubtful = rule.doubtful or (rule.strict and unnamed)
    return meaning._replace(role=rule.role, doubtful=doubtful, spread=spread, rule=rule.name)


def is_unit(cell: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    if not 0 < len(cell) < 12:
        return False
    rest, _, family = take_unit(f"({clean(cell).lower().strip('()[]')})")
    return family != NO_UNIT and not rest.strip("() ")


def adds_to_gain(header: str) -> bool:
    """Whether a gain column holds what an array adds to the gain of one antenna."""
    meaning = classify(header)
    return (
        meaning.role is Role.DIRECTIONAL_GAIN and meaning.says("array") and not meaning.says("directional", "including")
    )
