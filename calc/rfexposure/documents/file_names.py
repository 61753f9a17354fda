"""The names of downloads."""

import re

from rfexposure.device.model import Product

_LONGEST_NAME = 40


def plain_name(text: str) -> str:
    """A user's text as a part of a file name, with nothing in it that could lead out of a folder."""
    return re.sub(r"\W+", "-", text)[:_LONGEST_NAME].strip("-")


def file_stem(product: Product, *parts: str) -> str:
    """A file's name without its extension: the product, then what the file is.

    >>> file_stem(Product(name="Gateway", model="GW 1/b"), "manual-insert", "fr")
    'GW-1-b-manual-insert-fr'
    """
    return "-".join(filter(None, (plain_name(product.model or product.name), *parts)))
