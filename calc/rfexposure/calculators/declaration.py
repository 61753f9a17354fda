"""What a calculator is: fields, and a function from their values to an answer."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from rfexposure.errors import InputError
from rfexposure.layout.blocks import Block, Paragraph

Values = Mapping[str, Any]
"""Parsed inputs by field name. An optional field that was left empty is None. "typed" holds the texts themselves."""


class Field(NamedTuple):
    """One input: a control on the form, and an option of the command.

    `default` is the text used when it is left empty; None makes it required, and "" optional. `example` fills the form
    at first. `options` are a choice's values and labels, or presets for a text field. A field with `when` counts only
    while that other field holds that text, or one of several set apart by |. A required field may be left empty if
    `spared` is true of the other fields' texts.

    A page offers `units` beside the box, and `suggestions` as someone types; `older` options are set apart. `taken` says
    what a name in the text stands for. An `advanced` field lies under its `fold`. One that `corrects` the form's document
    is emptied when that changes.
    """

    name: str
    label: str
    read: Callable[[str], Any]
    help: str = ""
    example: str = ""
    default: str | None = None
    control: Literal["text", "select", "checkbox", "checkboxes", "radios", "lines", "document", "hidden"] = "text"
    options: Mapping[str, str] | None = None
    advanced: bool = False
    when: tuple[str, str] | None = None
    spared: Callable[[Mapping[str, str]], bool] | None = None
    units: Sequence[str] = ()
    suggestions: Callable[[], Mapping[str, str]] | None = None
    taken: Callable[[str], str | None] | None = None
    older: Sequence[str] = ()
    fold: str = "More options"
    corrects: bool = False

    def counts(self, texts: Mapping[str, str]) -> bool:
        """Whether it counts, with the other fields as they are."""
        return not self.when or texts.get(self.when[0], "").lower() in self.when[1].split("|")


class Answer(NamedTuple):
    """A result: `data` for programs, `blocks` for people, and `write` to make a file of it by extension.

    `file_stem` names such a file by its extension, in place of the calculator's `paper`.
    """

    data: dict[str, Any]
    blocks: Sequence[Block]
    write: Callable[[str], bytes] | None = None
    file_stem: Callable[[str], str] | None = None


class FieldsError(InputError):
    """Bad input, with a message for each field at fault."""

    def __init__(self, messages: dict[str, str]) -> None:
        field, message = next(iter(messages.items()))
        super().__init__(message, field)
        self.messages = messages


class Calculator(NamedTuple):
    """A calculator. `paper` names the document that its answers can be saved as, if they can.

    `implied` names a choice that a command may leave out, as the other options that it gives show which is meant.
    """

    name: str
    summary: str
    fields: Sequence[Field]
    compute: Callable[[Values], Answer]
    paper: str = ""
    implied: str = ""

    def example(self) -> dict[str, str]:
        """The inputs that the form starts with."""
        return {field.name: field.example or (field.default or "") * (field.control != "text") for field in self.fields}

    def completed(self, texts: Mapping[str, str]) -> Mapping[str, str]:
        """A command's options, with the implied choice made. A form hides what does not count; here it is refused."""
        if not self.implied:
            return texts
        choice = next(field for field in self.fields if field.name == self.implied)
        given = [f for f in self.fields if f.when and f.when[0] == choice.name and texts.get(f.name, "").strip()]
        chosen = texts.get(choice.name, "").strip()
        if not chosen:
            chosen = max(choice.options or (), key=lambda value: sum(f.counts({choice.name: value}) for f in given))
        elif chosen.lower() not in (choice.options or ()):
            return texts  # the choice itself is at fault
        for field in given:
            if not field.counts({choice.name: chosen}):
                label = (choice.options or {})[chosen.lower()]
                raise InputError(
                    f"This has no place in “{label}”, which the other options choose. Leave it out.", field.name
                )
        return {**texts, choice.name: chosen}

    def answer(self, texts: Mapping[str, str]) -> Answer:
        """The answer to inputs as they were typed. Raises FieldsError, naming every field that is wrong."""
        filled = {field.name: texts.get(field.name, "").strip() or field.default or "" for field in self.fields}
        values: dict[str, Any] = dict.fromkeys(filled)
        messages = {}
        for field in self.fields:
            text = filled[field.name]
            required = field.default is None and not (field.spared and field.spared(filled))
            if (text or required) and field.counts(filled):
                try:
                    values[field.name] = field.read(text)
                except InputError as error:
                    messages[field.name] = str(error)
        if messages:
            raise FieldsError(messages)
        try:
            answer = self.compute(values | {"typed": filled})
        except InputError as error:
            raise FieldsError({error.field if error.field in filled else "": str(error)}) from None
        named = [(field, filled[field.name]) for field in self.fields if values[field.name] is not None]
        taken = [said for field, text in named if field.taken and (said := field.taken(text))]
        if not taken:
            return answer
        blocks = [*answer.blocks[:1], Paragraph(" ".join(taken), "note"), *answer.blocks[1:]]
        return answer._replace(data=answer.data | {"taken": taken}, blocks=blocks)
