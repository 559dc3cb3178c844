"""Write a single file whole or not at all."""

import os
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from problems.errors import InputError


@contextmanager
def replaced_whole(path: Path) -> Iterator[Path]:
    """A scratch file that becomes `path` once the block has written it."""
    with _writing(path):
        if path.exists() and not path.is_file():  # a device or pipe is written to, not replaced
            yield path
            return
        target = Path(os.path.realpath(path))  # a link stays a link
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = target.with_name(f".{uuid.uuid4().hex[:8]}{path.suffix}")
        try:
            yield scratch
            os.replace(scratch, target)
        finally:
            scratch.unlink(missing_ok=True)


def check_file(path: Path) -> None:
    """Refuse, before any work, a file that cannot be written."""
    with _writing(path):
        if path.is_dir():
            raise InputError(f"{path}: is a folder. Give a file name.")
        if path.is_file() or not path.exists():
            folder = next(
                parent for parent in Path(os.path.realpath(path)).parents if parent.exists()
            )
            tempfile.TemporaryFile(dir=folder).close()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). Choose another name."
        ) from None
