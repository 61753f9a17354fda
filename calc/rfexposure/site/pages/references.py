"""The tables, formulas and figures that pages quote, made from the data that the calculators use."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from pkgutil import iter_modules

from rfexposure import rules
from rfexposure.calculators import NAMES, calculator
from rfexposure.device import sizes
from rfexposure.documents.wording import cautions, exemption_table, limit_table, sar_table
from rfexposure.layout.blocks import Block, Table
from rfexposure.layout.mathml import to_mathml
from rfexposure.physics import aperture, arrays, cylinder, far_field, loop
from rfexposure.radios import duties, powers
from rfexposure.rules import cfr_1_1307, cfr_1_1307_sites, eu, kdb_447498, oet_65, rss_102, site_methods
from rfexposure.rules.markets import MAIN_MARKETS, MARKETS, market_for
from rfexposure.rules.peak_separation import FORMULA as PEAK_SEPARATION_FORMULA
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.thresholds import Exemption
from rfexposure.rules.tiers import Tier
from rfexposure.site_map import model as site_model
from rfexposure.site_map.beam import BODY_M
from rfexposure.site_map.pattern import SIDE_LOBE_DB
from rfexposure.units.convert import DIPOLE_DBI, W_M2_PER_MW_CM2
from rfexposure.units.display import band, fixed, percent

_GRID_MM = range(5, 51, 5)

FORMULAS: dict[str, Sequence[str]] = {
    "density": (far_field.EIRP_FORMULA, far_field.DENSITY_FORMULA),
    "distance": (far_field.DISTANCE_FORMULA,),
    "coil-axis": [loop.AXIS_FORMULA],
    "coil-moment": [loop.MOMENT_FORMULA],
    "coil-dipole": [loop.DIPOLE_FORMULA],
    "gain-coherent": [arrays.COHERENT_FORMULA],
    "field": (far_field.FIELD_FORMULA,),
    "pth": cfr_1_1307.PTH_FORMULAS,
    "cylinder": (cylinder.FORMULA,),
    "peak-separation": (PEAK_SEPARATION_FORMULA,),
    **{f"step-{step}": (text,) for step, text in kdb_447498.FORMULAS.items()},
    **{f"gain-{combine}": (text,) for combine, text in arrays.FORMULAS.items()},
    **{f"dish-{name}": (text,) for name, text in aperture.FORMULAS.items()},
    **{f"sum-{key}": (market.sum_formula,) for key, market in MARKETS.items()},
}

FACTS = {
    "dipole": f"{DIPOLE_DBI} dB",
    "w-per-mw": f"{W_M2_PER_MW_CM2:g} W/m²",
    "ground": f"{far_field.Reflection.GROUND.factor:g}",
    "full": f"{far_field.Reflection.FULL.factor:g}",
    "limit-1g": f"{kdb_447498.LIMIT_1G}",
    "limit-10g": f"{kdb_447498.LIMIT_10G}",
    "nearest": f"{kdb_447498.NEAREST_MM} mm",
    "step-a": f"{kdb_447498.STEP_A_MM} mm",
    "milliwatt": f"{cfr_1_1307.ONE_MILLIWATT.level_mw:g} mW",
    "milliwatt-spacing": f"{cfr_1_1307.MILLIWATT_SPACING_CM:g} cm",
    "pth-farthest": f"{cfr_1_1307.PTH_FARTHEST_CM:g} cm",
    "extremity": f"{cfr_1_1307.EXTREMITY_FACTOR:g}",
    "ised-limbs": f"{rss_102.LIMB_FACTOR:g}",
    "ised-controlled": f"{rss_102.CONTROLLED_FACTOR:g}",
    "responsible": f"{cfr_1_1307_sites.RESPONSIBLE_SHARE * 100:g} %",
    "max-antennas": str(site_model.MAX_ANTENNAS),
    "max-levels": str(site_model.MAX_LEVELS),
    "max-picture": f"{site_model.MAX_PICTURE_BYTES // 10**6} MB and {site_model.MAX_PICTURE_PIXELS} pixels each way",
    "max-pattern": f"{site_model.MAX_PATTERN_BYTES // 1000} kB",
    "max-points": str(site_model.MAX_POINTS),
    "max-loss": f"{site_methods.MAX_LOSS_DB:g} dB",
    "side-lobe": f"{SIDE_LOBE_DB:g} dB",
    "body": f"{BODY_M:g} m",
    "max-rows": f"{sizes.MAX_ROWS:,}",
    "max-size": f"{sizes.MAX_BYTES // 10**6} MB",
    "max-unpacked": f"{sizes.MAX_UNPACKED_BYTES // 10**6} MB",
}


def _limits(key: str) -> list[Block]:
    market = market_for(key)
    tables = [*(market.limits[tier] for tier in Tier), *(market.local_limits or {}).values()]
    sources = [s for t in tables for s in (t.source, t.field_source, *(row.source for row in t.rows)) if s]
    return [*(limit_table(table, table.title) for table in tables), *cautions((), sources)]


def _sar(key: str) -> list[Block]:
    return [sar_table(market_for(key)), *cautions((), [market_for(key).sar.source])]


def _grid(caption: str, frequencies_mhz: Sequence[int], mw: Callable[[float, float], float]) -> list[Block]:
    rows = [[str(f), *(fixed(mw(f, mm / 10), 0) for mm in _GRID_MM)] for f in frequencies_mhz]
    return [Table(caption, ("MHz", *(f"{mm} mm" for mm in _GRID_MM)), rows)]


def _exemptions(key: str, *wanted: str) -> list[Block]:
    """The tables of a market's exemptions: all of them, or those with these keys."""
    blocks: list[Block] = []
    for rule in market_for(key).exemptions:
        if rule.key in wanted or not wanted:
            blocks += [*exemption_table(rule), *cautions((), [rule.source])]
    return blocks


