"""Sailing yachts a second, and the exact battery walk against a simulation of it, on one core.

Usage: python benchmarks/sailing_rate.py
"""

import timeit

import numpy as np
from evaluate_rate import designs_per_second, use_one_core

from evaluators.sailing.walk import battery_walk

CROSSINGS = 100_000  # as van der Plas (2023) samples
WALKS = 500


def simulate() -> None:
    """The thesis's yacht with 2,500 kWh."""
    rng, charge_kwh = np.random.default_rng(1), np.full(CROSSINGS, 2500.0)
    for _ in range(105):
        draw = rng.random(CROSSINGS)
        charge_kwh += np.where(draw < 0.516, -45.45, 12.3 * (draw < 0.643))
        np.clip(charge_kwh, 0, 2500, out=charge_kwh)


def solve() -> None:
    """The same yacht, with many sizes of battery."""
    battery_walk(
        free_share=0.516,
        generating_share=0.127,
        drain_kwh=45.45,
        gain_kwh=12.3,
        usable_kwh=np.linspace(100, 3000, WALKS),
        spells=105,
    )


if __name__ == "__main__":
    use_one_core()
    print(f"sailing-yacht: {designs_per_second('sailing-yacht', 5000, 3):,.0f} designs a second")
    sampled, exact = (min(timeit.repeat(job, number=1, repeat=3)) for job in (simulate, solve))
    print(f"The exact walk is {sampled / (exact / WALKS):,.0f} times as fast as sampling.")
