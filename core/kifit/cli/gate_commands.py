"""check and diff."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import InputError
from . import console
from .options import (
    PATH,
    STANDARD_OUTPUT,
    analysis_options,
    format_option,
    output_option,
    read_flag_value,
    run_analysis,
    source_argument,
)

if TYPE_CHECKING:
    from ..comparison import Comparison


@click.command()
@source_argument
@click.option("--min-mtbf", metavar="TIME", help="The least MTBF: 500000h, 57y.")
@click.option("--max-fit", metavar="N", help="The most FIT.")
@click.option("--min-life", metavar="TIME", help="The least life of the first part to wear out: 10y.")
@click.option("--strict", is_flag=True, help="Also fail on derating, stale fields and too much assumed.")
@click.option(
    "--max-assumed",
    metavar="SHARE",
    help="How much may rest on assumptions; implies --strict.  [default: 50%]",
)
@click.option("--all-variants", is_flag=True, help="Check the plain design and every variant.")
@format_option("text", "junit", "md", "json", text="[default: by the suffix of -o, or text]")
@output_option("Where the verdict goes as a file.")
@analysis_options
def check(
    source: Path,
    min_mtbf: str | None,
    max_fit: str | None,
    min_life: str | None,
    strict: bool,
    max_assumed: str | None,
    all_variants: bool,
    format: str | None,
    output: Path | None,
    **analysis: Any,
) -> int:
    """The sign-off gate: exit status 1 on a missed target, an unrated part or an overstress."""
    from ..report import formats, terminal
    from ..settings.targets import read_fit, read_hours, read_share
    from ..summary.gate import judged

    flags: dict[str, Any] = {
        "min_mtbf_hours": read_flag_value("--min-mtbf", min_mtbf, read_hours),
        "max_fit": read_flag_value("--max-fit", max_fit, read_fit),
        "min_life_hours": read_flag_value("--min-life", min_life, read_hours),
        "max_assumed_share": read_flag_value("--max-assumed", max_assumed, read_share),
        "strict": strict or max_assumed is not None or None,
    }
    if all_variants and analysis["variant"]:
        raise InputError("--all-variants checks every variant, so it does not go with --variant")
    results = [run_analysis(source, **analysis)]
    if all_variants:
        results += [
            run_analysis(source, **analysis | {"variant": name}) for name in results[0].design.variants
        ]
    asked = {name: value for name, value in flags.items() if value is not None}
    results = [judged(result, result.verdict.targets._replace(**asked)) for result in results]

    text = "\n\n".join(map(terminal.verdict, results))
    format = format or (output and formats.format_of(output)) or "text"
    if format == "text" and output in (None, STANDARD_OUTPUT):
        console.say(text)
    else:
        content = (text + "\n").encode() if format == "text" else formats.render_checks(results, format)
        if output is None or output == STANDARD_OUTPUT:
            console.send(content)
            console.warn(text)
        else:
            console.say(text)
            formats.write_output(
                content, output, [*formats.input_files(results[0]), *results[0].conditions.data_files]
            )
    return 0 if all(result.verdict.passed for result in results) else console.GATE_FAILED


@click.command()
@click.argument("old", type=PATH)
@click.argument("new", type=PATH)
@click.option("--max-rise", metavar="LIMIT", help="Exit status 1 if the total rises by more: 5% or 20 FIT.")
@format_option("text", "md", "json", text="[default: by the suffix of -o, or text]")
@output_option("Where the differences go.")
@analysis_options
def diff(
    old: Path, new: Path, max_rise: str | None, format: str | None, output: Path | None, **analysis: Any
) -> int:
    """Show what moved between two JSON results, projects or parts lists."""
    from ..comparison import compare
    from ..report import formats
    from ..report.saved_result import read_result

    limit = read_flag_value("--max-rise", max_rise, _read_rise)
    if any(analysis.values()) and old.suffix.lower() == new.suffix.lower() == ".json":
        raise InputError(
            "--ambient, --variant, --config and --data cannot change a saved result; name a project"
        )
    comparison = compare(
        *(
            read_result(path) if path.suffix.lower() == ".json" else run_analysis(path, **analysis).to_dict()
            for path in (old, new)
        )
    )
    format = format or (output and formats.format_of(output)) or "text"
    text = formats.render_comparison(comparison, format)
    if output is not None and output != STANDARD_OUTPUT:
        formats.write_output(text.encode("utf-8", "replace"), output, [old, new])
    elif format == "text":
        console.say(text.rstrip("\n"))
    else:
        console.send(text.encode("utf-8", "replace"))
    if limit is None or not _rises_past(comparison, *limit):
        return 0
    console.warn(f"FAIL: the total rises by more than {max_rise}")
    return console.GATE_FAILED


def _read_rise(text: str) -> tuple[float, bool]:
    """The limit, and whether it is a share."""
    from ..quantities import FIT, RATIO, read_quantity

    is_share = text.strip().endswith("%")
    limit = read_quantity(text, RATIO if is_share else FIT)
    if limit < 0:
        raise ValueError("must not be negative")
    return limit, is_share


def _rises_past(comparison: Comparison, limit: float, is_share: bool) -> bool:
    return (comparison.rise_share if is_share else comparison.rise_fit) > limit * (1 + 1e-9)


COMMANDS = (check, diff)
