"""The one exception that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and what is accepted.

    `field` is the option or column at fault, where there is one.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def quoted(text: str) -> str:
    """A user's text for a message: in quotes, on one line, and cut if it is long."""
    line = "".join(c if c.isprintable() else " " for c in " ".join(text[:200].split()))
    return f"“{line[:57]}…”" if len(line) > 60 else f"“{line}”"
