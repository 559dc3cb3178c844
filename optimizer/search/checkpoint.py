"""A search's state in one .npz file: plain arrays and a JSON note, and no pickle."""

import hashlib
import json
import os
import time
import tomllib
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from optimizer import __version__
from optimizer.search.archive import Archive
from optimizer.search.pool import Pool
from optimizer.search.rounds import State
from optimizer.search.settling import Milestone
from problems.errors import InputError, shown, warn_user
from problems.study import Study
from problems.writing import study_text

EVERY_SECONDS = 1.0
_POOLS = ("population", "fronts", "nearest", "sample")
_COUNTERS = ("idle_rounds", "stop_reason", "polish_rounds")


class Checkpoint:
    """The file in which the search of one study is kept."""

    def __init__(self, path: Path, study: Study) -> None:
        self.path = path
        self._identity = identity(study)
        self._due = 0.0
        self._has_failed = False

    def read(self) -> State | None:
        """The stored state, or None where there is no file."""
        if not self.path.exists():
            return None
        with _opened(self.path) as (note, arrays):
            if change := difference(note["identity"], self._identity):
                raise InputError(
                    f"{self.path}: belongs to another search: {change}. "
                    "Give the same study and options as then, or start anew elsewhere."
                )
            population, fronts, nearest, sample = (
                Pool(**{field.name: arrays[f"{name}.{field.name}"] for field in fields(Pool)})
                for name in _POOLS
            )
            history = tuple(
                Milestone(evaluations, arrays[f"front.{place}"], arrays[f"fuels.{place}"])
                for place, evaluations in enumerate(note["milestones"])
            )
            archive = Archive(
                fronts,
                nearest,
                sample,
                note["evaluations"],
                note["batches"],
                Counter(note["broken"]),
            )
            return State(archive, population, history, *(note[name] for name in _COUNTERS))

    def write_if_due(self, state: State) -> None:
        """Write, unless that was done a moment ago."""
        if time.monotonic() >= self._due:
            self.write(state)

    def write(self, state: State) -> None:
        """Replace the file whole. Where that fails, the search goes on and the old file stays."""
        scratch = self.path.with_name(f"{self.path.name}.part")
        try:
            with scratch.open("wb") as file:
                np.savez(file, allow_pickle=False, **self._arrays(state))
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(self.path)
        except OSError as error:
            if not self._has_failed:
                warn_user(
                    f"{self.path}: cannot be written ({error.strerror}). "
                    "The search goes on without it."
                )
            self._has_failed = True
        finally:
            with suppress(OSError):
                scratch.unlink()
        self._due = time.monotonic() + EVERY_SECONDS

    def _arrays(self, state: State) -> dict[str, np.ndarray]:
        archive = state.archive
        note = {
            "identity": self._identity,
            "evaluations": archive.evaluations,
            "batches": archive.batches,
            "broken": archive.broken,
            "milestones": [milestone.evaluations for milestone in state.history],
            **{name: getattr(state, name) for name in _COUNTERS},
        }
        arrays = {"note": np.frombuffer(json.dumps(note).encode(), dtype=np.uint8)}
        pools = (state.population, archive.fronts, archive.nearest, archive.sample)
        for name, pool in zip(_POOLS, pools, strict=True):
            arrays |= {f"{name}.{field.name}": getattr(pool, field.name) for field in fields(Pool)}
        for place, milestone in enumerate(state.history):
            arrays |= {f"front.{place}": milestone.front, f"fuels.{place}": milestone.fuels}
        return arrays


def identity(study: Study) -> dict[str, Any]:
    """All that decides the course of a search, by dotted key."""
    text, files = study_text(study, resolve_defaults=True)
    entries: dict[str, Any] = {"Wakefront's version": __version__}

    def enter(prefix: str, table: dict[str, Any]) -> None:
        for key, value in table.items():
            if isinstance(value, dict):
                enter(f"{prefix}{key}.", value)
            else:
                entries[prefix + key] = value

    enter("", {key: table for key, table in tomllib.loads(text).items() if isinstance(table, dict)})
    entries["the order of [vary]"] = list(study.vary)
    return entries | {name: hashlib.sha256(data).hexdigest()[:16] for name, data in files.items()}


def stored_identity(path: Path) -> dict[str, Any]:
    """That of the search in a checkpoint file."""
    with _opened(path) as (note, _):
        return dict(note["identity"])


def difference(then: dict[str, Any], now: dict[str, Any]) -> str:
    """The first thing in which two identities differ, or nothing."""
    for key in then | now:
        if then.get(key) != now.get(key):
            was, now_is = (shown(side[key]) if key in side else "unset" for side in (then, now))
            return f"{key} was {was} and is now {now_is}"
    return ""


@contextmanager
def _opened(path: Path) -> Iterator[tuple[dict[str, Any], Any]]:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            yield json.loads(arrays["note"].tobytes()), arrays
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile):
        raise InputError(
            f"{path}: is damaged, or is no checkpoint. Delete it to search from the start."
        ) from None
