"""A search that lives in its run folder, where it can be taken up again."""

from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path

from optimizer.optimizing import SearchInterrupted, optimize
from optimizer.search.checkpoint import difference, identity, stored_identity
from optimizer.search.starts import StartFrom
from problems.errors import InputError, warn_user
from problems.study import Study
from results.folder import CHECKPOINT, RUNS, load_run, reserved, save_run
from results.run import Run

_REMEMBERED = ("seed", "objectives", "algorithm", "evaluations")


def search_into(
    study: Study,
    folder: Path | None,
    *,
    overwrite: bool,
    start_from: StartFrom,
    progress: Callable[[int, int], None],
) -> tuple[Run, Path]:
    """Search from the start, and write the run folder; a new one if none is named."""
    with reserved(study, folder, overwrite=overwrite) as held:
        (held / CHECKPOINT).unlink(missing_ok=True)
        return _finished(study, held, start_from, progress), held


def resume_in(
    study: Study,
    folder: Path | None,
    *,
    given: Collection[str],
    start_from: StartFrom,
    progress: Callable[[int, int], None],
) -> tuple[Run, Path]:
    """Finish the search in `folder`, or else this study's latest unfinished one under `runs/`.

    The search options that are not among the `given` ones stay as they were.
    """
    folder = folder or _latest_unfinished(study, given)
    with reserved(study, folder, overwrite=True):
        if (folder / CHECKPOINT).exists():
            study = _as_then(study, stored_identity(folder / CHECKPOINT), given)
        elif (folder / "run.json").exists():
            run = load_run(folder)
            then = identity(run.study)
            if change := difference(then, identity(_as_then(study, then, given))):
                raise InputError(
                    f"{folder}: holds a finished run of another search: {change}. "
                    "Choose another folder, or pass --overwrite in place of --resume."
                )
            warn_user(f"{folder}: this search had already finished.")
            return run, folder
        else:
            warn_user(f"{folder}: holds no checkpoint, so the search starts from the beginning.")
        return _finished(study, folder, start_from, progress), folder


def _finished(
    study: Study, folder: Path, start_from: StartFrom, progress: Callable[[int, int], None]
) -> Run:
    """The run, saved. One that Ctrl-C ended is saved too, and keeps its checkpoint."""
    is_interrupted = False
    try:
        run = optimize(
            study, start_from=start_from, checkpoint=folder / CHECKPOINT, progress=progress
        )
    except SearchInterrupted as interruption:
        run, is_interrupted = interruption.run, True
    try:
        save_run(run, folder, overwrite=True, keep_checkpoint=is_interrupted)
    except InputError as error:
        if not (folder / CHECKPOINT).exists():
            raise
        raise InputError(f"{error} Mend that, and --resume writes the results.") from None
    return run


def _as_then(study: Study, then: dict[str, object], given: Collection[str]) -> Study:
    keys = (f"search.{name}" for name in _REMEMBERED if name not in given)
    return study.with_overrides({key: then[key] for key in keys if key in then})


def _latest_unfinished(study: Study, given: Collection[str]) -> Path:
    for path in sorted(RUNS.glob(f"*/{CHECKPOINT}"), key=lambda path: -path.stat().st_mtime):
        with suppress(InputError):
            then = stored_identity(path)
            if not difference(then, identity(_as_then(study, then, given))):
                return path.parent
    raise InputError(
        f"--resume: {RUNS}/ holds no unfinished search of this study with these options. "
        "Name its folder with --out."
    )
