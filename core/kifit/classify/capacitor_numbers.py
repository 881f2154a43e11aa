"""Decodes the makers' part numbers of capacitors: technology, dielectric and rated voltage."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

C0G, X7R, Y5V = "capacitor.ceramic.c0g", "capacitor.ceramic.x7r", "capacitor.ceramic.y5v"
CERAMIC, TANTALUM = "capacitor.ceramic", "capacitor.tantalum.solid"
WET, SOLID, HYBRID = "capacitor.aluminium.wet", "capacitor.aluminium.solid", "capacitor.aluminium.hybrid"
MKT, MKP = "capacitor.film.mkt", "capacitor.film.mkp"


class Decoded(NamedTuple):
    number: str
    maker: str
    category: str
    volts: float | None
    farads: float | None


class Scheme(NamedTuple):
    """In `pattern`, group d is the dielectric, v the voltage and c the capacitance (m if in µF)."""

    maker: str
    starts: str  # tried before the pattern, which is compiled only when one fits
    pattern: str
    volts: str  # "code=volts ...", or one of the systems in `_volts`
    dielectrics: Mapping[str, str] = {}  # category -> its codes
    category: str = CERAMIC


# The two-character code of JIS C 5101: a power of ten, and a letter for the mantissa.
_JIS = {"A": 1, "B": 1.25, "C": 1.6, "D": 2, "E": 2.5, "F": 3.15, "V": 3.5, "G": 4, "H": 5, "J": 6.3, "K": 8}
_JIS_EXTRA = {"YA": 35, "2W": 450, "0D": 2}
_C = r"(?P<c>\d[\dR]\d)"
_M = r"(?P<m>[\dR]{3})"
_MURATA = {C0G: "5C 5G 7U 2C 1X", X7R: "R6 R7 R9 C6 C7 C8 D7 D8 E7 L8 M8 Z7 B1 B3 R1", Y5V: "F5 E4"}
_NAMED = {C0G: "C0G COG NP0 NPO CG CH U2J", X7R: "X5R X6S X6T X7R X7S X7T X8R X8L JB", Y5V: "Y5V Z5U"}
_WIMA = "B0=50 C0=63 D0=100 F0=250 G0=400 J0=630 O1=1000"
_KYOCERA = {C0G: "CG", X7R: "R5 R7 R8 S6 S7 T6 T7"}
_LETTERS = {C0G: "N CG", X7R: "B X W A S", Y5V: "F Y"}

_SCHEMES = (
    Scheme(
        "Murata",
        "GR GC GJ GQ GA KR KC LL ZR RDE RCE RPE RHE",
        r"(?:[A-Z]{2}[A-Z3]\d\d\w|R.E)(?P<d>[A-Z1-7][0-9A-Z])(?P<v>\d[A-Z]|YA)(?P<c>[\dR]{3})",
        "jis",
        _MURATA,
    ),
    Scheme("Kyocera AVX", "KGM KAM", rf"K.M\d\d[A-Z](?P<d>CG|[RST]\d)(?P<v>\d[A-Z]){_C}", "jis", _KYOCERA),
    Scheme(
        "Vishay",
        "K",
        rf"K{_C}[JKMZ]\d\d(?P<d>C0G|X7R|Y5V)(?P<v>[A-Z])",
        "E=25 F=50 H=100 K=200 L=500",
        _NAMED,
    ),
    Scheme(
        "Samsung",
        "CL",
        r"CL\d\d(?P<d>[A-Z])(?P<c>[\dR]{3})[A-DFGJKMZ](?P<v>[A-Z])",
        "S=2.5 R=4 Q=6.3 P=10 O=16 A=25 L=35 B=50 C=100 D=200 E=250 G=500 H=630 I=1000 J=2000 K=3000",
        {C0G: "C", X7R: "A B X Y Z", Y5V: "F"},
    ),
    Scheme(
        "TDK",
        "C0 C1 C2 C3 C4 C5 CG FG FK FA",
        rf"(?:C\d{{4}}|CG[AJ]\d\w\d|F[GKA]\d\d)(?P<d>[CXYN][0-9OP][0A-Z]|JB|CH)(?P<v>\d[A-Z]){_C}",
        "jis",
        _NAMED,
    ),
    Scheme(
        "KEMET",
        "C0 C1 C2 C3",
        rf"C\d{{3,4}}[A-Z]{_C}[A-Z](?P<v>[1-9A-H])(?P<d>[A-Z])",
        "7=4 9=6.3 8=10 4=16 3=25 6=35 5=50 1=100 2=200 A=250 C=500 B=630 D=1000 F=1500 G=2000 H=3000",
        {C0G: "G", X7R: "R P N H", Y5V: "U V"},
    ),
    Scheme(
        "Yageo",
        "CC AC CQ CS",
        r"[A-Z]{2}\d{4}[A-Z]{2}(?P<d>NP[O0]|[XY]\d[A-Z])(?P<v>[0-9A-Z])B[A-Z](?P<c>[\dR]{3})",
        "4=4 5=6.3 6=10 7=16 8=25 9=50 0=100 A=200 Y=250 B=500 Z=630 C=1000 D=2000 E=3000",
        _NAMED,
    ),
    Scheme(
        "AVX",
        "02 04 06 08 12 18 22",
        rf"(?:0201|0402|0603|0805|1206|1210|1812|2220)(?P<v>[1-7ZYDVACG])(?P<d>[ACDGZW]){_C}[A-Z][A4][TZ]",
        "4=4 6=6.3 Z=10 Y=16 3=25 D=35 5=50 1=100 2=200 V=250 7=500 C=630 A=1000 G=2000",
        {C0G: "A", X7R: "C D Z W", Y5V: "G"},
    ),
    Scheme(
        "Walsin or Fenghua",
        "02 04 06 08 12 18 22",
        rf"\d{{4}}(?P<d>CG|[NBXFSA]){_C}[A-Z](?P<v>\d[\dR]\d)[A-Z]",
        "eia",
        _LETTERS,
    ),
    Scheme(
        "CCTC or HRE",
        "TCC CGA CSA",
        rf"[A-Z]{{3}}\d{{4}}(?P<d>[CXY][0-9O][A-Z]){_C}[A-Z](?P<v>\d[\dR]\d)",
        "eia",
        _NAMED,
    ),
    Scheme(
        "Taiyo Yuden",
        "AM JM LM EM TM GM UM HM QM SM",
        rf"(?P<v>[A-Z])M[KFJR]\d{{3}}[A-Z ]?(?P<d>BJ|B7|C6|C7|CG|CH|F) ?{_C}",
        "A=4 J=6.3 L=10 E=16 T=25 G=35 U=50 H=100 Q=250 S=630",
        {C0G: "CG CH", X7R: "BJ B7 C6 C7", Y5V: "F"},
    ),
    Scheme(
        "Vishay",
        "VJ",
        rf"VJ\d{{4}}(?P<d>[A-Z]){_C}[A-Z][A-Z](?P<v>[A-Z])",
        "Y=6.3 Q=10 J=16 X=25 A=50 B=100 C=200 P=250 E=500 L=630 G=1000",
        {C0G: "A D", X7R: "Y G H", Y5V: "V"},
    ),
    Scheme(
        "Panasonic",
        "ECJ",
        rf"ECJ-?\w\w(?P<d>[BCF])(?P<v>\d[A-Z]){_C}",
        "jis",
        {C0G: "C", X7R: "B", Y5V: "F"},
    ),
    Scheme("AVX", "TA TP TC TR TL", rf"T[A-Z]{{2,3}}{_C}[KM](?P<v>0\d\d)", "plain", category=TANTALUM),
    Scheme("AVX", "F9", rf"F9\d(?P<v>\d[A-Z]){_C}[KM]", "jis", category=TANTALUM),
    Scheme("Xiangyee", "CA45", rf"CA45-?[A-E]-?(?P<v>\d[\dR]\d)[KM]{_C}", "plain", category=TANTALUM),
    Scheme("Panasonic", "ECQ", rf"ECQ-?E(?P<v>\d){_C}[JK]", "1=100 2=250 4=400 6=630", category=MKT),
    Scheme("Panasonic", "ECW", rf"ECW-?F(?P<v>\d){_C}[HJK]", "2=250 4=400 6=630", category=MKP),
    Scheme("Panasonic", "ECH", rf"ECH-?U(?P<v>1[CH]){_C}", "jis", category="capacitor.film"),
    Scheme("WIMA", "MKS", r"MKS\d(?P<v>[A-Z]\d)\d{4}", _WIMA, category=MKT),
    Scheme("WIMA", "MKP", r"MKP\d(?P<v>[A-Z]\d)\d{4}", _WIMA, category=MKP),
    Scheme("KEMET", "ES ED EX", rf"E[A-Z]{{2}}{_C}M(?P<v>\d[\dR]\d)A", "plain", category=WET),
    Scheme("KEMET", "T4 T5", rf"T[45]\d\d[A-Z]{_C}[KM](?P<v>\d[\dR]\d)", "plain", category=TANTALUM),
    Scheme(
        "Vishay",
        "293D 593D TR3",
        rf"(?:\d93D{_C}X\d|TR3[A-Z]\d{{3}}[KM])(?P<v>\d[\dR]\d)",
        "plain",
        category=TANTALUM,
    ),
    Scheme("Panasonic", "EEH", r"EEH-?[A-Z]{2,3}?(?P<v>\d[A-Z])", "jis", category=HYBRID),
    Scheme("Panasonic", "EEF", r"EEF-?[A-Z]{2}(?P<v>\d[A-Z])", "jis", category=SOLID),
    Scheme(
        "Panasonic",
        "EEE EEU EEV ECA ECE",
        rf"E[A-Z]{{2}}-?[A-Z]{{0,3}}(?P<v>\d[A-Z])[A-QS-Z]{{0,2}}{_M}?",
        "jis",
        category=WET,
    ),
    Scheme("Panasonic", "1 2 3 4 5 6 8", r"(?P<v>\d{1,3}|2R5)S[VEX][A-Z]{0,2}\d+M", "whole", category=SOLID),
    Scheme("Panasonic", "1 2 3 4 6", r"(?P<v>\d{1,2}|2R5)T[PQ][A-Z]\d+M", "whole", category=TANTALUM),
    Scheme("Nichicon", "U LG LL", rf"[UL][A-Z]{{2}}(?P<v>\d[A-Z]){_M}M", "jis", category=WET),
    Scheme("Nichicon", "PC PL RN RR RS", r"[PR][A-Z][A-Z0-9](?P<v>\d[A-Z])[\dR]{3}M", "jis", category=SOLID),
    Scheme("Nichicon", "GY", r"GY[A-Z](?P<v>\d[A-Z])[\dR]{3}M", "jis", category=HYBRID),
    Scheme("Chemi-Con", "E", r"E[A-Z]{2}[A-Z-](?P<v>\d[\dR]\d)[A-Z]{2}\w[\dR]{3}M", "eia", category=WET),
    Scheme("Chemi-Con", "AP", r"AP[A-Z]{2}(?P<v>\d[\dR]\d)[A-Z]{2}\w[\dR]{3}M", "eia", category=SOLID),
    Scheme("Chemi-Con", "HH", r"HH[A-Z]{2}(?P<v>\d[\dR]\d)[A-Z]{2}\w[\dR]{3}M", "eia", category=HYBRID),
    Scheme(
        "Rubycon",
        "1 2 3 4 5 6 8",
        r"(?P<v>6\.3|\d{2,3})(?:ZL|YX|PX|TZV|TX|BX|MX|SG|ML)[A-Z]?[\dR.]+M",
        "whole",
        category=WET,
    ),
    Scheme("Lelon or Honor", "RV VE", r"(?:RV[TSE]|VE[JSZ])-?(?P<v>\d[A-Z])[\dR]{3}M", "jis", category=WET),
    Scheme("KEMET", "A7", r"A7\d\d[A-Z]{2}\d{3}M(?P<v>\d[A-Z])", "jis", category=SOLID),
    # The letter after the voltage is the can's diameter, and three digits (or A20 for 120 mm) its length.
    Scheme("CapXon", "", r"[A-Z]{2}[\dR]{3}[MK](?P<v>\d[\dR]\d)[A-Z][\dA-C]\d\d", "plain", category=WET),
)


def decode(number: str) -> Decoded | None:
    if len(number) < 8:
        return None
    for scheme in _SCHEMES:
        starts = tuple(scheme.starts.split())
        if (not starts or number.startswith(starts)) and (match := re.match(scheme.pattern, number)):
            groups = match.groupdict()
            named = (name for name, codes in scheme.dielectrics.items() if groups["d"] in codes.split())
            category = next(named, scheme.category)
            if scheme.maker == "CapXon":
                category = capxon_technology(number)
            code, unit = (groups["m"], 1e-6) if groups.get("m") else (groups.get("c"), 1e-12)
            farads = size * unit if code and (size := _eia(code)) else None
            return Decoded(number, scheme.maker, category, _volts(groups["v"], scheme.volts), farads)
    return None


def capxon_technology(series: str) -> str:
    """CapXon's polymer series start with P, and its hybrid series with A."""
    return {"P": SOLID, "A": HYBRID}.get(series[:1], WET)


def _eia(code: str) -> float | None:
    """104 is 10 × 10⁴, and 4R7 is 4.7."""
    if "R" in code:
        return float(code.replace("R", ".")) if code.count("R") == 1 else None
    return float(int(code[:2]) * 10 ** {"8": -2, "9": -1}.get(code[2], int(code[2])))


def _volts(code: str, system: str) -> float | None:
    if system == "jis":
        if code in _JIS_EXTRA:
            return float(_JIS_EXTRA[code])
        return round(_JIS[code[1]] * 10.0 ** int(code[0]), 2) if code[1] in _JIS and code[0] < "4" else None
    if system == "eia":
        return _eia(code) or None
    if system in ("plain", "whole"):
        volts = float(code.replace("R", "."))
        return {6: 6.3, 2: 2.5}.get(int(volts), volts) or None  # the code has no room for the decimal
    listed = dict(entry.split("=") for entry in system.split())
    return float(listed[code]) if code in listed else None
