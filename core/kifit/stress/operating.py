"""Puts together each part's inputs for each phase, from what is said, recognised and derived."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..design.model import Design
from ..findings import Finding
from ..keys import ASSUMED, CONFIG, Input, Inputs
from ..models.catalogue import Catalogue
from ..models.mission import Period
from ..models.point import REFERENCE_AMBIENT
from ..models.temperature import KELVIN
from ..result import RATED, Phase
from ..settings.model import Settings
from .circuit import FromCircuit, from_circuit
from .identity import Identity
from .precedence import merged
from .rails import Element, Rails
from .statements import Said, Statements


class Climate(NamedTuple):
    """The board's ambient, and its phases if it has any."""

    ambient: Input
    phases: tuple[Phase, ...]


class Stressed(NamedTuple):
    identity: Identity
    periods: tuple[Period, ...] = ()  # none for a part that is not to be rated
    circuit: FromCircuit = FromCircuit()


def climate_of(settings: Settings, asked: float | None, problems: list[str]) -> Climate:
    """`asked` replaces the settings' ambient. If every phase has its own, it moves them all to that mean."""
    ambient = settings.defaults.get(
        "ambient", Input(REFERENCE_AMBIENT, ASSUMED, "the standard's reference ambient")
    )
    if asked is not None:
        ambient = Input(asked, CONFIG, "set for this run")
    phases = [
        Phase(
            each.name,
            each.share,
            float(ambient.value) if each.ambient is None else each.ambient,
            each.powered,
        )
        for each in settings.phases
    ]
    if not phases:
        return Climate(ambient, ())
    mean = sum(phase.share * phase.ambient for phase in phases)
    if any(each.ambient is None for each in settings.phases):
        return Climate(ambient._replace(value=mean), tuple(phases))
    shift = 0 if asked is None else asked - mean
    moved = tuple(phase._replace(ambient=phase.ambient + shift) for phase in phases)
    if (coldest := min(moved, key=lambda phase: phase.ambient)).ambient <= -KELVIN:
        problems.append(f"the ambient {asked:g} °C takes the phase {coldest.name} below absolute zero")
        moved = tuple(phases)
    return Climate(Input(mean + shift, CONFIG, "the phases' mean"), moved)


def stress_parts(
    design: Design,
    identities: Sequence[Identity],
    statements: Statements,
    settings: Settings,
    catalogue: Catalogue,
    climate: Climate,
) -> tuple[list[Stressed], list[Finding]]:
    elements = {each.part: _element(each) for each in identities if each.is_fitted}
    rails = Rails(design, list(elements.values()), settings.rails)
    board = {**settings.defaults, "ambient": climate.ambient}
    stressed = []
    for identity in identities:
        if identity.status != RATED or identity.category is None:
            stressed.append(Stressed(identity))
            continue
        element = elements[identity.part]
        row = catalogue.row_of(element.category)
        circuit = from_circuit(element, row, rails, identity.recognition.positive_pin)
        below = [identity.recognition.inputs, {"u": circuit.u} if circuit.u else {}]
        if climate.phases:
            periods = [
                _period(phase, identity, said, below, settings.defaults)
                for phase, said in zip(climate.phases, statements.of_phases(identity.part))
            ]
        else:
            layers = [_category(identity), *identity.said.layers, *below, board]
            periods = [Period("", 1.0, True, merged(layers))]
        stressed.append(Stressed(identity, tuple(periods), circuit))
    return stressed, [*rails.findings, *_idle_ambient(settings)]


def climate_in_force(climate: Climate, used: Sequence[Inputs]) -> tuple[Climate, list[Finding]]:
    """When all parts have their own ambient, as in an exported list, the board's must not head a report."""
    own = [inputs["ambient"] for inputs in used if "ambient" in inputs]
    if climate.phases or not own or climate.ambient in own:
        return climate, []
    usual = Input(Counter(each.value for each in own).most_common(1)[0][0], CONFIG, "the parts' own")
    if climate.ambient.origin == ASSUMED or climate.ambient.value == usual.value:
        return Climate(usual, ()), []
    message = f"the ambient of {climate.ambient.value:g} °C has no effect, as every part has its own"
    return Climate(usual, ()), [Finding("unused-setting", message)]


def _element(identity: Identity) -> Element:
    inputs = merged([*identity.said.layers, identity.recognition.inputs])
    return Element(identity.part, str(identity.category.value) if identity.category else "", inputs)


def _category(identity: Identity) -> Inputs:
    return {"category": identity.category} if identity.category else {}


def _period(
    phase: Phase, identity: Identity, in_phase: Said, below: list[Inputs], defaults: Inputs
) -> Period:
    """A phase's word on a part goes before all else, and its word on a sheet before the sheets' own."""
    always = identity.said
    board = {**defaults, "ambient": Input(phase.ambient, CONFIG, f"phase {phase.name}")}
    of_part = [*in_phase.own, *in_phase.shared, *always.own, *always.shared]
    inputs = merged([_category(identity), *of_part, *in_phase.inherited, *always.inherited, *below, board])
    if not phase.powered:
        # An ambient that is stated for a part is that of the running board, unless this phase states it.
        inputs["ambient"] = merged([*in_phase.layers, board])["ambient"]
    return Period(phase.name, phase.share, phase.powered, inputs)


def _idle_ambient(settings: Settings) -> list[Finding]:
    ambient = settings.defaults.get("ambient")
    if not ambient or not settings.phases or any(phase.ambient is None for phase in settings.phases):
        return []
    message = f"the ambient of {ambient.value:g} °C has no effect, as every phase has its own"
    return [Finding("unused-setting", message)]
