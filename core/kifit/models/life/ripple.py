"""Ripple currents of several frequencies and modes, as one ratio to the rated current."""

from __future__ import annotations

import math

from ...errors import InputError
from ...quantities import NUMBER, Tone, read_ripple, read_tones
from ..point import Point, num

# With no factors of its own, a part borrows those that the compendium prints for its technology.
_BORROWED = {
    "wet": ("GF", "0.63@50Hz, 0.78@120Hz, 0.87@400Hz, 0.91@1kHz, 0.98@10kHz, 1@50kHz"),
    "solid": ("PH", "0.05@120Hz, 0.3@1kHz, 0.7@10kHz, 1@100kHz"),
    "hybrid": ("AN", "0.1@120Hz, 0.3@1kHz, 0.6@10kHz, 1@100kHz"),
}


def equivalent_current(point: Point, technology: str) -> tuple[float, str]:
    """Equations 15 and 16: the RMS current at the rated frequency. A cycle's modes merge by their time."""
    modes = read_ripple(point.text("ripple"))
    rated_hertz = read_tones(point.text("ripple_rated"))[0].hertz if point.has("ripple_rated") else None
    squares, terms = [], []
    for mode in modes:
        factors = [_k_f(point, technology, tone.hertz, rated_hertz) for tone in mode.tones]
        squares.append(mode.weight * sum((tone.size / k_f) ** 2 for tone, k_f in zip(mode.tones, factors)))
        tones = " + ".join(f"({num(tone.size)}/{num(k_f)})²" for tone, k_f in zip(mode.tones, factors))
        terms.append(f"{num(mode.weight)} × [{tones}]" if len(modes) > 1 else tones)
    current = math.sqrt(sum(squares))
    return current, f"I = √({' + '.join(terms)}) = {num(current)} A"


def ripple_ratio(point: Point, technology: str) -> tuple[float, str] | None:
    """I_A / (I_R × K_f), and its working."""
    if point.has("ripple_ratio"):
        return point.number("ripple_ratio"), ""
    if not point.has("ripple", "ripple_rated"):
        return None
    current, working = equivalent_current(point, technology)
    rated = read_tones(point.text("ripple_rated"))[0].size
    return point.derive("ripple_ratio", current / rated, f"{num(current)} A / {num(rated)} A"), working + "\n"


def _k_f(point: Point, technology: str, hertz: float | None, rated_hertz: float | None) -> float:
    if hertz is None or hertz == rated_hertz:
        return 1.0
    if point.has("ripple_factors"):
        table = read_tones(point.text("ripple_factors"), NUMBER)
        return _step(table, hertz) / (_step(table, rated_hertz) if rated_hertz else 1)
    if rated_hertz is None or hertz > rated_hertz:
        point.assume("ripple_factors", f"1@{num(hertz)}Hz", "no credit for frequency")
        return 1.0
    series, text = _BORROWED[technology]
    table = read_tones(point.assume("ripple_factors", text, f"those of CapXon's {series} series"), NUMBER)
    return _step(table, hertz) / _step(table, rated_hertz)


def _step(table: tuple[Tone, ...], hertz: float) -> float:
    """The factor of the highest listed frequency that `hertz` reaches, or else the lowest one's."""
    rising = sorted(table, key=lambda tone: tone.hertz or 0)
    if len({tone.hertz for tone in rising}) < len(rising):
        raise InputError("ripple_factors lists a frequency twice")
    return next((tone for tone in reversed(rising) if hertz >= (tone.hertz or 0)), rising[0]).size
