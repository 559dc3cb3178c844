"""`wakefront schema`."""

from importlib.resources import files


def command() -> None:
    """Print the study file's JSON Schema, for an editor."""
    print(files("problems").joinpath("study.schema.json").read_text(encoding="utf-8"), end="")
