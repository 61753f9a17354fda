"""The wording and number format of one language, from its file in languages/."""

from functools import cache

from rfexposure.errors import InputError, quoted
from rfexposure.units import display
from rfexposure.units.convert import CM_PER_INCH
from rfexposure.units.display import UP

LANGUAGES = {"en": "English", "fr": "Français", "es": "Español", "de": "Deutsch"}


class Catalogue:
    """Sentences by key. A user's text is only ever a value put into one, never a template."""

    def __init__(self, language: str, texts: dict[str, str]) -> None:
        self.language, self.texts = language, texts

    def say(self, key: str, **values: str) -> str:
        """The sentence, with its blanks filled."""
        return self.texts[key].format(**values)

    def quantity(self, number: str, unit: str) -> str:
        """A number with this language's decimal mark, and its unit."""
        return f"{number.replace('.', self.texts['decimal_mark'])} {unit}"

    def distance(self, cm: float) -> str:
        """A stated distance, with inches rounded up."""
        if cm == int(cm) and cm >= 20:
            metric, inches = self.quantity(f"{cm:.0f}", "cm"), display.fixed(cm / CM_PER_INCH, 0, UP)
        else:
            metric, inches = self.quantity(display.figure(cm * 10), "mm"), display.fixed(cm / CM_PER_INCH, 1, UP)
        return f"{metric} ({self.quantity(inches, self.texts['inches'])})"


@cache
def catalogue(language: str) -> Catalogue:
    """The catalogue of one of LANGUAGES."""
    if language not in LANGUAGES:
        raise InputError(f"{quoted(language)} is not a language here. Choose from {', '.join(LANGUAGES)}.", "language")
    import pkgutil
    import tomllib

    data = pkgutil.get_data("rfexposure.documents", f"languages/{language}.toml") or b""
    return Catalogue(language, tomllib.loads(data.decode()))
