"""Every printed π table of SN 29500-2, -4, -7 and -10."""

import pytest

from models.driving import calc, calc_each, factors, is_as_printed, lines_of

IC_THETAS = [*range(25, 101, 5), 110, 120, 130, 140, 150, 175]
# Each line starts with θ1.
PART_2_TABLE_10 = """
40 0.54 0.67 0.82 1 1.2 1.5 1.8 2.2 2.7 3.3 4.1 5.1 6.3 7.7 9.6 12 18 28 44 67 102 275
45 0.44 0.54 0.67 0.82 1 1.2 1.5 1.8 2.2 2.7 3.4 4.1 5.1 6.3 7.8 9.7 15 23 36 55 83 225
50 0.36 0.45 0.55 0.67 0.82 1 1.2 1.5 1.8 2.2 2.8 3.4 4.2 5.2 6.4 8 12 19 29 45 68 184
55 0.3 0.37 0.45 0.55 0.67 0.82 1 1.2 1.5 1.8 2.3 2.8 3.4 4.2 5.3 6.5 10 16 24 37 56 150
60 0.24 0.3 0.37 0.45 0.55 0.67 0.82 1 1.2 1.5 1.8 2.3 2.8 3.5 4.3 5.3 8.2 13 20 30 46 123
65 0.2 0.24 0.3 0.37 0.45 0.55 0.67 0.82 1 1.2 1.5 1.9 2.3 2.8 3.5 4.4 6.7 10 16 24 37 100
70 0.16 0.2 0.24 0.3 0.37 0.45 0.54 0.67 0.82 1 1.2 1.5 1.9 2.3 2.9 3.6 5.5 8.5 13 20 30 82
75 0.13 0.16 0.2 0.24 0.3 0.36 0.44 0.54 0.66 0.81 1 1.2 1.5 1.9 2.3 2.9 4.5 6.9 11 16 25 67
80 0.11 0.13 0.16 0.2 0.24 0.29 0.36 0.44 0.54 0.66 0.81 1 1.2 1.5 1.9 2.3 3.6 5.69 8.6 13 20 54
85 0.087 0.11 0.13 0.16 0.2 0.24 0.29 0.36 0.44 0.54 0.66 0.81 1 1.2 1.5 1.9 2.9 4.5 7 11 16 44
90 0.07 0.086 0.11 0.13 0.16 0.19 0.24 0.29 0.35 0.43 0.53 0.66 0.81 1 1.2 1.5 2.4 3.7 5.6 8.7 13 36
95 0.057 0.07 0.085 0.1 0.13 0.16 0.19 0.23 0.29 0.35 0.43 0.53 0.65 0.81 1 1.2 1.9 3 4.6 7 11 29
100 0.046 0.056 0.069 0.084 0.1 0.13 0.15 0.19 0.23 0.28 0.35 0.43 0.53 0.65 0.81 1 1.5 2.4 3.7 5.6 8.5 23
"""
PART_2_TABLE_11 = "0.16 0.22 0.3 0.41 0.55 0.75 1 1.3 1.8 2.3 3.1 4.0 5.2 6.7 8.6 11 18 28 43 65 96 238"

