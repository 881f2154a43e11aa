"""Tables 30 and 31 of CapXon's compendium, and the upper confidence limit."""

import pytest
from pytest import approx
from scipy import stats

from kifit.models.telcordia import upper_limit
from models.driving import calc, calc_each, codes, factors, lines_of, on_board

WET = "capacitor.aluminium.wet"
# °C, then λ and σ at 100%, 75% and 50% stress.
TABLE_30 = """
30 1.19 0.28 0.65 0.15 0.36 0.08
35 1.52 0.35 0.84 0.19 0.46 0.11
40 1.94 0.45 1.06 0.25 0.58 0.14
45 2.45 0.57 1.34 0.31 0.74 0.17
50 3.07 0.71 1.68 0.39 0.92 0.22
55 3.82 0.89 2.10 0.49 1.15 0.27
60 4.72 1.10 2.59 0.60 1.42 0.33
65 5.80 1.35 3.19 0.74 1.75 0.41
70 7.09 1.65 3.89 0.91 2.14 0.50
75 8.61 2.01 4.73 1.10 2.59 0.60
80 10.40 2.42 5.71 1.33 3.13 0.73
85 12.50 2.91 6.86 1.60 3.76 0.88
90 14.94 3.48 8.20 1.91 4.50 1.05
95 17.78 4.14 9.76 2.27 5.35 1.25
100 21.05 4.90 11.55 2.69 6.34 1.48
105 24.82 5.78 13.62 3.17 7.47 1.74
110 29.13 6.78 15.99 3.72 8.77 2.04
115 34.05 7.93 18.69 4.35 10.26 2.39
120 39.65 9.23 21.76 5.07 11.94 2.78
125 45.99 10.71 25.24 5.88 13.85 3.23
130 53.15 12.38 29.17 6.79 16.01 3.73
135 61.20 14.25 33.59 7.82 18.43 4.29
140 70.24 16.36 38.55 8.98 21.15 4.93
145 80.34 18.71 44.09 10.27 24.20 5.64
150 91.60 21.33 50.27 11.71 27.59 6.43
"""
TABLE_31 = """
30 34.20 24.43 18.77 13.40 10.30 7.36
35 43.85 31.32 24.06 17.19 13.21 9.43
40 55.78 39.84 30.61 21.87 16.80 12.00
45 70.42 50.30 38.65 27.61 21.21 15.15
50 88.27 63.05 48.44 34.60 26.59 18.99
55 109.88 78.48 60.30 43.07 33.09 23.64
60 135.88 97.06 74.57 53.27 40.93 29.23
65 166.99 119.28 91.65 65.46 50.30 35.93
70 203.99 145.71 111.95 79.97 61.44 43.89
75 247.76 176.97 135.97 97.12 74.62 53.30
80 299.26 213.76 164.24 117.31 90.14 64.38
85 359.57 256.84 197.34 140.96 108.30 77.36
90 429.86 307.04 235.91 168.51 129.47 92.48
95 511.39 365.28 280.66 200.47 154.03 110.02
100 605.57 432.55 332.34 237.39 182.39 130.28
105 713.89 509.92 391.79 279.85 215.02 153.59
"""


@pytest.mark.parametrize(("mounting", "table"), [("radial", TABLE_30), ("screw", TABLE_31)], ids=["30", "31"])
def test_every_cell(mounting, table):
    lines = lines_of(table)
    case = {"category": WET, "mounting": mounting}
    parts = calc_each(
        [{**case, "ambient": line[0], "u_ratio": each} for line in lines for each in (1, 0.75, 0.5)]
    )
    found = [figure for part in parts for figure in (part.telcordia.mean, part.telcordia.sigma)]
    assert found == approx([float(cell) for line in lines for cell in line[1:]])


@pytest.mark.parametrize(("series", "ambient", "fit"), [("GF", 70, 5.09), ("RG", 60, 145.73)])
def test_the_two_confidence_examples(series, ambient, fit):
    inputs = {"series": series, "ambient": ambient, "u_ratio": "75%"}
    beside, instead = calc(WET, **inputs), calc(WET, **inputs, method="telcordia")
    assert beside.telcordia.upper_limit == instead.fit == approx(fit, abs=0.005)
    assert (beside.rate.basis, instead.rate.basis) == ("standard", "telcordia")


def test_it_interpolates_in_temperature_and_stress_and_holds_below():
    between = calc(WET, ambient=72.5, u_ratio=0.875).telcordia
    assert between.mean == approx((7.09 + 3.89 + 8.61 + 4.73) / 4)
    assert between.sigma == approx((1.65 + 0.91 + 2.01 + 1.10) / 4)
    assert calc(WET, ambient=5, u_ratio=0.2).telcordia.mean == 0.36


@pytest.mark.parametrize("level", [0.001, 0.1, 0.5, 0.6, 0.9, 0.95, 0.99, 0.999999])
@pytest.mark.parametrize(("mean", "sigma"), [(3.89, 0.91), (74.57, 53.27), (1, 3), (9.9, 1)])
def test_the_gamma_quantile_is_that_of_scipy(mean, sigma, level):
    expected = stats.gamma.ppf(level, (mean / sigma) ** 2, scale=sigma**2 / mean)
    assert upper_limit(mean, sigma, level)[0] == approx(expected, rel=1e-7)


def test_a_shape_above_100_takes_the_normal_quantile():
    assert upper_limit(11, 1, 0.95)[0] == approx(stats.norm.ppf(0.95, 11, 1))


def test_any_level_can_be_asked_for():
    part = calc(WET, ambient=70, u_ratio=0.75, confidence="60%")
    assert part.telcordia.upper_limit == approx(
        stats.gamma.ppf(0.6, (3.89 / 0.91) ** 2, scale=0.91**2 / 3.89)
    )


def test_a_large_can_is_assumed_to_have_screws():
    part = calc(WET, diameter=76, ambient=60, u_ratio=0.75)
    assert part.telcordia.mean == 74.57
    assert part.inputs["mounting"][:2] == ("screw", "assumed")


def test_a_rate_past_the_table_says_so():
    part = calc(WET, mounting="screw", ambient=110, theta_max=125, u_ratio=0.5, method="telcordia")
    assert part.telcordia.mean == approx(215.02**2 / 182.39)
    assert codes(part) == {"extrapolated"}


def test_a_given_cell_goes_before_the_boards_method(tmp_path):
    part = on_board(tmp_path, 'method = "telcordia"', WET, lambda_ref=3, quality="LL", source="test").parts[0]
    assert part.fit == approx(3)


def test_a_quality_grade_has_no_effect_and_says_so():
    assert codes(calc(WET, method="telcordia", quality="LL")) == {"unused-input"}


@pytest.mark.parametrize("method", ["sn29500", "telcordia"])
def test_phases_weight_it_by_time_with_no_credit_for_a_pause(tmp_path, method):
    settings = (
        "[[phases]]\nshare = 0.25\nambient = 70\n[[phases]]\nshare = 0.75\nambient = 30\npowered = false"
    )
    part = on_board(tmp_path, settings, WET, u_ratio=0.75, method=method).parts[0]
    cool = stats.gamma.ppf(0.9, (0.65 / 0.15) ** 2, scale=0.15**2 / 0.65)
    assert part.telcordia.mean == approx(0.25 * 3.89 + 0.75 * 0.65)
    assert part.telcordia.upper_limit == approx(0.25 * 5.09 + 0.75 * cool, abs=0.002)
    assert (part.fit == approx(part.telcordia.upper_limit)) == ("confidence" in factors(part))
