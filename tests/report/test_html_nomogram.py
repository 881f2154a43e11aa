"""The stand-alone nomogram, and the axes that all charts share."""

from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kifit.models.outcome import Curve, Nomogram
from kifit.report.html.nomogram import nomogram_svg
from kifit.report.html.plot import axis
from support.html_report import HOSTILE

NOMOGRAM = Nomogram(
    curves=(Curve(2000, ((105, 0), (100, 1), (85, 2))), Curve(32000, ((65, 0), (60, 1), (45, 2)))),
    ambient_range=(40, 105),
    largest_ratio=2,
    limit=((40, 1.7), (105, 1)),
    point=(60, 1),
)


def drawn(nomogram, title="C1"):
    root = ElementTree.fromstring(nomogram_svg(nomogram, title))
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    return root


def texts(root):
    return {each.text: each for each in root.findall(".//{*}text")}


def test_the_operating_point_lies_on_its_line_and_at_its_ticks():
    root = drawn(NOMOGRAM)
    point = root.find(".//{*}circle")
    x, y = float(point.get("cx")), float(point.get("cy"))
    long_life = root.find(".//{*}svg").findall("{*}polyline")[1]
    assert f"{x:.1f},{y:.1f}" in long_life.get("points").split()
    assert float(texts(root)["60"].get("x")) == x
    assert float(texts(root)["1"].get("y")) == pytest.approx(y, abs=5)


def test_it_names_its_lines_and_says_where_they_come_from():
    labels = texts(drawn(NOMOGRAM))
    assert {"C1", "2,000 h", "32,000 h", "permitted core rise"} <= labels.keys()
    assert any("CapXon's equations" in text and "more cautious" in text for text in labels)


def test_a_point_beyond_the_ranges_is_still_in_the_picture():
    root = drawn(NOMOGRAM._replace(point=(-20, 6)))
    point, frame = root.find(".//{*}circle"), root.find(".//{*}svg")
    for place, start, size in (("cx", "x", "width"), ("cy", "y", "height")):
        assert 0 <= float(point.get(place)) - float(frame.get(start)) <= float(frame.get(size))


def test_what_is_absent_is_not_in_the_legend():
    bare = NOMOGRAM._replace(curves=(Curve(2000, ()), Curve(4000, ((50, 1), (50, 1)))), limit=(), point=None)
    assert not [text for text in texts(drawn(bare)) if "operating" in text or "core rise" in text]


def test_a_line_beyond_15_years_is_marked_as_an_extrapolation():
    root = drawn(
        NOMOGRAM._replace(curves=(Curve(131_000, ((50, 0), (45, 1))), Curve(132_000, ((49, 0), (44, 1)))))
    )
    within, beyond, _ = root.find(".//{*}svg").findall("{*}polyline")
    assert (within.get("stroke-dasharray"), bool(beyond.get("stroke-dasharray"))) == (None, True)
    assert "extrapolated beyond 15 years" in texts(root).keys() - texts(drawn(NOMOGRAM)).keys()


def test_the_title_stays_text():
    root = drawn(NOMOGRAM, HOSTILE + "\x00")
    assert root.find("{*}title").text.strip() == HOSTILE
    assert root.find(".//{*}script") is None


@given(st.lists(st.floats(-1e18, 1e18), min_size=1, max_size=4))
def test_an_axis_holds_its_values_with_a_few_ticks(values):
    scale = axis("", values)
    assert all(-1e-5 <= scale.share(value) <= 1 + 1e-5 for value in values)
    assert 2 <= len(scale.ticks) <= 9
