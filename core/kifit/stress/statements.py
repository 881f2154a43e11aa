"""Gathers what the user has said about each part: in fields, edits, settings and data lists."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from typing import NamedTuple

from ..design.model import Design, Part, Sheet
from ..errors import did_you_mean
from ..findings import Finding
from ..keys import FIELD, Input, Inputs, key_named, read_inputs
from ..report.wording import listed
from ..settings.model import Overrides, Settings, names_sheet
from .fields import check_category, read_fields
from .part_data import PartData

Edits = Mapping[str, Mapping[str, str]]  # reference -> key -> text; an empty text clears the field


class Said(NamedTuple):
    """Layers of inputs, the strongest first."""

    own: list[Inputs]  # said of this very part
    shared: list[Inputs]  # said of a pattern, a part number or a sheet


class _OverrideIndex:
    def __init__(self, overrides: Overrides) -> None:
        self.overrides = overrides
        self.patterned = [(selector, inputs) for selector, inputs in overrides.parts if selector.patterns]
        self.named: dict[str, list[Inputs]] = {}
        for selector, inputs in overrides.parts:
            for reference in selector.references:
                self.named.setdefault(reference, []).append(inputs)

    def of_part(self, part: Part) -> Said:
        patterned = [inputs for selector, inputs in self.patterned if selector.matches(part.reference)]
        return Said(self.named.get(part.reference.upper(), []), patterned)

    def of_sheet(self, sheet: Sheet) -> list[Inputs]:
        return [inputs for name, inputs in self.overrides.sheets if names_sheet(name, sheet)]


class Statements:
    def __init__(
        self,
        design: Design,
        settings: Settings,
        categories: Collection[str],
        edits: Edits,
        problems: list[str],
    ) -> None:
        self._design, self._settings, self._categories = design, settings, categories
        self._edits, self._problems = edits, problems
        self._general = _OverrideIndex(settings.overrides)
        self._phases = [_OverrideIndex(phase.overrides) for phase in settings.phases]
        self._data = PartData(settings.data_files, categories, problems)
        self._sheets: dict[tuple[Sheet, _OverrideIndex], list[Inputs]] = {}
        self._fields: dict[Hashable, dict[str, Input]] = {}
        self._check_settings()

    def of(self, part: Part) -> Said:
        where = f"{part.sheet.file}:{part.line}: {part.reference}"
        # A list's grouped row, or a reused sheet, has a fault once however many parts it stands for.
        place = (
            part.sheet.file,
            part.line,
            tuple(part.fields.items()),
            part.symbols and part.symbols[0].offset,
        )
        if place not in self._fields:
            self._fields[place] = read_fields(part.fields, self._categories, "", where, self._problems)
        fields = self._fields[place]
        if texts := self._edits.get(part.reference):
            typed = {key: text for key, text in texts.items() if text.strip()}
            fields = {
                key: each for key, each in fields.items() if key not in map(key_named, texts.keys() - typed)
            }
            edited = read_inputs(typed, FIELD, "edited, not yet saved", where, self._problems)
            check_category(edited, self._categories, where, self._problems)
            fields |= edited
        settings = self._general.of_part(part)
        shared = [*settings.shared, *self._data.layers(part), *self._of_sheet(part.sheet, self._general)]
        return Said([fields, *settings.own], shared)

    def in_phase(self, part: Part, said: Said, phase: int) -> list[Inputs]:
        """A phase's word on a part goes before all else, and its word on a sheet before the sheets' own."""
        index = self._phases[phase]
        own, patterned = index.of_part(part)
        of_part = len(said.shared) - len(self._of_sheet(part.sheet, self._general))
        sheets = self._of_sheet(part.sheet, index)
        return [*own, *patterned, *said.own, *said.shared[:of_part], *sheets, *said.shared[of_part:]]

    def unused(self) -> list[Finding]:
        """Settings that name no part or sheet of this design."""
        parts, sheets = self._design.parts, self._design.sheets
        references = {part.reference.upper() for part in parts}
        messages = []
        for overrides in (index.overrides for index in (self._general, *self._phases)):
            for selector, _ in overrides.parts:
                missing = [name for name in selector.references if name not in references]
                if selector.patterns and not any(map(selector.matches, references)):
                    missing += selector.patterns
                if missing:
                    messages.append(f"[parts] names {listed(missing)}, which the design does not have")
            for name, _ in overrides.sheets:
                if not any(names_sheet(name, sheet) for sheet in sheets):
                    advice = did_you_mean(name, [sheet.path for sheet in sheets])
                    messages.append(f"[sheets] names '{name}', which is no sheet; {advice}")
        return [
            *(Finding("unused-setting", message) for message in dict.fromkeys(messages)),
            *self._data.unused(parts),
        ]

    def _of_sheet(self, sheet: Sheet, index: _OverrideIndex) -> list[Inputs]:
        """The innermost sheet first."""
        if (sheet, index) not in self._sheets:
            layers = index.of_sheet(sheet)
            if index is self._general and sheet.fields:
                where = f"{(sheet.parent or sheet).file}: the sheet {sheet.path}"
                note = f" of the sheet {sheet.path}"
                layers.insert(0, read_fields(sheet.fields, self._categories, note, where, self._problems))
            self._sheets[sheet, index] = layers + (
                self._of_sheet(sheet.parent, index) if sheet.parent else []
            )
        return self._sheets[sheet, index]

    def _check_settings(self) -> None:
        path = self._settings.path
        for index in (self._general, *self._phases):
            named = [(selector.text, inputs) for selector, inputs in index.overrides.parts]
            for name, inputs in (*named, *index.overrides.sheets):
                check_category(inputs, self._categories, f"{path}: {name}", self._problems)
                if index is not self._general and (
                    fixed := sorted({"category", "fitted", "u_out"} & inputs.keys())
                ):
                    self._problems.append(
                        f"{path}: {name}: {fixed[0]} cannot differ by phase; set it under [parts]"
                    )
        families = {
            name.rsplit(".", cut)[0] for name in self._categories for cut in range(name.count(".") + 1)
        }
        self._problems += [
            f"{path}: [derating]: '{family}' is not a family; {did_you_mean(family, families)}"
            for family in self._settings.derating
            if family and family not in families
        ]
