"""Designs a second through `evaluate`, on one core, for bundled studies.

Usage: python benchmarks/evaluate_rate.py [STUDY ...]
"""

import os
import sys
import time

from optimizer import evaluate, load_study

DESIGNS = 100_000


def designs_per_second(name: str, count: int = DESIGNS, repeats: int = 5) -> float:
    """The best of some runs over random designs, table in and table out."""
    study = load_study(name)
    designs = study.sample(count, seed=1)
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        evaluate(study, designs)
        seconds.append(time.perf_counter() - start)
    return count / min(seconds)


def use_one_core() -> None:
    """Pin the process, where the system allows it."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


if __name__ == "__main__":
    use_one_core()
    for study_name in sys.argv[1:] or ["fast-ferry"]:
        print(f"{study_name}: {designs_per_second(study_name):,.0f} designs a second")
