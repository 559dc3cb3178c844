"""`wakefront new`."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.options import SetOption, parse_settings
from problems.errors import InputError, did_you_mean


def command(
    example: Annotated[str, typer.Argument(metavar="EXAMPLE", help="The name of a bundled study.")],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The study file to write.")],
    settings: SetOption = None,
) -> None:
    """Write a commented copy of a bundled study, to edit."""
    from problems.examples import bundled_studies
    from problems.loading import load_study
    from problems.writing import commented_copy, study_text

    bundled = bundled_studies()
    if example not in bundled:
        raise InputError(
            f"{example}: no such bundled study.{did_you_mean(example, bundled)} "
            f"They are {', '.join(bundled)}."
        )
    source = bundled[example]
    study = load_study(source, parse_settings(settings))
    beside = {path.name: path.read_bytes() for path in source.parent.iterdir() if path != source}
    if settings:
        text, named = study_text(study, resolve_defaults=False)
        beside = {
            **named,
            **{name: data for name, data in beside.items() if data not in named.values()},
        }
    else:
        text = commented_copy(study, source.read_text(encoding="utf-8"))
    files = {
        file: text.encode(),
        **{file.parent / name: content for name, content in beside.items()},
    }
    try:
        for path, content in files.items():
            if path.exists() and (path == file or path.read_bytes() != content):
                raise InputError(f"{path}: exists already. Choose another name or folder.")
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{file}: cannot be written ({error.strerror}).") from None
    print(f"Wrote {', '.join(map(str, files))}. Edit it, then run: wakefront optimize {file}")
