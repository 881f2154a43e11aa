"""One part over its whole mission: its rate, its life, and how far its open assumptions could move them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..errors import InputError
from ..findings import Finding
from ..keys import ASSUMED, DERIVED, Input, Inputs, Value
from .catalogue import OTHER, Catalogue
from .life.aluminium import Capacitor
from .life.series import ALUMINIUM, look_up, technology_of
from .limits import Derating
from .mission import Period, Spell, spells_of, weighted_life, weighted_rate, weighted_telcordia
from .outcome import GIVEN, Life, Rate, Telcordia
from .point import SELF_HEATING, Doubt
from .rows import Row

Range = tuple[float, float]
_TECHNOLOGIES = tuple(f"{ALUMINIUM}.{name}" for name in ("wet", "solid", "hybrid"))
_TOO_EXTREME = "its inputs give a temperature or a factor too extreme to calculate; check their units"


class Assessment(NamedTuple):
    category: str
    edition: str  # empty for a part that no table has
    rate: Rate | None
    reason: str  # why there is no rate
    phase_fits: tuple[float, ...]
    life: Life | None
    capacitor: Capacitor | None  # in the spell that wears it fastest
    telcordia: Telcordia | None
    inputs: Inputs  # what the models used, as in the hardest spell
    findings: tuple[Finding, ...]
    doubts: tuple[Doubt, ...]


class Spread(NamedTuple):
    """What one open assumption could make of a part."""

    doubt: Doubt
    fit: Range
    life: Range | None


def assess(periods: Sequence[Period], catalogue: Catalogue, derating: Derating = Derating()) -> Assessment:  # noqa: B008
    """The category is among the inputs. Raises InputError for inputs that contradict each other."""
    row, category, deciding = _row_of(periods, catalogue)
    try:
        spells = spells_of(row, periods, catalogue, derating)
        loaded = [spell for spell in spells if spell.loaded]
        hardest = max([spell for spell in loaded if spell.share] or loaded, key=_hardness)
        rate, phase_fits = hardest.operation.rate, [0.0] * len(periods)
        if rate:
            rate, fits = weighted_rate(row, spells, rate)
            for spell, fit in zip(spells, fits):
                phase_fits[spell.period] += fit
        life, wearing = weighted_life(spells, len(periods)) or (None, hardest)
    except (OverflowError, ZeroDivisionError):
        raise InputError(_TOO_EXTREME) from None
    if (rate and not rate.fit < 1e100) or (life and not 1e-100 < life.hours < 1e100):
        raise InputError(_TOO_EXTREME)

    inputs = {"category": category, **deciding}
    doubts: dict[str, Doubt] = {}
    for spell in (*loaded, hardest):
        inputs |= spell.operation.point.used
        doubts |= spell.operation.point.doubts
    inputs.pop(SELF_HEATING, None)
    if row and category.origin == ASSUMED and not (rate and rate.basis == GIVEN):
        doubts["category"] = _category_doubt(periods[0].inputs, row, catalogue)
    return Assessment(
        category=str(category.value),
        edition=row.edition if row else "",
        rate=rate,
        reason=hardest.operation.reason,
        phase_fits=tuple(phase_fits),
        life=life,
        capacitor=wearing.operation.capacitor,
        telcordia=weighted_telcordia(spells),
        inputs=inputs,
        findings=_findings([hardest, wearing, *spells], life),
        doubts=tuple(doubts.values()),
    )


def spreads(periods: Sequence[Period], catalogue: Catalogue, found: Assessment) -> tuple[list[Spread], Range]:
    """Tries each open assumption's answers; then all the best together, and all the worst."""
    fit = found.rate.fit if found.rate else 0.0
    best: dict[str, Value] = {}
    worst: dict[str, Value] = {}
    moving = []
    for doubt in found.doubts:
        tried = [(answer, _try(periods, catalogue, answer)) for answer in doubt.answers]
        rated = [
            ({}, fit),
            *((answer, each.rate.fit) for answer, each in tried if each and each.rate and fit),
        ]
        (best_answer, low), (worst_answer, high) = (
            pick(rated, key=lambda pair: pair[1]) for pick in (min, max)
        )
        lives = [each.life.hours for each in (found, *(each for _, each in tried)) if each and each.life]
        if doubt.about_life and lives:
            moving.append(Spread(doubt, (fit, fit), (min(lives), max(lives))))
        elif high > low * (1 + 1e-9):
            moving.append(Spread(doubt, (low, high), None))
            best |= best_answer
            worst |= worst_answer
    fits = [fit, *(each for spread in moving for each in spread.fit)]
    if sum(spread.life is None for spread in moving) > 1:
        fits += [
            each.rate.fit
            for answers in (best, worst)
            if (each := _try(periods, catalogue, answers)) and each.rate
        ]
    return moving, (min(fits), max(fits))


