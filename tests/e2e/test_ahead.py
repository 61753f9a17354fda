"""Answers that are worked out before the keystroke."""

import random

import pytest
from playwright.sync_api import expect

from tests.support import density

# A timer cannot be told from a reply of the worker, but a microtask runs before either.
NOTE_STATE = """() => addEventListener("input", async () => {
    for (let i = 0; i < 20; i++) await 0;
    window.atOnce = document.querySelector("[data-calculator]").dataset.state === "ready";
})"""


def press(visit, at, key, pause_ms):
    """Whether the answer came with the keystroke."""
    box = visit.root.locator("[name=power]")
    box.evaluate("(box, at) => { box.focus(); box.setSelectionRange(...at); }", at)
    visit.page.wait_for_timeout(pause_ms)
    visit.page.keyboard.press(key)
    return visit.page.evaluate("atOnce")


@pytest.fixture
def typist(visit):
    visit.open("oet-65/").page.evaluate(NOTE_STATE)
    return visit


@pytest.mark.parametrize(
    ("before", "at", "key", "dbm", "verdict"),
    [("4 dBm", [1, 1], "5", 45, "exceeds"), ("21 dBm", [0, 1], "4", 41, "exceeds"), ("45 dBm", [2, 2], "Backspace", 4, "complies"), ("21 dBm", [5, 6], "W", 51, "exceeds")],
)  # fmt: skip
def test_the_answer_comes_with_the_key(typist, before, at, key, dbm, verdict):
    # A busy computer makes no guesses, so there are several tries.
    assert any(press(typist.type(power=before), at, key, 500) for _ in range(20))
    assert (typist.value("power_density_mw_cm2"), typist.verdict) == (pytest.approx(density(dbm, 2.7)), verdict)


def test_a_guess_is_not_used_once_another_input_differs(typist):
    typist.type(power="1 dBm").type(power="2 dBm")
    typist.root.locator("[name=power]").evaluate("box => box.setSelectionRange(1, 1)")
    typist.page.wait_for_timeout(500)
    typist.root.locator("[name=gain]").evaluate("box => { box.value = '20 dBi'; }")  # with no event to warn of it
    typist.page.keyboard.press("5")
    assert (typist.settled().value("power_density_mw_cm2"), typist.verdict) == (
        pytest.approx(density(25, 20)),
        "exceeds",
    )


def test_a_change_in_the_same_turn_as_a_guessed_one_is_answered(typist):
    # A form filler sets one box after another, with no pause between its events.
    fill = """root => Object.entries({ power: "25 dBm", gain: "20 dBi" }).forEach(([name, value]) => {
        const box = Object.assign(root.querySelector(`[name=${name}]`), { value });
        box.dispatchEvent(new Event("input", { bubbles: true }));
    })"""
    for _ in range(3):
        typist.type(gain="0 dBi", power="2 dBm")
        typist.root.locator("[name=power]").evaluate("box => box.setSelectionRange(1, 1)")
        typist.page.wait_for_timeout(500)
        typist.root.evaluate(fill)
        assert typist.settled().verdict == "exceeds"
        assert typist.value("power_density_mw_cm2") == pytest.approx(density(25, 20))


def test_typing_at_any_pace_ends_with_the_answer_to_what_is_typed(typist):
    rng, digits = random.Random(7), list("21.00")
    typist.type(power="21.00 dBm")
    for _ in range(15):
        for _ in range(3):
            at, key = rng.choice([1, 3, 4]), rng.choice("0123456789")
            press(typist, [at, at + 1], key, rng.choice([0, 0, 40, 50, 120]))
            digits[at] = key
        expect(typist.root.locator("[name=power]")).to_have_value(f"{''.join(digits)} dBm")
        assert typist.settled().value("power_density_mw_cm2") == pytest.approx(density(float("".join(digits)), 2.7))
