"""What the HTML report says, read without a browser."""

import math
import re
import subprocess
import sys

import pytest

from kifit.analysis import analyze
from kifit.report.html import render
from kifit.result import Targets
from support.html_report import CERAMIC, HOSTILE, SETTINGS, hostile_project, layout, read_page, sample_project
from support.outside import board_roots, each_board
from support.schematics import Page, write_project


def page_of(schematic, **options):
    return read_page(render(analyze(schematic, **options)))


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return page_of(sample_project(tmp_path_factory.mktemp("plain")))


@pytest.fixture(scope="module")
def phased(tmp_path_factory):
    return page_of(sample_project(tmp_path_factory.mktemp("phased"), SETTINGS))


def given_rates(folder, *rates):
    root = Page()
    for number, rate in enumerate(rates, 1):
        root.add(f"U{number}", "Module", "Custom:Module", fields={"FIT.given": rate, "FIT.source": "a test"})
    return write_project(folder, root)


def figure_named(page, caption):
    (figure,) = [each for each in page.all("figure") if each.one("figcaption").text.startswith(caption)]
    return figure


def calculation_of(page, reference):
    rows = page.one("#calculations").all("tr")
    (row,) = [
        each for each in rows for names in each.all(".names") if reference in names.one("b").text.split(", ")
    ]
    return row


@pytest.mark.parametrize(
    ("targets", "headline"),
    [
        (Targets(), "No target set"),
        (Targets(min_mtbf_hours=1e6), "Passes all checks"),
        (Targets(min_mtbf_hours=3e6), "Fails 1 of 3 checks"),
    ],
)
def test_the_summary_starts_with_the_verdict(tmp_path, targets, headline):
    summary = page_of(given_rates(tmp_path, "300", "200"), targets=targets).one("#summary")
    assert summary.text.startswith(headline)
    assert [value.text for value in summary.all(".value")] == [
        "500 FIT",
        "2,000,000 h",
        "None known",
        "2 of 2",
    ]
    assert ["Given rates", "", "500", "100%"] in summary.rows()
    assert "incomplete" not in summary.text


def test_an_incomplete_total_says_so_wherever_it_stands(plain):
    tiles = plain.one(".figures").children[:2]
    sections = [plain.one(f"#{name}") for name in ("rate", "service", "assumptions", "record", "parts")]
    for place in tiles + sections:
        assert "incomplete: 1 part unrated" in place.text


def test_the_limits_are_on_the_first_screen(plain):
    for words in ("no guarantee", "second-hand", "Solder joints and the bare board are not counted"):
        assert words in plain.one(".limits").text


@pytest.mark.parametrize(
    ("targets", "said"),
    [
        (Targets(max_fit=2.5), True),
        (Targets(min_mtbf_hours=4e8), True),
        (Targets(max_fit=1), False),
        (Targets(max_fit=1000, min_mtbf_hours=1e6), False),
    ],
)
def test_a_target_that_hangs_on_assumptions_is_pointed_out(tmp_path, targets, said):
    root = Page()
    root.add("C1", "1uF/16V X7R", *CERAMIC)  # 2 FIT at the assumed half of its voltage, and more above
    limits = page_of(write_project(tmp_path, root), targets=targets).one(".limits").text
    assert ("would be missed" in limits) == said


def test_counted_joints_change_the_limits(tmp_path):
    limits = page_of(sample_project(tmp_path, 'joints = "hand"')).one(".limits").text
    assert "Hand-soldered joints are counted; the bare board is not" in limits


def test_a_part_shows_its_cell_factors_inputs_and_evidence(plain):
    # SN 29500-4 Table 1: 2 FIT; π_U = exp(4 × (3.3 / 16 − 0.5)) = 0.3088.
    text = calculation_of(plain, "C1").text
    assert "SN 29500-4:2004-03 Table 1" in text
    assert "= 2 × 0.3088 × 1 × 1 = 0.618 FIT" in text
    assert re.search(r"u 3.3 V derived: .*\+3V3", text)
    assert re.search(r"Evidence \S.* Confidence high", text)


def test_equal_parts_share_one_calculation(plain):
    assert calculation_of(plain, "C1") is calculation_of(plain, "C10")
    assert calculation_of(plain, "C1") is not calculation_of(plain, "C2")


def test_a_supplement_rate_is_called_second_hand(plain):
    assert "second-hand" in calculation_of(plain, "D1").text


def test_each_part_that_is_not_counted_has_its_reason(plain):
    rows = [row for row in plain.one("#not-counted").rows()[1:] if len(row) == 3]
    assert [row[:2] for row in rows] == [["U2", "Display"], ["R2", "4k7"], ["H1", "M3"]]
    assert all(row[2] for row in rows)


