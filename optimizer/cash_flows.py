"""A study's baseline as payments, year by year."""

import numpy as np
import pandas as pd

from evaluators.batches import alike_batches
from evaluators.chain import run_service
from evaluators.lifecycle.cash_flow import yearly_cash_flow
from problems.study import Study


def cash_flow(study: Study) -> pd.DataFrame:
    """One row a year, from the investment in year 0, with undiscounted euros by kind.

    The column `present_value_eur` sums to `lifetime_cost_eur`.
    """
    _, inputs = next(alike_batches(study.inputs({}, 1), np.ones(1, dtype=bool)))
    with np.errstate(all="ignore"):
        return pd.DataFrame(yearly_cash_flow(run_service(inputs, 1)[1]))
