"""The one exception that wrong input raises, and help in wording it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Callable

MOST_PROBLEMS = 1_000
_LONGEST_WORD = 80


class InputError(Exception):
    """The input or the call is wrong. `problems` holds one line for each fault."""

    def __init__(self, *problems: str) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__("\n".join(self.problems))


def stop_if_too_many(problems: Sequence[str]) -> None:
    """Wording a fault takes time, so a file that is all faults is not read to its end."""
    if len(problems) > MOST_PROBLEMS:
        raise InputError(*problems[:MOST_PROBLEMS], "there are more faults; mend these first")


def all_of(*jobs: Callable[[], Any]) -> list[Any]:
    """What each job returns. If any fails, the faults of all are raised together."""
    results = []
    problems: list[str] = []
    for job in jobs:
        try:
            results.append(job())
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return results


def nearest(word: str, choices: Iterable[str]) -> str:
    """The choice that is spelled most like `word`, as a whole or in its last dotted step."""
    from difflib import SequenceMatcher
    from unicodedata import normalize

    wanted = normalize("NFKC", word[:_LONGEST_WORD]).lower()
    ceiling = SequenceMatcher(None, "", wanted)
    best, likeness = "", -1.0
    for choice in choices:
        for form in {choice.lower(), choice.lower().rpartition(".")[2]}:
            ceiling.set_seq1(form)
            if ceiling.quick_ratio() <= likeness:
                continue
            if (ratio := SequenceMatcher(None, wanted, form).ratio()) > likeness:
                best, likeness = choice, ratio
    return best


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    return f"did you mean '{nearest(word, choices)}'?"
