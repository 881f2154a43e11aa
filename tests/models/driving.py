"""Drives the models as `kifit calc`, `kifit life` and `kifit report` do."""

from pathlib import Path

from kifit import analyze
from kifit.design.model import Design, Part, Sheet
from kifit.one_part import choose_capacitor, rate_one_part
from support.schematics import Page, write_project


def calc(category, config=None, **inputs):
    return rate_one_part(category, {key: str(value) for key, value in inputs.items()}, config)


def calc_each(cases, config=None):
    """Many parts in one run, which is quicker. Each case is a part's inputs, with its category."""
    sheet = Sheet("/", Path("nowhere"))
    parts = tuple(
        Part(f"X{number}", "", sheet, fields={f"FIT.{key}": str(value) for key, value in case.items()})
        for number, case in enumerate(cases, 1)
    )
    return analyze(Design("", Path("nowhere/board"), parts, (sheet,)), config=config).parts


def choose(kind, wanted_hours, **inputs):
    return choose_capacitor(kind, {key: str(value) for key, value in inputs.items()}, wanted_hours)


def on_board(folder, settings, category, **inputs):
    """The result for a board of one part, X1, with these settings in its kifit.toml."""
    root = Page("board")
    fields = {f"FIT.{key}": str(value) for key, value in {"category": category, **inputs}.items()}
    root.add("X1", "part", "Own:Part", fields=fields)
    (folder / "kifit.toml").write_text(settings, encoding="utf-8")
    return analyze(write_project(folder, root))


def factors(outcome):
    """Of a part's rate, or of a life."""
    return {factor.name: factor.value for factor in (getattr(outcome, "rate", None) or outcome).factors}


def codes(part):
    return {finding.code for finding in part.findings}


def errors(part):
    return {finding.code for finding in part.findings if finding.severity == "error"}


def message(part, code):
    return next(finding.message for finding in part.findings if finding.code == code)


def is_as_printed(value, printed):
    """Whether it agrees to the last printed digit, or to 2%."""
    half_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
    return abs(value - float(printed)) <= max(half_digit, 0.02 * float(printed)) + 1e-12


def lines_of(table):
    """A table in a text, as a list of each line's words."""
    return [line.split() for line in table.strip().splitlines()]
