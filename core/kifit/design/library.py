"""The library symbols that a schematic carries with it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .limits import MAX_STACKED_PINS
from .scanner import Item, Malformed, Point, Scanner, flag, is_hidden, point, word, words

TILDE_IS_TEXT = 20250318  # in older files a lone "~" stands for an empty text


class LibraryPin(NamedTuple):
    number: str
    name: str
    kind: str
    at: Point  # in the library's frame, where y points up
    hidden: bool
    alternates: Mapping[str, str]  # other functions: name -> kind


class Drawing(NamedTuple):
    """What one unit shows in one body style. Zero stands for all units or all styles."""

    unit: int
    style: int
    pins: list[LibraryPin]
    body: bytes  # unread: only rule areas need the graphics


class LibrarySymbol(NamedTuple):
    description: str = ""
    keywords: str = ""
    power: str = ""  # "global" or "local" for a power symbol
    drawings: tuple[Drawing, ...] = ()
    extends: str = ""
    jumpers: tuple[tuple[str, ...], ...] = ()  # pin numbers that are joined inside the part
    equal_numbers_joined: bool = False

    def pins(self, unit: int, style: int) -> list[LibraryPin]:
        return [pin for drawing in self.drawings_of(unit, style) for pin in drawing.pins]

    def drawings_of(self, unit: int, style: int) -> list[Drawing]:
        return [each for each in self.drawings if each.unit in (0, unit) and each.style in (0, style)]

    @property
    def unit_count(self) -> int:
        return max((drawing.unit for drawing in self.drawings), default=1)


def read_library_symbol(scanner: Scanner, body: bytes, version: int) -> LibrarySymbol:
    fields: dict[str, str] = {}
    drawings: list[Drawing] = []
    others: dict[bytes, Item] = {}
    for item in scanner.items(body):
        head, arguments, inner = item
        if head == b"property":
            name, text = name_and_text(arguments, version)
            fields[name] = text
        elif head == b"symbol":
            drawings.append(_read_drawing(scanner, word(arguments), inner, version))
        else:
            others[head] = item
    absent = (b"", b"", b"")
    return LibrarySymbol(
        description=fields.get("Description") or fields.get("ki_description", ""),
        keywords=fields.get("ki_keywords", ""),
        power=(word(others[b"power"][1]) or "global") if b"power" in others else "",
        drawings=tuple(drawings),
        extends=word(others.get(b"extends", absent)[1]),
        jumpers=tuple(
            words(head + b" " + arguments)
            for head, arguments, _ in scanner.items(others.get(b"jumper_pin_groups", absent)[2])
        ),
        equal_numbers_joined=flag(others.get(b"duplicate_pin_numbers_are_jumpers", (b"", b"no"))[1]),
    )


def name_and_text(arguments: bytes, version: int) -> tuple[str, str]:
    """The arguments of a property."""
    found = words(arguments)
    if len(found) < 2:
        raise Malformed("a property should have a name and a text")
    name, text = found[1:3] if len(found) > 2 and found[0] == "private" else found[:2]
    return name, "" if text == "~" and version < TILDE_IS_TEXT else text


def _read_drawing(scanner: Scanner, name: str, body: bytes, version: int) -> Drawing:
    unit, style = ("", "", *name.rsplit("_", 2))[-2:]
    if not (unit.isdecimal() and style.isdecimal() and len(unit + style) < 12):
        raise Malformed(f"the unit name '{name[:80]}' should end in two numbers, as in R_1_1")
    items = scanner.items(body) if b"pin" in body else ()
    pins = [_read_pin(scanner, item, version) for item in items if item[0] == b"pin"]
    return Drawing(int(unit), int(style), pins, body)


def _read_pin(scanner: Scanner, item: Item, version: int) -> LibraryPin:
    _, arguments, body = item
    inner = scanner.arguments(body)
    name, number = word(inner.get(b"name", b"")), word(inner.get(b"number", b""))
    if version < TILDE_IS_TEXT:
        name, number = "" if name == "~" else name, "" if number == "~" else number
    hidden = is_hidden(scanner, body)
    alternates = {}
    if b"alternate" in inner:
        choices = (words(choice) for head, choice, _ in scanner.items(body) if head == b"alternate")
        alternates = {choice[0]: choice[1] for choice in choices if len(choice) > 1}
    return LibraryPin(number, name, word(arguments), point(inner.get(b"at", b"0 0")), hidden, alternates)


def with_ancestors(library: Mapping[str, LibrarySymbol], key: str) -> LibrarySymbol:
    """The symbol with what it inherits. One that the file lacks has no pins, as in KiCad."""
    symbol = library.get(key) or LibrarySymbol()
    seen = {key}
    while symbol.extends and symbol.extends not in seen:
        seen.add(symbol.extends)
        parent = library.get(f"{key.rpartition(':')[0]}:{symbol.extends}") or library.get(symbol.extends)
        if parent:
            symbol = parent._replace(
                description=symbol.description or parent.description,
                keywords=symbol.keywords or parent.keywords,
            )
    return symbol


def stacked_numbers(number: str) -> list[str]:
    """The pins that one drawn pin stands for: "[1,4-6]" is 1, 4, 5 and 6."""
    if not (number.startswith("[") and number.endswith("]")):
        return [number]
    found: list[str] = []
    for entry in filter(None, map(str.strip, number[1:-1].split(","))):
        if "-" not in entry:
            found.append(entry)
            continue
        first, _, last = (side.strip() for side in entry.partition("-"))
        prefix = first.rstrip("0123456789")
        low, high = first[len(prefix) :], last[len(prefix) :]
        if not (low and last.startswith(prefix) and high.isdecimal() and len(low + high) < 12):
            return [number]
        if not 0 <= int(high) - int(low) < MAX_STACKED_PINS - len(found):
            return [number]
        found += [f"{prefix}{index}" for index in range(int(low), int(high) + 1)]
    return found or [number]
