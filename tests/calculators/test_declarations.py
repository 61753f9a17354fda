import json
import random
import re

import pytest

import rfexposure as rf
from rfexposure.calculators import NAMES, calculator
from rfexposure.calculators.declaration import FieldsError
from rfexposure.layout.html import to_fragment
from rfexposure.layout.text import to_text

EXTREMES = {
    "frequency": ("3 kHz", "0.3 MHz", "7 MHz", "100 MHz", "6 GHz", "300 GHz", "1 kHz-1000 GHz", "5900-6100 MHz"),
    "power": ("-100 dBm", "1 mW", "1000 kW"),
    "gain": ("-60 dBi", "0 dBi", "70 dBi"),
    "distance": ("0 mm", "0.001 mm", "20 cm", "100000 m", ""),
    "duty": ("0.0001%", ""),
    "loss": ("100 dB", ""),
    "height": ("", "1 m", "100 m"),
    "off": ("0 min", "1000 min", ""),
    "efficiency": ("", "1%", "100%"),
    "relative-field": ("0", "1", "0.001"),
}


@pytest.mark.parametrize("name", NAMES)
def test_extreme_inputs_give_an_answer_or_a_message_at_a_field(name):
    rng, declared, answered = random.Random(name), calculator(name), 0
    for _ in range(120):
        texts = declared.example()
        for field in declared.fields:
            choices = EXTREMES.get(field.name) or list(field.options or ())
            if choices and rng.random() < 0.5:
                texts[field.name] = rng.choice(choices)
        try:
            answer = declared.answer(texts)
        except FieldsError as error:
            assert set(error.messages) <= set(texts), texts
            continue
        answered += 1
        json.dumps(answer.data, allow_nan=False)
        assert not re.search(r"\b(nan|inf|None)\b", to_fragment(answer.blocks, answer.data) + to_text(answer.blocks)), (
            texts
        )
    assert answered > 20


def test_every_wrong_field_gets_its_own_message():
    with pytest.raises(FieldsError) as caught:
        calculator("mpe").answer({"frequency": "", "power": "-5 W", "gain": "2 dBi", "distance": "20"})
    assert set(caught.value.messages) == {"frequency", "power", "distance"}


def test_zero_distance_is_refused_for_a_density():
    with pytest.raises(rf.InputError, match="above zero") as caught:
        rf.calculate("mpe", frequency="1 GHz", power="1 W", gain="0 dBi", distance="0 cm")
    assert caught.value.field == "distance"


@pytest.mark.parametrize("options", [{"frequency": "1 GHz", "teir": "occupational"}, {"frequency": 1000}])
def test_a_misspelt_or_unitless_option_is_refused(options):
    with pytest.raises(rf.InputError):
        rf.calculate("limit", **options)
