"""The one exception that wrong input raises, and help in wording it."""

from __future__ import annotations

from collections.abc import Iterable


class InputError(Exception):
    """The input or the call is wrong. `problems` holds one line for each fault."""

    def __init__(self, *problems: str) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__("\n".join(self.problems))


def nearest(word: str, choices: Iterable[str]) -> str:
    """The choice that is spelled most like `word`."""
    from difflib import SequenceMatcher

    wanted = word.lower()

    def likeness(choice: str) -> float:
        whole = choice.lower()
        return max(SequenceMatcher(None, wanted, form).ratio() for form in (whole, whole.rpartition(".")[2]))

    return max(choices, key=likeness)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    return f"did you mean '{nearest(word, choices)}'?"
