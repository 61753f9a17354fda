"""Write a document in the format that a file extension names."""

from rfexposure.errors import InputError, quoted
from rfexposure.layout.blocks import Document

DOCUMENT_FORMATS = ("docx", "html", "md", "txt")
MEDIA_TYPES = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "md": "text/markdown",
    "txt": "text/plain",
    "csv": "text/csv",
    "json": "application/json",
    "zip": "application/zip",
}


def unknown_format(extension: str, formats: tuple[str, ...]) -> InputError:
    """The error for an extension that has no writer."""
    return InputError(f"{quoted(extension)} is not a format for this. Use {', '.join(formats)}.", "output")


def write_document(document: Document, extension: str) -> bytes:
    """The document as one of DOCUMENT_FORMATS."""
    from rfexposure.layout import docx, html, markdown, text

    if extension == "docx":
        return docx.to_docx(document)
    writers = {"html": html.to_html, "md": markdown.to_markdown, "txt": text.document_text}
    if extension not in writers:
        raise unknown_format(extension, DOCUMENT_FORMATS)
    return writers[extension](document).encode()
