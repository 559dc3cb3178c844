"""Seconds that `fleet` takes for the 22 bundled lines, by the number of workers.

Usage: python benchmarks/fleet_time.py [WORKERS ...]
"""

import sys
import time

from optimizer import fleet, load_study

if __name__ == "__main__":
    study, first = load_study("percic-2022-eei"), None
    for workers in map(int, sys.argv[1:] or [1, 2]):
        start = time.perf_counter()
        fronts = fleet(study, workers=workers).fronts
        seconds = time.perf_counter() - start
        first = first or (seconds, fronts)
        print(
            f"{workers} workers: {seconds:.1f} s, {first[0] / seconds:.2f} times as fast as the "
            f"first, with {'the same' if fronts.equals(first[1]) else 'OTHER'} fronts"
        )
