"""The far field at a distance, as a power density or as an electric or magnetic field, and its limit."""

from typing import NamedTuple

from rfexposure.audit.read.calculation import Entry
from rfexposure.audit.read.quantities import CONDUCTED, LEVELS, RADIATED, Quantity
from rfexposure.audit.read.units import Family
from rfexposure.audit.recompute import formulas
from rfexposure.audit.recompute.check import Check
from rfexposure.audit.recompute.circumstances import noting
from rfexposure.audit.recompute.claims import OVER_LIMIT, Remark, fits
from rfexposure.audit.recompute.formulas import Formula, Inputs
from rfexposure.audit.values import Value
from rfexposure.physics import far_field
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM
from rfexposure.rules.verdicts import within
from rfexposure.tables.meaning.vocabulary import TIERS, classify
from rfexposure.units import display
from rfexposure.units.parse import Band

_SAR_TOP_MHZ = 6000
_BAND_EDGE = 0.97  # a band's lowest frequency lies within this factor of its channels
_MOST_WAYS = 200


class Measure(NamedTuple):
    """One measure of a wave. `about` picks the slips, and `exponent` turns a ratio of it into a ratio of power."""

    quantity: Quantity
    name: str
    about: str
    formula: Formula
    limit: Formula
    exponent: int


MEASURES = {
    Family.DENSITY: Measure(Quantity.DENSITY, "power density", "density", formulas.density, formulas.density_limit, 1),
    Family.FIELD: Measure(Quantity.E_FIELD, "electric field", "field", formulas.e_field, formulas.e_limit, 2),
    Family.MAGNETIC: Measure(Quantity.H_FIELD, "magnetic field", "field", formulas.h_field, formulas.h_limit, 2),
}


def as_density(value: Value, family: Family) -> Value:
    """The power density of a plane wave with this level."""
    if family is Family.FIELD:
        return value.through(lambda e: far_field.equivalent_density_mw_cm2(e, None))
    if family is Family.MAGNETIC:
        return value.through(lambda h: far_field.equivalent_density_mw_cm2(None, h))
    return value


def _from_density(value: Value, family: Family) -> Value:
    conversions = {Family.FIELD: far_field.e_field_v_m, Family.MAGNETIC: far_field.h_field_a_m}
    return value.through(conversions[family]) if family in conversions else value


def printed_limits(check: Check, like: Entry, family: Family) -> list[Entry]:
    """The printed limits in one measure that go with a result: those for its regulator and its tier."""
    found = []
    for entry in check.calculation.of(Quantity.LIMIT):
        pairs = ((entry.reading.regulator, like.reading.regulator), (entry.reading.tier, like.reading.tier))
        if entry.figure.unit.family is family and all(a == b or not a or not b for a, b in pairs):
            found.append(entry)
    return [entry for entry in found if not entry.quoted and entry.figure.number > 0]


def true_limits(check: Check, like: Entry, family: Family) -> list[Value]:
    """The rule's limits for a result. Where the frequency is a guess, there are none."""
    ways = [way for way in check.given(like).ruled if not way.guess]
    return [value for way in ways if (value := MEASURES[family].limit(way))]


def limits_for(check: Check, like: Entry, family: Family) -> list[Value]:
    """The limits that a derived figure may rest on: the printed ones, then the rule's."""
    printed = [entry.figure.sharpened().rounded for entry in printed_limits(check, like, family)]
    ruled = [value for way in check.given(like).ruled if (value := MEASURES[family].limit(way))]
    return printed + (true_limits(check, like, family) if printed else ruled)


def at_distance(check: Check, entry: Entry) -> list[Inputs]:
    """The ways to read the EIRP and the distance of a result."""
    given = check.given(entry)
    ways = given.radiated()
    found = [
        noting(way._replace(distance_cm=cm.value), cm) for cm in (given.distances() if ways else ()) for way in ways
    ]
    return found[:_MOST_WAYS]


def _judge(check: Check, entry: Entry, ways: list[Inputs]) -> None:
    """Work out whether the verdict survives, before any figure is tested."""
    family = entry.figure.unit.family
    values = [value for way in ways[:12] if (value := MEASURES[family].formula(way))]
    printed, rule = limits_for(check, entry, family), true_limits(check, entry, family)
    if not values or not printed or check.verdict_changes is not None:
        return
    fitting = [value for value in values if fits(entry.figure, [value])]
    actual = values[0] if check.calculation.of(*RADIATED) or not fitting else fitting[0]
    proper = min(rule, key=lambda value: abs(value.mid - printed[0].mid)) if rule else printed[0]
    check.verdict_changes = within(entry.figure.value / printed[0].mid) != within(actual.mid / proper.mid)


