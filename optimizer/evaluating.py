"""Evaluate given designs."""

import pandas as pd

from problems.evaluation import evaluate_columns
from problems.frames import evaluate_frame, results_frame
from problems.study import Study


def evaluate(study: Study, designs: pd.DataFrame | None = None) -> pd.DataFrame:
    """One row of results for each row of `designs`, or for the baseline without them.

    The columns of `designs` are dotted study keys; a blank cell keeps the baseline's value. Result
    columns among them are ignored, so a front can be evaluated again under other assumptions.
    """
    if designs is None:
        return results_frame(evaluate_columns(study, {}, 1), study.vary)
    return evaluate_frame(study, pd.DataFrame(designs))
