"""One antenna at a fixed site: the relative field factor, the cylindrical model, and the signs."""

from dataclasses import replace

from rfexposure.calculators import fields, signs
from rfexposure.calculators.declaration import Answer, Calculator, Field, Values
from rfexposure.documents import plots
from rfexposure.documents.wording import basis, basis_json, cautions, verdict_banner
from rfexposure.documents.working import eirp_step, limit_step
from rfexposure.errors import InputError
from rfexposure.layout.blocks import Figure, Figures, Group, Working
from rfexposure.layout.charts import Mark, Series, line_chart
from rfexposure.physics import cylinder, far_field
from rfexposure.rules import cfr_1_1307, cfr_1_1307_sites, oet_65
from rfexposure.rules.mpe import assess_density
from rfexposure.rules.sources import Source
from rfexposure.rules.steps import Step
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display, kinds, parse
from rfexposure.units.convert import from_db
from rfexposure.units.display import UP, figure

_CYLINDRICAL = ("model", "cylindrical")


class _Model:
    """Density against distance. Inside `crossover_cm` it falls as 1/R, and beyond as 1/R²."""

    def __init__(self, values: Values) -> None:
        level = values["power"]
        if values["power-is"] != "conducted" and not level.radiated:
            level = fields.Level(level.mw * signs.PER_EIRP[values["power-is"]], radiated=True)
        if values["model"] == "cylindrical" and level.radiated and values["gain"] is None:
            raise InputError("The cylindrical model needs the conducted power and the gain.", "power-is")
        self.tx: Transmitter = cfr_1_1307.MARKET.timed(fields.transmitter({**values, "power": level}), values["tier"])
        self.reflection: float = values["reflection"].factor
        self.field: float = values["relative-field"] or 1.0
        self.length_cm: float | None = values["length"]
        self.beamwidth: float = values["beamwidth"] or 360
        if self.length_cm == 0:
            raise InputError("The antenna's length must be above zero. Type it like 2 m.", "length")
        self.crossover_cm = cylinder.crossover_cm(from_db(self.tx.gain_dbi), self.length_cm or 0, self.beamwidth)
        self._eirp_mw = self.tx.eirp_mw * self.reflection * self.field**2

    def factor(self, cm: float) -> float:
        """The density at a distance, as a multiple of the plain far-field value."""
        return self.reflection * self.field**2 * (cm / self.crossover_cm if cm < self.crossover_cm else 1)

    def density(self, cm: float) -> float:
        return self.factor(cm) * far_field.power_density_mw_cm2(self.tx.eirp_mw, cm)

    def reach_cm(self, density_mw_cm2: float) -> float:
        far = far_field.distance_at_density_cm(self._eirp_mw, density_mw_cm2)
        return far if far >= self.crossover_cm else far**2 / self.crossover_cm

    def sources(self) -> list[Source]:
        return [oet_65.CYLINDER] if self.length_cm else [oet_65.RELATIVE_FIELD] if self.field < 1 else []

    def steps(self) -> list[Step]:
        tx, cm, steps = self.tx, self.tx.distance_cm, [eirp_step(self.tx, self.tx.time_share)]
        times = f"{figure(self.reflection)} × " if self.reflection != 1 else ""
        if self.length_cm:
            product = f"{figure(from_db(tx.gain_dbi))} × {figure(self.length_cm)} × {figure(self.beamwidth)} / 720"
            steps.append(
                Step(
                    "Cylindrical model holds to",
                    cylinder.CROSSOVER_FORMULA,
                    f"{product} = {display.distance(self.crossover_cm)}",
                )
            )
        if self.length_cm and cm < self.crossover_cm:
            net = tx.average_power_mw / from_db(tx.loss_db)
            value = self.reflection * cylinder.cylinder_density_mw_cm2(net, cm, self.length_cm, self.beamwidth)
            sums = f"{times}(180 / {figure(self.beamwidth)}) × {figure(net)} / (π × {figure(cm)} × {figure(self.length_cm)})"
            return [*steps, Step("Power density", cylinder.FORMULA, f"{sums} = {display.density(value)}")]
        sums = f"{times}{figure(self.field)}² × {figure(tx.eirp_mw)} / (4π × {figure(cm)}²)"
        formula = far_field.DENSITY_FORMULA.replace("EIRP", f"{times}F² × EIRP")
        return [*steps, Step("Power density", formula, f"{sums} = {display.density(self.density(cm))}")]


