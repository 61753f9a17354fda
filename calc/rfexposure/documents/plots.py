"""The charts of results."""

from collections.abc import Sequence
from dataclasses import replace

from rfexposure.layout.charts import Mark, Series, line_chart, spaced
from rfexposure.layout.drawing import Drawing
from rfexposure.rules.limit_table import Limit, LimitTable
from rfexposure.rules.market import Market
from rfexposure.rules.thresholds import Comparison
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.units import display
from rfexposure.units.display import UP

TIER_INKS = {Tier.GENERAL: "limit", Tier.OCCUPATIONAL: "third"}


def density_axis(unit: str = "mW/cm²") -> str:
    """The title of an axis of power density."""
    return f"Power density ({unit})"


def level(label: str, value: float, left: float, right: float, ink: str = "limit") -> Series:
    """A limit that is the same at every distance."""
    return Series(label, [(left, value), (right, value)], ink, dashed=True)


def density_chart(distance_cm: float, density_mw_cm2: float, limit_mw_cm2: float, unit: str) -> Drawing:
    """Density against distance, with the limit and the point evaluated. On these axes it is a straight line."""
    crossing = distance_cm * (density_mw_cm2 / limit_mw_cm2) ** 0.5
    left, right = min(distance_cm, crossing) / 2, max(distance_cm, crossing) * 3
    density, limit = display.in_unit(density_mw_cm2, unit), display.in_unit(limit_mw_cm2, unit)
    line = Series("Power density", [(x, density * (distance_cm / x) ** 2) for x in (left, right)], "main")
    return line_chart(
        "Distance (cm)",
        density_axis(unit),
        [line, level("Limit", limit, left, right)],
        Mark("Your distance", distance_cm, density),
        f"The density falls with the square of the distance and meets the limit at {display.distance(crossing, UP)}. "
        f"At your distance it is {display.percent(density_mw_cm2 / limit_mw_cm2)} of the limit.",
    )


def _limit_points(table: LimitTable, unit: str) -> list[tuple[float, float]]:
    edges = (
        f for row in table.rows if row.high_mhz > row.low_mhz for f in (row.low_mhz * 1.0001, row.high_mhz / 1.0001)
    )
    return [(f, display.in_unit(table.at(f).density_mw_cm2, unit)) for f in edges]


def limit_chart(market: Market, limit: Limit) -> Drawing:
    """Both tiers' limits against frequency."""
    unit = market.regulator.density_unit
    series = [
        Series(tier.value.capitalize(), _limit_points(market.limits[tier], unit), ink, dashed=tier is Tier.OCCUPATIONAL)
        for tier, ink in ((Tier.GENERAL, "main"), (Tier.OCCUPATIONAL, "third"))
    ]
    lowest = min(value for _, value in series[0].points)
    return line_chart(
        "Frequency (MHz)",
        f"Limit ({unit}, or its plane-wave equivalent)",
        series,
        Mark("Your frequency", limit.frequency_mhz, display.in_unit(limit.density_mw_cm2, unit)),
        f"The general limit dips to {display.figure(lowest)} {unit} where the whole body absorbs best. "
        f"Yours is {display.density(limit.density_mw_cm2, unit)} at {display.frequency(limit.frequency_mhz)}.",
    )


def threshold_chart(tx: Transmitter, market: Market, tier: Tier, best: Comparison) -> Drawing:
    """Each exemption's threshold against distance, with the power that the best of them compares."""
    here = max(tx.distance_cm, 0.5)
    edges = [5.04, 5.06, MOBILE_CM - 0.01, MOBILE_CM, 40]
    right = max(here * 2, 50) if len(market.exemptions) > 1 or not tx.portable else MOBILE_CM - 0.01
    moved = [replace(tx, distance_cm=cm) for cm in sorted({*spaced(0.5, right, 14), here, *edges}) if cm <= right]
    series: list[Series] = []
    for rule, ink in zip(market.exemptions_for(tx), ("second", "main", "third"), strict=False):
        points: Sequence[tuple[float, float]] = [
            (other.distance_cm, rule.threshold_mw(best.frequency_mhz, other, tier))
            for other in moved
            if rule.reaches(other)
        ]
        if len(points) > 1:
            series.append(
                Series(rule.title, points, "main" if len(market.exemptions) == 1 else ink, rule is not best.rule)
            )
    return line_chart(
        "Distance (cm)",
        "Threshold (mW)",
        series,
        Mark("Your power", here, best.compared_mw),
        f"A power under a line meets that test. Yours is {display.watts(best.compared_mw)}, against a threshold of "
        f"{display.watts(best.threshold_mw)} at {display.frequency(best.frequency_mhz)}.",
    )
