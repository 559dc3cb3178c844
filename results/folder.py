"""The run folder: written whole or not at all, and read back without pickle."""

import json
import os
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from os import PathLike
from pathlib import Path

import pandas as pd

from problems.errors import InputError
from problems.loading import load_study
from problems.study import Study
from problems.writing import write_study
from results.csv_file import csv_text
from results.run import Run

RUN_FORMAT = 1


def default_folder(study: Study) -> Path:
    """A new folder under `runs/`."""
    slug = re.sub(r"[^a-z0-9]+", "-", study.name.casefold()).strip("-")[:40] or "study"
    stem = f"{slug}-{datetime.now():%Y%m%d-%H%M%S}"
    path, number = Path("runs", stem), 1
    while path.exists():
        number += 1
        path = Path("runs", f"{stem}-{number}")
    return path


def check_target(path: Path, *, overwrite: bool, marker: str = "run.json") -> None:
    """Refuse a folder that cannot be written, or whose content would be lost.

    Only a folder that holds `marker`, and so was written by the same command, may be overwritten.
    """
    try:
        if path.exists() and (not path.is_dir() or any(path.iterdir())):
            if not (path / marker).is_file():
                raise InputError(f"{path}: exists and holds something else. Choose another folder.")
            if not overwrite:
                raise InputError(
                    f"{path}: holds earlier results. Choose another folder, or pass --overwrite."
                )
        parent = path.absolute().parent
        parent.mkdir(parents=True, exist_ok=True)
        probe = parent / f".wakefront-{uuid.uuid4().hex}"
        probe.mkdir()
        probe.rmdir()
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Choose another folder."
        ) from None


@contextmanager
def written_whole(path: Path, *, overwrite: bool, marker: str = "run.json") -> Iterator[Path]:
    """A scratch folder that becomes `path` once the block has filled it."""
    check_target(path, overwrite=overwrite, marker=marker)
    target = path.resolve()
    scratch, old = (target.with_name(f".{target.name}-{uuid.uuid4().hex[:8]}") for _ in range(2))
    try:
        scratch.mkdir()
        yield scratch
        if overwrite and (target / marker).exists():
            target.rename(old)
        elif target.exists():
            target.rmdir()  # fails, as it should, if another process has filled it meanwhile
        try:
            os.rename(scratch, target)
        except OSError:
            if old.exists():
                old.rename(target)
            raise
        shutil.rmtree(old, ignore_errors=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Nothing there was changed."
        ) from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def save_run(run: Run, path: Path, *, overwrite: bool = False) -> Path:
    """Write every file of a run."""
    from results.plots import pareto_figure

    with written_whole(path, overwrite=overwrite) as folder:
        write_study(run.study, folder / "study.toml")
        (folder / "front.csv").write_text(csv_text(run.front), encoding="utf-8")
        run.designs.to_parquet(folder / "designs.parquet", index=False)
        info = {
            "format": RUN_FORMAT,
            **run.info,
            "baseline": run.baseline,
            "front": run.front["id"].tolist(),
        }
        (folder / "run.json").write_text(
            json.dumps(info, indent=2, allow_nan=False), encoding="utf-8"
        )
        pareto_figure(run).savefig(folder / "pareto.png", dpi=130)
    return path


def load_run(path: str | PathLike[str]) -> Run:
    """Open a run folder. Its results are read as stored, not computed again."""
    folder = Path(path)
    if not (folder / "run.json").is_file():
        raise InputError(
            f"{folder}: is not a run folder, since it holds no run.json. "
            "`wakefront optimize` makes one."
        )
    try:
        info = json.loads((folder / "run.json").read_text(encoding="utf-8"))
        if info["format"] > RUN_FORMAT:
            raise InputError(
                f"{folder}: has run format {info['format']}, which is newer than this Wakefront, "
                f"which reads format {RUN_FORMAT}. Upgrade Wakefront to open it."
            )
        designs = pd.read_parquet(folder / "designs.parquet")
        # The front comes from the archive, so front.csv may go through a spreadsheet unharmed.
        front = designs.set_index("id", drop=False).loc[info.pop("front")].reset_index(drop=True)
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{folder}: the run is damaged ({error}). Optimize its study.toml again."
        ) from None
    return Run(load_study(folder / "study.toml"), front, designs, info)
