"""The operations of a declared calculator."""

from rfexposure.browser.messages import Reply, Request, file_reply
from rfexposure.calculators import calculator
from rfexposure.errors import InputError
from rfexposure.layout.html import to_fragment


def calculate(request: Request) -> Reply:
    """The answer as markup, its figures, and whether it can be saved as a document."""
    answer = calculator(request.values["name"]).answer(request.values["texts"])
    return {"html": to_fragment(answer.blocks, answer.data), "data": answer.data, "savable": bool(answer.write)}


def save_answer(request: Request) -> Reply:
    """The answer as a document. It is computed again, so that it cannot lag behind the inputs."""
    declared, extension = calculator(request.values["name"]), request.values["format"]
    answer = declared.answer(request.values["texts"])
    if not answer.write:
        raise InputError("These inputs give no document to save.")
    return file_reply(
        answer.file_stem(extension) if answer.file_stem else declared.paper, extension, answer.write(extension)
    )


def document_text(request: Request) -> Reply:
    """The text of a grant's file, for its box on the form."""
    from rfexposure.grants.files import grant_text

    return {"text": grant_text(request.upload or b"")}
