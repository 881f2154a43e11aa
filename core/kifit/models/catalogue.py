"""All the tables together: ours, and a user's own, which go before them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError, did_you_mean
from .outcome import STANDARD, SUPPLEMENT, USER_TABLE
from .rows import Row, Series, TableFile
from .table_file import read_table_file

TABLES = Path(__file__).parent / "tables"
OTHER, NONE = "other", "none"
_OURS = {
    "sn29500-2": STANDARD,
    "sn29500-4": STANDARD,
    "sn29500-7": STANDARD,
    "sn29500-10": STANDARD,
    "supplement": SUPPLEMENT,
    "capxon-series": STANDARD,
}


class Catalogue:
    def __init__(self, files: Sequence[TableFile], *, supplement: bool = True) -> None:
        """Later files go before earlier ones."""
        self.supplement = supplement
        self.constants = files[-1].constants
        self.rows: dict[str, Row] = {}
        self.general: dict[str, str] = {}
        self.series: tuple[Series, ...] = ()
        for file in files:
            self.general = {name: row for name, row in self.general.items() if name not in file.rows}
            self.general.update(file.general)
            self.rows.update(file.rows)
            self.series = file.series + self.series
        self._below: dict[str, list[str]] = {}
        self.categories = tuple(sorted({*self.rows, *self.general, OTHER, NONE}))

    def row_of(self, category: str) -> Row | None:
        return self.rows.get(self.general.get(category, category))

    def rows_below(self, category: str) -> list[str]:
        if category not in self._below:
            self._below[category] = [name for name in self.rows if name.startswith(category + ".")]
        return self._below[category]


def load_catalogue(table_files: Sequence[Path] = (), *, supplement: bool = True) -> Catalogue:
    """Of several `table_files`, the first that has a row wins."""
    files = list(_our_files())
    ours = files[-1].constants
    problems: list[str] = []
    read = {}
    for path in reversed(table_files):
        try:
            read[path] = read_table_file(path, USER_TABLE, ours)
        except InputError as error:
            problems += error.problems
    catalogue = Catalogue([*files, *read.values()], supplement=supplement)
    for path, file in read.items():
        problems += _dangling_names(path, file, catalogue.rows)
    if problems:
        raise InputError(*problems)
    return catalogue


@cache
def _our_files() -> tuple[TableFile, ...]:
    files: list[TableFile] = []
    for name, basis in _OURS.items():
        files.append(read_table_file(TABLES / f"{name}.toml", basis, files[-1].constants if files else {}))
    return tuple(files)


def _dangling_names(path: Path, file: TableFile, rows: Mapping[str, Row]) -> list[str]:
    named = [
        *file.general.items(),
        *((row.category, row.instead.category) for row in file.rows.values() if row.instead),
    ]
    return [
        f"{path}: '{name}' points to '{row}', which is no row; {did_you_mean(row, rows)}"
        for name, row in named
        if row not in rows
    ]
