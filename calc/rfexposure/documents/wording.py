"""Phrases and blocks that every result shares."""

from collections.abc import Iterable, Sequence

from rfexposure.layout.blocks import Banner, Block, Figure, Link, Links, Paragraph, Table, Tone
from rfexposure.rules.limit_table import LimitTable
from rfexposure.rules.market import Market
from rfexposure.rules.sources import Source, caveat
from rfexposure.rules.thresholds import Exemption
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display
from rfexposure.units.duty import Duty, duration

NONE = "–"
_TONES: dict[Verdict, Tone] = {Verdict.COMPLIES: "pass", Verdict.EXEMPT: "pass", Verdict.EXCEEDS: "fail"}


def verdict_banner(verdict: Verdict, detail: str) -> Banner:
    """The verdict in words."""
    headline = "Exceeds the limit" if verdict is Verdict.EXCEEDS else verdict.label
    return Banner(_TONES.get(verdict, "caution"), headline, detail, "verdict")


def duty_bound(share: float) -> str:
    """The highest duty cycle that passes, rounded down."""
    return f"{display.figure(share * 100, 3, display.DOWN)} %"


def highest_duty(share: float | None, window_min: float | None) -> list[Figure]:
    """The highest duty cycle that passes, with the window in which it must hold."""
    if not share:
        return []
    window = f" of any {duration(window_min)}" if window_min and share < 1 else ""
    return [Figure("Maximum duty cycle", f"{duty_bound(share)}{window}", "max_duty")]


def near_field_links(tx: Transmitter) -> Links:
    """The two methods that hold close to an antenna below 30 MHz, with what is known filled in."""
    place = {
        "frequency": f"{'-'.join(f'{f:.12g}' for f in dict.fromkeys(tx.band))} MHz",
        "distance": f"{tx.distance_cm:.12g} cm",
        "duty": str(Duty(tx.duty, tx.burst)),
    }
    antenna = {"power": f"{tx.power_mw / 1000:.6g} W", "gain": f"{tx.gain_dbi:.6g} dBi", "loss": f"{tx.loss_db:.6g} dB"}
    return Links(
        [
            Link("Evaluate it as a coil", "coils/", place),
            Link("Evaluate a full-size antenna", "station/", place | antenna),
        ]
    )


def cautions(notes: Iterable[str], sources: Iterable[Source] = ()) -> list[Block]:
    """What the reader must not miss: the notes, and the tables that are unchecked."""
    return [Paragraph(text, "warning") for text in (*notes, caveat(sources)) if text]


def basis(sources: Iterable[Source]) -> Paragraph:
    """The rules, editions and clauses behind a result."""
    return Paragraph(f"Basis: {'; '.join(dict.fromkeys(map(str, sources)))}.", "note")


def basis_json(notes: Iterable[str], sources: Sequence[Source]) -> dict[str, object]:
    """The same, as keys of a JSON result."""
    return {"notes": list(notes), "sources": list(dict.fromkeys(map(str, sources))), "confirm": caveat(sources)}


def limit_table(table: LimitTable, caption: str) -> Table:
    """A limit table as its rule prints it."""
    magnetic = "Flux density (µT)" if table.h_unit == "µT" else "Magnetic field (A/m)"
    head = (
        "Frequency (MHz)",
        "Electric field (V/m)",
        magnetic,
        f"Power density ({table.s_unit})",
        "Averaging time (min)",
    )
    rows = []
    for row in table.rows:
        span = "–".join(dict.fromkeys((f"{row.low_mhz:g}", f"{row.high_mhz:g}")))
        rows.append((span, row.e or "–", row.h or "–", row.s or "–", row.minutes or "instantaneous"))
    units = "f in MHz, fG in GHz" if any("fG" in cell for row in rows for cell in row) else "f in MHz"
    return Table(f"{caption} ({units})", head, rows, typeset=True)


def exemption_table(rule: Exemption) -> list[Block]:
    """An exemption's figures, if its rule has a table of them."""
    printed = rule.printed()
    if not printed:
        return []
    return [Table(f"{rule.source}{printed.units}", printed.head, printed.rows, typeset=True)]


def sar_table(market: Market, tiers: Iterable[Tier] = Tier) -> Table:
    """A market's SAR limits."""
    sar = market.sar
    return Table(
        f"{market.name}: SAR limits in W/kg, up to {display.figure(sar.top_mhz / 1000)} GHz",
        ("Who", "Whole body", f"Head and trunk, {sar.grams} g", "Limbs, 10 g"),
        [(tier.label.capitalize(), *(f"{value:g}" for value in sar.tiers[tier])) for tier in tiers],
    )


def sign_off() -> Table:
    """The blank lines at the end of a report."""
    roles = ("Prepared by", "Signature and date", "Approved by", "Signature and date")
    return Table("", (), [(role, "") for role in roles])
