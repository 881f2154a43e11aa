"""Small boards for the tests of stress, settings and the command line."""

import subprocess
import sys

import kifit
from support.schematics import Page, write_project

CERAMIC = ("Device:C", "Capacitor_SMD:C_0603_1608Metric")
ELECTROLYTIC = ("Device:C_Polarized", "Capacitor_THT:CP_Radial_D10.0mm_P5.00mm")
CHIP = ("Device:R", "Resistor_SMD:R_0603_1608Metric")


def capacitor(page, reference, high="+3V3", low="GND", value="100nF/16V/X7R", **options):
    return page.add(reference, value, *CERAMIC, {1: high, 2: low}, **options)


def resistor(page, reference, value="10k", high=None, low=None, **options):
    return page.add(reference, value, *CHIP, {1: high, 2: low}, **options)


def given(page, reference, fit, **options):
    fields = {"FIT.given": f"{fit} FIT", "FIT.source": "maker's report", **options.pop("fields", {})}
    return page.add(reference, "module", "House:Thing", fields={"FIT.category": "other", **fields}, **options)


def board_of(*fits):
    """U1, U2, ... with given rates."""
    page = Page()
    for number, fit in enumerate(fits, 1):
        given(page, f"U{number}", fit)
    return page


def saved(folder, page, settings=None, kicad=9):
    root = write_project(folder, page, kicad)
    if settings is not None:
        (folder / "kifit.toml").write_text(settings, encoding="utf-8")
    return root


def analysed(folder, page, settings=None, **options):
    return kifit.analyze(saved(folder, page, settings), **options)


def part(result, reference):
    return next(each for each in result.parts if each.reference == reference)


def value_of(result, reference, key):
    inputs = part(result, reference).inputs
    return inputs[key].value if key in inputs else None


def codes(result):
    """(code, reference) of the errors and warnings."""
    return {(each.code, each.reference) for each in result.findings if each.severity != "info"}


def run(*arguments, **options):
    """The command line, in a process of its own."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 120, **options}
    return subprocess.run([sys.executable, "-m", "kifit", *map(str, arguments)], check=False, **options)
