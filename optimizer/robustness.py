"""How a run's designs fare, as built, when prices, factors and resistance turn out otherwise."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from optimizer.sensitivity import break_even_of, sobol_indices, thinned
from problems.errors import InputError
from problems.frames import columns_of
from problems.scenarios import FEASIBLE, Built, draw, uncertain_inputs
from problems.size_limits import SCENARIO_ROWS
from results.json_text import plain
from results.run import Run

UNCERTAINTY_FORMAT = 1
USUAL_SCENARIOS = 1000
BANDS = (10, 50, 90)
_TIE = 1e-9  # a design does not beat a baseline that it equals


def uncertainty(
    run: Run,
    *,
    scenarios: int | None = None,
    seed: int = 1,
    design: int | str = "knee",
    break_even: Sequence[str] = (),
) -> dict[str, Any]:
    """Evaluate the front and the baseline, with their hardware fixed, under the same scenarios.

    Returns the content of `uncertainty.json`. Sobol indices, and the values of the `break_even`
    inputs at which it costs as much as the baseline, are those of `design`.
    """
    study, front = run.study, run.front
    if front.empty:
        raise InputError("The run found no feasible design, so there is nothing to test.")
    scenarios = thinned(study, USUAL_SCENARIOS) if scenarios is None else scenarios
    most = SCENARIO_ROWS // (len(front) + 1)
    if not 10 <= scenarios <= most:
        raise InputError(f"scenarios is {scenarios}. Give from 10 to {most:,} for this front.")
    if seed < 0:
        raise InputError(f"seed is {seed}. Give a whole number from 0.")
    chosen = run.design(design)
    table = front.reindex(range(len(front) + 2))[list(study.vary)].astype(object)
    table.iloc[-2] = chosen[list(study.vary)]  # the last row stays blank, which is the baseline
    built = Built.of(study, columns_of(study, table), len(table))
    aims = {objective.output: objective.sign for objective in study.search.objectives}
    outputs = list(dict.fromkeys([*aims, "lifetime_cost_eur", "gwp_t"]))
    pair = built.only([len(front), len(front) + 1])
    crossings = [{"design_id": int(chosen["id"]), **break_even_of(pair, key)} for key in break_even]

    inputs = built.sensitive_to(uncertain_inputs(study), outputs)
    judged = built.only([*range(len(front)), len(front) + 1])
    results = judged.under(draw(inputs, scenarios, seed), outputs)
    rows = _summaries(results, {name: aims.get(name, 1) for name in outputs}, list(aims))
    designs = [{"id": int(id_), **row} for id_, row in zip(front["id"], rows, strict=False)]
    return {
        "format": UNCERTAINTY_FORMAT,
        "scenarios": scenarios,
        "seed": seed,
        "inputs": [
            {"key": one.key, "low": one.low, "base": plain(one.base), "high": one.high}
            for one in inputs
        ],
        "outputs": outputs,
        "designs": designs,
        "baseline": rows[-1],
        "least_regret_id": min(designs, key=lambda row: row["regret"])["id"],
        "sobol": {
            "design_id": int(chosen["id"]),
            "indices": sobol_indices(pair.only([0]), inputs, outputs, seed=seed),
        },
        "break_even": crossings,
    }


def _summaries(
    results: dict[str, np.ndarray], signs: dict[str, int], aims: list[str]
) -> list[dict[str, Any]]:
    """One for each design; the last is the baseline."""
    feasible = results[FEASIBLE] > 0
    # A blank, such as the EEI in a year of losses, is worse than any number.
    losses = {name: np.nan_to_num(sign * results[name], nan=1e300) for name, sign in signs.items()}
    beats = {name: loss < loss[-1] - _TIE * np.abs(loss[-1]) for name, loss in losses.items()}
    columns = {
        "feasible_pct": 100 * feasible.mean(axis=1),
        "beats_baseline_pct": 100 * np.all([beats[name] for name in aims], axis=0).mean(axis=1),
        "regret": mean_regret([losses[name] for name in aims], feasible),
    }
    for name, sign in signs.items():
        bands = np.percentile(sign * losses[name], BANDS, axis=1)
        for band, values in zip(BANDS, bands, strict=True):
            columns[f"p{band}.{name}"] = np.where(np.abs(values) < 1e200, values, np.nan)
        columns[f"beats_baseline_pct.{name}"] = 100 * beats[name].mean(axis=1)
    return [
        {name: plain(float(values[row])) for name, values in columns.items()}
        for row in range(len(feasible))
    ]


def mean_regret(losses: Sequence[np.ndarray], feasible: np.ndarray) -> np.ndarray:
    """How far each design lies behind the best feasible one of a scenario, on average.

    In each scenario every objective is scaled from 0 to 1 over the designs, and these are averaged.
    A design that is infeasible, or lacks an objective, has the full regret of 1.
    """
    counts = feasible & np.all([loss < 1e200 for loss in losses], axis=0)
    score = np.zeros(feasible.shape)
    for loss in losses:
        known = np.ma.masked_greater(loss, 1e200)
        score += ((known - known.min(axis=0)) / (np.ma.ptp(known, axis=0) + 1e-300)).filled(
            1
        ) / len(losses)
    best = np.where(counts, score, 1).min(axis=0)
    return np.where(counts, score - best, 1).mean(axis=1)
