"""An aluminium capacitor's rate with a confidence limit: Telcordia SR-332, by CapXon's Tables 30, 31."""

from __future__ import annotations

import math
from functools import cache, lru_cache

from ..text_files import read_toml
from .catalogue import TABLES
from .curves import linear, logarithmic
from .outcome import Telcordia
from .point import Point, num
from .voltage import known_ratio

USUAL_CONFIDENCE = 0.9
NORMAL_FROM_SHAPE = 100


def telcordia(point: Point, theta: float, usual_ratio: float) -> Telcordia:
    name = "Table 31" if point.has("mounting") and point.text("mounting") == "screw" else "Table 30"
    lines = _tables()[name]
    known = known_ratio(point)
    stress = usual_ratio if known is None else known

    def read(offset: int) -> float:
        def at(column: int) -> float:
            points = tuple((line[0], line[column + offset]) for line in lines)
            return (logarithmic if theta > lines[-1][0] else linear)(points, theta)

        return linear(((0.5, at(5)), (0.75, at(3)), (1.0, at(1))), stress)

    mean, sigma = read(0), read(1)
    confidence = point.assume("confidence", USUAL_CONFIDENCE, "the level of CapXon's examples")
    limit, how = upper_limit(mean, sigma, confidence)
    beyond = f", continued past its {lines[-1][0]} °C" if theta > lines[-1][0] else ""
    working = f"{name} at {num(theta)} °C and {min(max(stress, 0.5), 1):.0%} stress{beyond}: "
    working += f"λ = {num(mean)} FIT, σ = {num(sigma)} FIT\n{how}"
    source = f"Telcordia SR-332, by CapXon's lifetime compendium, {name}"
    return Telcordia(mean, sigma, confidence, limit, source, working)


def upper_limit(mean: float, sigma: float, confidence: float) -> tuple[float, str]:
    shape, scale = (mean / sigma) ** 2, sigma**2 / mean
    if shape > NORMAL_FROM_SHAPE:
        from statistics import NormalDist

        return NormalDist(mean, sigma).inv_cdf(
            confidence
        ), f"NORM.INV({confidence:g}, {num(mean)}, {num(sigma)})"
    return scale * _gamma_quantile(
        confidence, shape
    ), f"GAMMA.INV({confidence:g}, {num(shape)}, {num(scale)})"


@lru_cache(maxsize=1024)
def _gamma_quantile(level: float, shape: float) -> float:
    """By bisection: the plugin cannot bundle SciPy."""
    low, high = 0.0, shape + 10 * math.sqrt(shape) + 30
    while high - low > 1e-12 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if _gamma_distribution(shape, middle) < level else (low, middle)
    return high


def _gamma_distribution(shape: float, x: float) -> float:
    """The regularised lower incomplete gamma function, by its power series."""
    term = total = 1 / shape
    divisor = shape
    while term > 1e-17 * total:
        divisor += 1
        term *= x / divisor
        total += term
    return total * math.exp(shape * math.log(x) - x - math.lgamma(shape))


@cache
def _tables() -> dict[str, list[list[float]]]:
    return read_toml(TABLES / "telcordia.toml")