def test_a_waived_finding_shows_its_reason(phased):
    (row,) = [row for row in phased.one("#findings").rows() if row[0] == "C2"]
    assert row[1].endswith("Waived: Agreed with the maker")
    assert "1 waived" in phased.one("#summary").text


def test_the_questions_keep_their_ranking_and_show_how_to_answer(tmp_path):
    root = Page()
    root.add("R1", "10k", "Device:R", "Resistor_SMD:R_0603_1608Metric")
    for number in range(1, 15):
        root.add(f"C{number}", "1uF/16V X7R", *CERAMIC, {1: "VCC", 2: "GND"})
    first = page_of(write_project(tmp_path, root)).one("#assumptions").rows()[1]
    assert first[0].startswith("The voltage of VCC: 14 capacitors")
    assert '[rails] "VCC" = ' in first[1]
    assert re.fullmatch(r"[\d.]+ to [\d.]+ FIT", first[2])


def test_phases_show_their_share_of_rate_and_wear(phased):
    # 2000 h at 105 °C doubles every 10 K: 32,000 h by day and 128,000 h by night, so the wear is 4 : 3.
    rows = figure_named(phased, "Mission profile").rows()[1:]
    assert [[*row[:3], row[5]] for row in rows] == [
        ["day", "25%", "65 °C", "57%"],
        ["night", "75%", "45 °C", "43%"],
    ]
    assert sum(float(row[4].rstrip("%")) for row in rows) == 100


def test_the_mtbf_is_said_not_to_hold_only_past_a_life(plain, phased):
    assert "does not hold for the whole mission of 20 years. C3 wears out" in phased.one("#summary").text
    assert not plain.all(".alert")


def test_survival_and_the_fleet(tmp_path):
    (tmp_path / "kifit.toml").write_text('[mission]\ntime = "10y"\nfleet = 2000\n')
    text = figure_named(page_of(given_rates(tmp_path, "500")), "Mission and fleet").text
    assert f"Survival over the mission {math.exp(-500e-9 * 87600):.1%}" in text
    assert "8.76 in a fleet of 2,000 boards" in text


def test_early_life_and_soft_errors_stand_beside_the_rate(plain):
    assert [row[1] for row in figure_named(plain, "Early life").rows()[1:]] == ["2.9", "2.2", "1.3", "1"]
    assert "up to 1,000 FIT in SRAM; not in the total" in plain.one("#service").text


def test_an_electrolytic_has_a_life_a_nomogram_and_two_rates(plain):
    assert figure_named(plain, "Lives").rows()[1][3] == "endurance"
    nomogram = figure_named(plain, "Nomogram of C3").text
    assert "operating point: 40 °C, ratio 1" in nomogram
    assert "more cautious" in nomogram
    assert figure_named(plain, "Aluminium capacitors").rows()[1][-1].endswith("at 90%")


def test_an_assumed_and_extrapolated_life_is_no_headline(tmp_path):
    root = Page()
    root.add("C1", "100uF/16V", "Device:C_Polarized", fields={"FIT.category": "capacitor.aluminium.solid"})
    page = page_of(write_project(tmp_path, root))
    assert page.all(".value")[2].text == "15+ years"
    assert [mark.text for mark in figure_named(page, "Lives").all(".mark")] == ["assumed", "extrapolated"]


