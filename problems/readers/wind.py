"""A route's wind statistics: hours, counts or shares by true wind angle and speed."""

import numpy as np

from evaluators.declare import Table
from evaluators.sailing.inputs import TIME_SHARE
from problems.errors import InputError
from problems.readers.wind_matrix import as_columns, parse_matrix


def parse(content: bytes, name: str) -> Table:
    """The wind table in a file called `name`. A blank cell is a wind that never blows."""
    matrix = parse_matrix(content, name, TIME_SHARE)
    shares = np.nan_to_num(matrix.values)
    if not shares.any():
        raise InputError(f"{name}: every cell is blank or 0. Give the time spent in each wind.")
    return Table({**as_columns(matrix.angles_deg, matrix.winds_kn), "share": shares.ravel()})
