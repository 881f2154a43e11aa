"""The JSON result keeps its promise."""

import json
import math
from dataclasses import replace
from importlib import resources

import jsonschema
import pytest

from kifit.analysis import analyze
from kifit.report.formats import render_report
from kifit.report.json_result import part_to_dict
from support.every_status import HOSTILE, write_board

SCHEMA = json.loads(resources.files("kifit.report").joinpath("result.schema.json").read_text())
SETTINGS = """
joints = "reflow"
method = "telcordia"
data = ["rates.csv"]
mission = { time = "10y", fleet = 100 }
targets = { min_mtbf = "1000h", strict = true }
waivers = [{ code = "overstress-voltage", parts = "C3", reason = "a test" }]
phases = [{ name = "on", share = 0.5, ambient = 60 }, { name = "off", share = 0.5, powered = false }]
"""


def closed(schema):
    """The published schema lets later versions add keys. This version must describe all of its own."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return {**inner, "additionalProperties": False} if "required" in schema else inner


def analyzed(folder, settings):
    root = write_board(folder, settings)
    (folder / "rates.csv").write_text("Reference,FIT\nZZ1,7\n")
    return analyze(root)


@pytest.mark.parametrize("settings", ["", SETTINGS], ids=["plain", "with settings"])
def test_it_follows_the_schema_and_is_the_same_anywhere(tmp_path, settings):
    result = analyzed(tmp_path / "here", settings)
    content = render_report(result, "json")
    jsonschema.validate(json.loads(content), closed(SCHEMA))
    assert json.loads(content) == result.to_dict()
    assert content == render_report(analyzed(tmp_path / "some" / "other place", settings), "json")


def test_a_part(tmp_path):
    result = analyzed(tmp_path, "")
    content = result.to_dict()
    parts = {part["reference"]: part for part in content["parts"]}
    capacitor = parts["C1"]
    assert capacitor == part_to_dict(result.parts[0])
    # The worked example of the design: 100 nF/16 V on 3.3 V.
    assert (capacitor["status"], capacitor["category"]) == ("rated", "capacitor.ceramic.x7r")
    assert (capacitor["fit"], capacitor["lambda_ref"]) == (pytest.approx(0.618, abs=5e-4), 2)
    assert capacitor["factors"] == pytest.approx({"pi_u": 0.309, "pi_t": 1, "pi_q": 1}, abs=5e-4)
    assert (capacitor["inputs"]["u"]["value"], capacitor["inputs"]["u"]["origin"]) == (3.3, "derived")
    assert (capacitor["nets"], capacitor["life_hours"]) == ({"1": "+3V3", "2": "GND"}, None)
    assert (parts["C2"]["sheet"], parts["C2"]["file"]) == ("/Power/", "power.kicad_sch")
    assert (parts["ZZ1"]["value"], parts["ZZ1"]["fit"], content["total"]["complete"]) == (
        HOSTILE,
        None,
        False,
    )


def test_a_number_that_json_cannot_hold_is_null(tmp_path):
    result = analyzed(tmp_path, "")
    endless = replace(result, total=result.total._replace(mtbf_range=(math.nan, math.inf)))
    assert json.loads(render_report(endless, "json"))["total"]["mtbf_hours_range"] == [None, None]
