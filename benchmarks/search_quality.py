"""How near the default search comes to a reference front, over five seeds.

found: the hypervolume of all non-dominated designs in the run's archive, over the reference's.
shown: that of the thinned front, as in front.csv, over the whole reference's.
beaten: the most by which a reference design beats a shown one in every objective at once.

Each is the worst of the seeds. The reference takes in the judged runs too, so none can exceed it.
"""

import time

import numpy as np
from arguments import options
from searches import reference_front, union

from optimizer import load_study, optimize
from results.fronts import hypervolume, objective_values


def beaten_by(front: np.ndarray, reference: np.ndarray) -> float:
    """The largest relative gain, in all objectives at once, on any design of `front`."""
    return max(
        ((design - reference) / np.maximum(np.abs(design), 1e-12)).min(axis=1).max()
        for design in front
    )


def report(name: str, *, quick: bool) -> None:
    """Print one study's line."""
    study, shown, found, seconds, evaluations, settled = load_study(name), [], [], [], [], 0
    for seed in range(1, 3 if quick else 6):
        start = time.process_time()
        run = optimize(study, seed=seed)
        seconds.append(time.process_time() - start)
        shown.append(objective_values(study, run.front))
        found.append(objective_values(study, run.designs[run.designs["feasible"]]))
        evaluations.append(run.info["evaluations"])
        settled += run.info["converged"]
    if not all(map(len, shown)):
        print(f"{name:<18} a run found nothing feasible")
        return
    reference = union(reference_front(study, quick=quick), *found)
    whole = hypervolume(reference, reference)
    volumes = np.array([hypervolume(front, reference) for front in shown])
    print(
        f"{name:<18} {min(hypervolume(values, reference) for values in found) / whole:8.3%}"
        f" {volumes.min() / whole:8.3%}"
        f" {max(beaten_by(front, reference) for front in shown):7.3%}"
        f" {min(map(len, shown)):8} {np.median(evaluations):12,.0f} {np.median(seconds):8.1f}"
        f" {settled:5}/{len(shown)}",
        flush=True,
    )


if __name__ == "__main__":
    given = options(__doc__)
    print(f"{'':<18}    found    shown  beaten  designs  evaluations  seconds settled")
    for study_name in given.studies:
        report(study_name, quick=given.quick)
