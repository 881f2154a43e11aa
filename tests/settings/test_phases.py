import pytest

import kifit
from support.projects import analysed, capacitor, part
from support.schematics import Page

PHASES = """
[[phases]]
name = "run"
time = "6h"
ambient = 60
[[phases]]
name = "off"
time = "18h"
ambient = 20
powered = false
"""
# Part 4, Table 6, ceramic. At U/Umax 0.5 an X7R part has 2 FIT × π_T, and Table 10's R is 0.1.
PI_T = {20: 0.41, 60: 2.2, 70: 3.1, 80: 4.4}


def board(**fields):
    inner, root = Page("inner"), Page()
    capacitor(inner, "C1", "+8V", fields=fields)
    root.sheet("Inner", inner)
    return root


def expected(running, duty=1):
    run = duty * 2 * PI_T[running] + (1 - duty) * 0.1 * 2 * PI_T[running]
    return pytest.approx(0.25 * run + 0.75 * 0.1 * 2 * PI_T[20], rel=0.02)


def test_the_rate_is_weighted_and_each_phase_has_its_share(tmp_path):
    result = analysed(tmp_path, board(), PHASES)
    assert result.total.fit == expected(60)
    assert [each.fit for each in result.phases] == pytest.approx([1.1, 0.0615], rel=0.02)
    assert sum(each.fit_share for each in result.phases) == pytest.approx(1)
    assert result.conditions.ambient == 30


@pytest.mark.parametrize("line", ["sheets.Inner.theta_rise = 20", "parts.C1.ambient = 80"])
def test_a_warm_place_cools_down_when_the_board_is_off(tmp_path, line):
    assert analysed(tmp_path, board(), line + PHASES).total.fit == expected(80)


def test_a_phase_can_set_a_parts_duty_and_goes_before_its_field(tmp_path):
    settings = PHASES.replace(
        "ambient = 60", "ambient = 60\nparts.C1.duty = 0.5\nsheets.inner.theta_rise = 10"
    )
    assert analysed(tmp_path, board(**{"FIT.duty": "1"}), settings).total.fit == expected(70, 0.5)


def test_an_asked_ambient_sets_the_phases_that_have_none_or_else_moves_all(tmp_path):
    result = analysed(tmp_path, board(), PHASES.replace("ambient = 60", ""), ambient=70)
    assert part(result, "C1").fit == expected(70)
    moved = analysed(tmp_path, board(), PHASES, ambient=40)
    assert [each.ambient for each in moved.conditions.phases] == [70, 30]


def test_an_ambient_that_every_phase_overrules_is_a_finding(tmp_path):
    [finding] = analysed(tmp_path, board(), "ambient = 85" + PHASES).findings
    assert (finding.code, "85 °C" in finding.message) == ("unused-setting", True)


def test_an_asked_ambient_cannot_move_a_phase_below_absolute_zero(tmp_path):
    with pytest.raises(kifit.InputError, match="phase off below absolute zero"):
        analysed(tmp_path, board(), PHASES, ambient=-270)


def test_an_unpowered_phases_word_on_a_sheet_goes_before_a_parts_running_ambient(tmp_path):
    settings = PHASES.replace("ambient = 20", "ambient = 60\nsheets.Inner.ambient = 20")
    assert analysed(tmp_path, board(**{"FIT.ambient": "80"}), settings).total.fit == expected(80)
