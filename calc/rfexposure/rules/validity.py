"""Where each method stops holding. A caution that undoes a verdict is the verdict, so each check here gives one."""

from rfexposure.physics import far_field
from rfexposure.rules.market import STIMULATION_TOP_MHZ, Market
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, Transmitter
from rfexposure.rules.verdicts import Verdict, within
from rfexposure.units import display
from rfexposure.units.duty import duration
from rfexposure.units.parse import Band, overlap

SAR_BOTTOM_MHZ = 0.1
LEAST_FULL_SIZE_DBI = -3.0
"""A dipole or a vertical has more gain than this, even over poor ground. An antenna with less is a small one."""
IMPLANT_BAND = Band(401, 406)
NERVE_NOTE = (
    "Below 10 MHz, nerve stimulation needs its own assessment of the instantaneous E and H fields. "
    "No exemption or far-field estimate replaces it."
)


def no_limit_reason(market: Market, tier: Tier) -> str:
    """Why a frequency has no limit."""
    span = display.band(market.limits[tier].span)
    return f"The {market.name} table covers {span} only. Outside it, ask the regulator which method to use."


def gives_available_power(band: Band, gain_dbi: float | None) -> bool:
    """Whether a gain lets the available power be worked back from a radiated figure.

    Below 30 MHz no product's antenna comes near 0 dBi, so such a gain only fills a cell.
    """
    return gain_dbi is not None and (band.low_mhz >= COILS_BELOW_MHZ or gain_dbi < LEAST_FULL_SIZE_DBI)


def why_too_close(tx: Transmitter, market: Market) -> str | None:
    """Why a field or a density cannot show compliance at this distance, if it cannot."""
    if not tx.portable:
        return None
    top = f"{display.figure(market.sar.top_mhz / 1000)} GHz"
    if tx.implant:
        return "An implant is judged by SAR, and not by power density. Use the 1 mW test, or have SAR evaluated."
    if market.in_sar_range(tx):
        return (
            f"Closer than 20 cm, at up to {top}, exposure is judged by SAR and not by power density. "
            "Use an exemption, or have SAR measured."
        )
    if not market.close_density:
        return (
            f"Closer than 20 cm, above {top}, {market.name} asks for a measured or simulated local power density. "
            "Use an exemption, or have that evaluated."
        )
    if tx.distance_cm < far_field.reactive_boundary_cm(tx.band.low_mhz):
        return "The body is inside the reactive near field. Use an exemption, or have the power density measured."
    return None


def why_not_far_field(tx: Transmitter) -> str | None:
    """Why the far-field formula says nothing of a product here. Its antenna is then a coil, or far shorter than a wave."""
    if not tx.in_low_near_field:
        return None
    boundary = display.distance(far_field.reactive_boundary_cm(tx.band.low_mhz), display.UP)
    return (
        f"Below 30 MHz and within λ/2π, here {boundary}, a small antenna's fields can be far above the far-field estimate. "
        "Evaluate it as a coil, or as a station if the antenna is full-size."
    )


def density_verdict(ratio: float, tx: Transmitter, market: Market, *, full_size: bool) -> tuple[Verdict, str | None]:
    """The verdict on a calculated density, and the reason if the ratio alone does not give it.

    The far-field formula serves close to a `full_size` antenna too, as that of a station or a broadcast site is.
    """
    if reason := why_too_close(tx, market):
        return Verdict.NOT_APPLICABLE, reason
    reasons = [None if full_size else why_not_far_field(tx), NERVE_NOTE if market.needs_nerve_assessment(tx) else None]
    reason = " ".join(filter(None, reasons)) or None
    if not within(ratio):
        return Verdict.EXCEEDS, reason
    return Verdict.EVALUATION_REQUIRED if reason else Verdict.COMPLIES, reason


def why_sar_is_not_all(tx: Transmitter, market: Market) -> str | None:
    """Why a low SAR, measured or exempted, does not settle the matter at this frequency."""
    if market.needs_nerve_assessment(tx):
        return NERVE_NOTE
    if tx.band.low_mhz < SAR_BOTTOM_MHZ:
        return "No SAR limit reaches below 100 kHz. Evaluate the fields as a coil, and ask the regulator."
    if market.stimulation and tx.portable and tx.band.low_mhz < STIMULATION_TOP_MHZ:
        return (
            f"Below 10 MHz, {market.name} limits the currents or fields induced in the body as well as SAR. "
            "Have them assessed."
        )
    return None


def _may_be_an_implant(tx: Transmitter) -> bool:
    overlaps = overlap(IMPLANT_BAND, tx.band)
    return overlaps and not tx.implant and (tx.portable or tx.band.high_mhz <= IMPLANT_BAND.high_mhz)


def condition_notes(tx: Transmitter, market: Market, tier: Tier) -> list[str]:
    """What a result rests on, whatever its method. `tx` has been through Market.timed."""
    notes = []
    if market.tier_for(tx, tier) is not tier:
        notes.append(
            "U-NII and unlicensed PCS devices always take the general limit (47 CFR 2.1091(d)(1)). "
            "Mark the transmitter as licensed if it is neither."
        )
    if tx.burst and tx.window_min:
        share = display.percent(tx.share_of(tx.window_min) / tx.duty)
        notes.append(
            f"{tx.burst} is {share} of the worst {duration(tx.window_min)}, over which {market.name} averages."
        )
    if tx.duty < 1 and (shortest := market.shortest_window_min(tx, tier)):
        notes.append(
            f"The duty cycle must hold in every {duration(shortest)}. If it may not, give the burst and its period."
        )
    if _may_be_an_implant(tx):
        notes.append(
            "401 to 406 MHz is the band of medical implants. If this is one, mark it so: only the 1 mW tests apply."
        )
    return notes
