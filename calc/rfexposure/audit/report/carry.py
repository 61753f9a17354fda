"""The rows that an exhibit evaluates, as a device to evaluate afresh."""

from collections.abc import Sequence
from dataclasses import replace

from rfexposure.audit.read.calculation import Calculation
from rfexposure.audit.read.quantities import EVALUATED, GAINS, LEVELS, Quantity
from rfexposure.audit.read.setting import Setting
from rfexposure.audit.recompute.inputs import Given, givens
from rfexposure.audit.values import Value
from rfexposure.device.model import Device, DeviceRow
from rfexposure.device.technologies import technologies
from rfexposure.rules.markets import current_market
from rfexposure.units.convert import to_db

_NOTE = "The rows were read from an exhibit. Check them, above all any frequency or gain that came from its text."


def _decibels(value: Value, unit: str) -> str:
    return f"{round(to_db(value.mid), 4) + 0:g} {unit}"


def _gain(given: Given) -> str:
    """The gain; or nothing if the exhibit gives none, so that the device page asks for it."""
    calculation = given.calculation
    own = givens(calculation.of(Quantity.GAIN))
    if len(calculation.mates) > 1 and own:
        return _decibels(own[0], "dBi")
    if len(given.chain_gains) > 1:
        return "; ".join(_decibels(gain, "dBi") for gain in given.chain_gains)
    found = [choice.value for choice in given.gains if choice.source or not choice.guess]
    return _decibels(max(found, key=lambda gain: round(gain.mid / found[0].mid, 1)), "dBi") if found else ""


def _row(calculation: Calculation, setting: Setting) -> DeviceRow | None:
    result = next(iter(calculation.of(*LEVELS)), None)
    given = Given(calculation, setting, result)
    chained, eirps = len(calculation.mates) > 1, given.printed_eirps()
    own = givens(calculation.of(Quantity.TUNE_UP) or calculation.of(Quantity.POWER, Quantity.MEASURED))
    powers = own[:1] if chained else given.powers
    if not powers and not eirps:
        return None
    is_far = any(
        mate.of(*LEVELS, Quantity.MIN_DISTANCE, Quantity.MAX_GAIN) for mate in calculation.mates or [calculation]
    )
    distance = given.distances(close=not is_far)[0].value
    use_eirp = not powers or (bool(eirps) and not calculation.of(*GAINS) and is_far)
    power = eirps[0] if use_eirp else max(powers, key=lambda value: round(value.mid / powers[0].mid, 1))
    band, loss = given.bands[0].value, calculation.of(Quantity.LOSS)
    # A printed EIRP may hold the duty cycle already.
    duties = [
        entry.figure.value for entry in calculation.of(Quantity.DUTY) if 0 < entry.figure.value <= 1 and not use_eirp
    ]
    return DeviceRow(
        radio=next(iter(technologies(calculation.label, by_modulation=True)), ""),
        mode=calculation.label or setting.where(calculation.row).capitalize(),
        chain=calculation.chain if chained else "",
        frequency="-".join(dict.fromkeys(f"{mhz:.10g}" for mhz in band)) + " MHz" if band else "",
        power=_decibels(power, "dBm"),
        power_kind="eirp" if use_eirp else "conducted",
        gain=_gain(given) if not use_eirp or calculation.of(Quantity.GAIN) else "",
        distance=f"{distance:g} cm" if distance >= 1 else f"{distance * 10:g} mm",
        duty=f"{duties[0] * 100:g} %" if duties else "",
        loss=f"{abs(loss[0].figure.number):g} dB" if loss and not use_eirp else "",
        extremity="yes" if calculation.extremity else "",
    )


def _is_evaluated(calculation: Calculation) -> bool:
    results = [entry for mate in calculation.mates or [calculation] for entry in mate.of(*EVALUATED, Quantity.SAR)]
    return any(not entry.quoted for entry in results)


def carried_device(calculations: Sequence[Calculation], setting: Setting) -> Device | None:
    """A device with a row for each calculation, under today's rules; None if no row could be read."""
    rows = list(dict.fromkeys(row for each in calculations if _is_evaluated(each) and (row := _row(each, setting))))
    if not rows:
        return None
    several = len({row.radio for row in rows} - {""}) > 1
    rows = [replace(row, radio=(row.radio or "Other") if several else "") for row in rows]
    cited = [market.regulator for market in setting.rules.markets]
    national = [regulator for regulator in cited if not regulator.international]
    rules = tuple(dict.fromkeys(current_market(regulator).key for regulator in national or cited))
    return Device(rows=tuple(rows), rules=rules, tier=setting.rules.tier.value, notes=(_NOTE,))
