"""Two questions about any cell of a user's: whether it is blank, and how to show it safely."""

import re
from typing import Any

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def is_blank(value: Any) -> bool:
    """Whether a cell holds nothing, in any of the ways that numpy and pandas have."""
    return value is None or type(value).__name__ == "NAType" or bool(value != value)


def printable(text: str) -> str:
    """A user's text without the characters that steer a terminal or break a drawing."""
    return _CONTROL.sub(" ", text)
