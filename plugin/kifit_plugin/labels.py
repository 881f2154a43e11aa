"""The input keys as an engineer knows them."""

from __future__ import annotations

EDITABLE = ("category", "theta_vj", "u_ratio", "load_region")  # these have a box of their own

_LABELS = {
    "theta_vj": "θ_vj",
    "u_ratio": "U/Umax",
    "load_region": "load region",
}


def label(key: str) -> str:
    return _LABELS.get(key, key)