def test_the_record(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    (tmp_path / ".git").mkdir()
    (tmp_path / ".git" / "HEAD").write_text("5a" * 20)
    record = page_of(sample_project(tmp_path, SETTINGS)).one("#record").text
    expected = "Pump controller", "Revision B2", "SN 29500-4:2004-03", "2023-11-14", "5a" * 20, "Approved"
    assert [words for words in expected if words not in record] == []
    assert "MTBF at least 500,000 h" in record
    assert re.search("SHA-256 [0-9a-f]{64}", record)


def test_the_board_shows_fitted_parts_by_rate_and_mirrors_the_back(plain):
    front, back = plain.all(".board")
    shapes = {
        path.text.split()[0]: path.attributes for side in (front, back) for path in side.all("path")[1:]
    }
    kinds = {reference: shape["class"] for reference, shape in shapes.items()}
    assert kinds == {"C1": "heat0", "U1": "heat4", "U2": "unknown", "R1": "heat0"}
    left = {reference: float(re.match(r"M([\d.]+)", shape["d"])[1]) for reference, shape in shapes.items()}
    assert left["C1"] < left["U1"] < left["U2"] < left["R1"]  # R1 lies under C1
    assert "lacks 5 parts of the schematic" in figure_named(plain, "Failure rate on the board").text


@pytest.mark.parametrize(
    "content",
    [
        "",
        "not a board",
        layout(("U1", "F.Cu", 5))[:120],
        layout(("U1", "F.Cu", "left")),
        layout(("U1", "F.Cu", "nan")),
        layout(("U1", "F.Cu", "1e999")),
        layout(("U7", "F.Cu", 5)),
    ],
)
def test_a_broken_layout_costs_only_the_picture(tmp_path, content):
    schematic = given_rates(tmp_path, "300")
    schematic.with_suffix(".kicad_pcb").write_text(content)
    page = page_of(schematic)
    assert "There is no picture" in figure_named(page, "Failure rate on the board").text
    assert page.all(".value")[0].text == "300 FIT"
    assert str(tmp_path) not in page.text


@pytest.mark.parametrize("rates", [(), ("0",), ("1e-9 FIT",), ("1e15 FIT", "1e-3 FIT")])
def test_extreme_totals_give_a_page_with_sound_numbers(tmp_path, rates):
    schematic = given_rates(tmp_path, *rates)
    schematic.with_suffix(".kicad_pcb").write_text(layout(("U1", "F.Cu", 5)))
    html = render(analyze(schematic))
    assert len(read_page(html).one("#part-table").rows()) == len(rates) + 1
    assert not re.search(r"\b(nan|inf)\b", html)


def test_a_parts_list_has_a_report_too(tmp_path):
    (tmp_path / "bom.csv").write_text("Reference,Value,FIT.given\nU1-U3,Module,100 FIT\n")
    page = page_of(tmp_path / "bom.csv")
    assert [row[0] for row in page.one("#part-table").rows()[1:]] == ["U1", "U2", "U3"]
    assert "File bom.csv" in page.one("#record").text
    assert str(tmp_path) not in page.text


def test_hostile_text_stays_text(tmp_path):
    page = page_of(hostile_project(tmp_path))
    assert (len(page.all("script")), len(page.all("style")), page.all("img")) == (1, 1, [])
    assert not [name for each in page.walk() for name in each.attributes if name.startswith("on")]
    assert page.one("h1").text == HOSTILE
    assert "alert(" not in page.one("style").text
    for name in ("rate", "service", "wear", "findings", "not-counted", "record", "parts"):
        assert HOSTILE in page.one(f"#{name}").text


def test_control_codes_and_direction_marks_are_dropped(tmp_path):
    root = Page()
    root.add("R1", "10k\x1b[2J\u202e\x08")
    assert not re.search("[\x1b\u202e\x08]", render(analyze(write_project(tmp_path, root))))


def test_the_same_input_gives_the_same_bytes_from_any_folder(tmp_path):
    program = (
        "import sys; from kifit.analysis import analyze; from kifit.report.html import render; "
        "sys.stdout.buffer.write(render(analyze(sys.argv[1])).encode())"
    )
    pages = []
    for name in ("one", "another folder"):  # each process has its own hash seed too
        (tmp_path / name).mkdir()
        schematic = sample_project(tmp_path / name, SETTINGS)
        pages.append(
            subprocess.run([sys.executable, "-c", program, schematic], capture_output=True, check=True).stdout
        )
    assert pages[0] == pages[1]
    assert tmp_path.name.encode() not in pages[0]


@each_board()
def test_every_line_of_a_public_board_can_be_redone(board):
    result = analyze(board_roots()[board])
    html = render(result)
    page = read_page(html)
    anchors = [each.attributes["id"] for each in page.walk() if "id" in each.attributes]
    assert len(anchors) == len(set(anchors))
    assert {link.attributes["href"][1:] for link in page.all("a")} <= set(anchors)
    assert str(result.design.folder) not in html

    rows = page.one("#calculations").all("tr")[1:]
    calculations = {line.attributes["id"]: row for row in rows for line in row.all(".line")}
    sums = {row: row.all(".sum")[0].text for row in rows if row.all(".sum")}
    for part, row in zip(result.parts, page.one("#part-table").all("tr")[1:]):
        link = row.one("a")
        assert link.text == part.reference
        if part.rate:
            *_, factors, outcome = sums[calculations[link.attributes["href"][1:]]].split(" = ")
            redone = math.prod(map(float, factors.split(" × "))) if part.rate.factors else part.fit
            assert redone == pytest.approx(part.fit, rel=0.003)
            assert float(outcome.split()[0].replace(",", "")) == pytest.approx(part.fit, rel=0.005)
