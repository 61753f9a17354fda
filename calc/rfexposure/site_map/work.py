"""Long work as a generator that pauses often, so that a page can show progress, and drop it when the inputs change."""

from collections.abc import Generator
from typing import TypeVar

_Result = TypeVar("_Result")
Work = Generator[float, None, _Result]
"""It yields the fraction done, and returns its result."""


def finished(work: Work[_Result]) -> _Result:
    """The result, with no pauses."""
    while True:
        try:
            next(work)
        except StopIteration as stop:
            result: _Result = stop.value
            return result


def part(work: Work[_Result], start: float, end: float) -> Work[_Result]:
    """Work as a part of a greater one, which it takes from one fraction to another."""
    while True:
        try:
            fraction = next(work)
        except StopIteration as stop:
            result: _Result = stop.value
            return result
        yield start + (end - start) * fraction
