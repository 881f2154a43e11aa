"""Links from a reference to its row in the table of parts."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from ...result import PartResult
from .markup import join, tag


class Links:
    """Rows are named by number, because a reference can be any text and can stand twice."""

    def __init__(self, parts: Sequence[PartResult]) -> None:
        self._anchors = {part: f"p{number}" for number, part in enumerate(parts)}
        self._by_reference = {part.reference: part for part in reversed(parts)}

    def anchor(self, part: PartResult) -> str:
        return self._anchors[part]

    def to(self, part: PartResult | str) -> Markup:
        if isinstance(part, str):
            known = self._by_reference.get(part)
            return self.to(known) if known else join([part])
        return tag("a", part.reference, href=f"#{self.anchor(part)}")

    def to_each(self, parts: Sequence[PartResult | str], most: int | None = None) -> Markup:
        shown = parts[:most]
        more = f" and {len(parts) - len(shown):,} more" if len(parts) > len(shown) else ""
        return join([join(map(self.to, shown), ", "), more])
