"""Merges layers of inputs, the strongest first."""

from __future__ import annotations

from collections.abc import Sequence

from ..keys import Input, Inputs

# Keys that say the same thing in different ways, each with what it needs beside it to say it.
_RIVALS: tuple[dict[str, tuple[str, ...]], ...] = (
    {"gates": (), "transistors": (), "ios": ()},
    {"given": (), "lambda_ref": ()},
    {"u_ratio": (), "u": ("u_max",)},
    {"theta_vj": (), "power": ("rth", "p_max")},
    {"ripple_ratio": (), "ripple": ("ripple_rated", "series")},
)


def merged(layers: Sequence[Inputs]) -> dict[str, Input]:
    """For each key the first layer that has it. A key also silences its rivals in weaker layers."""
    inputs: dict[str, Input] = {}
    for layer in reversed(layers):
        inputs.update(layer)
    for rivals in _RIVALS:
        present = [key for key in rivals if key in inputs]
        if len(present) < 2:
            continue
        ranks = {key: next(rank for rank, layer in enumerate(layers) if key in layer) for key in present}
        able = [key for key in present if not rivals[key] or any(need in inputs for need in rivals[key])]
        strongest = min(ranks[key] for key in able)
        for key in present:
            # A voltage or a power still tells whether the part is within its rating, and stays in view.
            if ranks[key] > strongest and not rivals[key]:
                del inputs[key]
    return inputs
