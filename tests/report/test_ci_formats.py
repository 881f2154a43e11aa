"""JUnit XML and Markdown, for one variant and for several."""

import json
import re
from xml.etree import ElementTree

import pytest

from kifit.analysis import analyze
from kifit.errors import InputError
from kifit.report.formats import render_checks, render_report
from kifit.report.markup import escaped
from kifit.result import Targets
from support.every_status import HOSTILE, write_board


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    waiver = f'waivers = [{{ code = "unrated", parts = "ZZ1", reason = {json.dumps(HOSTILE)} }}]'
    root = write_board(tmp_path_factory.mktemp("board"), waiver)
    return [analyze(root, variant=name, targets=Targets(max_fit=1e6)) for name in (None, "lite")]


def test_junit_has_a_suite_a_variant_and_a_case_a_check(results):
    root = ElementTree.fromstring(render_checks(results, "junit"))
    assert (root.get("tests"), root.get("failures")) == ("6", "1")
    assert [suite.get("name") for suite in root] == ["board", "board (variant lite)"]
    assert [case.get("name") for case in root[1].iter("testcase")] == ["max-fit", "unrated", "overstress"]
    assert "overstress-voltage C3" in root[0].find("testcase[@name='overstress']/failure").text
    assert root[0].find("properties/property[@name='complete']").get("value") == "false"
    assert HOSTILE.replace("\x1b", " ") in root[0].find("system-out").text


def test_markdown_says_that_the_total_is_incomplete_wherever_it_stands(results):
    for content in (render_report(results[0], "md"), render_checks(results, "md")):
        lines = [line for line in content.decode().splitlines() if re.search(r"25,\d00 FIT|\*MTBF", line)]
        assert lines
        assert all("incomplete: 1 part unrated" in line for line in lines)


def test_markdown_of_several_variants(results):
    text = render_checks(results, "md").decode()
    assert "| default | failed |" in text
    assert "| lite | passed |" in text


def test_markdown_keeps_a_designs_text_as_text(results):
    text = render_report(results[0], "md").decode()
    assert "&lt;script&gt;" in text
    assert not re.search(r"<|\x1b|@all|(?<!\\)\[", text)
    for table in re.findall(r"(?:^\|.*\n)+", text, re.M):
        assert len({len(re.findall(r"(?<!\\)\|", row)) for row in table.splitlines()}) == 1


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("C_100n_0402", "C_100n_0402"),
        ("_a_ ~{RST} $x$", r"\_a\_ \~{RST} \$x\$"),
        (r"a\|b", r"a\\\|b"),
        ("https://www.x", r"https\://www\.x"),
        ("a@1.cd", "a@&#8203;1.cd"),
        ("&lt; #12", r"&amp;lt; \#&#8203;12"),
    ],
)
def test_escaping(text, written):
    assert escaped(text) == written


def test_json_of_several_variants(results):
    content = json.loads(render_checks(results, "json"))
    assert content["passed"] is False
    assert [each["verdict"]["passed"] for each in content["results"]] == [False, True]


def test_a_format_that_holds_no_verdicts(results):
    with pytest.raises(InputError, match="junit, md, json"):
        render_checks(results, "csv")
