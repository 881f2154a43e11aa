"""Finds the clues that rules know in a part's evidence, and gives each a weight."""

from __future__ import annotations

import re
from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from .evidence import Evidence, number_candidates
from .numbers import NumberIndex
from .rules import CLUES, Rule

PART_NUMBER, VALUE_NUMBER, FOOTPRINT, PREFIX = "part number", "value as a part number", "footprint", "prefix"

# How much a clue counts, by where it is found.
WEIGHTS = {
    PART_NUMBER: 10.0,
    VALUE_NUMBER: 9.0,
    "symbol as a part number": 5.0,
    "dielectric": 6.0,
    "description": 5.0,
    "library": 5.0,
    "symbol": 4.0,
    "category field": 4.0,
    FOOTPRINT: 4.0,
    "value": 3.5,
    "value's unit": 3.0,
    "remark": 3.0,
    PREFIX: 3.0,
    "pins": 3.0,
    "keywords": 2.0,
    "library's name": 2.0,
    "footprint's library": 2.0,
}
DOUBTFUL_NUMBER = 0.3  # "M7", "SIREN" and "4020" are as likely a label or a resistance as a part number
EXACT_ENOUGH = 6  # a pattern's length, to count in the middle of a text
LATER, QUALIFIER, ASIDE = 0.7, 0.5, 0.3  # "MCU, flash"; the first word of "LED driver"; "... with switch"
_ASIDE_AFTER = {"with", "for", "without", "w", "including", "integrated", "internal", "external", "built"}
_OF_A_PROJECT = ("rescue", "import", "cache")  # libraries that KiCad names after the project
_LONGEST_PHRASE = 5  # tokens
_TOKEN = re.compile(r"[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\0-~]|[,;]")
_UNIT_LETTER = re.compile(r"(?<=[0-9])(?:[pnu][FH]?|V)(?![A-Za-z0-9])")
_PIN_NAME = re.compile(r"[a-z0-9.+-]+")  # PA0/ADC0 has two, and ~{CS} one
_SIGNS = str.maketrans("\n", ",", " \t-_./")

_Rules = dict[str, list[Rule]]


class Hit(NamedTuple):
    rule: Rule
    source: str  # a key of WEIGHTS
    clue: str
    weight: float  # before the rule's own
    is_hint: bool = False  # it chooses among the rows of a kind, and says nothing about the kind


