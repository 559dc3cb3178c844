"""Designs as built: every sized quantity turned into a given one."""

import numpy as np

from evaluators.record import Record
from problems.engine_inputs import Columns
from problems.keys import INPUTS, replaced_by

SIZED = {key: declaration.sized_as for key, declaration in INPUTS.items() if declaration.sized_as}


def with_hardware_fixed(columns: Columns, record: Record) -> dict[str, np.ndarray]:
    """The columns of the designs in `record`, so that other conditions no longer resize them."""
    fixed = dict(columns)
    for key, output in SIZED.items():
        if not np.isnan(size := record.output(output)).all():
            fixed[key] = size.copy()
            for rival in replaced_by(key):
                fixed.pop(rival, None)
    return fixed