def _erp() -> list[Block]:
    rows = [(f"{low:g}–{high:g}", f"{cell} × R²") for low, high, cell in cfr_1_1307.ERP_TABLE]
    return [Table("MPE-based exemption (R in m, f in MHz)", ("Frequency (MHz)", "Maximum ERP (W)"), rows)]


def _categories() -> list[Block]:
    rows = [(str(c.number), c.exposure, f"{c.word}, {c.colour}", c.measures) for c in cfr_1_1307_sites.CATEGORIES]
    return [Table(str(cfr_1_1307_sites.SIGNS), ("Category", "Exposure", "Sign", "Measures"), rows)]


def _service_limits() -> list[Block]:
    rows = [
        (market.name, band(limit.band), str(limit), str(limit.source))
        for market in MAIN_MARKETS
        for limit in market.service_limits
    ]
    sources = [limit.source for market in MAIN_MARKETS for limit in market.service_limits]
    return [Table("Cellular service limits", ("Market", "Range", "Limit", "Rule"), rows), *cautions((), sources)]


def _modes() -> list[Block]:
    rows = [(preset.label, key, f"{preset.value * 100:g} %") for key, preset in oet_65.MODE_DUTY.items()]
    return [Table("Duty factors of Supplement B", ("Mode", "Preset", "Share of PEP"), rows)]


def all_sources() -> Iterator[Source]:
    """Every source that the rules name."""
    for module in iter_modules(rules.__path__):
        for value in vars(import_module(f"{rules.__name__}.{module.name}")).values():
            if isinstance(value, Source):
                yield value
    exemptions: list[Exemption] = [
        rule for market in MARKETS.values() for rule in (*market.exemptions, *market.implant_exemptions)
    ]
    yield from (rule.source for rule in exemptions)
    yield from (limit.source for market in MARKETS.values() for limit in market.service_limits)


def _sources(checked: str) -> list[Block]:
    level = Checked[checked.upper()]
    sources = sorted({source for source in all_sources() if source.checked is level})
    rows = [(s.document, s.clause, s.subject, s.how) for s in sources]
    return [
        Table("", ("Document", "Clause", "Used for", "How it was checked"), rows, links=[s.address for s in sources])
    ]


def _options() -> list[Block]:
    rows = [
        (
            declared.name,
            declared.summary,
            " ".join("FILE" if field.control == "document" else f"--{field.name}" for field in declared.fields),
        )
        for declared in (calculator(name) for name in NAMES if name != "insert")
    ]
    return [Table("", ("Command", "What it computes", "Options"), rows)]


TABLES: dict[str, Callable[..., list[Block]]] = {
    "limits": _limits,
    "sar": _sar,
    "exclusion": lambda: _grid(
        "Approximate 1-g thresholds, in mW", kdb_447498.APPENDIX_A_MHZ, kdb_447498.exclusion_threshold_mw
    ),
    "pth": lambda: _grid("SAR-based thresholds, in mW", (300, 450, 835, 1900, 2450, 3600, 5800), cfr_1_1307.pth_mw),
    "erp": _erp,
    "exemptions": _exemptions,
    "ised-sar": lambda key: _exemptions(key, "sar-table"),
    "ised-eirp": lambda key: _exemptions(key, "eirp"),
    "low-power": lambda: [*_exemptions("eu"), *cautions((), [eu.LIMBS])],
    "categories": _categories,
    "modes": _modes,
    "service-limits": _service_limits,
    "power-classes": lambda: [
        Table("", ("Name", "Taken as"), list(powers.suggestions().items())[: len(powers.CLASSES)])
    ],
    "inherent-duties": lambda: [
        Table("", ("Name", "Duty cycle"), [(name, percent(share)) for name, share in duties.INHERENT.items()])
    ],
    "sources": _sources,
    "commands": _options,
    "rules": lambda: [Table("", ("Key", "Rule set"), [(key, market.title) for key, market in MARKETS.items()])],
}


def formulas_markup(names: Sequence[str]) -> str:
    """Formulas, each typeset and set apart."""
    return "".join(f'<p class="rf-formula">{to_mathml(text)}</p>' for name in names for text in FORMULAS[name])
