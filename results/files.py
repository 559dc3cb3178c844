"""Write a single file whole or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from problems.errors import InputError


@contextmanager
def replaced_whole(path: Path) -> Iterator[Path]:
    """A scratch file that becomes `path` once the block has written it."""
    scratch = path.parent / f".{uuid.uuid4().hex[:8]}{path.suffix}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and not path.is_file():  # a device or pipe is written to, not replaced
            yield path
            return
        try:
            yield scratch
            os.replace(scratch, path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror or error}).") from None
