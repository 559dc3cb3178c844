"""Simulate one design's day."""

import numpy as np
import pandas as pd

from evaluators.batches import alike_batches
from evaluators.day_simulation import simulate
from problems.errors import InputError
from problems.evaluation import constraint_help, evaluate_baseline
from problems.study import Study


def simulate_day(study: Study) -> pd.DataFrame:
    """The baseline's busiest day, from the first departure until the store is full again.

    A row holds from `time_h` for `duration_s`; `energy_kwh`, `state_of_charge_pct` and
    `tank_level_pct` are those at its end. `power_kw` is what the plant delivers, hotel load
    included. The columns of a battery or a tank are there only if the design has one. For another
    design, pass `study.with_overrides(...)`. A sailing yacht gets a day under power.
    """
    if evaluate_baseline(study)["trip_energy_kwh"] is None:
        reason = constraint_help(study, "computable")
        raise InputError(f"{study.origin}: the day cannot be simulated. {reason}")
    _, inputs = next(alike_batches(study.baseline_inputs, np.ones(1, dtype=bool)))
    with np.errstate(all="ignore"):
        return pd.DataFrame(simulate(inputs))