def _compute(values: Values) -> Answer:
    model = _Model(values)
    tx, market, factor = model.tx, cfr_1_1307.MARKET, model.factor(model.tx.distance_cm)
    tier = market.tier_for(tx, values["tier"])
    result = assess_density(tx, market, values["tier"], factor, full_size=True)
    sources = [*result.sources, *model.sources(), cfr_1_1307_sites.SIGNS]
    # A sign speaks of both tiers' limits, whatever the service. Each tier has its own window for a burst.
    results = {t: assess_density(replace(tx, licensed=True), market, t, factor, full_size=True) for t in Tier}
    ratios = {t: r.ratio for t, r in results.items() if r.ratio}
    limits = {t: result.power_density_mw_cm2 / ratio for t, ratio in ratios.items()}
    distances = signs.sign_distances(lambda t, multiple: model.reach_cm(limits[t] * multiple) if limits else None)
    category = None if result.verdict is Verdict.NOT_APPLICABLE else cfr_1_1307_sites.category(*ratios.values())
    data = {
        "verdict": result.verdict.value,
        "reason": result.reason,
        "eirp_mw": tx.eirp_mw,
        "power_density_mw_cm2": result.power_density_mw_cm2,
        "limit_mw_cm2": result.limit and result.limit.density_mw_cm2,
        "ratio": result.ratio,
        **{f"{t}_ratio": ratios.get(t) for t in Tier},
        "min_distance_cm": model.reach_cm(limits[tier]) if limits else None,
        "crossover_cm": model.crossover_cm or None,
        **signs.sign_json(category, distances),
        **basis_json(result.notes, sources),
    }
    if category is None or result.limit is None:
        return Answer(data, [verdict_banner(result.verdict, result.reason or ""), basis(sources)])
    here, least = tx.distance_cm, model.reach_cm(limits[tier])
    left, right = min(here, *filter(None, distances)) / 2, max(here, *filter(None, distances)) * 2
    stops = sorted({left, right, min(max(model.crossover_cm, left), right)})
    series = [Series("Power density", [(cm / 100, model.density(cm)) for cm in stops], "main")]
    series += [
        plots.level(f"{t.capitalize()} limit", s, left / 100, right / 100, plots.TIER_INKS[t])
        for t, s in limits.items()
    ]
    said = f"At {display.distance(here)} the exposure is {display.percent(ratios[tier])} of the {tier} limit."
    items = [
        Figure("Power density", display.density(result.power_density_mw_cm2), "power_density_mw_cm2"),
        *(Figure(f"Percent of {t} limit", display.percent(ratio), f"{t}_ratio") for t, ratio in ratios.items()),
        Figure("Sign", f"Category {category.number}, {category.word}", "category"),
        Figure("Minimum distance", display.distance(least, UP), "min_distance_cm", lead=True),
    ]
    caption = "Signs, in this direction" if model.field < 1 else "Signs, in the main beam"
    chart_text = f"{said} The density meets that limit at {display.distance(least, UP)}."
    blocks = [
        verdict_banner(result.verdict, f"{said} {signs.sign_sentence(category)}"),
        Figures(items),
        signs.sign_table(distances, caption),
        *cautions(result.notes, sources),
        line_chart(
            "Distance (m)",
            plots.density_axis(),
            series,
            Mark("Your distance", here / 100, model.density(here)),
            chart_text,
        ),
        Group([Working([*model.steps(), limit_step(result.limit)])], "Working"),
        basis(sources),
    ]
    return Answer(data, blocks)


CALCULATOR = Calculator(
    "fixed-site",
    "One antenna at a fixed site, and its FCC sign category",
    (
        fields.choice("model", "Model", {"far-field": "Far field", "cylindrical": "Cylindrical, beside the antenna"}),
        fields.FREQUENCY._replace(example="100 MHz"),
        fields.POWER._replace(label="Power", help="For ERP, add both polarisations", example="10 kW"),
        fields.choice("power-is", "That power is", {"conducted": "Conducted", "erp": "ERP", "eirp": "EIRP"})._replace(
            example="erp"
        ),
        fields.GAIN._replace(example="15 dBi", when=("power-is", "conducted")),
        fields.DISTANCE._replace(help="In a straight line from the antenna's centre", example="52 m"),
        Field(
            "relative-field",
            "Relative field factor",
            lambda text: parse.parse_share(text, kind=kinds.RELATIVE_FIELD),
            "From the pattern, toward people: 0 to 1",
            "0.5",
            "1",
            when=("model", "far-field"),
            units=("fraction", "%"),
        ),
        fields.length("length", "Antenna length", "Its height from top to bottom", "2 m")._replace(when=_CYLINDRICAL),
        Field(
            "beamwidth",
            "Horizontal beamwidth",
            lambda text: parse.read(text, kinds.ANGLE, "°").value,
            "360° if omnidirectional",
            "",
            "360°",
            units=("°",),
            when=_CYLINDRICAL,
        ),
        fields.REFLECTION._replace(example="ground", advanced=False),
        fields.LOSS._replace(when=("power-is", "conducted")),
        fields.DUTY,
        fields.TIER._replace(advanced=True),
        fields.LICENSED,
    ),
    _compute,
)
