"""`evaluate` on fast-ferry against the nearest open peer, cetos, on one core in one run.

cetos sizes a battery and a hydrogen retrofit in one call, without propeller or cost. Its vessel
is the 40 m ferry of its own example, on a 25 NM trip. Usage: pip install ".[benchmark]", then
python benchmarks/against_cetos.py
"""

import time

from cetos.energy_systems import REFERENCE_VALUES, suggest_alternative_energy_systems
from evaluate_rate import designs_per_second, use_one_core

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
    "time_anchored": 0.0,
    "time_at_berth": 0.5,
    "legs_manoeuvring": [(0.8, 5, 2.84)],
    "legs_at_sea": [(25, 10, 2.84)],
}


def cetos_calls_per_second(calls: int = 1000, repeats: int = 5) -> float:
    """The best of some runs, as for ours."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        for _ in range(calls):
            suggest_alternative_energy_systems(VESSEL, VOYAGE, REFERENCE_VALUES)
        seconds.append(time.perf_counter() - start)
    return calls / min(seconds)


if __name__ == "__main__":
    use_one_core()
    theirs, ours = cetos_calls_per_second(), designs_per_second("fast-ferry")
    print(f"cetos:     {theirs:>9,.0f} calls a second")
    print(f"wakefront: {ours:>9,.0f} designs a second")
    print(f"ratio:     {ours / theirs:>9.1f}")
