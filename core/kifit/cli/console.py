"""Text, bytes and progress on any terminal."""

from __future__ import annotations

import codecs
import io
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import monotonic
from typing import Callable

GATE_FAILED, WRONG_INPUT = 1, 2
PROGRESS_AFTER = 1.0  # seconds
MOST_PROBLEMS = 200

_SPELLED_OUT = {
    "π": "pi",
    "θ": "theta",
    "λ": "lambda",
    "Δ": "d",
    "σ": "sigma",
    "Σ": "sum",
    "Ω": "Ohm",
    "√": "sqrt",
}
_SPELLED_OUT |= {
    "×": "x",
    "−": "-",
    "…": "...",
    "°": "",
    "²": "^2",
    "µ": "u",
    "·": "*",
    "≤": "<=",
    "→": "->",
    "–": "-",
}
_CONTROLS = "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]"


def prepare_streams() -> None:
    """A console that lacks a character gets it spelled out."""
    codecs.register_error("kifit-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="kifit-spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_SPELLED_OUT.get(each, ascii(each)[1:-1]) for each in missing), error.end


def say(text: str) -> None:
    print(re.sub(_CONTROLS, " ", text), flush=True)


def warn(text: str) -> None:
    print(re.sub(_CONTROLS, " ", text), file=sys.stderr, flush=True)


def send(content: bytes) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(content)
    sys.stdout.buffer.flush()


def fail(problems: Sequence[str]) -> int:
    for problem in problems[:MOST_PROBLEMS]:
        line = problem.replace("\n", " ")
        warn("error: " + (line if len(line) <= 1000 else f"{line[:500]} … {line[-400:]}"))
    if len(problems) > MOST_PROBLEMS:
        warn(f"error: and {len(problems) - MOST_PROBLEMS} more")
    return WRONG_INPUT


@contextmanager
def progress_line() -> Iterator[Callable[[str, float], None]]:
    """One line on a terminal, once the work has taken a second. It is wiped at the end."""
    start, width = monotonic(), 0

    def show(text: str, share: float) -> None:
        nonlocal width
        if monotonic() - start > PROGRESS_AFTER and sys.stderr.isatty():
            line = re.sub(_CONTROLS + "|\n", " ", f"{share:4.0%} {text}")[:70]
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
            width = len(line)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