RATIOS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
PART_4_TABLE_5 = {
    "film.mkt film.mkp film.mku paper": "0.26 0.36 0.5 0.71 1 1.4 2 2.9 4.2 6.1",
    "film.kc film.mkc": "0.23 0.3 0.42 0.63 1 1.7 2.9 5.2 9.8 19",
    "film.kt film.kp film.ks": "0.24 0.32 0.45 0.66 1 1.5 2.4 3.9 6.4 11",
    "glass": "0.19 0.28 0.42 0.64 1 1.6 2.5 4 6.3 10",
    "mica": "0.32 0.42 0.55 0.74 1 1.4 1.9 2.6 3.6 5",
    "ceramic.c0g ceramic.x7r ceramic.y5v": "0.2 0.3 0.45 0.67 1 1.5 2.2 3.3 5 7.4",
    "aluminium.wet aluminium.hybrid": "0.39 0.44 0.51 0.58 0.66 0.76 0.87 1 1.1 1.3",
    "aluminium.solid": "0.15 0.16 0.19 0.24 0.31 0.44 0.64 1 1.6 2.8",
    "tantalum.wet": "0.66 0.73 0.81 0.9 1 1.1 1.2 1.4 1.5 1.7",
    "tantalum.solid": "0.021 0.053 0.14 0.37 1 2.7 7.4 20 56 154",
}
CAPACITOR_THETAS = [20, 30, 40, 50, 60, 70, 80, 85, 90, 100, 105, 110, 120, 125]
PART_4_TABLE_6 = {
    "paper film.mkp film.mkt film.mku film.kt film.kp film.ks": (
        "0.28 0.54 1 1.8 3.1 5.2 9 12 16 33 49 77 206 346"
    ),
    "film.kc film.mkc": ("0.24 0.5 1 1.9 3.6 6.7 13 18 27 63 103 173 514 900"),
    "glass mica": ("0.45 0.67 1 1.54 2.48 4.2 7.45 10"),
    "ceramic.c0g ceramic.x7r ceramic.y5v": ("0.41 0.65 1 1.5 2.2 3.1 4.4 5.1 6 8.1 9.3 10.7 14 16"),
    "aluminium.wet aluminium.hybrid": ("0.26 0.51 1 1.9 3.7 7.2 14 20 28 55 77 107 206 286"),
    "aluminium.solid": ("0.88 0.94 1 1.07 1.15 1.23 1.32 1.37 1.42 1.52 1.6 1.63 1.75 1.81"),
    "tantalum.wet": ("0.74 0.83 1 1.3 1.8 2.7 4 5"),
    "tantalum.solid": ("0.49 0.7 1 1.45 2.2 3.7 7 10 15 32 49 73 165 245"),
    "variable": ("0.68 0.83 1 1.2 1.4 1.6 1.9 2 2.2 2.5 2.6 2.8 3.1 3.3"),
}
WINDING_THETAS = [25, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 125]
RESISTOR_AT_55 = "0.49 0.56 0.71 0.89 1.1 1.4 1.8 2.2 2.8 3.6 4.6 5.1"
RESISTOR_AT_85 = "0.25 0.28 0.35 0.45 0.56 0.71 0.89 1.1 1.4 1.8 2.3 2.6"
INDUCTOR_AT_55 = "0.79 0.82 0.89 0.96 1.1 1.2 1.5 2.3 4.3 8.8 19 29"
PART_4_TABLE_8 = {
    "resistor.metal-film": RESISTOR_AT_55,
    "resistor.variable": RESISTOR_AT_55,
    "resistor.wirewound": RESISTOR_AT_85,
    "inductor.lf": INDUCTOR_AT_55,
    "inductor.hf": INDUCTOR_AT_55,
    "inductor.emc": "0.75 0.78 0.84 0.91 1 1.1 1.5 2.2 4 8.4 18 27",
    "inductor.power": "0.43 0.44 0.48 0.52 0.57 0.66 0.83 1.3 2.3 4.8 10 15",
}


def misfits(factor, key, places, printed, **inputs):
    """The places at which the factor is not as printed, each with what it is instead."""
    parts = calc_each([{**inputs, key: place} for place in places])
    assert len(printed) == len(places)
    values = (factors(part)[factor] for part in parts)
    cells = zip(places, values, printed)
    return {place: round(value, 2) for place, value, text in cells if not is_as_printed(value, text)}


def test_cmos_b_follows_table_7_but_for_the_misprint_at_11_volts():
    printed = ["0.8", "0.9", "1", "1.1", "1.2", "1.3", "1.5", "1.6", "1.7", "2", "2.2", "2.5", "2.7"]
    assert misfits("pi_u", "u", range(3, 16), printed, category="ic.logic.cmos-b") == {11: 1.82}


