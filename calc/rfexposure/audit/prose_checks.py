"""Figures in running text: one quantity in two units, and sums that are written out."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from rfexposure.audit import arithmetic, formulas, slips
from rfexposure.audit.arithmetic import Token
from rfexposure.audit.context import Context
from rfexposure.audit.formulas import Inputs
from rfexposure.audit.ledger import Claim, Ledger
from rfexposure.audit.printed import PLAIN, Printed, make, of_kind, quantities
from rfexposure.audit.values import Value
from rfexposure.units import kinds
from rfexposure.units.convert import from_db, to_db

_TWINNED = re.compile(r"(?i)\)?\s*(?:\(\s*[=~≈]?|=|≈|/|or\b)\s*(?:numeric(?: gain)? ?[:=]? ?)?")
_FOLLOWED = re.compile(r"\s*(?:[+*/×·^π√]|x\s|-\s?\d|[A-Za-z]\b(?! ?/))")
_UNIT_STEPS = (1000, 1e-3, 1e6, 1e-6)


def _pairs(context: Context, row: int, ledger: Ledger) -> None:
    text = context.page.texts[row]
    for first, second in pairwise(quantities(context.page, row)):
        between = (
            text[first[0].end : second[0].start].replace(first[2], "", 1)
            if first[2]
            else text[first[0].end : second[0].start]
        )
        operand = re.search(r"[-+*/×x^] ?$", text[: first[0].start]) or _FOLLOWED.match(
            text[second[0].end :].lstrip().removeprefix(second[2])
        )
        if operand or not _TWINNED.fullmatch(between.strip()):
            continue
        level, linear = (first, second) if first[2].lower().startswith("db") else (second, first)
        is_gain = level[2].lower() == "dbi"
        if is_gain and (linear[2] or ("(" not in between and "numeric" not in text.lower())):
            continue
        kind = kinds.GAIN if is_gain else kinds.POWER
        source = make(level[0], level[1], kind, level[2], context.mark)
        figure = make(linear[0], linear[1], kind, linear[2] or "x", context.mark)
        if source and figure and source.logarithmic and not figure.logarithmic:
            way, formula = (
                (Inputs(gain=source.given), formulas.gain) if is_gain else (Inputs(source.given), formulas.power)
            )
            # Either may have been worked out from the other, so a whole number of decibels may be rounded too.
            right = [source.given, *([source.spanning(0.5, 0.5)] if level is second else [])]
            what = f"{'numeric gain' if is_gain else 'power'} for {source.text} {source.unit.symbol}"
            ledger.test(Claim(figure, what, right, partial(slips.diagnose, figure, kind.name, formula, [way])))


def _other_gain(figure: Printed, items: Sequence[Token], others: Sequence[Printed]) -> str | None:
    """Whether the result belongs to another of the gains listed on the line."""
    for i, token in enumerate(items):
        for other in others[:12] if token.kind == "number" and "." in token.text else ():
            value = arithmetic.evaluate([*items[:i], arithmetic.number_token(other.text), *items[i + 1 :]])
            if other.place != figure.place and value and not value.gap(figure.claimed):
                return f"the result belongs to {other.text} dBi in place of {token.text} dBi"
    return None


def _cause(context: Context, figure: Printed, items: Sequence[Token], value: Value) -> str | None:
    if any(token.kind == "log" for token in items):
        if any(not value.times(k).gap(figure.claimed) for k in (2, 0.5)):
            return "20 log and 10 log were mixed up"
        return _other_gain(figure, items, of_kind(context.page, figure.place.row, kinds.GAIN, context.mark))
    return slips.diagnose(figure, "plain", formulas.power, [Inputs(value)])


def _converted(value: Value, unit: str, logged: bool) -> list[Value]:
    """The result in the units that it may have been turned into on the way."""
    symbol, steps = unit.lower(), tuple[float, ...]()
    if symbol == "%":
        steps = (100,)
    elif density := kinds.DENSITY.unit(unit):
        steps = (1 / density.to_base(1), 0.1 / density.to_base(1))  # from mW/cm², or from W/m²
    elif kinds.DISTANCE.unit(unit):
        steps = (10, 0.1, 100, 0.01)
    elif kinds.POWER.unit(unit):
        steps = _UNIT_STEPS
    found = [value.times(k) for k in steps]
    if symbol.startswith("db"):
        return [value, *([value.through(to_db)] if value.low > 0 and not logged else [])]
    if symbol == "%":
        return [*found, value]
    return [value, *found, *([value.through(from_db)] if symbol == "mw" and abs(value.mid) < 100 else [])]


def _sums(context: Context, row: int, ledger: Ledger) -> None:
    text = context.page.texts[row]
    for place, number, unit in quantities(context.page, row):
        left = text[max(0, place.start - 400) : place.start].rstrip()
        if not left.endswith("=") or _FOLLOWED.match(text[place.end :].lstrip().removeprefix(unit)):
            continue
        found = arithmetic.trailing_sum(arithmetic.tokens(left[:-1], context.mark))
        figure = make(place, number, PLAIN, "", context.mark)
        if found and figure:
            items, value = found
            logged = any(token.kind == "log" for token in items)
            # Extraction often loses π and √. A sum that shows neither may have had one.
            intact = (
                logged
                or any(token.kind in "π√" or token.text.startswith("3.14") for token in items)
                or "dB" in left
                or not any(t.kind == "/" for t in items)
            )
            right = [Value(v.mid, v.low, v.high + figure.step / 2) for v in _converted(value, unit, logged)]
            what = "directional gain" if logged and unit.lower() == "dbi" else "result of this sum"
            ledger.test(
                Claim(
                    figure,
                    what,
                    right,
                    partial(_cause, context, figure, items, value),
                    severity="error" if intact else "warning",
                )
            )


def check_prose(context: Context, rows: Sequence[int], ledger: Ledger) -> None:
    """Every pair and every written-out sum in these rows."""
    for row in rows:
        if "db" in context.page.texts[row].lower():
            _pairs(context, row, ledger)
        if "=" in context.page.texts[row]:
            _sums(context, row, ledger)
