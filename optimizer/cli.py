"""The `wakefront` process: its streams, its exit status, and how it ends without a traceback."""

import io
import os
import sys
import warnings
from typing import NoReturn

INTERRUPTED_STATUS = 130
# Arrow's own allocator and each thread reserve address space that they never fill.
_FRUGAL = {
    "ARROW_DEFAULT_MEMORY_POOL": "system",
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "2",
}


def main() -> None:
    """Run the command line. Exit status: 0 done, 1 nothing feasible, 2 bad input."""
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED_STATUS)
    except MemoryError:
        _fail("There is not enough memory. Split the table or the grid, or evaluate fewer designs.")


def _run() -> None:
    _fit_memory_cap()
    # Imported here, so that Ctrl-C is caught from the start.
    from optimizer.app import app
    from problems.errors import InputError, InputWarning

    usual_format = warnings.formatwarning
    warnings.formatwarning = lambda message, category, *place: (
        f"Note: {message}\n"
        if category is InputWarning
        else usual_format(message, category, *place)
    )
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a name must not fail on an ASCII terminal
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            app(prog_name="wakefront")
        finally:
            sys.stdout.flush()
    except InputError as error:
        _fail(str(error))
    except OSError as error:
        # What is still buffered would fail again as Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            _fail(f"{error.filename or 'Reading or writing failed'}: {error.strerror or error}.")


def _fit_memory_cap() -> None:
    if sys.platform == "win32":
        return
    import resource

    if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
        for name, value in _FRUGAL.items():
            os.environ.setdefault(name, value)


def _fail(message: str) -> NoReturn:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(2)
