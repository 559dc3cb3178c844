"""What the front makes of each variable, and which ones sit at a bound."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from problems.goals import Variable
from problems.values import declaration_of
from results.labels import axis, percent, readable

if TYPE_CHECKING:
    from results.run import Run

NEAR_BOUND = 0.005  # of the range, and of the bound itself where the range spans decades
WORTH_TELLING = 0.1  # of the front's designs


@dataclass(frozen=True)
class Use:
    """One variable: what was offered, and what the front took."""

    key: str
    title: str
    offered: str
    taken: str
    remark: str
    share_at_bound: float = 0.0  # counting only bounds that the study could widen


def variable_uses(run: "Run") -> list[Use]:
    """One for each variable."""
    return [
        (_of_options if variable.options else _of_range)(run, variable, run.front[key].dropna())
        for key, variable in run.study.vary.items()
    ]


def pinned_variables(run: "Run") -> list[str]:
    """The keys whose range holds most of the front back."""
    return [use.key for use in variable_uses(run) if use.share_at_bound >= 0.5]


def _of_options(run: "Run", variable: Variable, values: pd.Series) -> Use:
    offered = [readable(option) for option in variable.options]
    counts = values.map(readable).value_counts()
    taken = ", ".join(f"{name} ({count})" for name, count in counts.items())
    unused = [name for name in offered if name not in counts.index]
    remark = f"Not on the front: {', '.join(unused)}." if unused and len(values) else ""
    return Use(
        variable.key, axis(variable.key)[0], ", ".join(offered), taken or "no effect", remark
    )


def _of_range(run: "Run", variable: Variable, values: pd.Series) -> Use:
    key, low, high = variable.key, variable.low, variable.high
    offered = f"{readable(low)} to {readable(high)}"
    if values.empty:
        return Use(key, axis(key)[0], offered, "no effect", "")
    declaration, remarks, widenable = declaration_of(key, run.study.stock), [], 0.0
    for side, bound, limit in (("lower", low, declaration.low), ("upper", high, declaration.high)):
        near = NEAR_BOUND * min(high - low, abs(bound) or np.inf)
        share = float((np.abs(values - bound) <= near).sum() / len(run.front))
        if share >= WORTH_TELLING and low < high:
            ending = ", which is as far as it can go" if bound == limit else ""
            remarks.append(f"{percent(share)} of the front sits at the {side} bound{ending}.")
            widenable += share * (bound != limit)
    taken = " to ".join(dict.fromkeys(map(readable, (values.min(), values.max()))))
    return Use(key, axis(key)[0], offered, taken, " ".join(remarks), widenable)
