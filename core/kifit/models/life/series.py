"""What a CapXon series or part number tells about a capacitor."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...keys import ASSUMED, DERIVED, Input, Inputs
from ..rows import Points, Series

# GF561M035G250ETA: series, capacitance, tolerance, voltage, diameter, length.
_PART_NUMBER = r"([A-Z]{2})[0-9R]{3}[A-Z]([0-9]{3}|[0-9]R[0-9])(?:([A-Z])([0-9A][0-9]{2}))?"
_DIAMETERS = {"F": 8.0, "G": 10.0, "N": 25.0, "S": 63.5}  # the letters that the compendium shows


class KnownSeries(NamedTuple):
    inputs: Inputs  # with the part's own going first
    name: str = ""
    equation: str = ""  # empty when the series is not in the data
    k_ir: Points = ()
    rated_rise: Points = ()


def look_up(inputs: Inputs, entries: Sequence[Series]) -> KnownSeries:
    if "series" not in inputs:
        return KnownSeries(inputs=inputs)
    text = re.sub(r"CAPXON|SERIES|[\s-]", "", str(inputs["series"].value))
    decoded = re.match(_PART_NUMBER, text)
    name = decoded[1] if decoded else text
    found = {**(_decoded_inputs(decoded) if decoded else {}), **inputs}
    known = KnownSeries(found, name)
    for entry in entries:
        if not any(each == name or (len(each) > 2 and text.startswith(each)) for each in entry.names):
            continue
        ranges = {key: bounds for key, bounds in entry.ranges.items() if key in found}
        if not all(least <= float(found[key].value) <= most for key, (least, most) in ranges.items()):
            continue
        # An entry that only may fit, as its range cannot be checked, gives an assumed life.
        open_keys = " and ".join(entry.ranges.keys() - ranges.keys())
        for key, value in entry.inputs.items():
            if key == "life_kind" and "life" in inputs:
                continue
            unsure = bool(open_keys) and key == "life"
            note = f"{name} series: {entry.source}" + (f"; its {open_keys} is not known" if unsure else "")
            if key not in found or (key in inputs and found[key].origin == ASSUMED and not unsure):
                found[key] = Input(value, ASSUMED if unsure else DERIVED, note)
        known = known._replace(
            equation=known.equation or entry.equation,
            k_ir=known.k_ir or entry.k_ir,
            rated_rise=known.rated_rise or entry.rated_rise,
        )
    return known


def _decoded_inputs(match: re.Match[str]) -> dict[str, Input]:
    values = {"u_max": float(match[2].replace("R", "."))}
    if match[3] in _DIAMETERS:
        values["diameter"] = _DIAMETERS[match[3]]
    if match[4]:
        values["length"] = 100 + float(match[4][1:]) if match[4][0] == "A" else float(match[4]) / 10
    return {
        key: Input(value, DERIVED, f"from the part number {match.string}")
        for key, value in values.items()
        if value
    }
