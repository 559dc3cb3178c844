"""A user's mistake, and the words that help to mend it."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches

from problems.cells import printable


class InputError(ValueError):
    """Bad input. The message names the place and the fix; the command line exits with status 2."""


class InputWarning(UserWarning):
    """Input was read on an assumption. The command line prints it as a note."""


def warn_user(message: str) -> None:
    """Say what was assumed."""
    warnings.warn(message, InputWarning, stacklevel=2)


def is_near(word: str, known: Iterable[str]) -> bool:
    """Whether `word` looks like a slip of the pen for one of the `known` words."""
    return bool(get_close_matches(word.casefold()[:200], list(known), n=1, cutoff=0.8))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest of the `known` words, or nothing if none is near."""
    names = list(known)
    wanted = word.casefold()[:200]
    last = wanted.rpartition(".")[2]
    elsewhere = [name for name in names if name.rpartition(".")[2] == last]
    longer = [name for name in names if f".{wanted}_" in f".{name}"]
    nearest = (
        get_close_matches(wanted, names, n=1, cutoff=0.9)
        or get_close_matches(wanted, elsewhere or longer, n=1, cutoff=0)
        or get_close_matches(wanted, names, n=1, cutoff=0.5)
    )
    return f" Did you mean {nearest[0]}?" if nearest else ""


def shown(value: object) -> str:
    """A value as a user would write it, cut short if it is long."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = f'"{printable(value)}"' if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
