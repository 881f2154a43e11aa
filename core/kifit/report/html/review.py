"""What a reviewer has to weigh: findings, open assumptions, and the parts that are not counted."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from ...findings import Finding
from ...result import RATED, STATUSES, UNRATED, Question, Result
from ..wording import counted, listed, percent, rounded, years
from .grouping import grouped
from .links import Links
from .markup import (
    Column,
    Section,
    figure,
    heading_row,
    incomplete_mark,
    join,
    mark,
    more,
    row,
    small,
    span,
    tag,
)
from .summary import status_words

QUESTIONS_LISTED = 10
STATUS_MEANINGS = {
    "unrated": "fitted, but with no rate, so the total is incomplete",
    "not-fitted": "in the schematic, but not on this board",
    "not-a-component": "holes, test pads, logos and the like",
    "excluded": "excluded from the bill of materials in KiCad",
}


def _band(columns: Sequence[Column], *words: str) -> Markup:
    return tag("tr.band", tag("th", join(words, " "), colspan=len(columns), scope="rowgroup"))


def findings(result: Result, links: Links) -> Section:
    columns = Column("Parts", "refs"), Column("Finding")
    bodies = []
    ordered = sorted(result.findings, key=lambda finding: finding.waiver is not None)
    for same_code in grouped(ordered, lambda finding: (finding.code, finding.waiver is None)):
        first = same_code[0]
        waived = "" if first.waiver is None else mark("waived")
        band = _band(columns, mark(first.severity, first.severity), waived, tag("code", first.code))
        rows = (
            row(
                columns,
                links.to_each([each.reference for each in same if each.reference]) or "–",
                finding_text(same[0]),
            )
            for same in grouped(same_code, lambda finding: (finding.message, finding.waiver))
        )
        bodies.append(tag("tbody", band, *rows))
    body = (
        tag("table.listing", heading_row(columns), *bodies)
        if bodies
        else tag("p.lead", "There are no findings.")
    )
    return Section("findings", "Findings", "Findings", body)


def finding_text(finding: Finding) -> Markup:
    reason = "" if finding.waiver is None else tag("span.waiver", tag("b", " Waived: "), finding.waiver)
    return join([finding.message, reason])


def assumptions(result: Result, links: Links) -> Section:
    total = result.total
    low, high = map(rounded, total.fit_range)
    lead = "No open assumption could move the total."
    if low != high:
        lead = (
            f"{percent(total.assumed_share)} of the total of {rounded(total.fit)} FIT comes from parts "
            "with an open assumption. With every assumption at its best or at its worst, the total would be "
            f"{low} to {high} FIT."
        )
    on_rate = [question for question in result.questions if question.life_range is None]
    on_life = [question for question in result.questions if question.life_range]
    body = [
        tag("p.lead", lead, incomplete_mark(total)),
        _rate_questions(on_rate, total.fit, links),
        _life_questions(on_life, links),
    ]
    return Section("assumptions", "What to fill in first", "Assumptions", join(body))


def _rate_questions(questions: Sequence[Question], fit: float, links: Links) -> Markup:
    if not questions:
        return Markup()
    low = min(fit, *(question.fit_range[0] for question in questions))
    width = max(fit, *(question.fit_range[1] for question in questions)) - low or 1
    now = f"{(fit - low) / width:.1%}"
    rows = []
    for question in questions:
        best, worst = question.fit_range
        swing = span((best - low) / width, (worst - low) / width, "assumed")
        picture = tag("svg.bar", swing, tag("line", x1=now, x2=now, y1=-3, y2=13), aria_hidden="true")
        rows.append((*_question_cells(question, links), f"{rounded(best)} to {rounded(worst)}", picture))
    columns = [*_QUESTION_COLUMNS, Column("Total in FIT", "num"), Column("", "bars.wide")]
    note = (
        "Each range is what that one answer could make of the total; the upright line is the total now. "
        "kifit init writes these questions as lines to fill in."
    )
    listing = more(columns, rows, QUESTIONS_LISTED, "each of which moves the total less", "questions")
    return tag("div", listing, tag("p.note", note))


def _life_questions(questions: Sequence[Question], links: Links) -> Markup:
    rows = [
        (*_question_cells(question, links), f"{years(hours[0]).split()[0]} to {years(hours[1])}")
        for question in questions
        if (hours := question.life_range)
    ]
    columns = [*_QUESTION_COLUMNS, Column("Shortest life", "num")]
    listing = more(columns, rows, QUESTIONS_LISTED, "which matter less", "questions")
    return figure("For the lives", listing) if rows else Markup()


_QUESTION_COLUMNS = Column("Question", "question"), Column("Assumed meanwhile"), Column("Answer like", "wide")


def _question_cells(question: Question, links: Links) -> tuple[str, str, str]:
    if question.net is None:
        answer = f"FIT.{question.key} = {question.example}" if question.example else f"FIT.{question.key}"
    else:
        answer = f'[rails] "{question.net}" = "{question.example}"'
    text = question.text[:1].upper() + question.text[1:]
    return join([text, small(links.to_each(question.references, 6))]), question.assumed, tag("code", answer)


def not_counted(result: Result, links: Links) -> Section:
    columns = Column("Parts", "refs"), Column("Value", "name"), Column("Reason")
    bodies = []
    for status in STATUSES:
        parts = [part for part in result.parts if part.status == status != RATED]
        if not parts:
            continue
        name = mark(status_words(status), "error" if status == UNRATED else "plain")
        band = _band(columns, name, f"{counted(len(parts), 'part')}: {STATUS_MEANINGS[status]}")
        rows = (
            row(columns, links.to_each(same), _values([part.value for part in same]), same[0].reason)
            for same in grouped(parts, lambda part: (part.reason, part.status == UNRATED and part.value))
        )
        bodies.append(tag("tbody", band, *rows))
    body = (
        tag("table.listing", heading_row(columns), *bodies)
        if bodies
        else tag("p.lead", "Every part is counted.")
    )
    return Section("not-counted", "Parts that are not counted", "Not counted", body)


def _values(values: Sequence[str]) -> str:
    return listed(list(dict.fromkeys(filter(None, values))), 4)
