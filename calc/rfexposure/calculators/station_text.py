"""A station's results in words, on the page and in its record."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rfexposure.calculators.declaration import Values
from rfexposure.documents import plots
from rfexposure.documents.wording import basis, cautions, highest_duty, verdict_banner
from rfexposure.documents.working import density_steps
from rfexposure.layout.blocks import Banner, Block, Document, Figure, Figures, Group, Heading, Paragraph, Table, Working
from rfexposure.layout.charts import Mark, Series, line_chart, spaced
from rfexposure.physics import far_field
from rfexposure.physics.small_antennas import LOOP_FORMULAS, WHIP_FORMULAS, Loop, Whip
from rfexposure.rules import amateur, oet_65
from rfexposure.rules.allowance import allowance, field_limits
from rfexposure.rules.amateur import Station, TierResult
from rfexposure.rules.exemption import ExemptionResult
from rfexposure.rules.mpe import assess_density
from rfexposure.rules.small_antennas import near_fields, standing_at
from rfexposure.rules.sources import Source
from rfexposure.rules.station_rule import Waiver
from rfexposure.rules.steps import Step
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, MOBILE_CM
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display
from rfexposure.units.convert import CM_PER_FOOT, from_db
from rfexposure.units.display import NEAREST, UP, figure
from rfexposure.units.duty import Burst
from rfexposure.version import VERSION

_WHO = {Tier.GENERAL: "Neighbours and public", Tier.OCCUPATIONAL: "You and trained household"}
_LOOP_LIMITS = (
    "The model is of one turn of copper, with no other loss. Never touch a loop on the air: it carries kilovolts."
)
_WHIP_LIMITS = (
    "The gain sets the whip's current, so one that is too low makes the distance too short. "
    "The model does not hold for a coil above the middle, or a capacity hat."
)


def _pattern(burst: Burst | None) -> str:
    return f"{figure(burst.on_min)} min on, {figure(burst.period_min - burst.on_min)} min off" if burst else "Always on"


class View(NamedTuple):
    """Everything that was computed for a station."""

    values: Values
    station: Station
    results: Mapping[Tier, TierResult]
    bands: Mapping[str, Mapping[Tier, float | None]]
    exemption: ExemptionResult
    waiver: Waiver | None

    @property
    def chosen(self) -> TierResult:
        """The tier that the verdict is for."""
        return self.results[self.values["tier"]]

    @property
    def placed(self) -> bool:
        """Whether a distance to people was given."""
        return self.values["distance"] is not None

    def density(self, mw_cm2: float) -> str:
        """A power density in the market's unit."""
        return display.density(mw_cm2, self.values["rules"].regulator.density_unit)

    @property
    def _in_feet(self) -> bool:
        units = self.values["units"]
        return bool(self.values["rules"].regulator.in_feet if units == "usual" else units == "feet")

    def length(self, cm: float | None, way: str = UP) -> str:
        """A distance in the unit that was asked for."""
        if cm is None:
            return "–"
        return f"{figure(cm / CM_PER_FOOT, 3, way)} ft" if self._in_feet else f"{figure(cm / 100, 3, way)} m"

    def sources(self) -> list[Source]:
        """The rules behind the result."""
        own, exempting = self.values["rules"].station.sources, () if self.waiver else self.exemption.sources
        used = (source for result in self.results.values() for source in result.density.sources)
        return list(dict.fromkeys([*own, oet_65.DUTY_FACTORS, *used, *exempting]))

    def warnings(self) -> list[str]:
        """Where the model is not to be trusted."""
        band, least = self.station.tx.band, self.chosen.density.min_distance_cm
        boundary, said = far_field.reactive_boundary_cm(band.low_mhz), []
        if self.station.antenna:
            return [_LOOP_LIMITS if isinstance(self.station.antenna, Loop) else _WHIP_LIMITS, *self._conditions()]
        if self.placed and self.station.tx.distance_cm < boundary:
            said.append("The place you gave is inside the reactive near field, where the formula can miss local peaks.")
        elif least and least < boundary:
            said.append(
                "The safe distance falls inside the reactive near field, where the formula can miss local peaks."
            )
        if band.low_mhz < COILS_BELOW_MHZ:
            said.append(
                "For a small transmitting loop or a short loaded whip, choose that antenna: its near field is far stronger."
            )
        elif (least and least < 5 * MOBILE_CM) or self.station.tx.portable:
            said.append("Do not use this for a hand-held or any antenna within 20 cm of the body: SAR applies there.")
        if least and least < MOBILE_CM:
            said.append("Keep 20 cm at least, whatever the safe distance: closer in, SAR applies.")
        if self.chosen.reflection == 1:
            said.append("No reflection is counted. Near the ground or a roof, choose ground reflection.")
        return [*said, *self._conditions()]

    def _conditions(self) -> list[str]:
        """What the market says of stations, and which limit decides."""
        rule, ratio = self.values["rules"].station, self.results[Tier.GENERAL].density.ratio or 0
        said = list(rule.remarks)
        if rule.site_trigger and self.placed and ratio >= rule.site_trigger[0]:
            said.append(rule.site_trigger[1])
        return [*said, *self._deciding_limit()]

    def _deciding_limit(self) -> list[str]:
        """Which limit decides, where that is one on peaks or a local one."""
        tx, cm = self.chosen.tx, self.chosen.density.min_distance_cm
        allowed = allowance(tx, self.values["rules"], self.chosen.tier)
        if not allowed or not cm:
            return []
        if self.station.antenna:
            return list(standing_at(self.station.antenna, tx, allowed, self.chosen.reflection, cm).notes)
        return list(allowed.of_density(1).notes)

    def _banner(self) -> Banner:
        result = self.chosen.density
        if result.ratio is None or (self.placed and result.verdict is Verdict.NOT_APPLICABLE):
            return verdict_banner(Verdict.NOT_APPLICABLE, result.reason or "")
        public, household = (self.length(self.results[tier].density.min_distance_cm) for tier in Tier)
        part = "the loop's centre" if isinstance(self.station.antenna, Loop) else "every part of the antenna"
        keep = f"Keep the public {public} from {part}, and your trained household {household}."
        if not self.placed:
            return Banner(
                "info", f"Safe distance: {self.length(result.min_distance_cm)}", f"{keep} {result.reason or ''}".strip()
            )
        place = self.length(self.station.tx.distance_cm, NEAREST)
        here = f"{place} from the antenna, the exposure is {display.percent(result.ratio)}"
        return verdict_banner(
            result.verdict, f"At {here} of the {self.chosen.tier} limit. {keep} {result.reason or ''}".strip()
        )

    def _tiers(self) -> Table:
        def along(result: TierResult) -> str:
            cm = amateur.ground_distance_cm(result.density.min_distance_cm or 0, self.values["height"])
            return self.length(cm) if cm else "clear at ground level"

        lines: list[tuple[str, bool, Callable[[TierResult], str]]] = [
            ("Safe distance", True, lambda r: self.length(r.density.min_distance_cm)),
            ("Along the ground", self.values["height"] is not None, along),
            ("Limit", True, lambda r: self.density(r.density.limit.density_mw_cm2) if r.density.limit else "–"),
            (
                "Averaged over",
                True,
                lambda r: f"{figure(r.density.averaging_min)} min" if r.density.averaging_min else "–",
            ),
            ("On the air, at worst", True, lambda r: display.percent(r.on_air)),
            ("Average at the antenna", True, lambda r: display.watts(r.average_power_mw)),
            ("Percent of limit", self.placed, lambda r: display.percent(r.density.ratio) if r.density.ratio else "–"),
            ("Verdict", self.placed, lambda r: r.density.verdict.label),
        ]
        rows = [(label, *(cell(self.results[tier]) for tier in Tier)) for label, shown, cell in lines if shown]
        return Table("Both tiers", ("Result", *_WHO.values()), rows)

    def _drivers(self) -> Paragraph:
        """Each factor's effect on the distance, which goes with the square root of the power."""
        tx, result = self.station.tx, self.chosen
        if self.station.antenna:
            far = assess_density(result.tx, self.values["rules"], result.tier, self.chosen.reflection, full_size=True)
            said = (
                "The near field of a small antenna sets the distance. "
                f"The far-field formula alone gives {self.length(far.min_distance_cm)}."
            )
            return Paragraph(f"{said} Less power helps little: close in, the distance goes with about its sixth root.")
        factors = {
            "antenna gain": from_db(tx.gain_dbi),
            "reflection": self.chosen.reflection,
            "feed-line loss": from_db(-tx.loss_db),
            "the mode": tx.duty,
            "listening time": result.on_air,
        }
        effects = [
            f"{name} by {figure(f**0.5, 3)}" for name, f in sorted(factors.items(), key=lambda i: -i[1]) if f != 1
        ]
        assert result.density.limit
        bare = far_field.distance_at_density_cm(tx.power_mw, result.density.limit.density_mw_cm2)
        where = display.frequency(result.density.limit.frequency_mhz)
        said = f"What sets the distance: at {where}, {display.watts(tx.power_mw)} alone would need {self.length(bare)}."
        if effects:
            said += f" That is multiplied for {display.listed(effects)}."
        by_formula = tx.distance_cm * (result.density.ratio or 0) ** 0.5
        if (result.density.min_distance_cm or 0) > by_formula * 1.000001:
            said += f" The formula gives {self.length(by_formula)}, but λ/2π is farther, and governs."
        return Paragraph(said)

    def _exempt(self) -> Paragraph:
        if self.waiver:
            return Paragraph(self.waiver.words)
        least = self.exemption.min_distance_cm
        if self.placed and self.exemption.verdict.passed:
            return Paragraph(
                "An exemption already applies at this distance, so no evaluation is required. The limits still hold."
            )
        start = f"The station is exempt from evaluation only if everyone stays {self.length(least)} away."
        return Paragraph(
            f"{start if least is not None else 'No exemption applies.'} Closer in, this calculation is your evaluation."
        )

    def _ratio_at(self, tier: Tier, cm: float) -> float:
        result = self.results[tier]
        allowed = allowance(result.tx, self.values["rules"], tier)
        if self.station.antenna and allowed:
            return standing_at(self.station.antenna, result.tx, allowed, self.chosen.reflection, cm).ratio
        return (result.density.ratio or 0) * (result.tx.distance_cm / cm) ** 2

    def _near_field_steps(self, antenna: Loop | Whip) -> list[Step]:
        """From the power to the fields, at the place that was given or else at the safe distance."""
        tx, result = self.chosen.tx, self.chosen.density
        assert result.limit
        cm = tx.distance_cm if self.placed else result.min_distance_cm or 0
        (e, h), (e_limit, h_limit) = near_fields(antenna, tx, self.chosen.reflection, cm), field_limits(result.limit)
        formulas, place = LOOP_FORMULAS if isinstance(antenna, Loop) else WHIP_FORMULAS, self.length(cm, NEAREST)
        reflected = ", with the reflection" if isinstance(antenna, Loop) and self.chosen.reflection > 1 else ""
        quotients = f"{figure(h)} / {figure(h_limit)} and {figure(e)} / {figure(e_limit)}"
        return [
            *(Step(*step) for step in antenna.working(tx.band.high_mhz, tx.power_mw / from_db(tx.loss_db))),
            Step("Magnetic field", formulas["h"], f"{figure(h)} A/m at {place}{reflected}"),
            Step("Electric field", formulas["e"], f"{figure(e)} V/m at {place}{reflected}"),
            Step(
                "Percent of limit",
                "(the greater of H / H limit and E / E limit)² × duty, or the far-field estimate if that is more",
                f"{quotients}, with a duty of {figure(result.time_share)}: "
                f"{display.percent(self._ratio_at(self.chosen.tier, cm))}",
            ),
        ]

    def _chart(self) -> Block:
        unit, name = (CM_PER_FOOT, "ft") if self._in_feet else (100, "m")
        here, result = self.station.tx.distance_cm / unit, self.chosen.density
        reaches = {tier: cm / unit for tier, r in self.results.items() if (cm := r.density.min_distance_cm)}
        spots = [*reaches.values(), *([here] if self.placed else [])]
        left, right = min(spots) / 2, max(spots) * 2
        series = [
            Series(_WHO[tier], [(x, 100 * self._ratio_at(tier, x * unit)) for x in spaced(left, right, 16)], ink)
            for tier, ink in zip(reaches, ("main", "third"), strict=False)
        ]
        mark = Mark("Your distance", here, 100 * result.ratio) if self.placed and result.ratio else None
        how = "steeply with" if self.station.antenna else "with the square of"
        said = f"Exposure falls {how} the distance, and meets the limit at {self.length(result.min_distance_cm)}."
        return line_chart(
            f"Distance ({name})",
            "Percent of limit",
            [*series, plots.level("Limit", 100, left, right)],
            mark,
            said,
        )

    def _working(self) -> Working:
        result, tx = self.chosen, self.station.tx
        product = f"{display.watts(tx.power_mw)} / {figure(from_db(tx.loss_db))} × {figure(tx.duty)} × {figure(result.on_air)}"
        first = Step(
            "Average power",
            "PEP / loss × mode factor × share on the air",
            f"{product} = {display.watts(result.average_power_mw)}",
        )
        if self.station.antenna:
            return Working([first, *self._near_field_steps(self.station.antenna)])
        steps = density_steps(
            result.tx, result.density, self.values["rules"].regulator.density_unit, self.chosen.reflection
        )
        return Working(
            [first, *(s for s in steps if self.placed or s.label not in ("Power density", "Percent of limit"))]
        )

    def blocks(self) -> list[Block]:
        """The answer."""
        result = self.chosen.density
        if result.limit is None:
            return [self._banner(), basis(self.sources())]
        window = self.values["rules"].shortest_window_min(self.chosen.tx, self.chosen.tier)
        items = [
            Figure("Safe distance", self.length(result.min_distance_cm), "min_distance_cm", lead=self.placed),
            Figure("Average power at the antenna", display.watts(self.chosen.average_power_mw), "average_power_mw"),
            *(
                [Figure("Power density", self.density(result.power_density_mw_cm2), "power_density_mw_cm2")]
                * (self.placed and not self.station.antenna)
            ),
            *(highest_duty(result.max_duty, window) if self.placed and not result.reason else ()),
        ]
        boundary = self.length(far_field.reactive_boundary_cm(self.station.tx.band.low_mhz))
        near = (
            f"The reactive near field reaches {boundary} (λ/2π). That is a limit of the formula, not a safe distance."
        )
        bands = [(name, *map(self.length, row.values())) for name, row in self.bands.items()]
        return [
            self._banner(),
            Figures(items),
            self._tiers(),
            self._drivers(),
            self._exempt(),
            *([] if self.station.antenna else [Paragraph(near, "note")]),
            *cautions(self.warnings(), self.sources()),
            self._chart(),
            Group(
                [Table("Safe distance with the same power, mode and antenna", ("Band", *_WHO.values()), bands)],
                "All amateur bands",
            ),
            Group([self._working()], "Working"),
            basis(self.sources()),
        ]

    def record(self) -> Document:
        """The page to keep in the station's log."""
        values, tx, antenna = self.values, self.chosen.tx, self.station.antenna
        kind = "Full-size"
        if isinstance(antenna, Loop):
            kind = f"Small loop, {display.distance(antenna.diameter_cm)} across, of {figure(antenna.conductor_cm * 10)} mm tube"
        elif antenna:
            kind = f"Loaded whip, {display.distance(antenna.length_cm)} long"
        inputs = [
            ("Station", values["callsign"] or ""),
            ("Frequency", display.band(tx.band)),
            ("Transmitter power (PEP)", display.watts(tx.power_mw)),
            ("Feed-line loss", f"{figure(tx.loss_db)} dB"),
            ("Mode duty factor", display.percent(tx.duty)),
            ("Operating pattern", _pattern(tx.burst)),
            ("Antenna", kind),
            ("Antenna gain", display.gain(tx.gain_dbi)),
            ("Antenna height", self.length(values["height"], NEAREST)),
            ("Distance to people", self.length(values["distance"], NEAREST)),
            ("Reflection factor", figure(self.chosen.reflection)),
        ]
        banner, *rest = self.blocks()
        signing = Table("", (), [("Evaluated by", ""), ("Signature and date", "")])
        blocks = [
            banner,
            Heading("Station"),
            Table("", (), inputs),
            Heading("Evaluation"),
            *rest,
            Heading("Sign-off"),
            signing,
        ]
        paper = values["rules"].regulator.paper
        return Document("Station RF exposure record", blocks, footer=f"rfexposure {VERSION}", paper=paper)
