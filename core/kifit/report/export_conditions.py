"""Settings of a whole board that an exported list cannot carry, and the check that it has them again."""

from __future__ import annotations

import zlib

from ..design.parts_list.exported import CONDITIONS_COLUMN
from ..errors import InputError
from ..models.outcome import USER_TABLE
from ..result import Result


def conditions_marker(result: Result) -> str:
    """Empty for a result that its parts' inputs give again by themselves."""
    conditions = result.conditions
    phases = [(float(phase.share), float(phase.ambient), phase.powered) for phase in conditions.phases]
    marks = (
        f"mission phases #{zlib.crc32(repr(sorted(phases)).encode()):08x}" if phases else "",
        "" if conditions.supplement else "supplement off",
        "relay temperature by equation" if conditions.relay_temperature == "equation" else "",
        f"solder joints {conditions.joints}" if conditions.joints else "",
        "own tables" if any(part.rate and part.rate.basis == USER_TABLE for part in result.parts) else "",
    )
    return "; ".join(filter(None, marks))


def check_export_conditions(result: Result) -> None:
    """Raises InputError for a list that is rated without the settings that it was exported under."""
    present = conditions_marker(result).split("; ")
    exported = result.design.title_block.get(CONDITIONS_COLUMN, "").split("; ")
    if missing := [mark for mark in dict.fromkeys(exported) if mark and mark not in present]:
        raise InputError(
            f"{result.design.path}: was exported under settings that are absent now ({'; '.join(missing)}), "
            "so its total would differ. Put the same kifit.toml beside it or name it with --config; "
            f"to rate it under other settings, delete the column {CONDITIONS_COLUMN}"
        )
