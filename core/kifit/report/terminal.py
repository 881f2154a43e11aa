"""The summary and the gate's verdict, as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ..findings import Finding
from ..result import RATED, STATUSES, UNRATED, Question, Result
from .wording import (
    BASIS_NAMES,
    counted,
    hours_and_years,
    incomplete,
    life_caveats,
    listed,
    percent,
    plain,
    rounded,
    set_years,
    years,
)

LARGEST = 10
MOST_LINES = 10  # of a list; the report has them all
MOST_QUESTIONS = 5


def summary(result: Result) -> str:
    blocks = [
        _headline(result),
        _block("Largest contributors", _contributors(result)),
        _block("Unrated: fitted, and missing from the total", _unrated(result)),
        _block("Findings", _finding_lines([each for each in result.findings if each.code != UNRATED])),
        _block("Fill in first ('kifit init' writes these as settings)", _questions(result)),
    ]
    return "\n\n".join("\n".join(lines) for lines in blocks if lines)


def verdict(result: Result) -> str:
    checks = [
        f"  {'pass' if check.passed else 'FAIL'}  {check.name}: {plain(check.message)}"
        for check in result.verdict.checks
    ]
    findings = _finding_lines([each for each in result.findings if each.severity != "info"], 5 * MOST_LINES)
    word = "PASS" if result.verdict.passed else "FAIL"
    no_target = [] if result.verdict.has_target else ["  note  no MTBF, FIT or life target is set"]
    return "\n".join(
        [
            f"{word}  {_title(result)}: {total_line(result)}",
            *checks,
            *no_target,
            *_block("Findings", findings),
        ]
    )


def total_line(result: Result) -> str:
    total = result.total
    return f"{rounded(total.fit)} FIT, MTBF {hours_and_years(total.mtbf_hours)}{_lack(result)}"


def warnings(result: Result) -> Iterator[str]:
    """What must not go unsaid when the summary is not shown."""
    if not result.total.complete:
        unrated = [plain(part.reference) for part in result.parts if part.status == UNRATED]
        yield f"warning: the total is {incomplete(result.total)}: {listed(unrated)}"
    codes = Counter(each.code for each in result.findings if each.severity == "error" and each.waiver is None)
    yield from (
        f"warning: {code}: {counted(count, 'part')}" for code, count in codes.items() if code != UNRATED
    )


def columns(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Rows as aligned lines. The columns in `right` are set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return [
        "  ".join(
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths))
        ).rstrip()
        for row in rows
    ]


def _block(title: str, lines: Sequence[str]) -> list[str]:
    return [title, *(f"  {line}" for line in lines)] if lines else []


def _title(result: Result) -> str:
    variant = result.design.variant
    return plain(result.design.name + (f", variant {variant}" if variant else ""))


def _lack(result: Result) -> str:
    return "" if result.total.complete else f"  [{incomplete(result.total)}]"


def _headline(result: Result) -> list[str]:
    total, service, conditions = result.total, result.service, result.conditions
    rows = [
        ("Failure rate", f"{rounded(total.fit)} FIT{_lack(result)}"),
        ("MTBF", hours_and_years(total.mtbf_hours) + _lack(result)),
    ]
    if (worn := service.first_worn) and worn.life:
        rows.append(
            (
                "First wear-out",
                f"{plain(worn.reference)} after {years(worn.life.hours)} ({life_caveats(worn.life)})",
            )
        )
    if not service.mission_assumed:
        limit = "; a part wears out sooner, so the MTBF does not hold that long" * service.outlasted
        rows.append(
            ("Survival", f"{percent(service.survival)} after {set_years(service.mission_hours)}{limit}")
        )
    if service.fleet > 1:
        rows.append(
            ("Fleet", f"{rounded(service.failures_a_year)} failures a year among {service.fleet:,} boards")
        )
    if result.verdict.has_target:
        failed = [check.name for check in result.verdict.checks if not check.passed]
        rows.append(("Verdict", f"FAIL: {', '.join(failed)}" if failed else "PASS"))
    ambient = f"{conditions.ambient:.4g} °C"
    if conditions.phases:
        ambient = ", ".join(
            f"{plain(each.name)} {percent(each.share)} at {each.ambient:.4g} °C" for each in conditions.phases
        )
    elif conditions.ambient_origin == "assumed":
        ambient += ", assumed; set it with --ambient"
    counts = (
        f"{total.counts[each]:,} {each.replace('-', ' ')}"
        for each in STATUSES
        if total.counts[each] or each == RATED
    )
    rows += [("Ambient", ambient), ("Parts", ", ".join(counts))]
    if total.fit:
        bases = (
            f"{percent(share)} {BASIS_NAMES[basis]}" for basis, share in total.share_by_basis.items() if share
        )
        low, high = map(rounded, total.fit_range)
        span = f"; with other answers it could be {low} to {high} FIT" if total.assumed_share else ""
        rows += [
            ("Rests on", ", ".join(bases)),
            ("Assumed", f"{percent(total.assumed_share)} of the total{span}"),
        ]
    return _block(_title(result), columns(rows))


def _contributors(result: Result) -> list[str]:
    rows = [
        (
            plain(part.reference),
            _short(part.value),
            part.category or "",
            f"{rounded(part.fit or 0)} FIT",
            percent(part.share),
            "assumed" * bool(part.assumed),
        )
        for part in result.ranked[:LARGEST]
    ]
    return columns(rows, right=(3, 4))


def _unrated(result: Result) -> list[str]:
    groups: dict[tuple[str, str], list[str]] = {}
    for part in result.parts:
        if part.status == UNRATED:
            groups.setdefault((part.value, part.reason), []).append(part.reference)
    lines = [
        plain(f"{listed(references)} ({_short(value)}): {reason}")
        for (value, reason), references in groups.items()
    ]
    return _some(lines, 2 * MOST_LINES)


def _finding_lines(findings: Sequence[Finding], most: int = MOST_LINES) -> list[str]:
    groups: dict[Finding, list[str]] = {}
    for finding in findings:
        groups.setdefault(finding._replace(reference=None), []).extend(filter(None, [finding.reference]))
    lines = []
    for finding, references in groups.items():
        head = f"{'waived' if finding.waiver else finding.severity} {finding.code}"
        excuse = f" (waived: {finding.waiver})" if finding.waiver else ""
        lines.append(plain(": ".join(filter(None, (head, listed(references), finding.message))) + excuse))
    return _some(lines, most)


def _questions(result: Result) -> list[str]:
    return [
        f"{rank}. {plain(question.text)}: {what_it_moves(question)}"
        for rank, question in enumerate(result.questions[:MOST_QUESTIONS], 1)
        if question.life_range or len(set(map(rounded, question.fit_range))) > 1
    ]


def what_it_moves(question: Question) -> str:
    if question.life_range:
        return (
            f"life {years(question.life_range[0]).removesuffix(' years')} to {years(question.life_range[1])}"
        )
    return f"total {rounded(question.fit_range[0])} to {rounded(question.fit_range[1])} FIT"


def _short(text: str) -> str:
    return plain(text if len(text) <= 28 else text[:27] + "…")


def _some(lines: list[str], most: int) -> list[str]:
    return (
        lines if len(lines) <= most + 1 else [*lines[:most], f"and {len(lines) - most} more, in the report"]
    )
