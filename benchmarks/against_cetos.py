"""`evaluate` on fast-ferry against the nearest open peer, cetos, on one core in one run.

cetos sizes a battery and a hydrogen retrofit in one call, without propeller or cost. Its vessel
and voyage are those of its own example, a 40 m ferry. Usage: pip install ".[benchmark]", then
python benchmarks/against_cetos.py
"""

import time
from collections.abc import Callable

from cetos.energy_systems import REFERENCE_VALUES, suggest_alternative_energy_systems
from evaluate_rate import DESIGNS, use_one_core

from optimizer import evaluate, load_study

CALLS, ROUNDS = 1600, 21
VESSEL = {
    "length": 39.8,
    "beam": 10.46,
    "design_speed": 13.5,
    "design_draft": 2.84,
    "double_ended": False,
    "number_of_propulsion_engines": 4,
    "propulsion_engine_power": 330,
    "propulsion_engine_type": "MSD",
    "propulsion_engine_age": "after_2000",
    "propulsion_engine_fuel_type": "MDO",
    "type": "ferry-pax",
    "size": 686,
}
VOYAGE = {
    "time_anchored": 10.0,
    "time_at_berth": 10.0,
    "legs_manoeuvring": [(10, 10, 2.84)],
    "legs_at_sea": [(30, 10, 2.84), (30, 10, 2.84)],
}


def seconds(work: Callable[[], object]) -> float:
    """How long one call takes."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run_cetos() -> None:
    """About as long as our turn."""
    for _ in range(CALLS):
        suggest_alternative_energy_systems(VESSEL, VOYAGE, REFERENCE_VALUES)


if __name__ == "__main__":
    use_one_core()
    study = load_study("fast-ferry")
    designs = study.sample(DESIGNS, seed=1)
    # The two take turns, so that a machine whose speed drifts treats them alike.
    rates = [
        (CALLS / seconds(run_cetos), DESIGNS / seconds(lambda: evaluate(study, designs)))
        for _ in range(ROUNDS)
    ]
    theirs, ours = (max(column) for column in zip(*rates, strict=True))
    ratios = sorted(own / other for other, own in rates)
    print(f"cetos:     {theirs:>9,.0f} calls a second at best")
    print(f"wakefront: {ours:>9,.0f} designs a second at best")
    print(f"ratio:     {ours / theirs:>9.1f}; the median round has {ratios[ROUNDS // 2]:.1f}")