@pytest.mark.parametrize("category", ["ic.analog.opamp-bipolar", "ic.analog.opamp-cmos"])
def test_op_amps_follow_table_8(category):
    printed = ["0.75", "0.77", "0.8", "0.87", "1", "1.3", "1.8", "3"]
    assert not misfits("pi_u", "u_ratio", RATIOS[2:], printed, category=category)


@pytest.mark.parametrize("line", lines_of(PART_2_TABLE_10), ids=lambda line: line[0])
def test_ics_follow_table_10(line):
    assert not misfits("pi_t", "theta_vj", IC_THETAS, line[1:], category="ic.asic.cmos", theta_ref=line[0])


@pytest.mark.parametrize("kind", ["eprom", "flash", "eeprom"])
def test_floating_gate_memories_follow_table_11(kind):
    assert not misfits("pi_t", "theta_vj", IC_THETAS, PART_2_TABLE_11.split(), category=f"ic.memory.{kind}")


@pytest.mark.parametrize("kind", [kind for kinds in PART_4_TABLE_5 for kind in kinds.split()])
def test_capacitors_follow_table_5(kind):
    (printed,) = (line.split() for kinds, line in PART_4_TABLE_5.items() if kind in kinds.split())
    assert not misfits("pi_u", "u_ratio", RATIOS, printed, category=f"capacitor.{kind}")


@pytest.mark.parametrize("kind", [kind for kinds in PART_4_TABLE_6 for kind in kinds.split()])
def test_capacitors_follow_table_6_but_for_one_rounding(kind):
    (printed,) = (line.split() for kinds, line in PART_4_TABLE_6.items() if kind in kinds.split())
    thetas = CAPACITOR_THETAS[:8] if kind in ("glass", "mica", "tantalum.wet") else CAPACITOR_THETAS
    found = misfits("pi_t", "ambient", thetas, printed, category=f"capacitor.{kind}")
    assert found == ({100: 2.45} if kind == "variable" else {})


@pytest.mark.parametrize("category", PART_4_TABLE_8)
def test_resistors_and_inductors_follow_table_8(category):
    printed = PART_4_TABLE_8[category].split()
    assert not misfits("pi_t", "theta_vj", WINDING_THETAS, printed, category=category)


@pytest.mark.parametrize(
    ("category", "factor", "key", "bound", "below"),
    [
        ("ic.logic.cmos", "pi_t", "theta_vj", 25, -20),
        ("ic.memory.flash", "pi_t", "theta_vj", 25, 0),
        ("resistor", "pi_t", "theta_vj", 25, -40),
        ("inductor", "pi_t", "theta_vj", 25, 5),
        ("ic.logic.cmos-b", "pi_u", "u", 3, 1.8),
        ("ic.analog.opamp-cmos", "pi_u", "u_ratio", 0.3, 0.05),
        ("capacitor.tantalum.solid", "pi_u", "u_ratio", 0.1, 0),
        ("lamp.incandescent", "pi_u", "u_ratio", 0.7, 0.3),
        ("lamp.glow", "pi_u", "u_ratio", 0.9, 0.7),
    ],
)
def test_a_factor_is_held_at_the_first_column(category, factor, key, bound, below):
    at_bound, beyond, above = (calc(category, **{key: each}) for each in (bound, below, 1.1 * bound))
    assert factors(beyond)[factor] == factors(at_bound)[factor] < factors(above)[factor]


