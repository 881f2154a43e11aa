"""One part with no project, through the same stages as a board's parts."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from .analysis import analyze, load_settings
from .design.model import Design, Part, Sheet
from .errors import InputError
from .keys import FIELD, read_inputs
from .models.catalogue import Catalogue, load_catalogue
from .models.life.aluminium import Capacitor
from .models.life.selection import Selection, select
from .models.life.series import look_up
from .models.point import Point
from .result import PartResult
from .settings.model import Settings
from .stress.fields import check_category

ALUMINIUM = "capacitor.aluminium"
_CALL = "the call"
_NOWHERE = Path(_CALL)  # a folder with no kifit.toml in it


class CapacitorChoice(NamedTuple):
    part: PartResult
    selection: Selection | None


def settings_and_catalogue(config: Path | None) -> tuple[Settings, Catalogue]:
    problems: list[str] = []
    settings = load_settings(config, None, problems)
    if problems:
        raise InputError(*problems)
    return settings, load_catalogue(settings.table_files, supplement=settings.supplement)


def rate_one_part(category: str, texts: Mapping[str, str], config: Path | None = None) -> PartResult:
    problems: list[str] = []
    texts = {**texts, "category": category}
    inputs = read_inputs(texts, FIELD, "", _CALL, problems)
    check_category(inputs, settings_and_catalogue(config)[1].categories, _CALL, problems)
    problems += [f"{_CALL}: {key} has no value" for key, text in texts.items() if not text.strip()]
    if problems:
        raise InputError(*problems)
    sheet = Sheet("/", _NOWHERE)
    part = Part("", "", sheet, fields={f"FIT.{key}": text for key, text in texts.items()})
    return analyze(Design("", _NOWHERE / _CALL, (part,), (sheet,)), config=config).parts[0]


def choose_capacitor(
    kind: str | None, texts: Mapping[str, str], wanted_hours: float | None, config: Path | None = None
) -> CapacitorChoice:
    """`kind` is a series, a part number, a category or a technology."""
    texts = dict(texts)
    word = (kind or texts.pop("category", ALUMINIUM)).lower()
    category = (
        f"{ALUMINIUM}.{word}" if word in ("wet", "solid", "hybrid") else word if "." in word else ALUMINIUM
    )
    if kind and category == ALUMINIUM and word != ALUMINIUM:
        texts.setdefault("series", kind)
    part = rate_one_part(texts.pop("category", category), texts, config)
    catalogue = settings_and_catalogue(config)[1]
    row = catalogue.row_of(part.category or "")
    if not row or not row.wear:
        raise InputError(f"{part.category} is no aluminium capacitor; name wet, solid or hybrid")
    if wanted_hours is None:
        return CapacitorChoice(part, None)
    if part.phase_fits or "duty" in texts:
        raise InputError("--wanted answers for one steady operating point; leave out duty and phases")
    series = look_up({**part.stated, **read_inputs(texts, FIELD, "", _CALL, [])}, catalogue.series)
    return CapacitorChoice(part, select(Capacitor(Point(series.inputs), row.wear, series), wanted_hours))
