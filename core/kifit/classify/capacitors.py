"""A capacitor's technology, rated voltage and plus side."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .. import quantities as q
from ..keys import DERIVED, FIELD, Input
from .capacitor_numbers import CERAMIC, Decoded, capxon_technology, decode
from .evidence import Evidence, number_candidates
from .stated import NUMBER, chip_size, is_prose, present, quantity, whole_field

LARGEST_USUAL_CERAMIC = 47e-6  # farads
_VOLTAGE = (
    rf"(?i)(?<![a-z+-])(?:\d{{1,2}}V\d(?![0-9a-z])|{NUMBER} ?k?V(?:olts?)?(?: ?(?:DC|AC|~))?(?![0-9a-z]))"
)
_CAPACITANCE = rf"(?i)(?<![a-z])({NUMBER} ?[pnu]\d{{0,2}})F?(?![0-9a-z])"
_RAILS = (1.0, 1.1, 1.2, 1.5, 1.8, 3.3)  # no capacitor is rated so: in a value, these name its rail
_MORE_RAILS = (5.0, 9.0, 12.0, 24.0, 48.0)


def _farads(text: str) -> float | None:
    match = re.search(_CAPACITANCE, text)
    return quantity(match[1].lower(), q.FARADS) if match else None


def _agrees(evidence: Evidence, farads: float | None) -> bool:
    """A copied symbol keeps its part number and description when its value is changed."""
    stated = _farads(evidence.value)
    return not (stated and farads) or 0.9 < stated / farads < 1.1


def decoded(evidence: Evidence) -> Decoded | None:
    """EasyEDA names a symbol by its part number, which counts if its capacitance can be checked."""
    for text in (*evidence.numbers, evidence.value, evidence.symbol):
        is_own = text in (*evidence.numbers, evidence.value)
        for number in number_candidates(text):
            if (found := decode(number)) and _agrees(evidence, found.farads) and (is_own or found.farads):
                return found
    return None


def capxon_series(evidence: Evidence) -> Input | None:
    found = decoded(evidence)
    maker = evidence.field("maker").lower()
    if found and found.maker == "CapXon" and (not maker or "capxon" in maker):
        return Input(found.number, FIELD, "CapXon's part number")
    text = " ".join((maker, evidence.value, *evidence.descriptions))
    if "capxon" not in text.lower():
        return None
    for place, pattern in (
        (evidence.field("series").upper(), r"^([A-Z]{2})\b"),
        (text, r"(?:(?i:capxon|series)[ _-]([A-Z]{2})(?![A-Za-z0-9]))"),
        (text, r"\b([A-Z]{2})[ -](?i:series)"),
        (" ".join(evidence.numbers), r"^([A-Z]{2})(?![A-Z])"),
    ):
        if match := re.search(pattern, place):
            return Input(match[1], FIELD, "the series, with CapXon as the maker")
    return None


def refine(category: str, evidence: Evidence) -> tuple[str, str] | None:
    """A better category than the rules found, and the evidence for it."""
    if found := decoded(evidence):
        dielectric_is_stated = category.startswith(CERAMIC + ".") and found.category.startswith(CERAMIC)
        if dielectric_is_stated or category == found.category:
            return None
        return found.category, f"{found.maker} part number '{found.number}'"
    if category in ("capacitor", CERAMIC, "capacitor.aluminium") and (series := capxon_series(evidence)):
        return capxon_technology(str(series.value)), f"CapXon series '{series.value}'"
    is_chip = chip_size(evidence.package) is not None
    if category == "capacitor.aluminium" and is_chip and not _says_aluminium(evidence):
        return "capacitor.tantalum", "polarised, in a chip package"
    if category != "capacitor":
        return None
    if is_chip:
        return CERAMIC, "a chip package"
    if positive_pin(evidence):
        return "capacitor.aluminium", "a plus pin"
    if (farads := _farads(evidence.value)) and farads > LARGEST_USUAL_CERAMIC:
        return "capacitor.aluminium", f"value '{evidence.value}', too large for a usual ceramic"
    if re.search(r"(?i)\d ?V ?(?:AC|~)|\bX2\b", evidence.value) and not re.search(r"\bY[12]", evidence.value):
        return "capacitor.film", "a mains rating"
    return CERAMIC, ""


def _says_aluminium(evidence: Evidence) -> bool:
    return any(re.search("(?i)alu|elec|elko", text) for _, text in evidence.texts("value", "description"))


def _voltages_in(place: str, text: str, refused: tuple[float, ...]) -> Input | None:
    """The highest: `250VAC 630VDC` bears 630 V."""
    found = []
    # In "10uF16V" and "10u-16V" the voltage follows the capacitance directly.
    for said in re.findall(
        _VOLTAGE, re.sub(r"(?i)(?<=\d)([pnu]f?)(?=\d+(?:\.\d)?v)|(?<=[a-z%\d])-", r"\1 ", text)
    ):
        volts = quantity(re.sub("(?i)(?:olts?)? ?(?:DC|AC|~)?$", "", said), q.VOLTS)
        if volts and volts not in refused:
            alternating = ", an AC rating" if re.search("(?i)AC|~", said) else ""
            found.append(Input(volts, FIELD, f"'{said}' in {place}{alternating}"))
    return max(found, default=None)


def _rated_voltages(evidence: Evidence) -> Iterator[Input | None]:
    yield _voltages_in("the value", evidence.value, _RAILS)
    for place, text in evidence.texts("voltage", "rating"):
        yield _voltages_in(place, text, ())
    yield whole_field(evidence, "voltage", q.VOLTS)
    for place, text in evidence.texts("value", "dielectric", "remark"):
        if not is_prose(text) and _agrees(evidence, _farads(text)):
            yield _voltages_in(place, text, _RAILS + _MORE_RAILS)
    if (found := decoded(evidence)) and found.volts:
        yield Input(found.volts, DERIVED, f"from the {found.maker} part number {found.number}")
    for place, text in evidence.texts("description"):
        if not is_prose(text) and _agrees(evidence, _farads(text)):
            yield _voltages_in(place, text, _RAILS + _MORE_RAILS)
    for place, text in (
        ("the symbol's name", evidence.symbol),
        *(("the part number", n) for n in evidence.numbers),
    ):
        if _farads(text) and _agrees(evidence, _farads(text)):
            yield _voltages_in(place, text, _RAILS + _MORE_RAILS)


def ratings(evidence: Evidence) -> dict[str, Input]:
    rated, found = next(filter(None, _rated_voltages(evidence)), None), decoded(evidence)
    if rated and found and found.volts and found.volts != rated.value:
        rated = rated._replace(note=f"{rated.note}; the part number {found.number} says {found.volts:g} V")
    return present(u_max=rated)


def positive_pin(evidence: Evidence) -> str | None:
    """Only where the symbol shows it: by a pin's name, or because it is KiCad's own polarised symbol."""
    if len(evidence.pins) != 2:
        return None
    for pin in evidence.pins:
        if {pin.name.lower(), pin.number.lower()} & {"+", "pos", "plus", "anode"}:
            return pin.number
    is_kicads = evidence.library.lower() == "device" and re.match("C_Polarized|CP1?(_|$)", evidence.symbol)
    return "1" if is_kicads and any(pin.number == "1" for pin in evidence.pins) else None
