"""Assumptions and warnings, gathered so that one that holds for many rows is said once."""

from rfexposure.units.display import listed

_SHOWN = 6


class Notes:
    """Messages in the order they first arose, each with the places it concerns."""

    def __init__(self, place: str = "Row") -> None:
        self._place = place
        self._places: dict[str, dict[str, None]] = {}

    def add(self, message: str, place: int | str | None = None) -> None:
        """Record a message, about one place or about the whole."""
        places = self._places.setdefault(message, {})
        if place is not None:
            places[str(place)] = None

    def lines(self) -> tuple[str, ...]:
        """One line for each message."""
        return tuple(self._line(message, list(places)) for message, places in self._places.items())

    def _line(self, message: str, places: list[str]) -> str:
        if not places:
            return message
        names = places if len(places) <= _SHOWN else [*places[:_SHOWN], f"{len(places) - _SHOWN} more"]
        return f"{self._place}{'s' if len(places) > 1 else ''} {listed(names)}: {message}"
