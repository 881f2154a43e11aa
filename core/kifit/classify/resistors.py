"""A resistor's resistance and rated power, and the elements of a network."""

from __future__ import annotations

import re

from .. import quantities as q
from ..keys import DERIVED, FIELD, Input
from .evidence import Evidence, number_candidates
from .stated import NUMBER, chip_size, first_stated, is_prose, present, quantity, whole_field

# What most makers' general-purpose series bear, in watts.
_USUAL_POWER = {"01005": 1 / 32, "0201": 0.05, "0402": 0.0625, "0603": 0.1, "0805": 0.125, "1206": 0.25} | {
    "1210": 0.5,
    "1218": 1,
    "1812": 0.75,
    "2010": 0.75,
    "2512": 1,
}
_LEADED_POWER = {"DIN0204": 0.167, "DIN0207": 0.25, "DIN0309": 0.5, "DIN0411": 1, "DIN0414": 1.5} | {
    "MMU-0102": 0.2,
    "MMA-0204": 0.25,
    "MMB-0207": 0.4,
}
_PANASONIC_SIZES = {"1": "0201", "2": "0402", "3": "0603", "6": "0805", "8": "1206", "14": "1210"} | {
    "12": "1812",
    "1T": "2512",
}
_POWER = rf"(?i)(?<![a-z])((?:1/\d{{1,2}}|[23]/[345]|[¼½⅛]|{NUMBER}) ?m?(?:W|Watts?))(?![a-z0-9])"
_OHMS = (
    rf"(?<![A-Za-z0-9.])(?:{NUMBER} ?(?:[kKMmuG]\d{{0,3}})? ?(?:Ω|(?i:ohms?))"
    rf"|{NUMBER}(?:[kKMmuG]R?|[RrE])\d{{0,3}}|R\d{{2,3}})"
)
_VALUE_CODE = r"(?P<code>\d{3,4}|\d*R\d+)"
# Part numbers that hold a resistance: spelled out (4K70), or as digits and a power of ten (4701).
_SCHEMES = (
    r"(?:R[CTLE]|A[CFA]|PE|PT|SR)\d{4}[A-Z]{2,3}-?(?:07|10|13|7W)(?P<spelled>\d+[RKM]\d*)L",  # Yageo
    r"(?:CRCW|TNPW|RCS|RCG)\d{4}(?P<spelled>[\dRKM]{4})",  # Vishay
    r"(?:RMCF|RNCP|RNCF)\d{4}[A-Z]{2,3}(?P<spelled>\d+[RKM]\d*)",  # Stackpole
    rf"ER[JA]-?(?:\d{{1,2}}[A-Z]{{2,4}}?|[A-Z]\w\d[A-Z]){_VALUE_CODE}[A-Z]$",  # Panasonic
    rf"CR\d{{4}}-[A-Z]{{2}}-{_VALUE_CODE}",  # Bourns
    rf"RK73[A-Z]\d[A-Z]T[A-Z]{{1,2}}{_VALUE_CODE}",  # KOA
    r"\d{4}W\w[FD](?P<code>\d{4})T",  # Uni-Royal
)


def ratings(category: str, evidence: Evidence) -> dict[str, Input]:
    texts = evidence.texts("value", "power", "rating", "remark", "description")
    stated = first_stated([each for each in texts if not is_prose(each[1])], _POWER, q.WATTS)
    stated = stated or whole_field(evidence, "power", q.WATTS)
    if category.startswith("resistor.network"):
        return present(resistance=_resistance(evidence), p_max=stated, elements=_elements(evidence))
    usual = None if category == "resistor.variable" else _usual_power(evidence)
    return present(resistance=_resistance(evidence), p_max=stated or usual)


