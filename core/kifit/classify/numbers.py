"""Looks up a part number by its beginning."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from .rules import Rule

_WILDCARD = re.compile(r"[#@?*$]")
_MAKERS_LETTERS = re.compile(r"[A-Z]{1,4}(?=[57]4[A-Z]+\d)")  # SN74HC00 and MC74HC00 are a 74HC00


class NumberMatch(NamedTuple):
    length: int  # of the pattern, where # counts half: the longest one is the most exact
    rules: list[Rule]


def fits(pattern: str, number: str) -> bool:
    """`#` is a digit, `@` a run of letters, `?` any character, and `$` the end of the letters and digits.

    A pattern never ends inside a run of digits (LM35 is no LM358), unless it ends with `*`.
    """
    at = 0
    for sign in pattern:
        character = number[at : at + 1]
        if sign == "*":
            return True
        if sign == "$":
            return not character.isalnum()
        if sign == "@" and character.isalpha():
            while number[at + 1 : at + 2].isalpha():
                at += 1
        elif not (character.isdigit() if sign == "#" else character and sign in (character, "?")):
            return False
        at += 1
    return not (number[at - 1 : at].isdigit() and number[at : at + 1].isdigit())


class NumberIndex:
    def __init__(self, rules: list[Rule]) -> None:
        self._by_letter: dict[str, list[tuple[str, Rule]]] = defaultdict(list)
        self._by_head: dict[str, list[tuple[str, Rule]]] = defaultdict(list)
        for rule in rules:
            for pattern in rule.clues("numbers").upper().replace(",", " ").split():
                self._by_letter[pattern[0]].append((pattern, rule))

    def find(self, number: str) -> NumberMatch | None:
        """The rules with the most exact pattern that fits."""
        if makers := _MAKERS_LETTERS.match(number):
            return self._find(number[makers.end() :]) or self._find(number)
        return self._find(number)

    def _find(self, number: str) -> NumberMatch | None:
        for letter in number[0] + "#@?":
            for entry in self._by_letter.pop(letter, ()):
                wildcard = _WILDCARD.search(entry[0])
                self._by_head[entry[0][: wildcard.start()] if wildcard else entry[0]].append(entry)
        best = None
        for end in range(min(len(number), 40) + 1):
            for pattern, rule in self._by_head.get(number[:end], ()):
                if fits(pattern, number):
                    length = 2 * len(_WILDCARD.sub("", pattern)) + pattern.count("#")
                    if best is None or length > best.length:
                        best = NumberMatch(length, [rule])
                    elif length == best.length:
                        best.rules.append(rule)
        return best
