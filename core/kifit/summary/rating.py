"""Runs the models for each part, once for all that have the same inputs."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from functools import partial
from typing import NamedTuple

from ..errors import InputError
from ..findings import Finding
from ..keys import ASSUMED, Input, Inputs, show_value
from ..models.assessment import Assessment, Range, Spread, assess, spreads
from ..models.catalogue import Catalogue
from ..models.life.aluminium import Capacitor
from ..models.mission import Period
from ..models.outcome import Nomogram
from ..result import RATED, UNRATED, PartResult
from ..settings.model import Settings
from ..stress.operating import Stressed

CHART_AMBIENTS = (25, 40, 55, 70, 85)

_TEMPERATURES = ("ambient", "theta_vj", "theta_0", "surface_temp", "core_temp")
# These say something even when no model reads them.
_NEVER_IDLE = (
    "category",
    "fitted",
    "u_out",
    "ambient",
    "resistance",
    "theta_max",
    "u_max",
    "p_max",
)
_NEEDS = {
    "source": "given",
    "theta_0": "duty",
    "power": "rth",
    "rth": "power",
    "cycles": "cycle_rate",
    "cycle_rate": "cycles",
    "ripple": "ripple_rated",
    "ripple_rated": "ripple",
}


class Rated(NamedTuple):
    result: PartResult
    stressed: Stressed
    spreads: Sequence[Spread] = ()
    edition: str = ""


class Rater:
    def __init__(self, catalogue: Catalogue, settings: Settings) -> None:
        self._catalogue, self._settings = catalogue, settings
        self._assessed: dict[Hashable, Assessment] = {}
        self._spreads: dict[Hashable, tuple[list[Spread], Range]] = {}

    def rate(self, stressed: Stressed) -> Rated:
        """Raises InputError for inputs that contradict each other."""
        identity, periods = stressed.identity, stressed.periods
        common = partial(
            PartResult, identity.part, match=identity.match, part_number=identity.recognition.part_number
        )
        if not periods:
            name = str(identity.category.value) if identity.category else None
            findings = _findings(
                identity.part.reference, [_unrated(identity.reason)] * (identity.status == UNRATED)
            )
            row = self._catalogue.general.get(name or "", name)
            return Rated(common(identity.status, row, identity.reason, findings=findings), stressed)

        found = self._assess(periods)
        inputs = next((period for period in periods if period.powered), periods[0]).inputs
        moving, fit_range = self._spread(periods, found)
        noticed = [*found.findings, *_idle_inputs(identity.said.own, inputs, found)]
        noticed += filter(None, [stressed.circuit.finding, None if found.rate else _unrated(found.reason)])
        result = common(
            RATED if found.rate else UNRATED,
            found.category,
            found.reason,
            inputs=found.inputs,
            stated={key: each for key, each in inputs.items() if key in found.inputs},
            rate=found.rate,
            assumed=tuple(spread.doubt.key for spread in moving if spread.life is None),
            fit_range=fit_range if found.rate else None,
            phase_fits=found.phase_fits if found.rate and periods[0].name else (),
            life=found.life,
            nomogram=partial(_nomogram, found.capacitor) if found.capacitor else None,
            telcordia=found.telcordia,
            findings=_findings(identity.part.reference, noticed),
        )
        return Rated(result, stressed, moving, found.edition)

    def mtbf_by_ambient(self, rated: Sequence[Rated], ambient: float) -> tuple[tuple[float, float], ...]:
        """Every stated temperature moves with the ambient."""
        groups: dict[Hashable, list[tuple[Period, ...]]] = {}
        for each in rated:
            if each.result.rate:
                groups.setdefault(_values(each.stressed.periods, each.result.inputs), []).append(
                    each.stressed.periods
                )
        points = []
        for degrees in sorted({ambient, *(each for each in CHART_AMBIENTS if abs(each - ambient) > 2)}):
            try:
                rates = [
                    (assess(_warmer(same[0], degrees - ambient), self._catalogue).rate, len(same))
                    for same in groups.values()
                ]
            except InputError:
                continue
            if fit := math.fsum(rate.fit * count for rate, count in rates if rate):
                points.append((float(degrees), 1e9 / fit))
        return tuple(points)

    def _assess(self, periods: Sequence[Period]) -> Assessment:
        key = tuple(tuple(period.inputs.items()) for period in periods)
        if key not in self._assessed:
            name = str(periods[0].inputs["category"].value)
            derating = self._settings.derating_of(self._catalogue.general.get(name, name))
            self._assessed[key] = assess(periods, self._catalogue, derating)
        return self._assessed[key]

    def _spread(self, periods: Sequence[Period], found: Assessment) -> tuple[list[Spread], Range]:
        key = _values(periods, found.inputs)
        if key not in self._spreads:
            self._spreads[key] = spreads(periods, self._catalogue, found)
        return self._spreads[key]


def _values(periods: Sequence[Period], used: Inputs | None = None) -> Hashable:
    """Equal for parts whose numbers are the same, wherever they came from."""
    # A resistor's value is read only with a voltage, so most resistors of a board are one case.
    idle = (
        "resistance"
        if used is not None and "resistance" not in used and "category" not in _assumed(used)
        else ""
    )
    return tuple(
        frozenset(
            (key, each.value, each.origin == ASSUMED) for key, each in period.inputs.items() if key != idle
        )
        for period in periods
    )


def _assumed(inputs: Inputs) -> list[str]:
    return [key for key, each in inputs.items() if each.origin == ASSUMED]


def _warmer(periods: Sequence[Period], kelvins: float) -> list[Period]:
    def moved(inputs: Inputs) -> dict[str, Input]:
        keys = inputs.keys() & _TEMPERATURES
        return {
            **inputs,
            **{key: inputs[key]._replace(value=float(inputs[key].value) + kelvins) for key in keys},
        }

    return [period._replace(inputs=moved(period.inputs)) for period in periods]


def _nomogram(capacitor: Capacitor) -> Nomogram:
    from ..models.life.selection import nomogram

    return nomogram(capacitor)


def _unrated(reason: str) -> Finding:
    return Finding("unrated", reason)


def _findings(reference: str, findings: Sequence[Finding]) -> tuple[Finding, ...]:
    return tuple(finding._replace(reference=reference) for finding in findings)


def _idle_inputs(own: Sequence[Inputs], inputs: Inputs, found: Assessment) -> list[Finding]:
    """What the user has set for this very part to no effect, which would otherwise pass for an answer."""
    findings = []
    for key in dict.fromkeys(key for layer in own for key in layer):
        if found.rate and key in inputs and key not in found.inputs and key not in _NEVER_IDLE:
            lack = f" without {_NEEDS[key]}" if key in _NEEDS and _NEEDS[key] not in inputs else ""
            subject = "a given rate" if "given" in inputs else found.category
            message = f"{key} = {show_value(key, inputs[key].value)} has no effect on {subject}{lack}"
            findings.append(Finding("unused-input", message))
    return findings
