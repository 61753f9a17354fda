"""Formulas as MathML."""

import re
from xml.etree import ElementTree

import pytest

from rfexposure.layout.mathml import to_mathml
from rfexposure.site.pages.references import FORMULAS


def outline(element):
    inner = [outline(child) for child in element]
    forms = {"mfrac": "{{{}|{}}}", "msup": "{}^<{}>", "msub": "{}_{}", "msqrt": "root<{}>"}
    return forms[element.tag].format(*inner) if element.tag in forms else (element.text or "") + "".join(inner)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S = P × G / (4πR²)", "S={P×G|4πR^<2>}"),
        ("R = √(EIRP / (4π × limit))", "R=root<{EIRP|4π×limit}>"),
        ("Pth = ERP20 × (d / 20)^x", "P_th=ERP_20×({d|20})^<x>"),
        ("Σ P / Pth + Σ S / limit ≤ 1", "∑{P|P_th}+∑{S|limit}≤1"),
    ],
)
def test_precedence(text, expected):
    assert outline(ElementTree.fromstring(f"<p>{to_mathml(text)}</p>")) == expected


@pytest.mark.parametrize("text", [text for texts in FORMULAS.values() for text in texts])
def test_no_letter_or_digit_is_lost(text):
    typeset = "".join(ElementTree.fromstring(f"<p>{to_mathml(text)}</p>").itertext())
    assert re.findall("[A-Za-z0-9]", typeset) == re.findall("[A-Za-z0-9]", text.replace("²", "2").replace("³", "3"))