def _hardness(spell: Spell) -> tuple[float, float]:
    """A spell with no rate makes the part unrated. Of equal rates, the hotter is shown."""
    rate = spell.operation.rate
    return (rate.fit, rate.theta or 0) if rate else (math.inf, 0)


def _try(periods: Sequence[Period], catalogue: Catalogue, answers: Mapping[str, Value]) -> Assessment | None:
    what_if = {key: Input(value, DERIVED) for key, value in answers.items()}
    try:
        return assess([period._replace(inputs={**period.inputs, **what_if}) for period in periods], catalogue)
    except InputError:
        return None


def _row_of(periods: Sequence[Period], catalogue: Catalogue) -> tuple[Row | None, Input, Inputs]:
    """The row, its category, and the input that a footnote has chosen it by."""
    inputs = periods[0].inputs
    category = inputs["category"]
    name = str(category.value)
    if name in ("capacitor", ALUMINIUM, *_TECHNOLOGIES):
        equation = look_up(inputs, catalogue.series).equation
        if equation and name != (by_series := f"{ALUMINIUM}.{technology_of(equation)}"):
            name, category = by_series, Input(by_series, DERIVED, "from its series")
    row = catalogue.row_of(name)
    if row is None:
        return None, category._replace(value=OTHER), {}
    if name != row.category:
        category = Input(row.category, ASSUMED, f"the usual kind of {name}")
    if instead := row.instead:
        for each in filter(None, (period.inputs.get(instead.key) for period in periods)):
            if not instead.below <= float(each.value) <= instead.above:
                note = f"{row.source} sends {row.category} here, by its {instead.key}"
                sent = Input(instead.category, DERIVED, note)
                return catalogue.rows[instead.category], sent, {instead.key: each}
    return row, category, {}


def _category_doubt(inputs: Inputs, row: Row, catalogue: Catalogue) -> Doubt:
    """The rows below a general category, or those beside a row that the rules are unsure of."""
    named = str(inputs["category"].value)
    rows = catalogue.rows_below(named if named in catalogue.general else named.rpartition(".")[0])
    return Doubt("category", row.category, tuple({"category": name} for name in rows))


def _findings(spells: Sequence[Spell], life: Life | None) -> tuple[Finding, ...]:
    """One of each code. At rest, only the temperature can be too much."""
    by_code: dict[str, Finding] = {}
    for spell in spells:
        for finding in spell.operation.point.findings:
            counts = spell.loaded or finding.code == "overstress-temperature"
            if (counts and spell.share) or spell is spells[0]:
                about_phase = spell.name and finding.code.startswith(("overstress", "derating"))
                message = f"{finding.message} (phase: {spell.name})" if about_phase else finding.message
                by_code.setdefault(finding.code, finding._replace(message=message))
    for kind in ("voltage", "power", "temperature"):
        if f"overstress-{kind}" in by_code:
            by_code.pop(f"derating-{kind}", None)
    if life and life.extrapolated and life.kind in ("endurance", "useful") and life.factors:
        message = "its life beyond 15 years is an extrapolation: count on 15 at most"
        by_code["life-extrapolated"] = Finding("life-extrapolated", message)
    return tuple(by_code.values())
