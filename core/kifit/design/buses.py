"""Joins the nets that travel in buses."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple, Union

from . import limits
from .conductors import Conductor, Name, Network, Rank

Aliases = Mapping[str, tuple[str, ...]]
Slot = Union[int, str]  # buses meet by position in a vector, and by name in a group


class Bus(NamedTuple):
    is_vector: bool
    members: dict[Slot, str]  # -> the label of that net


def parse_bus(text: str, aliases: Aliases) -> Bus | None:
    """`D[0..7]` is a vector and `USB{DP DM}` a group. Anything else is the name of a net."""
    if "[" not in text and "{" not in text:
        return None
    vector = _vector(text)
    if vector is not None:
        return Bus(True, dict(enumerate(vector)))
    group = _group(text)
    if not group:
        return None
    prefix, entries = group
    members: dict[Slot, str] = {}
    for entry in entries:
        for member in aliases.get(entry, (entry,)):
            for name in _vector(member) or [member]:
                members[name] = f"{prefix}.{name}" if prefix else name
            if len(members) > limits.MAX_BUS_MEMBERS:
                return Bus(False, {})
    return Bus(False, members)


def _vector(text: str) -> list[str] | None:
    found = re.fullmatch(r"([^\[\] ]*)\[([0-9]{1,9})\.\.([0-9]{1,9})\]([-+PN}]*)", text) if "[" in text else None
    if not found or re.search(r"(?<![~^_])\{", found[1]):
        return None
    low, high = sorted((int(found[2]), int(found[3])))
    if high - low >= limits.MAX_BUS_MEMBERS:
        return []
    return [f"{found[1]}{index}{found[4]}" for index in range(low, high + 1)] if low < high else None


def _group(text: str) -> tuple[str, list[str]] | None:
    # After one of ~ ^ _ a brace starts an overbar, a superscript or a subscript.
    brace = re.search(r"(?<![~^_$])\{", text)
    if not brace or not text.endswith("}") or re.search(r"[\[\] ]", text[: brace.start()]):
        return None
    entries = re.findall(r'"([^"]*)"|([^ ,"]+)', text[brace.end() : -1])
    return text[: brace.start()], [quoted or plain for quoted, plain in entries]


def join_members(buses: Network, nets: Network, parsed: Mapping[str, Bus | None]) -> None:
    labelled = set(nets.on_sheet)
    wholes = list(buses.names_by_whole().items())
    local_names = Counter(key for _, names in wholes for key in {_stem(name) for name in names})
    for _, names in wholes:
        kinds = [(name, bus) for name in dict.fromkeys(names) for bus in [parsed[name.text]] if bus]
        if not kinds:
            continue
        leader, leading = min(kinds, key=lambda kind: (*kind[0].precedence()[:2], -len(kind[1].members), kind[0].full))
        members: defaultdict[Slot, Conductor] = defaultdict(Conductor)
        labelled_sheets = {name.sheet for name in names if name.rank < Rank.OUTPUT_SHEET_PIN}
        pin_texts = Counter(name.sheet for name, _ in kinds if name.rank >= Rank.OUTPUT_SHEET_PIN)
        for name, bus in kinds:
            if name.rank >= Rank.OUTPUT_SHEET_PIN and (
                name.sheet in labelled_sheets or local_names[_stem(name)] > 1 or pin_texts[name.sheet] > 1
            ):
                continue
            for slot, text in bus.members.items():
                if slot in leading.members and (name is leader or (name.sheet, text) in labelled):
                    members[slot].join(nets.on_sheet[name.sheet, text])
        for slot, text in leading.members.items():
            if leader.is_global:
                members[slot].join(nets.everywhere[text])
            rank = Rank.GLOBAL_LABEL if leader.is_global else Rank.BUS_MEMBER
            nets.names.append((members[slot], Name(rank, text, leader.sheet)))


def _stem(name: Name) -> tuple[object, str]:
    return name.sheet, name.text.partition("[")[0]
