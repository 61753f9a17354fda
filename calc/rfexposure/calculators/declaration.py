"""What a calculator is: fields, and a function from their values to an answer."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from rfexposure.errors import InputError
from rfexposure.layout.blocks import Block

Values = Mapping[str, Any]
"""Parsed inputs by field name. An optional field that was left empty is None."""


class Field(NamedTuple):
    """One input: a control on the form, and an option of the command.

    `default` is the text used when it is left empty; None makes it required, and "" optional. `example` fills the form
    at first. `options` are a choice's values and labels, or presets for a text field. A field with `when` counts only
    while that other field holds that text.
    """

    name: str
    label: str
    read: Callable[[str], Any]
    help: str = ""
    example: str = ""
    default: str | None = None
    control: Literal["text", "select", "checkbox", "checkboxes", "lines", "hidden"] = "text"
    options: Mapping[str, str] | None = None
    advanced: bool = False
    when: tuple[str, str] | None = None


class Answer(NamedTuple):
    """A result: `data` for programs, `blocks` for people, and `write` to make a file of it by extension."""

    data: dict[str, Any]
    blocks: Sequence[Block]
    write: Callable[[str], bytes] | None = None


class FieldsError(InputError):
    """Bad input, with a message for each field at fault."""

    def __init__(self, messages: dict[str, str]) -> None:
        field, message = next(iter(messages.items()))
        super().__init__(message, field)
        self.messages = messages


class Calculator(NamedTuple):
    """A calculator. `paper` names the document that its answers can be saved as, if they can."""

    name: str
    summary: str
    fields: Sequence[Field]
    compute: Callable[[Values], Answer]
    paper: str = ""

    def example(self) -> dict[str, str]:
        """The inputs that the form starts with."""
        return {field.name: field.example or (field.default or "") * (field.control != "text") for field in self.fields}

    def answer(self, texts: Mapping[str, str]) -> Answer:
        """The answer to inputs as they were typed. Raises FieldsError, naming every field that is wrong."""
        defaults = {field.name: field.default for field in self.fields}

        def text_of(name: str) -> str:
            return texts.get(name, "").strip() or defaults[name] or ""

        values: dict[str, Any] = dict.fromkeys(defaults)
        messages = {}
        for field in self.fields:
            text = text_of(field.name)
            if (text or field.default is None) and (not field.when or text_of(field.when[0]) == field.when[1]):
                try:
                    values[field.name] = field.read(text)
                except InputError as error:
                    messages[field.name] = str(error)
        if messages:
            raise FieldsError(messages)
        try:
            return self.compute(values)
        except InputError as error:
            raise FieldsError({error.field if error.field in defaults else "": str(error)}) from None
