"""The run folder: written whole or not at all, and read back without pickle."""

import glob
import json
import os
import re
import shutil
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from os import PathLike
from pathlib import Path

import pandas as pd

from problems.errors import InputError
from problems.loading import load_study
from problems.study import Study
from problems.writing import write_study
from results.csv_file import csv_text
from results.json_text import json_text
from results.lock import locked
from results.run import Run

RUN_FORMAT = 1
RUNS = Path("runs")
CHECKPOINT = "checkpoint.npz"
# What belongs to a run, and so goes when it is replaced. Whatever else lies there is the user's.
_RUN_FILES = (
    *("study.toml", "inputs", "front.csv", "designs.parquet", "run.json", "pareto.png"),
    *("report.html", "uncertainty.*", "uncertainty_*", f"{CHECKPOINT}*"),
)


def default_folder(study: Study) -> Path:
    """A new folder under `runs/`."""
    slug = re.sub(r"[^a-z0-9]+", "-", study.name.casefold()).strip("-")[:40] or "study"
    stem = f"{slug}-{datetime.now():%Y%m%d-%H%M%S}"
    path, number = RUNS / stem, 1
    while path.exists():
        number += 1
        path = RUNS / f"{stem}-{number}"
    return path


def check_target(path: Path, *, overwrite: bool, marker: str = "run.json") -> None:
    """Refuse a folder that cannot be written, or whose content would be lost.

    Only a folder that holds `marker`, and so was written by the same command, may be overwritten.
    """
    with _writing(path):
        if path.exists() and (not path.is_dir() or any(path.iterdir())):
            if not (path / marker).is_file():
                raise InputError(f"{path}: exists and holds something else. Choose another folder.")
            if not overwrite:
                raise InputError(
                    f"{path}: holds earlier results. Choose another folder, or pass --overwrite."
                )
        target = path.resolve()
        if Path.cwd().is_relative_to(target) or os.path.ismount(target):
            raise InputError(
                f"{path}: is a drive or the folder you are in, and so cannot be replaced whole. "
                "Name a new folder inside it."
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        for place in (target.parent, target) if target.exists() else (target.parent,):
            with tempfile.TemporaryFile(dir=place, buffering=0) as probe:
                probe.write(b"room")


@contextmanager
def written_whole(
    path: Path, *, overwrite: bool, marker: str = "run.json", replaces: Iterable[str] = ("*",)
) -> Iterator[Path]:
    """A scratch folder that becomes `path` once the block has filled it.

    Of what `path` held, all that matches no pattern in `replaces` moves along.
    """
    check_target(path, overwrite=overwrite, marker=marker)
    target, tag = path.resolve(), uuid.uuid4().hex[:8]
    scratch, old = (target.with_name(f".{target.name}.{age}-{tag}") for age in ("new", "old"))
    try:
        with _writing(path, "Nothing there was changed."):
            scratch.mkdir()
            yield scratch
            if overwrite and (target / marker).exists():
                target.rename(old)
            elif target.exists():
                target.rmdir()  # fails, as it should, if another process has filled it meanwhile
            scratch.rename(target)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        if old.exists() and not target.exists():
            old.rename(target)
    with suppress(OSError):
        for entry in list(old.iterdir()):
            if not any(map(entry.match, replaces)) and not (target / entry.name).exists():
                entry.rename(target / entry.name)
        shutil.rmtree(old)


@contextmanager
def reserved(study: Study, path: Path | None, *, overwrite: bool) -> Iterator[Path]:
    """A folder for a search to run in, which no other search can take meanwhile."""
    with ExitStack() as held:
        with _writing(path or RUNS):
            is_new = path is None or not path.exists()
            path = path or _made_folder(study)
            path.resolve().parent.mkdir(parents=True, exist_ok=True)
            held.enter_context(locked(path))
            _clear_scratch(path.resolve())
            if (path / CHECKPOINT).exists() and not overwrite:
                raise InputError(
                    f"{path}: holds an unfinished search. Pass --resume to finish it, "
                    "or --overwrite to start anew."
                )
            check_target(path, overwrite=overwrite, marker=_marker(path))
            path.resolve().mkdir(exist_ok=True)
        try:
            yield path
        finally:
            with suppress(OSError):
                if is_new:
                    path.rmdir()  # which succeeds only if nothing came of the search


def _made_folder(study: Study) -> Path:
    RUNS.mkdir(exist_ok=True)
    while True:
        with suppress(FileExistsError):
            (path := default_folder(study)).mkdir()
            return path


def _clear_scratch(target: Path) -> None:
    """Remove what a killed process had half written."""
    if target.is_dir():
        (target / f"{CHECKPOINT}.part").unlink(missing_ok=True)
    for scratch in target.parent.glob(f".{glob.escape(target.name)}.new-{'[0-9a-f]' * 8}"):
        shutil.rmtree(scratch, ignore_errors=True)


def _marker(path: Path) -> str:
    return CHECKPOINT if (path / CHECKPOINT).exists() else "run.json"


@contextmanager
def _writing(path: Path, advice: str = "Choose another folder.") -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise InputError(f"{path}: cannot be written ({reason}). {advice}") from None


def save_run(
    run: Run, path: Path, *, overwrite: bool = False, keep_checkpoint: bool = False
) -> Path:
    """Write every file of a run."""
    from results.plots import pareto_figure
    from results.report import write_report

    replaces = [name for name in _RUN_FILES if not (keep_checkpoint and CHECKPOINT in name)]
    with written_whole(
        path, overwrite=overwrite, marker=_marker(path), replaces=replaces
    ) as folder:
        write_study(run.study, folder / "study.toml")
        (folder / "front.csv").write_text(csv_text(run.front), encoding="utf-8")
        run.designs.to_parquet(
            folder / "designs.parquet", index=False, compression="zstd", use_dictionary=False
        )
        info = {
            "format": RUN_FORMAT,
            **run.info,
            "baseline": run.baseline,
            "front": run.front["id"].tolist(),
        }
        for name, content in (("run.json", info), ("uncertainty.json", run.uncertainty)):
            if content is not None:
                (folder / name).write_text(json_text(content), encoding="utf-8")
        pareto_figure(run).savefig(folder / "pareto.png", dpi=130)
        write_report(run, folder / "report.html", folder_name=str(path))
    return path


def load_run(path: str | PathLike[str]) -> Run:
    """Open a run folder. Its results are read as stored, not computed again."""
    folder = Path(path)
    if not (folder / "run.json").is_file():
        if (folder / CHECKPOINT).is_file():
            raise InputError(
                f"{folder}: holds a search that has not finished. If it was cut short, "
                "repeat its `wakefront optimize` command with --resume."
            )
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
        front = front.drop(columns="on_fuel_front", errors="ignore")
        stored = folder / "uncertainty.json"
        uncertainty = json.loads(stored.read_text(encoding="utf-8")) if stored.exists() else None
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{folder}: the run is damaged ({error}). Optimize its study.toml again."
        ) from None
    return Run(load_study(folder / "study.toml"), front, designs, info, uncertainty)
