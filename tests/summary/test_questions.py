import re

import pytest

import kifit
from kifit.report.template import settings_template
from support.outside import board_roots, each_board
from support.projects import ELECTROLYTIC, analysed, capacitor
from support.schematics import Page


def bus_powered():
    page = Page()
    for number in range(1, 14):
        capacitor(page, f"C{number}", "VBUS")
    page.add("FB1", "600R", "Device:FerriteBead", pins={1: "VBUS", 2: "/CLEAN"})
    capacitor(page, "C14", "/CLEAN")
    page.add("U3", "74HC00", "74xx:74HC00")
    return page


def test_one_answer_settles_all_the_parts_on_a_rail(tmp_path):
    result = analysed(tmp_path, bus_powered())
    first = result.questions[0]
    assert first.text == "the voltage of VBUS: 14 capacitors"
    # Part 4, Table 5: a ceramic's π_U runs from 0.2 to 7.4.
    moved = [end - result.total.fit for end in first.fit_range]
    assert moved == pytest.approx([14 * 2 * (0.2 - 1), 14 * 2 * (7.4 - 1)], rel=0.005)
    assert any(each.text.startswith("U3's junction temperature") for each in result.questions)

    answered = analysed(tmp_path, bus_powered(), "rails.VBUS = 5")
    assert "rail" not in [each.key for each in answered.questions]
    assert result.total.fit_range[0] < answered.total.fit < result.total.fit_range[1]
    assert answered.total.assumed_share < result.total.assumed_share


def test_an_assumed_life_is_among_the_questions(tmp_path):
    page = Page()
    page.add("C1", "100uF/25V", *ELECTROLYTIC, {1: "+5V", 2: "GND"})
    result = analysed(tmp_path, page)
    assert result.parts[0].life.assumed
    assert ("life", ("C1",)) in [(each.key, each.references) for each in result.questions[:3]]


@each_board()
def test_the_template_changes_nothing_and_its_lines_settle_their_questions(board, tmp_path):
    result = kifit.analyze(board_roots()[board])
    text, config = settings_template(result), tmp_path / "kifit.toml"
    config.write_text(text, encoding="utf-8")
    assert kifit.analyze(result.design, config=config).total == result.total

    filled = re.sub(r"(?m)^# (?=rails\.|parts\.)", "", text).replace("<its rate>", "10")
    config.write_text(filled, encoding="utf-8")
    answered = kifit.analyze(result.design, config=config)
    assert answered.total.complete
    assert "unused-setting" not in [each.code for each in answered.findings]
    still_open = {
        (each.key, each.net, reference) for each in answered.questions for reference in each.references
    }
    assert not still_open & {(each.key, each.net, each.references[0]) for each in result.questions[:40]}
