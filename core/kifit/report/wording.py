"""Numbers and phrases that every report shares, rounded to what a prediction deserves."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from ..findings import Finding
from ..models.outcome import GIVEN, STANDARD, SUPPLEMENT, TELCORDIA, USER_TABLE, Life, Rate
from ..quantities import HOURS_A_YEAR
from ..result import Total

BASIS_NAMES = {
    STANDARD: "SN 29500 tables",
    SUPPLEMENT: "supplement (second-hand)",
    GIVEN: "given rates",
    USER_TABLE: "your own tables",
    TELCORDIA: "Telcordia SR-332",
}
LIFE_KINDS = {
    "endurance": "endurance",
    "useful": "useful life",
    "lamp": "lamp life",
    "cycles": "rated cycles",
}

# Control codes, and the marks that turn the direction of text around.
_CONTROLS = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def plain(text: str) -> str:
    """A design's text on one line, with nothing in it that a terminal or an XML parser acts on."""
    return text if text.isprintable() else re.sub(_CONTROLS, " ", text)


@lru_cache(maxsize=4096)
def rounded(value: float, digits: int = 3) -> str:
    """To significant digits: 0.618, 12.0, 1,230,000."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    value = float(f"{value:.{digits}g}")
    if not 1e-4 <= abs(value) < 1e13:
        return f"{value:.{digits}g}"
    return f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def percent(share: float) -> str:
    """Never 0% or 100% for a share that is not."""
    share = round(share, 3) if 0.05 < share < 0.2 else share
    if 0 < share < 0.001:
        return "<0.1%"
    if 0.999 < share < 1 - 1e-12:
        return ">99.9%"
    return f"{share:.0%}" if 0.1 <= share <= 0.99 or share == 0 or share > 0.999 else f"{share:.1%}"


def years(hours: float) -> str:
    return f"{rounded(hours / HOURS_A_YEAR)} years"


def set_years(hours: float) -> str:
    """A time that is set, not predicted: "1 year", "10 years"."""
    number = f"{float(f'{hours / HOURS_A_YEAR:.4g}'):,g}"
    return f"{number} year{'s' * (number != '1')}"


def hours_and_years(hours: float | None) -> str:
    return "none" if hours is None else f"{rounded(hours)} h ({years(hours)})"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def status_words(status: str) -> str:
    return status.replace("-", " ")


def excuse(finding: Finding) -> str:
    """What follows a finding's message; empty unless it is waived."""
    return f" (waived: {finding.waiver})" if finding.waiver else ""


def incomplete(total: Total) -> str:
    """What stands beside a total that lacks a fitted part; empty for a whole one."""
    return "" if total.complete else f"incomplete: {counted(total.counts['unrated'], 'part')} unrated"


def symbol(factor_name: str) -> str:
    """pi_t -> π_T, k_temp -> K_temp."""
    if factor_name.startswith("pi_"):
        return "π_" + factor_name[3:].upper()
    return "K_" + factor_name[2:] if factor_name.startswith("k_") else factor_name.replace("_", " ")


def rate_arithmetic(rate: Rate) -> str:
    """The whole line, to redo on a calculator."""
    if not rate.factors:
        return f"λ = {rate.fit:.4g} FIT"
    names = " × ".join(["λref", *(symbol(factor.name) for factor in rate.factors)])
    numbers = " × ".join(
        f"{value:.0f}" if 1e4 <= value < 1e12 else f"{value:.4g}"
        for value in (rate.lambda_ref, *(each.value for each in rate.factors))
    )
    return f"λ = {names} = {numbers} = {rounded(rate.fit)} FIT"


def life_arithmetic(life: Life) -> str:
    names = " × ".join(["L0", *(symbol(factor.name) for factor in life.factors)])
    numbers = " × ".join([f"{life.base_hours:.0f} h", *(f"{factor.value:.4g}" for factor in life.factors)])
    return f"L = {names} = {numbers} = {hours_and_years(life.hours)}"


def life_caveats(life: Life) -> str:
    """Such as "endurance, assumed, extrapolated beyond 15 years"."""
    caveats = [
        LIFE_KINDS[life.kind],
        "assumed" * life.assumed,
        "extrapolated beyond 15 years" * life.extrapolated,
    ]
    return ", ".join(filter(None, caveats))
