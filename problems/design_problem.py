"""A study as a pymoo problem."""

from typing import TYPE_CHECKING, Any

import numpy as np
from pymoo.core.problem import Problem

from problems.evaluation import evaluate_columns
from problems.study import Study

if TYPE_CHECKING:
    import pandas as pd


class DesignProblem(Problem):
    """Vectorized and bounded by the unit box, so that it fits any pymoo algorithm.

    `F` holds the study's objectives, negated where they are maximized. `G` is one constraint: the
    sum of the broken margins. Neither is ever NaN or infinite.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        variables, objectives = len(study.space.variables), len(study.search.objectives)
        super().__init__(n_var=variables, n_obj=objectives, n_ieq_constr=1, xl=0.0, xu=1.0)

    def _evaluate(self, x: np.ndarray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        evaluation = evaluate_columns(self.study, self.study.space.decode(x), len(x))
        out["F"], violation = evaluation.objectives()
        out["G"] = violation[:, None]

    def designs(self, x: np.ndarray) -> "pd.DataFrame":
        """The designs at the points `x`, with all their results."""
        from problems.frames import results_frame

        points = np.atleast_2d(x)
        columns = self.study.space.decode(points)
        return results_frame(evaluate_columns(self.study, columns, len(points)), columns)