class ClueIndex:
    def __init__(self, rules: list[Rule]) -> None:
        self._numbers = NumberIndex(rules)
        self._rules: dict[str, _Rules] = {sort: {} for sort in CLUES if sort != "numbers"}
        for rule in rules:
            for sort in self._rules.keys() & rule.table.keys():
                index, text = self._rules[sort], rule.clues(sort).lower()
                text = text.replace("\n", ",") if sort == "pin_names" else text.translate(_SIGNS)
                for clue in text.split(","):
                    if clue:
                        index.setdefault(clue, []).append(rule)
        self._phrases = self._rules["words"].keys() | self._rules["hints"].keys()
        self._pin_sets = [(set(names.split()), rules) for names, rules in self._rules["pin_names"].items()]
        self._word_hits: dict[tuple[str, str], list[Hit]] = {}

    def hits(self, evidence: Evidence) -> list[Hit]:
        found = [*self._number_hits(evidence), *self._pin_hits(evidence)]
        numbers = [hit.clue for hit in found if hit.source != "pins" and hit.weight >= WEIGHTS["library"]]
        library = evidence.library.lower().translate(_SIGNS)
        found += self._exact("prefixes", PREFIX, evidence.prefix.lower(), evidence.prefix)
        found += self._exact("units", "value's unit", evidence.unit.lower(), evidence.value)
        known_library = self._exact("libraries", "library", library, evidence.library) or self._exact(
            "libraries", "library", evidence.library.lower().partition("_")[0] + "*", evidence.library
        )
        found += known_library
        for source, name in (("symbol", evidence.symbol), (FOOTPRINT, evidence.footprint)):
            _, phrase = _phrase_at(_tokens(name), 0, self._rules["names"].keys())
            found += self._exact("names", source, phrase, name)
        for _, _, phrase in _phrases_in(_tokens(evidence.package), self._rules["packages"].keys()):
            found += self._exact("packages", FOOTPRINT, phrase, evidence.footprint or phrase)
        for source, text in (
            *(("description", text) for text in evidence.descriptions),
            ("symbol", _without(numbers, evidence.symbol)),
            ("value", "" if evidence.value == evidence.symbol else _without(numbers, evidence.value)),
            (FOOTPRINT, evidence.footprint),
            ("keywords", evidence.keywords),
            ("category field", evidence.field("category")),
            ("dielectric", evidence.field("dielectric")),
            ("remark", ", ".join(filter(None, map(evidence.field, ("remark", "rating", "value"))))),
            ("library's name", "" if known_library or library.endswith(_OF_A_PROJECT) else evidence.library),
            ("footprint's library", evidence.footprint_library),
        ):
            if not text:
                continue
            if (source, text) not in self._word_hits:
                self._word_hits[source, text] = list(self._words(source, text))
            found += self._word_hits[source, text]
        return found

    def _exact(self, sort: str, source: str, clue: str, shown: str) -> list[Hit]:
        return [Hit(rule, source, shown, WEIGHTS[source]) for rule in self._rules[sort].get(clue, ())]

    def _number_hits(self, evidence: Evidence) -> Iterator[Hit]:
        seen = set()
        for source, texts in (
            (PART_NUMBER, evidence.numbers),
            (VALUE_NUMBER, (evidence.value,)),
            ("symbol as a part number", (evidence.symbol, evidence.field("device"))),
        ):
            for place, number in (each for text in texts for each in enumerate(number_candidates(text))):
                if (match := self._numbers.find(number)) and (not place or match.length >= EXACT_ENOUGH):
                    doubtful = len(number) < 4 or number.isdigit() or number.isalpha()
                    weight = WEIGHTS[source] * (DOUBTFUL_NUMBER if doubtful else 1)
                    yield from (Hit(rule, source, number, weight) for rule in match.rules if rule not in seen)
                    seen.update(match.rules)
                    break

    def _pin_hits(self, evidence: Evidence) -> Iterator[Hit]:
        names = set(
            _PIN_NAME.findall(" ".join(pin.name for pin in evidence.pins).lower().replace("i/o", "io"))
        )
        if evidence.pins:
            if all(name.isdigit() or name in ("p", "pin") for name in names):
                names.add("unnamed")
            names.update(pin.kind for pin in evidence.pins)
            for wanted, rules in self._pin_sets:
                if wanted and wanted <= names:
                    shown = " ".join(sorted(wanted)).upper()
                    yield from (Hit(rule, "pins", shown, WEIGHTS["pins"]) for rule in rules)

    def _words(self, source: str, text: str) -> Iterator[Hit]:
        tokens = _tokens(text)
        if source == "symbol":
            tokens[:2] = [piece for token in tokens[:2] for piece in _unglued(token, self._phrases)]
        found = list(_phrases_in(tokens, self._phrases))
        words = self._rules["words"]
        kinds_at = {start: {rule.kind for rule in words.get(phrase, ())} - {""} for start, _, phrase in found}
        aside = next((at for at, token in enumerate(tokens) if at and token in _ASIDE_AFTER), len(tokens))
        weight = WEIGHTS[source]
        for start, end, phrase in found:
            kinds, next_kinds = kinds_at[start], kinds_at.get(end)
            # In prose the last noun names the thing. Distributors' upper-case texts put it first.
            qualifies = bool(kinds and next_kinds and kinds.isdisjoint(next_kinds)) and not text.isupper()
            share = ASIDE if start > aside else QUALIFIER if qualifies else 1
            shown = " ".join(tokens[start:end]) if len(phrase) > 7 else phrase
            for rule in words.get(phrase, ()):
                yield Hit(rule, source, shown, weight * share)
            for rule in self._rules["hints"].get(phrase, ()):
                yield Hit(rule, source, shown, weight * share, is_hint=True)
            if share == 1 and any(
                rule.weight >= 1 and "." in rule.category for rule in words.get(phrase, ())
            ):
                weight = WEIGHTS[source] * LATER
            elif share == 1 and kinds:
                weight *= 0.95


def _tokens(text: str) -> list[str]:
    """A unit ends a phrase, or else "22p/NP0" would hold a "PNP"."""
    return [token.lower() for token in _TOKEN.findall(_UNIT_LETTER.sub(r"\g<0>,", text))]


def _without(numbers: list[str], text: str) -> str:
    """The letters in a known part number are no words: MAX4395ESD is no ESD diode."""
    for number in numbers:
        text = text.replace(number.partition("-")[0], ",")
    return text


def _unglued(token: str, known: AbstractSet[str]) -> list[str]:
    """Eagle joins a device and its package: RESISTORPTH, CRYSTALSMD."""
    end = next((end for end in range(min(len(token), 20), 4, -1) if token[:end] in known), len(token))
    return [token[:end], token[end:]] if token[end:] not in ("", "s") else [token]


def _phrase_at(tokens: list[str], start: int, known: AbstractSet[str]) -> tuple[int, str]:
    """The end and the text of the longest known phrase. TestPoint, test-point and TESTPOINT are alike."""
    best, phrase = (start, ""), ""
    for end, token in enumerate(tokens[start : start + _LONGEST_PHRASE], start + 1):
        phrase += token
        if phrase in known:
            best = end, phrase
        elif len(phrase) > 3 and token[-1] == "s" and len(token) > 1 and phrase[:-1] in known:
            best = end, phrase[:-1]
    return best


def _phrases_in(tokens: list[str], known: AbstractSet[str]) -> Iterator[tuple[int, int, str]]:
    start = 0
    while start < len(tokens):
        end, phrase = _phrase_at(tokens, start, known)
        if phrase:
            yield start, end, phrase
        start = max(end, start + 1)
