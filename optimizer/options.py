"""Arguments and options that several commands share."""

import sys
import tomllib
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from problems.errors import InputError
from results.json_text import json_text

if TYPE_CHECKING:
    from problems.study import Study

StudyArgument = Annotated[
    str, typer.Argument(metavar="STUDY", help="A study file, or the name of a bundled study.")
]
RunArgument = Annotated[Path, typer.Argument(metavar="RUN", help="A run folder.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Set an input of the study. Repeatable."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
OverwriteOption = Annotated[
    bool, typer.Option("--overwrite", help="Replace earlier results in --out.")
]
WorkersOption = Annotated[
    int, typer.Option("--workers", metavar="N", help="Share the work among N local processes.")
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Send the work to this Dask scheduler."),
]


def parse_settings(settings: list[str] | None) -> dict[str, Any]:
    """`--set` values: read as TOML where they are, else as plain text."""
    from problems.readers.toml_file import folded_key

    overrides = {}
    for setting in settings or ():
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or not key:
            raise InputError(
                f"--set {setting}: write KEY=VALUE, such as --set service.speed_kn=12."
            )
        key = folded_key(key)
        try:
            overrides[key] = tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            # A shell strips the quotes from the names in a list.
            is_list = text.startswith("[") and text.endswith("]")
            overrides[key] = [name.strip() for name in text[1:-1].split(",")] if is_list else text
    return overrides


def open_study(
    study: str, settings: list[str] | None, *, searching: bool = False, **search: Any
) -> "Study":
    """Load a study with `--set` and any `[search]` options applied, and print its notes."""
    from problems.loading import load_study
    from problems.notes import study_notes
    from problems.without_effect import setting_notes

    options = {f"search.{name}": value for name, value in search.items() if value is not None}
    overrides = parse_settings(settings)
    try:
        loaded = load_study(study, {**overrides, **options})
    except InputError as error:
        message = str(error)
        for key in options:
            message = message.replace(f"--set: {key}", f"--{key.partition('.')[2]}")
        raise InputError(message) from None
    for note in study_notes(loaded, searching=searching):
        warn(note)
    if searching:
        for note in setting_notes(loaded, overrides):
            warn(note)
    return loaded


def warn(message: str) -> None:
    """Tell the user something on standard error."""
    print(f"Note: {message}", file=sys.stderr)


def print_json(result: Any) -> None:
    """Print strict JSON, in which a blank is null. Tables become lists of objects."""
    print(json_text(result))