# Region, further inputs, and π_L for a resistive, a capacitive and an inductive load.
PART_7_TABLES_2 = [
    ("low-duty", "I", {}, "2 2 -"),
    ("low-duty", "II", {}, "1 8 8"),
    ("low-duty", "III", {}, "2 20 40"),
    ("low-duty", "IV", {}, "8 40 -"),
    ("general", "I", {"supply": "dc"}, "50 2 -"),
    ("general", "I", {"supply": "ac"}, "50 1 -"),
    ("general", "I", {"supply": "dc", "gold": "yes"}, "20 2 -"),
    ("general", "I", {"supply": "ac", "gold": "yes"}, "10 1 -"),
    ("general", "II", {"supply": "dc"}, "20 10 10"),
    ("general", "II", {"supply": "ac"}, "10 5 5"),
    ("general", "III", {"supply": "dc"}, "2 10 20"),
    ("general", "III", {"supply": "ac"}, "1 5 10"),
    ("general", "III", {"supply": "dc", "tungsten": "yes"}, "2 5 10"),
    ("general", "III", {"supply": "ac", "tungsten": "yes"}, "1 1 5"),
    ("general", "IV", {"supply": "dc"}, "10 10 50"),
    ("general", "IV", {"supply": "ac"}, "2 5 20"),
    ("general", "IV", {"supply": "dc", "tungsten": "yes"}, "10 5 20"),
    ("general", "IV", {"supply": "ac", "tungsten": "yes"}, "2 1 10"),
    ("automotive", "I", {}, "- - -"),
    ("automotive", "II", {}, "- - -"),
    ("automotive", "III", {}, "1 2 2"),
    ("automotive", "IV", {}, "1 2 5"),
    ("automotive", "III", {"tungsten": "yes"}, "1 1 1"),
    ("automotive", "IV", {"tungsten": "yes"}, "1 1 1"),
]


@pytest.mark.parametrize(("kind", "region", "inputs", "printed"), PART_7_TABLES_2)
def test_relays_follow_tables_2_and_a_dash_is_unrated(kind, region, inputs, printed):
    case = {"category": f"relay.{kind}", "load_region": region, **inputs}
    parts = calc_each([{**case, "load": load} for load in ("resistive", "capacitive", "inductive")])
    assert [
        f"{factors(part)['pi_l']:g}" if part.status == "rated" else "-" for part in parts
    ] == printed.split()


@pytest.mark.parametrize(("structure", "printed"), [("plastic", [1, 1.8, 2.8, 4]), ("glass", [1, 1, 1.3, 2])])
def test_relays_follow_the_bands_of_table_5(structure, printed):
    case = {"category": "relay.low-duty", "structure": structure}
    for ambients in ([-20, 41, 71, 101], [40, 70, 100, 125]):
        parts = calc_each([{**case, "ambient": ambient} for ambient in ambients])
        assert [factors(part)["pi_t"] for part in parts] == printed
    edges = [f"{value:g}" for value in printed]
    assert not misfits("pi_t", "ambient", [40, 70, 100, 125], edges, **case, relay_temperature="equation")


SIGNAL_LAMP = {0.7: 0.02, 0.8: 0.1, 0.85: 0.2, 0.9: 0.3, 0.95: 0.6, 1: 1, 1.05: 1.7, 1.1: 3}
PART_10_TABLE_2 = {
    "lamp.incandescent": {**SIGNAL_LAMP, 1.15: 4.5, 1.2: 7, 1.3: 17},
    "lamp.incandescent.railway": {**SIGNAL_LAMP, 1.15: 4.5, 1.2: 7, 1.3: 17},
    "lamp.incandescent.halogen": {0.95: 0.6, 1: 1, 1.05: 1.7, 1.1: 3},
    "lamp.incandescent.traffic": {0.95: 0.6, 1: 1, 1.05: 2, 1.1: 4},
    "lamp.glow": {0.9: 0.5, 0.95: 0.7, 1: 1, 1.05: 1.3, 1.1: 1.6, 1.15: 2},
}


@pytest.mark.parametrize("category", PART_10_TABLE_2)
def test_lamps_follow_table_2_and_are_overstressed_past_it(category):
    printed = PART_10_TABLE_2[category]
    *within, past = calc_each(
        [{"category": category, "u_ratio": each} for each in (*printed, max(printed) + 0.01)]
    )
    assert [factors(part)["pi_u"] for part in within] == pytest.approx(list(printed.values()))
    assert not any(part.findings for part in within)
    assert [finding.code for finding in past.findings] == ["overstress-voltage"]
