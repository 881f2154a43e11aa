"""report, explain, annotate and init."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ..errors import InputError, did_you_mean
from . import console
from .options import (
    STANDARD_OUTPUT,
    analysis_options,
    format_option,
    output_option,
    run_analysis,
    source_argument,
)


@click.command()
@source_argument
@format_option("html", "json", "csv", "xlsx", "md", "junit", text="[default: by the suffix of -o, or html]")
@output_option("Where the report goes, if not beside the project.")
@analysis_options
def report(source: Path, format: str | None, output: Path | None, **analysis: Any) -> None:
    """Print a summary and write the report."""
    from ..analysis import analyze
    from ..report import formats, terminal

    format = format or (output and formats.format_of(output)) or "html"
    with console.progress_line() as progress:
        result = analyze(source, progress=progress, **analysis)
        progress("Writing the report", 0.95)
        content = formats.render_report(result, format)
    if output in (STANDARD_OUTPUT, Path("/dev/stdout")):
        console.send(content)
        for line in terminal.warnings(result):
            console.warn(line)
        return
    console.say(terminal.summary(result))
    usual = formats.default_path(result, format)
    path = usual if output is None else output / usual.name if output.is_dir() else output
    formats.write_output(content, path, [*formats.input_files(result), *result.conditions.data_files])
    console.say(f"\nReport: {path}")


@click.command()
@source_argument
@click.argument("reference", metavar="REF")
@format_option("text", "json")
@analysis_options
def explain(source: Path, reference: str, format: str | None, **analysis: Any) -> None:
    """Show one part's rule, table cell, factors and arithmetic."""
    from ..report.explanation import explain as explanation
    from ..report.json_result import part_to_dict, to_text

    result = run_analysis(source, **analysis)
    parts = [part for part in result.parts if part.reference == reference]
    parts = parts or [part for part in result.parts if part.reference.upper() == reference.upper()]
    if not parts:
        advice = (
            did_you_mean(reference, [part.reference for part in result.parts])
            if result.parts
            else "it has none"
        )
        raise InputError(f"{result.design.path}: has no part '{reference}'; {advice}")
    if format == "json":
        console.send(to_text(part_to_dict(parts[0])).encode())
    else:
        console.say("\n\n".join(map(explanation, parts)))


@click.command()
@source_argument
@click.option("--dry-run", is_flag=True, help="List the changes, and write nothing.")
@click.option("--show", is_flag=True, help="Show each rate beside its symbol.")
@click.option("--remove", is_flag=True, help="Take out all that annotate has written.")
@click.option("--force", is_flag=True, help="Write although the schematic is open in KiCad.")
@click.option("--title-block", is_flag=True, help="Keep the totals in ${KIFIT_FIT} and ${KIFIT_MTBF}.")
@click.option("--allow-outside", is_flag=True, help="Write to sheets outside the project's folder too.")
@analysis_options
def annotate(
    source: Path,
    dry_run: bool,
    show: bool,
    remove: bool,
    force: bool,
    title_block: bool,
    allow_outside: bool,
    **analysis: Any,
) -> None:
    """Write FIT.Rate and FIT.Basis to the symbols."""
    from .. import annotation
    from ..analysis import is_parts_list, read_design
    from ..report.terminal import total_line, warnings
    from ..report.wording import counted

    if is_parts_list(source):
        raise InputError(f"{source}: a parts list has no symbols; write it with 'kifit report --format csv'")
    if remove and (show or title_block):
        raise InputError("--remove takes the fields out, so it does not go with --show or --title-block")
    leave = {"dry_run": dry_run, "force": force, "allow_outside": allow_outside}
    if remove:
        outcome = annotation.remove_annotations(read_design(source), **leave)
    else:
        result = run_analysis(source, **analysis)
        outcome = annotation.annotate(result, show=show, title_block=title_block, **leave)
        console.say(total_line(result))
        for line in warnings(result):
            console.warn(line)
    if dry_run and outcome.lines:
        console.say("\n".join(outcome.lines))
    done = f"{counted(outcome.symbols, 'symbol')} in {counted(len(outcome.files), 'file')}"
    console.say(
        f"{'Would change' if dry_run else 'Changed'} {done}." if outcome.files else "Nothing to change."
    )
    for note in outcome.notes:
        console.say(note)


@click.command()
@click.argument("source", metavar="[INPUT]", type=click.Path(path_type=Path), default=".")
@output_option("Where the settings go, if not beside the project.")
@click.option("--force", is_flag=True, help="Replace the file if there is one.")
@analysis_options
def init(source: Path, output: Path | None, force: bool, **analysis: Any) -> None:
    """Write a commented kifit.toml with this board's open questions."""
    from ..report.template import settings_template
    from ..settings.model import FILE_NAME

    result = run_analysis(source, **analysis)
    text = settings_template(result)
    if output == STANDARD_OUTPUT:
        console.send(text.encode())
        return
    path = output or (result.design.project_file or result.design.path).parent / FILE_NAME
    if path.exists() and not (force and path.suffix.lower() == ".toml"):
        advice = "see the open questions with '-o -', or replace it with --force"
        raise InputError(
            f"{path}: is there already; {advice if path.suffix.lower() == '.toml' else 'name another'}"
        )
    try:
        path.write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    console.say(f"Wrote {path}. Fill in its first lines, and take the # from them.")


COMMANDS = (report, explain, annotate, init)
