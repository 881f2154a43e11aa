"""Reads one table file, ours or a user's, and lists all that is wrong with it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable

from ..errors import InputError, did_you_mean
from ..keys import DERIVED, read_inputs, read_value
from ..text_files import check_names, read_toml
from .rows import Cell, Instead, Points, Row, Series, TableFile, Temperature, Voltage

# Each model, and the constants that its rows must name.
NEEDS = {
    "ic": ("temperature",),
    "capacitor": ("temperature",),
    "resistor": ("temperature",),
    "thermal": ("temperature",),
    "fixed": (),
    "relay": ("temperature", "load"),
    "lamp": ("curve", "rates", "life"),
    "connector": ("curve", "rates"),
    "switch": (),
}
EQUATIONS = ("standard", "high-performance", "high-voltage", "lighting", "solid", "hybrid")
COLUMN_KEYS = ("bits", "gates", "transistors", "ios", "resistance", "i_max", "contact_force", "elements")
_KIND_OF = {
    "temperature": "temperature",
    "voltage": "voltage",
    "load": "load",
    "curve": "curve",
    "rates": "curve",
}


def read_table_file(path: Path, basis: str, known: Mapping[str, Mapping[str, object]]) -> TableFile:
    """`known` has the constants of earlier files; this file's own go before them."""
    content = read_toml(path)
    problems: list[str] = []
    check_names(content, ("edition", "general", "table", "series", *_CONSTANTS), str(path), problems)
    edition = content.get("edition")
    if not isinstance(edition, str) or not edition.strip():
        problems.append(f'{path}: needs an edition, such as edition = "SN 29500-3:2004-12"')
    constants = {kind: dict(known.get(kind, {})) for kind in _CONSTANTS}
    for kind, read in _CONSTANTS.items():
        with _reporting(f"{path}: [{kind}]", problems):
            for name, raw in _table(content.get(kind, {})).items():
                with _reporting(f"{path}: {kind}.{name}", problems):
                    constants[kind][name] = read(raw)

    rows, general, series = {}, {}, []
    with _reporting(f"{path}: [[table]]", problems):
        for table in map(_table, _list(content.get("table", []))):
            shared = {key: value for key, value in table.items() if key != "rows"}
            for category, raw in _table(table.get("rows", {})).items():
                with _reporting(f"{path}: row '{category}'", problems):
                    rows[category] = _row(category, shared | _table(raw), str(edition), basis, constants)
    with _reporting(f"{path}: [general]", problems):
        general = {name: _text(row) for name, row in _table(content.get("general", {})).items()}
    with _reporting(f"{path}: [[series]]", problems):
        for number, raw in enumerate(_list(content.get("series", [])), 1):
            with _reporting(f"{path}: series {number}", problems):
                series.append(_series(_table(raw), str(edition)))
    if problems:
        raise InputError(*problems)
    return TableFile(rows, general, tuple(series), constants)


@contextmanager
def _reporting(where: str, problems: list[str]) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        problems.append(f"{where}: {error}")


def _typed(kind: type, name: str) -> Callable[[Any], Any]:
    def read(raw: Any) -> Any:
        if not isinstance(raw, kind):
            raise ValueError(f"'{raw}' must be {name}")
        return raw

    return read


_table, _list = _typed(dict, "a table"), _typed(list, "a list")
_text, _flag = _typed(str, 'text in "quotes"'), _typed(bool, "true or false")


def _number(least: float = 0, most: float = 1e9) -> Callable[[Any], float]:
    def read(raw: Any) -> float:
        if isinstance(raw, bool) or not isinstance(raw, (int, float)) or not least <= raw <= most:
            raise ValueError(f"'{raw}' must be a number from {least:g} to {most:g}")
        return float(raw)

    return read


_degrees, _positive = _number(-100, 1000), _number(1e-9)


def _one_of(*names: str) -> Callable[[Any], str]:
    def read(raw: Any) -> str:
        if raw not in names:
            raise ValueError(f"'{raw}' is not known; {did_you_mean(str(raw), names)}")
        return str(raw)

    return read


def _fields(raw: Any, readers: Mapping[str, Callable[[Any], Any]], *required: str) -> dict[str, Any]:
    fields = {}
    for name, value in _table(raw).items():
        if name not in readers:
            raise ValueError(f"'{name}' is not known here; {did_you_mean(name, readers)}")
        try:
            fields[name] = readers[name](value)
        except (ValueError, OverflowError) as error:
            raise ValueError(f"{name}: {error}") from None
    if missing := [name for name in required if name not in fields]:
        raise ValueError(f"needs {' and '.join(missing)}")
    return fields


def _points(raw: Any) -> Points:
    pairs = [_list(pair) for pair in _list(raw)]
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        raise ValueError("must be two or more pairs, like [[20, 0.9], [30, 1.1]]")
    points = tuple((_number(-273, math.inf)(x), _positive(y)) for x, y in pairs)
    if any(left[0] >= right[0] for left, right in zip(points, points[1:])):
        raise ValueError("the first numbers of its pairs must rise")
    return points


def _temperature(raw: Any) -> Temperature:
    readers = {"a": _number(0, 1), "ea1": _number(0, 3), "ea2": _number(0, 3), "bands": _points}
    readers |= {"printed_to": _degrees, "hold_below": _degrees}
    return Temperature(**_fields(raw, readers, "a", "ea1", "ea2"))


def _voltage(raw: Any) -> Voltage:
    readers = {"c1": _number(0, 1), "c2": _number(0, 10), "c3": _number(0, 50), "ratio_ref": _number(0, 1)}
    readers |= dict.fromkeys(("u_ref", "hold_below", "printed_to"), _number(0, 1000))
    needed = ("c1", "u_ref") if "u_ref" in _table(raw) else ("c3", "ratio_ref")
    return Voltage(**_fields(raw, readers, "c2", *needed))


