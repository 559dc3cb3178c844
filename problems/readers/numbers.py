"""Numbers as people write them: decimal commas and thousands separators."""

import re
from collections.abc import Iterable

_GAP = "[ '\u00a0\u202f\u2009\u2019]"
_EXPONENT = r"(?:[eE][-+]?\d+)?"


def _spelling(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:(?:{re.escape(group)}|{_GAP})\d{{3}})+)"
    fraction = rf"{re.escape(decimal)}\d+"
    return re.compile(rf"[-+]?(?:{whole}(?:{fraction})?|{fraction}){_EXPONENT}")


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_SEPARATORS = re.compile(rf"[.,]|{_GAP}")


def possible_marks(cell: str) -> str:
    """The decimal marks under which `cell` is a number: none, one, or both."""
    return "".join(mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(cell))


def proven_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    return {marks for cell in cells if len(marks := possible_marks(cell)) == 1}


def plain_number(cell: str, mark: str) -> str:
    """`cell`, a number with this decimal mark, with a decimal point and no separators."""
    return _SEPARATORS.sub(lambda found: "." if found[0] == mark else "", cell)


def usual_mark(cell: str, delimiter: str) -> str | None:
    """The decimal mark of a cell like 1,234 in a file that gives no other sign; None if unknown."""
    if "," in cell:
        return "," if delimiter == ";" else None
    return None if "." in cell and delimiter == ";" else "."