def _range_and_limit(check: Check, entry: Entry, way: Inputs | None) -> None:
    figure, family = entry.figure, entry.figure.unit.family
    name, band = MEASURES[family].name, check.given(entry).bands[0].value
    close = (
        way is not None and not way.guess and way.distance_cm < MOBILE_CM and not (band and band.low_mhz > _SAR_TOP_MHZ)
    )
    if way and close and any(not market.regulator.icnirp_based for market in check.calculation.rules.markets):
        message = (
            f"The {name} is worked out at {display.distance(way.distance_cm)}. Closer than 20 cm, at up to 6 GHz, "
            "an MPE calculation does not apply: that takes SAR or an exemption."
        )
        check.results.remarks.append(Remark("warning", message, figure.place, message, figure.text, challenges=False))
    limits = true_limits(check, entry, family) or [each.figure.rounded for each in printed_limits(check, entry, family)]
    limits = limits or limits_for(check, entry, family)
    if not limits or check.calculation.admits:
        return
    most = max(value.mid for value in limits)
    if not within(figure.rounded.low / most):
        limit = figure.in_own_unit(most)
        message = (
            f"The {name} of {figure.written} exceeds the limit of {display.figure(limit)} {figure.unit.symbol}, "
            "without comment."
        )
        check.results.flag("warning" if close else "error", OVER_LIMIT, figure, message, limit)


def _level(check: Check, entry: Entry) -> None:
    family, calculation = entry.figure.unit.family, check.calculation
    measure, given = MEASURES[family], check.given(entry)
    has_power = bool(given.of(*CONDUCTED, *RADIATED, Quantity.FIELD))
    earlier = [each for each in given.of(*LEVELS) if each.figure.place < entry.figure.place]
    same_place = [
        each for each in earlier if each.reading.at_cm == entry.reading.at_cm and each.figure.unit != entry.figure.unit
    ]
    converted = [_from_density(as_density(each.figure.rounded, each.figure.unit.family), family) for each in same_place]
    converted = [value.widened(formulas.CONSTANT_SLACK) for value in converted]
    ways = at_distance(check, entry)
    if converted and not has_power:
        check.against(entry, measure.name, converted, soft=not calculation.in_table)
        way = None
    else:
        _judge(check, entry, ways)
        # With no power beside it, a field was measured, and a density may only be repeated from elsewhere.
        soft = not has_power and (calculation.in_table or family is not Family.DENSITY)
        way = check.by_formula(entry, measure.name, measure.about, measure.formula, ways, also=converted, soft=soft)
        way = way or (ways[0] if ways and has_power else None)
    has_unit = not calculation.in_table or has_power or classify(entry.header).unit
    if (
        not entry.quoted
        and has_unit
        and (calculation.in_table or family is Family.DENSITY or calculation.of(Quantity.LIMIT))
    ):
        _range_and_limit(check, entry, way)


def _limit(check: Check, entry: Entry) -> None:
    family = entry.figure.unit.family
    measure, ways = MEASURES[family], check.given(entry).ruled
    if not check.calculation.in_table and not entry.reading.tier:
        ways = ways + [way._replace(tier=tier) for way in ways for tier in Tier if check.setting.says(TIERS[tier])]
    planar = [_from_density(value, family) for way in ways if (value := formulas.density_limit(way))]
    # The limit at the bottom of its band is cautious for a channel.
    for way in ways[:4]:
        if way.band and way.band.low_mhz == way.band.high_mhz and (proper := measure.limit(way)):
            lowest = measure.limit(way._replace(band=Band(way.band.low_mhz * _BAND_EDGE, way.band.high_mhz)))
            planar += [Value(proper.mid, lowest.low, proper.high)] if lowest else []
    sharpened = entry._replace(figure=entry.figure.sharpened())
    about = "limit" if family is Family.DENSITY else "field-limit"
    check.by_formula(sharpened, "limit", about, measure.limit, ways, also=planar)


def check_levels(check: Check) -> None:
    """Each density and field, and each limit on one."""
    calculation = check.calculation
    for entry in calculation.own(*LEVELS):
        if not entry.twin:
            _level(check, entry)
    evaluated = [
        entry for entry in calculation.of(*LEVELS, Quantity.MIN_DISTANCE, Quantity.MAX_GAIN) if not entry.quoted
    ]
    for entry in calculation.own(Quantity.LIMIT):
        if entry.figure.unit.family in MEASURES and not entry.twin and (evaluated or calculation.in_table):
            _limit(check, entry)
