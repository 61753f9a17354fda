"""All that documents, readers and pages need to know of a regulator. Its record stands in its market's own file."""

from collections.abc import Mapping
from typing import NamedTuple

from rfexposure.rules.sources import Source

Names = Mapping[str, str]
"""A name by language. English is always there, and stands in for the rest. A name takes no article."""


class Identifier(NamedTuple):
    """The number under which a product is certified. `key` ends in "_id", unless it is one that Product has as a field.

    `host_label` goes before that number on a product that contains the module. It is the same in every language.
    """

    key: str
    name: str
    host_label: str = ""


class Regulator(NamedTuple):
    """Who a filing goes to. All the editions of one country's rules share a regulator, and so an exhibit.

    `places` is a pattern for its names in a Markets column, in lower case. `cited` is one for the ways in which a filing
    cites it. `follows` names the regulator whose rows it takes too, for each radio whose rows do not name it. One that is
    `international` is no place, and then takes every row.

    `with_field` adds the electric field to results. `scope` says which of its rules covers which kind of device.
    `languages` are those that its manuals need beside English. `icnirp_based` marks reports in the European manner.
    `territory` is how a manual tells customers where a band or an antenna is used; without it, `name` does. A station's
    distances are shown `in_feet` where that is the custom.
    """

    key: str
    name: str
    places: str
    cited: str
    density_unit: str = "W/m²"
    with_field: bool = False
    paper: str = "a4"
    identifier: Identifier | None = None
    languages: tuple[str, ...] = ()
    scope: str = ""
    follows: str = ""
    international: bool = False
    icnirp_based: bool = False
    territory: Names | None = None
    in_feet: bool = False

    def __hash__(self) -> int:
        return hash(self.key)  # the names by language are a mapping, which has no hash


class ManualNames(NamedTuple):
    """How a user manual names a market's `limits`, its limits for `workers` if they differ, and its `exemption`.

    `guidance` lists the sources that are no part of the rule. A statement that rests on one cites it.
    """

    limits: Names
    exemption: Names | None = None
    workers: Names | None = None
    guidance: tuple[Source, ...] = ()
