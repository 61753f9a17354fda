"""An exhibit's account of its method."""

from rfexposure.device.evaluation import Evaluation
from rfexposure.documents import result_tables
from rfexposure.layout.blocks import Block, Heading, Paragraph
from rfexposure.physics import arrays, far_field

_SYMBOLS = {
    "mW/cm²": "S is in mW/cm², with powers in mW and R in cm.",
    "W/m²": "S is in W/m², with powers in W and R in m.",
}


def _derivation(evaluation: Evaluation) -> list[Block]:
    units = list(dict.fromkeys(regulator.density_unit for regulator in evaluation.regulators))
    symbols = _SYMBOLS[units[0]]
    if len(units) > 1:
        symbols = "Each market has its own unit: S is in mW/cm² with mW and cm, or in W/m² with W and m."
    blocks: list[Block] = [
        Paragraph(
            "In the far field, a radiated power spreads over the surface of a sphere. In the direction of greatest "
            "gain, the power density at a distance R is therefore:"
        ),
        Paragraph(far_field.DENSITY_FORMULA, "formula"),
        Paragraph(far_field.EIRP_FORMULA, "formula"),
        Paragraph(
            "P is the conducted power at the top of the tune-up tolerance, G is the numeric antenna gain, and duty and "
            f"loss are plain factors. {symbols} Setting S to the limit gives the minimum distance:"
        ),
        Paragraph(far_field.DISTANCE_FORMULA, "formula"),
    ]
    if any(regulator.with_field for regulator in evaluation.regulators):
        blocks.append(Paragraph("The electric field of the same wave, in V/m with EIRP in W and R in m, is:"))
        blocks.append(Paragraph(far_field.E_FIELD_FORMULA, "formula"))
    return blocks


def method(evaluation: Evaluation) -> list[Block]:
    """The formulas and conventions that the results rest on."""
    findings = [row.finding for result in evaluation.markets for row in result.rows]
    blocks = _derivation(evaluation) if any(finding.density for finding in findings) else []
    if any(finding.coil for finding in findings):
        blocks.append(
            Paragraph(
                "A coil is far smaller than a wavelength, so its electric field E and magnetic field H are each held "
                "to their own limit. Its ratio is the square of the greater quotient, times the duty cycle, so that it "
                "adds to ratios of power density."
            )
        )
    if any(finding.comparison for finding in findings):
        blocks.append(
            Paragraph(
                "Where an exemption is used, the time-averaged power is compared with the threshold that the rule sets "
                "for the frequency and distance. An exemption waives the routine evaluation, and never the limit."
            )
        )
    blocks.append(
        Paragraph(
            "A band is judged at its worst frequency. A value equal to its limit passes. Figures are rounded only for "
            "display, or where a rule says so. The results give the working of the worst row."
        )
    )
    if several := [item for item in evaluation.transmissions if len(item.gains_dbi) > 1]:
        combine = arrays.Combine(evaluation.device.combine.strip().lower())
        blocks += [
            Heading("Several antennas", 2),
            Paragraph(f"Chain powers are added in milliwatts. The gain for that total, by the {combine} method, is:"),
            Paragraph(arrays.FORMULAS[combine], "formula"),
            result_tables.antenna_table(several),
        ]
    return blocks
