"""Results as strict JSON, in which a blank is null."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

_ROWS_AT_ONCE = 500


def json_text(result: Any) -> str:
    """`result` as indented JSON. Tables become lists of objects."""
    return json.dumps(plain(result), indent=2, allow_nan=False)


def json_pieces(parts: Iterable["pd.DataFrame"]) -> Iterator[str]:
    """A table that comes in parts as a list of objects, one a line. It need not fit in memory."""
    lead = "[\n"
    for part in parts:
        names = list(map(str, part.columns))
        for start in range(0, len(part), _ROWS_AT_ONCE):
            rows = part.iloc[start : start + _ROWS_AT_ONCE]
            for row in zip(*(_cells(cells) for _, cells in rows.items()), strict=True):
                yield lead + json.dumps(dict(zip(names, row, strict=True)), allow_nan=False)
                lead = ",\n"
    yield "[]\n" if lead == "[\n" else "\n]\n"


def _cells(cells: "pd.Series") -> list[Any]:
    if cells.dtype == float:
        return [value if math.isfinite(value) else None for value in cells.tolist()]
    return list(map(plain, cells.tolist()))


def plain(value: Any) -> Any:
    """`value` made of Python's own types, with None for a blank."""
    if hasattr(value, "columns"):
        return plain(value.to_dict("records"))
    if hasattr(value, "items"):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, float):
        return value if abs(value) < float("inf") else None
    if type(value).__name__ == "NAType":
        return None
    return value if value is None or isinstance(value, bool | int | str) else str(value)
