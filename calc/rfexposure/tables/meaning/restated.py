"""Exhibits list their powers once by themselves, and again in the table of results. The second is the fuller."""

from collections.abc import Sequence

from rfexposure.tables.meaning.account import Account
from rfexposure.tables.meaning.band_names import near
from rfexposure.tables.meaning.radios import Draft
from rfexposure.tables.meaning.roles import GAIN_ROLES, RADIATED_ROLES, Role
from rfexposure.tables.meaning.table import Table

_MOST_COMPARED = 300


def _top_mw(draft: Draft) -> float:
    level = draft.inputs.powers.level
    return max(power.max_mw for power in level if power) if level else 0.0


def _covers(result: Draft, listed: Draft) -> bool:
    """Whether a row of results is for the same radio and band as a listed power, and for no less."""
    same_radio = result.naming.technology == listed.naming.technology and result.naming.stated == listed.naming.stated
    same_radio = same_radio and result.row.markets in ("", listed.row.markets)
    return (
        same_radio and near(result.inputs.band, listed.inputs.band) and _top_mw(result) >= 0.999 * _top_mw(listed) > 0
    )


def without_restated(read: Sequence[tuple[Table, list[Draft]]], account: Account) -> list[Draft]:
    """All the drafts, less those of bare lists of powers whose every row a table of results covers."""
    results = [draft for table, drafts in read if table.having(Role.DENSITY) for draft in drafts][:_MOST_COMPARED]
    kept = []
    for table, drafts in read:
        own = [
            c
            for c in table.having(Role.DENSITY, Role.DISTANCE, Role.SAR, Role.CHAIN, *GAIN_ROLES, *RADIATED_ROLES)
            if not c.origin
        ]
        plain = [draft for draft in drafts if not own and draft.naming.technology and not draft.inputs.powers.chains]
        if drafts and plain == drafts and all(any(_covers(result, draft) for result in results) for draft in drafts):
            account.note(
                "The powers in the table that starts here are covered by the table of results.", table.grid.start
            )
        else:
            kept += drafts
    return kept
