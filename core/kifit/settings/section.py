"""One table of a settings file, read key by key so that every fault is listed."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, Callable, TypeVar

from ..keys import number_as_text
from ..text_files import check_names

T = TypeVar("T")


class Section:
    def __init__(self, raw: object, where: str, problems: list[str], known: Collection[str] = ()) -> None:
        """With `known`, its keys are those names, in any letter case and with - or _."""
        self.where, self.problems = where, problems
        self.raw: dict[str, Any] = raw if isinstance(raw, dict) else {}
        if not isinstance(raw, dict):
            problems.append(f"{where}: must be a table of keys and values, not '{raw}'")
        if known:
            spelled = {re.sub("[- ]", "_", name.lower()): value for name, value in self.raw.items()}
            if len(spelled) < len(self.raw):
                problems.append(f"{where}: has a key twice, in two spellings")
            self.raw = spelled
            check_names(self.raw, known, where, problems)

    def value(self, name: str, read: Callable[[str], T]) -> T | None:
        if name not in self.raw:
            return None
        raw = self.raw[name]
        try:
            if isinstance(raw, dict):
                raise ValueError("must be a number or text")
            return read(", ".join(map(str, raw)) if isinstance(raw, list) else number_as_text(raw))
        except (ValueError, OverflowError) as error:
            self.problems.append(f"{self.where}: {name} = '{raw}' {error}")
            return None

    def section(self, name: str, known: Collection[str] = ()) -> Section:
        return Section(self.raw.get(name, {}), f"{self.where}: [{name}]", self.problems, known)

    def sections(self, name: str, known: Collection[str]) -> Iterator[Section]:
        """The tables of `[[name]]`."""
        raw = self.raw.get(name, [])
        if not isinstance(raw, list):
            self.problems.append(f"{self.where}: write each of the {name} under its own [[{name}]]")
            return
        for number, each in enumerate(raw, 1):
            yield Section(each, f"{self.where}: [[{name}]] {number}", self.problems, known)

    def require(self, *names: str) -> None:
        self.problems += [f"{self.where}: needs {name}" for name in names if self.raw.get(name, "") == ""]
