"""The wording and number format of one language, from its file in languages/."""

from collections.abc import Iterable, Mapping
from functools import cache

from rfexposure.errors import InputError, quoted
from rfexposure.units import display
from rfexposure.units.convert import CM_PER_INCH
from rfexposure.units.display import UP

LANGUAGES = {"en": "English", "fr": "Français", "es": "Español", "de": "Deutsch", "ja": "日本語", "ko": "한국어"}


class Catalogue:
    """Sentences by key. A user's text is only ever a value put into one, never a template."""

    def __init__(self, language: str, texts: Mapping[str, str], subject: str = "device") -> None:
        self.language, self.texts = language, texts
        noun = texts[f"this_{subject}"]
        self._nouns = {"this": noun, "This": noun[0].upper() + noun[1:]}

    def about(self, subject: str) -> "Catalogue":
        """The same sentences, about a device or about a module."""
        return Catalogue(self.language, self.texts, subject)

    def say(self, key: str, **values: str) -> str:
        """The sentence, with its blanks filled."""
        return self.texts[key].format(**self._nouns, **values)

    def name(self, names: Mapping[str, str]) -> str:
        """A market's own name for something, in this language or else in English."""
        return names.get(self.language, names["en"])

    def listed(self, names: Iterable[str]) -> str:
        """Names as a phrase, each once."""
        *first, last = dict.fromkeys(names)
        return f"{self.texts['list_mark'].join(first)}{self.texts['list_end']}{last}" if first else last

    def plain_list(self, names: Iterable[str]) -> str:
        """As `listed`, for names that hold no comma themselves."""
        *first, last = dict.fromkeys(names)
        return f"{self.texts['comma'].join(first)}{self.texts['and']}{last}" if first else last

    def joined(self, sentences: Iterable[str]) -> str:
        """Sentences as a paragraph."""
        return self.texts["sentence_gap"].join(filter(None, sentences))

    def quantity(self, number: str, unit: str) -> str:
        """A number with this language's decimal mark, and its unit."""
        return f"{number.replace('.', self.texts['decimal_mark'])} {unit}"

    def distance(self, cm: float) -> str:
        """A stated distance, with inches rounded up if the language gives them."""
        if cm == int(cm) and cm >= 20:
            metric, inches = self.quantity(f"{cm:.0f}", "cm"), display.fixed(cm / CM_PER_INCH, 0, UP)
        else:
            metric, inches = self.quantity(display.figure(cm * 10), "mm"), display.fixed(cm / CM_PER_INCH, 1, UP)
        return f"{metric} ({self.quantity(inches, self.texts['inches'])})" if self.texts["inches"] else metric


@cache
def catalogue(language: str) -> Catalogue:
    """The catalogue of one of LANGUAGES."""
    if language not in LANGUAGES:
        raise InputError(f"{quoted(language)} is not a language here. Choose from {', '.join(LANGUAGES)}.", "language")
    import pkgutil
    import tomllib

    data = pkgutil.get_data("rfexposure.documents", f"languages/{language}.toml") or b""
    return Catalogue(language, tomllib.loads(data.decode()))
