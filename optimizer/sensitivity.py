"""Which inputs decide a built design's results, and where its advantage ends."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from problems.errors import InputError
from problems.scenarios import Built, Uncertain, base_value
from problems.study import Study
from problems.values import declaration_of

SOBOL_BASE_SAMPLES = 1024
YACHT_THINNING = 4  # a yacht costs some fifty times as much to evaluate
COST = "lifetime_cost_eur"


def thinned(study: Study, samples: int) -> int:
    """A default number of samples, made fewer for a study that is slow to evaluate."""
    return samples // YACHT_THINNING if study.value("sailing.enabled") else samples


def sobol_indices(
    design: Built, inputs: Sequence[Uncertain], outputs: Sequence[str], *, seed: int
) -> dict[str, list[dict[str, Any]]]:
    """First-order and total indices of one design, largest first, for each output that varies."""
    from SALib.analyze import sobol as analysis
    from SALib.sample import sobol as sampling

    if not (inputs := design.sensitive_to(inputs, outputs)):
        return {}
    keys = [one.key for one in inputs]
    problem = {"num_vars": len(keys), "names": keys, "bounds": [[0, 1]] * len(keys)}
    samples = thinned(design.study, SOBOL_BASE_SAMPLES)
    quantiles = sampling.sample(problem, samples, calc_second_order=False, seed=seed)
    results = design.under(
        {one.key: one.at(quantiles[:, i]) for i, one in enumerate(inputs)}, outputs
    )
    indices = {}
    for name in outputs:
        values = results[name][0]
        if np.isfinite(values).all() and np.ptp(values) > 1e-7 * np.abs(values).max():
            found = analysis.analyze(
                problem, values, calc_second_order=False, num_resamples=2, seed=seed + 1
            )
            indices[name] = [
                {
                    "key": keys[i],
                    "first_order": float(found["S1"][i]),
                    "total": float(found["ST"][i]),
                }
                for i in np.argsort(-found["ST"], kind="stable")
                if found["ST"][i] > 1e-9
            ]
    return indices


def break_even_of(pair: Built, key: str) -> dict[str, Any]:
    """The value of `key`, nearest its own, at which the two designs cost the same."""
    try:
        declaration = declaration_of(key, pair.study.stock)
        if declaration.kind != "number":
            raise InputError("is not a number. Name a price or a factor.")
    except InputError as error:
        raise InputError(f"--break-even: {key} {error}") from None

    def extra_eur(values: np.ndarray) -> np.ndarray:
        costs = pair.under({key: values}, [COST])[COST]
        return costs[0] - costs[1]

    base, low, high = base_value(pair.study, key), declaration.low, declaration.high
    start = low if np.isnan(base) else base
    values = np.unique(np.r_[low, start, low + (high - low) * np.geomspace(1e-6, 1, 400)])
    extra = extra_eur(values)
    result = {"key": key, "output": COST, "value": None, "base": None if np.isnan(base) else base}
    if not np.nanmax(extra) - np.nanmin(extra) > 1e-3:
        return {**result, "note": "It does not change how the design compares with the baseline."}
    if not (crossings := np.flatnonzero((extra[:-1] < 0) != (extra[1:] < 0))).size:
        side = "cheaper" if extra[0] < 0 else "dearer"
        return {**result, "note": f"The design is {side} than the baseline at any value."}
    left = crossings[np.abs(values[crossings] - start).argmin()]
    side = "below" if extra[left] < 0 else "above"
    for _ in range(3):
        values = np.linspace(values[left], values[left + 1], 200)
        extra = extra_eur(values)
        left = int(((extra[:-1] < 0) != (extra[1:] < 0)).argmax())
    note = f"The design is cheaper than the baseline {side} this value."
    return {**result, "value": float(values[left]), "note": note}