def _resistance(evidence: Evidence) -> Input | None:
    for place, text in evidence.texts("value"):
        if found := _spelled_ohms(place, text, evidence) or _bare_ohms(place, text):
            return found
    for number in (
        number for text in (*evidence.numbers, evidence.value) for number in number_candidates(text)
    ):
        if (ohms := _decoded_ohms(number)) is not None:
            return Input(ohms, DERIVED, f"from the part number {number}")
    for place, text in evidence.texts("description"):
        if "MOHM" not in text and (found := _spelled_ohms(place, text, evidence)):  # MOHM: mega or milli
            return found
    return None


def _spelled_ohms(place: str, text: str, evidence: Evidence) -> Input | None:
    match = re.search(
        rf"(?:{_OHMS})(?![A-Za-z0-9])", re.sub(r"(?i)(?<=\d) (k|M(?![a-z]))|(?<=\d) ?meg", _tight, text)
    )
    if not match:
        return None
    # People write 1m for a megohm too, and only a large part is likely a shunt.
    if re.fullmatch(r"[\d.,]+m\d*", match[0]) and chip_size(evidence.package) in (
        "0201",
        "0402",
        "0603",
        "0805",
    ):
        return None
    ohms = quantity(match[0], q.OHMS)
    return None if ohms is None else Input(ohms, FIELD, f"'{match[0]}' in {place}")


def _tight(match: re.Match[str]) -> str:
    return match[1] or "M"


def _bare_ohms(place: str, text: str) -> Input | None:
    """`470`, `0.02±1%`, `R_100_0402`; but not a size, a tolerance or a part number."""
    match = re.match(r"(?:R_)?(0|[1-9]\d{0,5}|\d*[.,]\d+)(?:$|[_(±;]|, |/(?!\d+ ?W)| (?![%WkKmM]))", text)
    if not match or (chip_size(match[1]) and match[1] != text):
        return None
    ohms = quantity(match[1], q.OHMS)
    return None if ohms is None else Input(ohms, FIELD, f"'{match[1]}' in {place}")


def _decoded_ohms(number: str) -> float | None:
    if len(number) < 9:
        return None
    for pattern in _SCHEMES:
        if match := re.match(pattern, number):
            code = match[match.lastgroup or 0]
            if match.lastgroup == "code" and code.isdigit():
                return float(int(code[:-1]) * 10 ** int(code[-1]))
            return quantity(code, q.OHMS)
    return None


def _usual_power(evidence: Evidence) -> Input | None:
    size = chip_size(evidence.package)
    for number in () if size else (*evidence.numbers, evidence.value):
        if panasonic := re.match(r"ER[JA]-?(1[24T]|[12368])", number):
            size = size or _PANASONIC_SIZES[panasonic[1]]
        elif coded := re.match(r"[A-Z]{0,4}(\d{4})", number):
            size = size or (coded[1] if len(number) > 8 else None)
    if size in _USUAL_POWER:
        return Input(_USUAL_POWER[size], DERIVED, f"usual for size {size}")
    size = next((name for name in _LEADED_POWER if name in evidence.footprint), None)
    return Input(_LEADED_POWER[size], DERIVED, f"usual for size {size}") if size else None


def _elements(evidence: Evidence) -> Input | None:
    pins = len(evidence.pins)
    names = f"{evidence.symbol} {evidence.footprint} {evidence.value}"
    if match := re.search(r"R_(?:Network|Pack)(\d\d)|Dividers_x(\d\d)", evidence.symbol):
        count = int(match[1] or 0) or 2 * int(match[2] or 0)
        return Input(float(count), DERIVED, f"from the symbol {evidence.symbol}") if count else None
    if pins > 2:
        bussed = pins % 2 or re.search("(?i)bus|common", names)
        return Input(float(pins - 1 if bussed else pins // 2), DERIVED, f"from its {pins} pins")
    text = " ".join((names, *evidence.descriptions))
    if match := re.search(r"(?i)(?<![0-9.])([248]) ?(?:x ?\d|RES\b)|\d{4}x([248])(?![0-9])", text):
        return Input(float(match[1] or match[2]), FIELD, f"'{match[0]}' in its text")
    return None
