"""The time that `uncertainty` takes for 100 designs under 2,000 scenarios, Sobol indices included.

Usage: python benchmarks/uncertainty_time.py
"""

import time
from dataclasses import replace

import numpy as np

from optimizer import load_study, optimize, uncertainty

if __name__ == "__main__":
    start = time.perf_counter()
    run = optimize(load_study("fast-ferry"))
    search_s = time.perf_counter() - start
    rows = np.linspace(0, len(run.front) - 1, 100).round().astype(int)
    start = time.perf_counter()
    uncertainty(replace(run, front=run.front.iloc[rows].reset_index(drop=True)), scenarios=2000)
    seconds = time.perf_counter() - start
    print(
        f"100 designs x 2,000 scenarios: {seconds:.1f} s, {seconds / search_s:.1f} times the search"
    )
