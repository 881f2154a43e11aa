"""The arguments and options that commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, TypeVar

import click

from ..errors import InputError, did_you_mean
from . import console

if TYPE_CHECKING:
    from ..result import Result

Command = TypeVar("Command", bound=Callable[..., Any])
T = TypeVar("T")

PATH = click.Path(path_type=Path, readable=False)
STANDARD_OUTPUT = Path("-")

source_argument = click.argument("source", metavar="INPUT", type=PATH)
config_option = click.option(
    "--config", metavar="FILE", type=PATH, help="Settings, in place of the project's kifit.toml."
)


def analysis_options(command: Command) -> Command:
    """The command takes them as `**analysis`, and passes them to `analyze`."""
    for option in (
        click.option(
            "--data",
            metavar="FILE",
            type=PATH,
            multiple=True,
            help="A CSV or XLSX list of rates and ratings.",
        ),
        config_option,
        click.option("--variant", metavar="NAME", help="A design variant."),
        click.option("--ambient", metavar="C", help="The ambient in °C.  [default: the settings', or 40]"),
    ):
        command = option(command)
    return command


def format_option(*names: str, text: str = "") -> Callable[[Command], Command]:
    def checked(context: click.Context, parameter: click.Parameter, value: str | None) -> str | None:
        if value is not None and value.lower() not in names:
            raise InputError(
                f"--format '{value}' is not one of {', '.join(names)}; {did_you_mean(value, names)}"
            )
        return value and value.lower()

    return click.option(
        "--format", "format", metavar="F", callback=checked, help=f"{', '.join(names)}. {text}".strip()
    )


def output_option(text: str) -> Callable[[Command], Command]:
    return click.option("-o", "--output", metavar="PATH", type=PATH, help=f"{text} - is standard output.")


def run_analysis(source: Path, **analysis: Any) -> Result:
    from ..analysis import analyze

    with console.progress_line() as progress:
        return analyze(source, progress=progress, **analysis)


def read_flag_value(flag: str, text: str | None, read: Callable[[str], T]) -> T | None:
    try:
        return None if text is None else read(text)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{flag} '{text}' {error}") from None
