"""The working of a far-field estimate or a coil, with the user's numbers in it."""

from rfexposure.physics import far_field
from rfexposure.rules.coils import Coil, CoilResult
from rfexposure.rules.limit_table import Limit
from rfexposure.rules.mpe import MpeResult
from rfexposure.rules.steps import Step
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units import display
from rfexposure.units.convert import from_db
from rfexposure.units.display import UP, figure


def eirp_step(tx: Transmitter, time_share: float) -> Step:
    """From conducted power to time-averaged EIRP."""
    duty = f" × {figure(time_share)}" if time_share < 1 else ""
    loss = f" / {figure(from_db(tx.loss_db))}" if tx.loss_db else ""
    product = f"{display.watts(tx.power_mw)} × {figure(from_db(tx.gain_dbi))}{duty}{loss}"
    return Step("Radiated power", far_field.EIRP_FORMULA, f"{product} = {display.watts(tx.peak_eirp_mw * time_share)}")


def limit_step(limit: Limit, unit: str = "mW/cm²") -> Step:
    """The limit at the frequency that governs."""
    formula = limit.formula
    if not limit.has_density and unit == "W/m²":
        formula = "the lesser of E² / 377 and 377 × H²"
    level = display.density(limit.density_mw_cm2, unit)
    return Step("Limit", formula, f"{level} at {display.frequency(limit.frequency_mhz)}")


def density_steps(tx: Transmitter, result: MpeResult, unit: str, reflection: float = 1.0) -> list[Step]:
    """Every step from the power to the least distance: in mW and cm, or in W and m for a density in W/m²."""
    times = f"{figure(reflection)} × " if reflection != 1 else ""
    eirp, distance = figure(result.eirp_mw), figure(tx.distance_cm)
    if unit == "W/m²":
        eirp, distance = figure(result.eirp_mw / 1000), figure(tx.distance_cm / 100)
    density = display.density(result.power_density_mw_cm2, unit)
    formula = far_field.DENSITY_FORMULA.replace("EIRP", f"{times}EIRP")
    steps = [
        eirp_step(tx, result.time_share),
        Step("Power density", formula, f"{times}{eirp} / (4π × {distance}²) = {density}"),
    ]
    if result.limit is None or result.ratio is None or result.min_distance_cm is None:
        return steps
    limit = figure(display.in_unit(result.limit.density_mw_cm2, unit))
    least = display.distance(tx.distance_cm * result.ratio**0.5, UP)
    steps.append(limit_step(result.limit, unit))
    if abs(result.ratio * result.limit.density_mw_cm2 / result.power_density_mw_cm2 - 1) > 1e-9:
        return [
            *steps,
            Step("Percent of limit", "set by the limit on peaks", display.percent(result.ratio)),
            Step(
                "Minimum distance", "R × √(S / limit)", f"{figure(tx.distance_cm)} × √{figure(result.ratio)} = {least}"
            ),
        ]
    share = f"{density.split()[0]} / {limit} = {display.percent(result.ratio)}"
    solved = far_field.DISTANCE_FORMULA.replace("EIRP", f"{times}EIRP")
    if unit == "W/m²":
        least = f"{figure(tx.distance_cm / 100 * result.ratio**0.5, 4, UP)} m"
    return [
        *steps,
        Step("Percent of limit", "S / limit", share),
        Step("Minimum distance", solved, f"√({times}{eirp} / (4π × {limit})) = {least}"),
    ]


def coil_steps(coil: Coil, tx: Transmitter, result: CoilResult) -> list[Step]:
    """Every step from what is known of a coil to its share of the limit."""
    if not (result.fields and result.standing and result.h_limit_a_m and result.e_limit_v_m):
        return []
    (h, e), standing = result.fields, result.standing
    quotients = [f"{figure(h)} / {figure(result.h_limit_a_m)}"]
    if e:
        quotients.append(f"{figure(e)} / {figure(result.e_limit_v_m)}")
    share = 1.0 if standing.peak > standing.heating else standing.counted_share
    duty = f" × {figure(share)}" if share < 1 else ""
    worse = f"the greater of {' and '.join(quotients)}" if e else quotients[0]
    return [
        *coil.steps(tx.band.high_mhz, tx.distance_cm),
        Step(
            "Percent of limit",
            "(the greater of H / H limit and E / E limit)² × duty",
            f"({worse})²{duty} = {display.percent(standing.ratio)}",
        ),
    ]