def _load(raw: Any) -> dict[str, tuple[float | None, ...]]:
    if any(len(_list(line)) != 3 for line in _table(raw).values()):
        raise ValueError("needs three factors a line: resistive, capacitive, inductive")
    return {
        name: tuple(None if each == "-" else _positive(each) for each in line) for name, line in raw.items()
    }


_CONSTANTS: dict[str, Callable[[Any], object]] = {
    "temperature": _temperature,
    "voltage": _voltage,
    "load": _load,
    "curve": _points,
}


def _columns(raw: Any) -> dict[str, tuple[float, ...]]:
    columns = {}
    for key, bounds in _table(raw).items():
        _one_of(*COLUMN_KEYS)(key)
        columns[key] = tuple(
            each if each == math.inf else float(read_value(key, each)) for each in _list(bounds)
        )
        if not bounds or list(columns[key]) != sorted(set(columns[key])):
            raise ValueError(f"the bounds of {key} must rise")
    return columns


def _instead(raw: Any) -> Instead:
    readers = {
        "key": _one_of(*COLUMN_KEYS, "power"),
        "category": _text,
        "below": _number(),
        "above": _number(),
    }
    return Instead(**_fields(raw, readers, "key", "category"))


def _each(raw: Any) -> list[Any]:
    return raw if isinstance(raw, list) else [raw]


_ROW: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("name", "table", "note", *_KIND_OF), _text),
    **dict.fromkeys(("theta_ref_assumed", "per_element", "drift", "sealed", "criterion"), _flag),
    "model": _one_of(*NEEDS),
    "lambda_ref": _each,
    "theta_ref": lambda raw: [_degrees(each) for each in _each(raw)],
    "columns": _columns,
    "usual_column": lambda raw: int(_number(1, 100)(raw)) - 1,
    "instead": _instead,
    "rest": _number(0, 1),
    "bare_die": _one_of("up to", "at least"),
    "soft_errors": _number(),
    "quality": _one_of("LL", "GP"),
    "wear": _one_of("wet", "solid", "hybrid"),
    "load_region": _one_of("I", "II", "III", "IV"),
    "structure": _one_of("plastic", "metal"),
    "life": _positive,
    "contact_exponent": _number(0, 1),
}


def _row(
    category: str,
    raw: dict[str, Any],
    edition: str,
    basis: str,
    constants: Mapping[str, Mapping[str, object]],
) -> Row:
    if not re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)*", category) or category in ("none", "other"):
        raise ValueError("needs a name of its own in lower case, like diode.signal")
    fields = _fields(raw, _ROW, "model", "table")
    model = fields["model"]
    if model == "relay":
        fields.setdefault("temperature", f"relay-{fields.get('structure', 'plastic')}")
    needed = [*NEEDS[model], *["lambda_ref"] * (model != "lamp")]
    needed += ["theta_ref"] * ("temperature" in needed and model != "relay")
    if missing := [name for name in needed if name not in fields]:
        raise ValueError(f"needs {' and '.join(missing)} for the model '{model}'")
    for key in _KIND_OF.keys() & fields.keys():
        named = constants[_KIND_OF[key]]
        if fields[key] not in named:
            raise ValueError(f"{key} = '{fields[key]}' is not defined; {did_you_mean(fields[key], named)}")
        fields[key] = named[fields[key]]
    columns = fields.pop("columns", {})
    cells = _cells(fields.pop("lambda_ref", []), fields.pop("theta_ref", [None]), columns)
    return Row(
        **{"name": category, **fields},
        category=category,
        edition=edition,
        basis=basis,
        cells=cells,
        columns=columns,
    )


def _cells(rates: list[Any], thetas: list[Any], columns: Mapping[str, tuple[float, ...]]) -> tuple[Cell, ...]:
    if len(rates) > min(map(len, columns.values()), default=1):
        raise ValueError(f"has {len(rates)} rates, and fewer columns")
    if len(thetas) not in (1, len(rates)):
        raise ValueError("needs one theta_ref, or one for each rate")
    cells = []
    for column, rate in enumerate(rates):
        bracketed = re.fullmatch(r"\((\d+\.?\d*)\)", rate) if isinstance(rate, str) else None
        if rate != "-":
            lambda_ref = _positive(float(bracketed[1]) if bracketed else rate)
            cells.append(Cell(column, lambda_ref, thetas[column % len(thetas)], bool(bracketed)))
    return tuple(cells)


def _range(raw: Any) -> tuple[float, float]:
    if len(_list(raw)) != 2:
        raise ValueError("must be the least and the most, like [160, inf]")
    least, most = map(_number(0, math.inf), raw)
    return least, most


def _series(raw: dict[str, Any], edition: str) -> Series:
    readers: dict[str, Callable[[Any], Any]] = {
        "names": lambda names: tuple(" ".join(map(_text, _each(names))).upper().split()),
        "table": _text,
        "equation": _one_of(*EQUATIONS),
        "when": lambda when: _fields(when, {"u_max": _range, "diameter": _range}),
        "inputs": _table,
        "k_ir": _points,
        "rated_rise": _points,
    }
    fields = _fields(raw, readers, "names")
    problems: list[str] = []
    inputs = read_inputs(fields.get("inputs", {}), DERIVED, "", "inputs", problems)
    if problems:
        raise ValueError("; ".join(problems))
    return Series(
        names=fields["names"],
        source=f"{edition}, {fields['table']}" if "table" in fields else edition,
        equation=fields.get("equation", ""),
        ranges=fields.get("when", {}),
        inputs={key: each.value for key, each in inputs.items()},
        k_ir=fields.get("k_ir", ()),
        rated_rise=fields.get("rated_rise", ()),
    )
