"""A yacht's speed polar: a .pol, CSV or .xlsx matrix, or the JSON of an ORC certificate."""

import json
from typing import Any

import numpy as np

from evaluators.declare import Column, Table
from evaluators.sailing.inputs import BOAT_SPEED, WIND_ANGLE, WIND_SPEED
from evaluators.sailing.sails import speed_on_course_kn
from problems.errors import InputError, shown
from problems.readers.text import decode
from problems.readers.wind_matrix import (
    MOST_ANGLES,
    MOST_SPEEDS,
    Matrix,
    as_columns,
    cell_value,
    parse_matrix,
)


def parse(content: bytes, name: str) -> Table:
    """The polar in a file called `name`, as a complete grid."""
    # Past any byte-order mark, and the zeros of a wide encoding.
    start = content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    is_json = start.startswith((b"{", b"[")) or name.casefold().endswith(".json")
    matrix = _orc(content, name) if is_json else parse_matrix(content, name, BOAT_SPEED)
    angles_deg, speeds_kn = _one_side(matrix)
    if np.count_nonzero((speeds_kn > 0).any(axis=1)) < 2:
        raise InputError(f"{name}: needs boat speeds above 0 at two wind angles or more.")
    is_used = ~np.isnan(speeds_kn).all(axis=0)
    winds_kn = matrix.winds_kn[is_used]
    speeds_kn = _filled(angles_deg, winds_kn, speeds_kn[:, is_used])
    _check_spikes(matrix, name)
    return Table({**as_columns(angles_deg, winds_kn), BOAT_SPEED.name: speeds_kn.ravel()})


def _one_side(matrix: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """Ascending angles, with the mean of port and starboard where both are given."""
    angles_deg, row = np.unique(matrix.angles_deg, return_inverse=True)
    sums, counts = np.zeros((2, len(angles_deg), len(matrix.winds_kn)))
    np.add.at(sums, row, np.nan_to_num(matrix.values))
    np.add.at(counts, row, ~np.isnan(matrix.values))
    return angles_deg, sums / np.where(counts > 0, counts, np.nan)


def _filled(angles_deg: np.ndarray, winds_kn: np.ndarray, speeds_kn: np.ndarray) -> np.ndarray:
    """Fill a gap from the winds on either side of it, or else from the angles in its own wind."""
    moves = speeds_kn > 0
    # Routing programs write 0 for a missing cell. No yacht stops between two courses it can sail.
    is_flanked = (moves.cumsum(axis=0) > 0) & (moves[::-1].cumsum(axis=0)[::-1] > 0)
    speeds_kn = np.where(is_flanked & ~moves, np.nan, speeds_kn)
    for row in speeds_kn:
        if (known := row > 0).any():
            between = np.interp(winds_kn, winds_kn[known], row[known], np.nan, np.nan)
            row[~known] = np.fmax(row, between)[~known]
    for column in speeds_kn.T:
        known = ~np.isnan(column)
        column[:] = speed_on_course_kn(angles_deg[known], column[known], angles_deg)
    return speeds_kn


def _check_spikes(matrix: Matrix, name: str) -> None:
    """A lost decimal point leaves a speed far above all those around it."""
    padded = np.pad(matrix.values, 1, constant_values=np.nan)
    around = np.fmax.reduce(
        [padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]]
    )
    for cell in np.argwhere(matrix.values > 3 * around + 10):
        raise InputError(
            f"{name}, {matrix.cell_names[*cell]}: is {matrix.values[*cell]:g} kn, beside "
            f"{around[*cell]:g} kn at most. Is a decimal point missing?"
        )


def _orc(content: bytes, name: str) -> Matrix:
    """The speeds at fixed angles, and at the best angles up and down the wind."""
    vpp = _vpp(content, name)

    def numbers(key: str, column: Column, length: int | None = None) -> np.ndarray:
        cells = vpp.get(key)
        if not isinstance(cells, list) or not 0 < len(cells) == (length or len(cells)):
            wanted = f"{length} numbers, one for each of vpp.speeds" if length else "numbers"
            found = "missing" if cells is None else shown(cells)
            raise InputError(f"{name}: vpp.{key} is {found}. Give a list of {wanted}.")
        return np.array(
            [
                cell_value(cell, column, f"{name}, vpp.{key}, entry {place}")
                for place, cell in enumerate(cells, 1)
            ]
        )

    winds_kn, fixed_deg = numbers("speeds", WIND_SPEED), numbers("angles", WIND_ANGLE)
    for key, axis, most in (("speeds", winds_kn, MOST_SPEEDS), ("angles", fixed_deg, MOST_ANGLES)):
        if not (np.diff(axis, prepend=-1) > 0).all() or len(axis) > most:
            raise InputError(f"{name}: vpp.{key} must be at most {most} numbers that rise.")
    count = len(winds_kn)
    fixed_kn = np.array([numbers(f"{angle:g}", BOAT_SPEED, count) for angle in fixed_deg])
    names = [[f"vpp.{angle:g}, entry {place + 1}" for place in range(count)] for angle in fixed_deg]
    _check_spikes(Matrix(fixed_deg, winds_kn, fixed_kn, np.array(names)), name)
    points = [dict(zip(fixed_deg, column, strict=True)) for column in fixed_kn.T]
    for course, low, high in (("beat", 10, 80), ("run", 100, 180)):
        if f"{course}_angle" in vpp or f"{course}_vmg" in vpp:
            best_deg = numbers(f"{course}_angle", Column("", "deg", low, high), count)
            made_good_kn = numbers(f"{course}_vmg", BOAT_SPEED, count)
            for own, angle, vmg in zip(points, best_deg, made_good_kn, strict=True):
                if np.isfinite(angle + vmg):
                    own.setdefault(angle, vmg / abs(np.cos(np.radians(angle))))

    # Each wind has best angles of its own, so all are brought onto the angles of any.
    angles_deg = np.unique([angle for own in points for angle in own])
    speeds_kn = np.full((len(angles_deg), count), np.nan)
    for column, own in zip(speeds_kn.T, points, strict=True):
        if known := sorted(point for point in own.items() if np.isfinite(point[1])):
            known_deg, known_kn = np.transpose(known)
            column[:] = speed_on_course_kn(known_deg, known_kn, angles_deg)
    return Matrix(angles_deg, winds_kn, speeds_kn, np.full(speeds_kn.shape, "vpp"))


def _vpp(content: bytes, name: str) -> dict[str, Any]:
    try:
        data = json.loads(decode(content, name))
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}, column {error.colno}: is not valid JSON ({error.msg})."
        ) from None
    except (RecursionError, ValueError):
        raise InputError(f"{name}: is not JSON that can be read.") from None
    if isinstance(data, list):
        if len(data) != 1:
            raise InputError(f"{name}: holds {len(data):,} boats. Keep one.")
        data = data[0]
    vpp = data.get("vpp", data) if isinstance(data, dict) else None
    if not isinstance(vpp, dict) or "speeds" not in vpp:
        raise InputError(
            f"{name}: holds no ORC polar. It needs a vpp object with speeds, angles and a list of "
            "boat speeds for each angle."
        )
    return vpp
