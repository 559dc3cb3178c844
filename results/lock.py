"""One process at a time in a folder. The system frees the lock of a process that dies."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from problems.errors import InputError


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold `folder`. The lock file lies beside it, so that the folder itself can be replaced."""
    target = folder.resolve()
    path = target.with_name(f".{target.name}.lock")
    with path.open("ab") as file:
        if not _take(file.fileno(), path):
            raise InputError(
                f"{folder}: another process is writing to it. Wait, or choose another folder."
            )
        try:
            yield
        finally:
            if sys.platform == "win32":
                file.close()
            with suppress(OSError):
                path.unlink()


def _take(descriptor: int, path: Path) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # Its last holder may have removed the file since it was opened here.
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except (BlockingIOError, PermissionError, FileNotFoundError):
        return False
    except OSError:
        return True  # some network drives have no locks
