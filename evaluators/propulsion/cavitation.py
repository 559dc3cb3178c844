"""Cavitation limits of a propeller. `pressure_pa` is static minus vapour pressure at the shaft."""

import numpy as np

from evaluators.arrays import Array

# Third-party fits, tau = a ln(sigma) + b, to the lines of Burrill's chart.
_BACK_CAVITATION_PCT = (2.5, 5, 10, 20)
_BURRILL_A = (0.09798, 0.11104, 0.14093, 0.1852)
_BURRILL_B = (0.23426, 0.27104, 0.3458, 0.4577)


def keller_area_ratio(
    *, thrust_n: Array, diameter_m: Array, blades: Array, pressure_pa: Array, allowance: Array
) -> Array:
    """Smallest expanded area ratio that avoids harmful cavitation (Keller 1966).

    `allowance` is 0.2 for one screw and 0.1 for two.
    """
    return (1.3 + 0.3 * blades) * thrust_n / (pressure_pa * diameter_m**2) + allowance


def burrill_area_ratio(
    *,
    thrust_n: Array,
    diameter_m: Array,
    pitch_ratio: Array,
    section_pressure_pa: Array,
    pressure_pa: Array,
    back_cavitation_pct: Array,
) -> Array:
    """Smallest expanded area ratio by the chart of Burrill and Emerson.

    `section_pressure_pa` is the dynamic pressure at 0.7 of the radius. Good to about 10 % for
    cavitation numbers of 0.4-0.8. The lines reach zero near 0.09, where no area is enough.
    """
    a = np.interp(back_cavitation_pct, _BACK_CAVITATION_PCT, _BURRILL_A)
    b = np.interp(back_cavitation_pct, _BACK_CAVITATION_PCT, _BURRILL_B)
    most_loading = np.maximum(a * np.log(pressure_pa / section_pressure_pa) + b, 1e-3)
    projected_m2 = np.pi / 4 * diameter_m**2 * (1.067 - 0.229 * pitch_ratio)
    return thrust_n / (section_pressure_pa * projected_m2 * most_loading)
