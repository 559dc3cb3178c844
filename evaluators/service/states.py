"""Operating states of a ferry, and its auxiliary load in each (Fitz et al. 2022)."""

import numpy as np

from evaluators.arrays import Array

STATES = ("berth", "anchored", "manoeuvring", "slow_cruising", "cruising")
BERTH, ANCHORED, MANOEUVRING, SLOW_CRUISING, CRUISING = range(len(STATES))
STILL_KN = 1.0
MANOEUVRING_KN = 5.0
CRUISING_LOAD = 0.65
AUXILIARY_OVER_MAIN_POWER = 0.278  # installed

# Load of the auxiliary engines by comfort class and state: seats only, with service, with cabins.
AUXILIARY_LOAD = {
    "low": (0.46, 0.46, 0.67, 0.55, 0.28),
    "medium": (0.535, 0.535, 0.745, 0.625, 0.38),
    "high": (0.61, 0.61, 0.82, 0.70, 0.48),
}


def operating_state(
    *,
    speed_kn: Array,
    engine_load: Array,
    in_port: Array,
    manoeuvring_kn: Array = MANOEUVRING_KN,
) -> Array:
    """The index into `STATES` (Table 1)."""
    is_still = speed_kn < STILL_KN
    return np.select(
        [is_still & in_port, is_still, speed_kn <= manoeuvring_kn, engine_load < CRUISING_LOAD],
        [BERTH, ANCHORED, MANOEUVRING, SLOW_CRUISING],
        CRUISING,
    )


def auxiliary_kw(*, installed_power_kw: Array, comfort: str, state: Array) -> Array:
    """Auxiliary load of a ship with so much main engine power (Eq 4)."""
    return AUXILIARY_OVER_MAIN_POWER * installed_power_kw * np.take(AUXILIARY_LOAD[comfort], state)
