"""Ways to read between the points of a printed table."""

from __future__ import annotations

import math

from .point import num
from .rows import Points


def linear(points: Points, x: float) -> float:
    """Straight lines between the points; the first and the last value hold beyond them."""
    x = min(max(x, points[0][0]), points[-1][0])
    (x0, y0), (x1, y1) = _neighbours(points, x)
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def logarithmic(points: Points, x: float) -> float:
    """Straight lines in log y. The first value holds below the points; above them the last line goes on."""
    x = max(x, points[0][0])
    (x0, y0), (x1, y1) = _neighbours(points, x)
    return y1 if x == x1 else y0 * math.pow(y1 / y0, (x - x0) / (x1 - x0))


def linear_working(points: Points, x: float) -> str:
    """A further line with the arithmetic of `linear`, or nothing where a printed value holds."""
    if not points[0][0] < x < points[-1][0] or x in dict(points):
        return ""
    (x0, y0), (x1, y1) = _neighbours(points, x)
    return f"\n{num(y0)} + ({num(y1)} − {num(y0)}) × ({x:.6g} − {num(x0)}) / {num(x1 - x0)}"


def logarithmic_working(points: Points, x: float) -> str:
    """The same for `logarithmic`."""
    if x < points[0][0] or x in dict(points):
        return ""
    (x0, y0), (x1, y1) = _neighbours(points, x)
    return f"\n{num(y0)} × ({num(y1)} / {num(y0)})^(({x:.6g} − {num(x0)}) / {num(x1 - x0)})"


def up_to(points: Points, x: float) -> float:
    """The value of the first band whose upper edge reaches `x`, or else the last one's."""
    return next((y for edge, y in points if x <= edge), points[-1][1])


def _neighbours(points: Points, x: float) -> Points:
    right = next((index for index in range(1, len(points)) if x <= points[index][0]), len(points) - 1)
    return points[right - 1 : right + 1]
