"""The words of the manual statement, chosen by the facts of an evaluation that has passed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfexposure.device.evaluation import Evaluation, MarketResult
from rfexposure.device.findings import MEASURED_SAR
from rfexposure.documents.catalogue import Catalogue
from rfexposure.documents.real_bands import megahertz, real_bands
from rfexposure.documents.stated_distances import Distances
from rfexposure.layout.blocks import Block, Bullets, Heading, Paragraph
from rfexposure.layout.charts import distance_diagram
from rfexposure.rules.regulator import Regulator
from rfexposure.rules.thresholds import FlatExemption
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display
from rfexposure.units.convert import to_db
from rfexposure.units.display import DOWN, UP
from rfexposure.units.duty import Duty, duration
from rfexposure.units.parse import Band, overlap

FORMS = {"full": "Full", "short": "Short"}
_MOST_ANTENNA_LINES = 40
_LIMB_GRAMS = 10


class _Antenna(NamedTuple):
    """What the bands on one line of the list of antennas share."""

    radio: str
    kind: str
    gain_dbi: float
    number: int
    loss_db: float
    places: tuple[Regulator, ...]


def _limits_name(result: MarketResult, tier: Tier, words: Catalogue) -> str:
    manual = result.market.manual
    return words.name(manual.workers if tier is Tier.OCCUPATIONAL and manual.workers else manual.limits)


def _exemption_names(result: MarketResult, words: Catalogue) -> list[str]:
    """The rule, and any guidance that the exemption rests on too."""
    manual, used = result.market.manual, {source.name for source in result.sources}
    guidance = [words.say("guidance", name=source.document) for source in manual.guidance if source.name in used]
    return [words.name(manual.exemption or manual.limits), *guidance]


def _claims(evaluation: Evaluation, words: Catalogue) -> list[str]:
    """One sentence for the markets whose limits are met, and one for those that exempt the device."""
    meets: list[str] = []
    exempts: list[str] = []
    for result in evaluation.markets:
        if result.verdict is Verdict.COMPLIES:
            meets.append(_limits_name(result, evaluation.tier, words))
        else:
            exempts += _exemption_names(result, words)
    said = []
    if meets:
        said.append(words.say("complies", rules=words.listed(meets), people=words.say(f"for_{evaluation.tier}")))
    if exempts:
        said.append(words.say("exempt", rules=words.listed(exempts)))
    return said


def _use(evaluation: Evaluation, distances: Distances, words: Catalogue) -> list[str]:
    cm, limbs_only = distances.stated_cm, distances.body_cm > distances.stated_cm
    distance = words.distance(cm)
    if all(item.tx.implant for item in evaluation.transmissions):
        return [words.say("implant")]
    if cm >= MOBILE_CM:
        return [words.say("fixed" if evaluation.device.product.kind == "fixed" else "mobile", distance=distance)]
    if not cm:
        return [words.say("contact_limbs" if limbs_only else "contact")]
    return [words.say("portable_limbs" if limbs_only else "portable", distance=distance), words.say("accessories")]


def _distances(evaluation: Evaluation, distances: Distances, words: Catalogue, *, full: bool) -> list[str]:
    said = _use(evaluation, distances, words)
    tests = (row.finding.comparison for m in evaluation.markets if m.verdict is Verdict.EXEMPT for row in m.rows)
    if full and distances.stated_cm and any(test and not isinstance(test.rule, FlatExemption) for test in tests):
        said.append(words.say("rests_on", distance=words.distance(distances.stated_cm)))
    if distances.body_cm > distances.stated_cm:
        said.append(words.say("extremity", distance=words.distance(distances.body_cm)))
    return said + _measured_sar(evaluation, words)


def _measured_sar(evaluation: Evaluation, words: Catalogue) -> list[str]:
    """The highest SAR for each averaging mass. A value that serves several markets is that of the smallest mass."""
    values: dict[object, tuple[int, float]] = {}
    for result in evaluation.markets:
        for item in (row.finding.transmission for row in result.rows if row.finding.method == MEASURED_SAR):
            value = (_LIMB_GRAMS if item.tx.extremity else result.market.sar.grams, item.sar_w_kg or 0)
            values[item.key] = min(value, values.get(item.key, value))
    highest = dict(sorted(values.values()))
    figures = [f"{words.quantity(display.figure(sar, 3, UP), 'W/kg')} ({grams} g)" for grams, sar in highest.items()]
    return [words.say("sar", sar=words.plain_list(figures))] if figures else []


def _occupational(distances: Distances, words: Catalogue) -> list[Block]:
    public = words.say("public_away")
    if distances.public_cm:
        public = words.say("public", distance=words.distance(distances.public_cm))
    elif distances.public_cm == 0:
        public = ""
    return [Paragraph(words.joined([words.say("occupational"), public])), Paragraph(words.say("label"))]


def _where(what: str, places: Sequence[Regulator], everywhere: int, words: Catalogue) -> str:
    """Something with the markets that it holds in, unless those are all."""
    if len(places) == everywhere:
        return what
    names = [words.name(each.territory or {"en": each.name}) for each in places]
    return words.say("only_in", what=what, markets=words.plain_list(names))


def _lowered_power(antenna: _Antenna, lines: Mapping[_Antenna, Sequence[Transmitter]], words: Catalogue) -> str:
    """The power for an antenna that was evaluated with less than another on the same radio and band."""
    powers = []
    for tx in lines[antenna]:
        own_mw = max(each.power_mw for each in lines[antenna] if each.band == tx.band)
        for other, others in lines.items():
            if other == antenna or other.radio != antenna.radio or not set(other.places) & set(antenna.places):
                continue
            if any(overlap(each.band, tx.band) and each.power_mw > own_mw for each in others):
                powers.append(own_mw)
    if not powers:
        return ""
    dbm = display.figure(float(display.rounded(to_db(min(powers)), 1, DOWN)))
    return words.say("at_power", power=words.quantity(dbm, "dBm"))


def _antenna_line(antenna: _Antenna, bands: Sequence[Band], everywhere: int, words: Catalogue) -> str:
    spans = words.quantity(words.say("list_mark").join(map(megahertz, real_bands(bands))), "MHz")
    what = words.say("comma").join(filter(None, (antenna.radio, spans, antenna.kind)))
    what = _where(what, antenna.places, everywhere, words)
    gain = words.quantity(display.figure(float(display.rounded(antenna.gain_dbi, 2, DOWN))), "dBi")
    line = words.say(
        "antenna" if antenna.number == 1 else "antenna_set", what=what, gain=gain, count=str(antenna.number)
    )
    if antenna.loss_db:
        line += words.say("cable", loss=words.quantity(display.figure(antenna.loss_db, 3, UP), "dB"))
    return line


def _antennas(evaluation: Evaluation, words: Catalogue, *, full: bool) -> list[Block]:
    """The gains that were evaluated. A higher one may pass too, but the filing does not cover it."""
    fitting, places = evaluation.device.product.antenna, evaluation.places()
    if fitting == "built-in":
        return [Paragraph(words.say("built_in"))]
    own = [Paragraph(words.say("supplied" if fitting else "own_antenna"))]
    if not full or not all(item.gains_dbi for item in evaluation.transmissions):
        return [*own]
    lines: dict[_Antenna, list[Transmitter]] = {}
    for item in evaluation.transmissions:
        gain, number = max(item.gains_dbi), len(item.gains_dbi)
        antenna = _Antenna(item.radio, item.antenna, gain, number, item.tx.loss_db, places[item.key])
        lines.setdefault(antenna, []).append(item.tx)
    bands = {antenna: [tx.band for tx in each] for antenna, each in lines.items()}
    if len(lines) > _MOST_ANTENNA_LINES or any(len(real_bands(b)) > _MOST_ANTENNA_LINES for b in bands.values()):
        return [*own]
    items = [
        _antenna_line(antenna, bands[antenna], len(evaluation.regulators), words)
        + _lowered_power(antenna, lines, words)
        for antenna in lines
    ]
    return [Paragraph(words.say("antennas")), Bullets(items)]


def _some_radios_take_turns(result: MarketResult) -> bool:
    radios = {item.radio for item in result.transmissions}
    return len(radios) > 1 and not any(set(names) == radios for names in result.simultaneous)


def _sets_by_market(evaluation: Evaluation, words: Catalogue) -> list[str]:
    """Each set of radios that was summed, and where. A set is left out if a greater one was summed in the same markets."""
    found = {}
    for names in evaluation.simultaneous:
        holding = [m for m in evaluation.markets if any(set(names) <= set(other) for other in m.simultaneous)]
        found[names] = tuple(dict.fromkeys(result.market.regulator for result in holding))
    return [
        _where(" + ".join(names), places, len(evaluation.regulators), words)
        for names, places in found.items()
        if not any(set(names) < set(other) and where == places for other, where in found.items())
    ]


def _operation(evaluation: Evaluation, words: Catalogue, *, full: bool) -> list[str]:
    widest = _sets_by_market(evaluation, words)
    take_turns = any(map(_some_radios_take_turns, evaluation.markets))
    said = []
    if widest and (full or take_turns):
        said.append(words.say("together", radios="; ".join(widest)))
    if take_turns:
        said.append(words.say("not_others" if widest else "one_at_a_time"))
    said.append(words.say("no_colocation"))
    return said + _duty(evaluation, words)


def _time(minutes: float, words: Catalogue) -> str:
    return words.quantity(*duration(minutes).split())


def _duty(evaluation: Evaluation, words: Catalogue) -> list[str]:
    """The time on the air, as a fact of the design. A user has no way to obey it."""
    duties = {Duty(item.tx.duty, item.tx.burst) for item in evaluation.transmissions}
    if len(duties) > 1:
        return [words.say("duties")]
    share, burst = duties.pop()
    if burst:
        return [words.say("burst", on=_time(burst.on_min, words), period=_time(burst.period_min, words))]
    windows = [
        window
        for result in evaluation.markets
        for item in result.transmissions
        if share < 1 and (window := result.market.shortest_window_min(item.tx, evaluation.tier))
    ]
    if not windows:
        return []
    percent = words.quantity(display.figure(share * 100, 3, UP), "%")
    return [words.say("duty", share=percent, window=_time(min(windows), words))]


def _integrator(evaluation: Evaluation, distance_cm: float, words: Catalogue) -> list[Block]:
    host = "host_mobile" if distance_cm >= MOBILE_CM else "host_portable" if distance_cm else "host_contact"
    items = [words.say(host, distance=words.distance(distance_cm)), words.say("host_changes"), words.say("host_manual")]
    for identifier in (regulator.identifier for regulator in evaluation.regulators):
        if identifier and identifier.host_label:
            number = evaluation.device.product.certified_as(identifier.key) or "________"
            items.append(words.say("host_label", label=f"{identifier.host_label} {number}"))
    return [Heading(words.say("integrator"), 2), Bullets(items)]


def statement(
    evaluation: Evaluation, distances: Distances, words: Catalogue, *, full: bool = True, diagram: bool = False
) -> list[Block]:
    """The statement in one language, without its title. The short form keeps every condition of the result."""
    module = evaluation.device.product.kind == "module"
    words = words.about("module" if module else "device")
    opening = [*_claims(evaluation, words), *_distances(evaluation, distances, words, full=full)]
    blocks: list[Block] = [Paragraph(words.joined(opening))]
    farthest_cm = max(distances.stated_cm, distances.body_cm)
    if full and diagram and farthest_cm:
        distance = words.distance(farthest_cm)
        blocks.append(distance_diagram(distance, words.say("diagram", distance=distance)))
    if evaluation.tier is Tier.OCCUPATIONAL:
        blocks += _occupational(distances, words)
    blocks += _antennas(evaluation, words, full=full)
    blocks.append(Paragraph(words.joined(_operation(evaluation, words, full=full))))
    return [*blocks, *_integrator(evaluation, farthest_cm, words)] if module else blocks
