"""Finds a place beside a symbol for a shown field."""

from __future__ import annotations

from ..scanner import Scanner
from .dialect import Spot
from .fields import place_of
from .layout import read_node


class Placer:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner

    def spot_for(self, offset: int, text: str) -> Spot:
        x, y = place_of(read_node(self._scanner.data, offset)) or (0, 0)
        return Spot((x, y + 50_800))
