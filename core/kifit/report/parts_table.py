"""One row a part, for CSV, XLSX and pandas: its results, and the inputs that give them again."""

from __future__ import annotations

from typing import NamedTuple, Union

from ..design.parts_list.exported import CONDITIONS_COLUMN
from ..keys import KEYS
from ..models.outcome import Factor
from ..result import NOT_FITTED, RATED, UNRATED, PartResult, Result
from .export_conditions import conditions_marker

Cell = Union[str, float, None]

# Always there, so that a user can fill them in.
_FIRST_INPUTS = ("category", "fitted", "given", "source", "ambient")
_USUAL_FACTORS = ("pi_t", "pi_u", "pi_q")
_LARGEST_BARE_FIT = 10_000  # from here a number without its unit could be an MTBF


class PartsTable(NamedTuple):
    columns: list[str]
    rows: list[list[Cell]]


def parts_table(result: Result) -> PartsTable:
    used = {_factor_column(factor) for part in result.parts if part.rate for factor in part.rate.factors}
    factors = [*_USUAL_FACTORS, *sorted(used.difference(_USUAL_FACTORS))]
    stated = {key for part in result.parts for key in part.stated}
    keys = dict.fromkeys([*_FIRST_INPUTS, *(key for key in KEYS if key in stated)])
    columns = [
        *("reference", "value", "quantity", "status", "category", "fit", "share_of_total", "life_hours"),
        *("lambda_ref", *factors, "theta_1", "theta_2", "basis", "source", "table_cell"),
        *("open_assumptions", "finding_codes", "reason"),
        *("mpn", "footprint", "lib_id", "description", "sheet", "exclude_from_bom"),
        *(f"FIT.{key}" for key in keys),
        CONDITIONS_COLUMN,
    ]
    marker = conditions_marker(result)
    records = ({**_results(part), **_inputs(part), CONDITIONS_COLUMN: marker} for part in result.parts)
    return PartsTable(columns, [[_cell(record.get(name)) for name in columns] for record in records])


def _cell(value: Cell) -> Cell:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return None if value == "" else value


def _factor_column(factor: Factor) -> str:
    """Never the name of an input, such as `contacts`."""
    return factor.name if factor.name.startswith("pi_") else f"factor_{factor.name}"


def _results(result: PartResult) -> dict[str, Cell]:
    part, rate = result.part, result.rate
    record: dict[str, Cell] = {
        "reference": part.reference,
        "value": part.value,
        "quantity": 1,
        "status": result.status,
        "category": result.category,
        "life_hours": result.life_hours,
        "open_assumptions": " ".join(result.assumed),
        "finding_codes": " ".join(dict.fromkeys(finding.code for finding in result.findings)),
        "reason": result.reason,
        "mpn": result.part_number,
        "footprint": part.footprint,
        "lib_id": part.lib_id,
        "description": part.description,
        "sheet": part.sheet.path,
        "exclude_from_bom": None if part.in_bom else True,
    }
    if rate:
        record |= {
            "fit": rate.fit,
            "share_of_total": result.share,
            "lambda_ref": rate.lambda_ref,
            "theta_1": rate.theta_ref,
            "theta_2": rate.theta,
            "basis": rate.basis,
            "source": rate.source,
            "table_cell": rate.cell,
        }
        record |= {_factor_column(factor): factor.value for factor in rate.factors}
    return record


def _inputs(result: PartResult) -> dict[str, Cell]:
    inputs: dict[str, Cell] = {key: each.value for key, each in result.stated.items()}
    # With fewer facts than the schematic gave, no rule may take a part that none knew.
    inputs["category"] = result.category or ("other" if result.status == UNRATED else None)
    if result.status in (RATED, UNRATED):
        inputs["fitted"] = True
    elif result.status == NOT_FITTED:
        inputs["fitted"] = False
    given = inputs.get("given")
    if isinstance(given, float) and given >= _LARGEST_BARE_FIT:
        inputs["given"] = f"{given:.15e} FIT"
    return {f"FIT.{key}": value for key, value in inputs.items()}
