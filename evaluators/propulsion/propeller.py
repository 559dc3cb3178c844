"""A B-series propeller behind a hull: its match, operating points and limits."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array, given_or, is_given, outside, peak, pick, slack, some
from evaluators.constants import ATMOSPHERE_LESS_VAPOUR_PA, GRAVITY_M_S2
from evaluators.findings import Findings
from evaluators.hull.inputs import HullInputs
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.propulsion.cavitation import burrill_area_ratio, keller_area_ratio
from evaluators.propulsion.inputs import PropulsorInputs
from evaluators.propulsion.open_water import (
    B_SERIES_AREA_RATIOS,
    B_SERIES_PITCH_RATIOS,
    OpenWater,
    wageningen_b,
)
from evaluators.propulsion.outputs import PropulsorOutputs
from evaluators.propulsion.shaft import Interaction, Shaft, interaction

# Tested area ratios of the series, by number of blades.
_LEAST_TESTED_AREA = np.array([0, 0, 0.30, 0.35, 0.40, 0.45, 0.50, 0.55])
_MOST_TESTED_AREA = np.array([0, 0, 0.38, 0.80, 1.00, 1.05, 0.80, 0.85])
BRIEF_BACK_CAVITATION_PCT = 20
AREA_ALLOWANCE = 1.1  # of a matched blade area over the least that cavitation allows


def needs_match(propulsor: PropulsorInputs) -> bool:
    """Whether some design leaves part of its propeller to be matched."""
    sizes = propulsor.diameter_m + propulsor.pitch_ratio + propulsor.area_ratio
    return some(~is_given(sizes))


@dataclass(frozen=True)
class Propeller:
    """One propeller a design, with its polynomials collapsed."""

    given: PropulsorInputs
    behind: Interaction
    diameter_m: Array
    pitch_ratio: Array
    area_ratio: Array
    curves: OpenWater
    max_diameter_m: Array
    pressure_pa: Array
    density_kg_m3: Array
    kg_per_kw: Array

    @classmethod
    def matched(cls, inputs: Inputs, resistance: Resistance | None) -> "Propeller":
        """The given propeller, with whatever is unset matched to `resistance`."""
        given, hull, behind = inputs.propulsor, inputs.hull, interaction(inputs)
        max_diameter_m = given_or(given.max_diameter_m, _largest_diameter_m(hull))
        diameter_m, pitch_ratio = given.diameter_m, given.pitch_ratio
        if resistance is not None:
            thrust_n = resistance.force_n[0] / (given.count * (1 - behind.thrust_deduction))
            inflow_m_s = resistance.speed_m_s[0] * (1 - behind.wake_fraction)
            # The diameter at a thrust loading of 1. Below a loading of 0.25 friction takes over.
            loaded_m = np.sqrt(thrust_n / (np.pi / 8 * hull.water_density_kg_m3)) / inflow_m_s
            unstalled_m = np.sqrt(peak(resistance.force_n) / given.count / 30_000)
            wanted_m = np.minimum(np.maximum(2 * loaded_m, unstalled_m), 0.9 * max_diameter_m)
            diameter_m = given_or(diameter_m, wanted_m)
            best_pitch = 0.68 + 0.3 * (diameter_m / loaded_m) ** 2  # fitted to the series' optima
            pitch_ratio = given_or(pitch_ratio, np.minimum(best_pitch, B_SERIES_PITCH_RATIOS[1]))
        depth_m = given_or(given.shaft_depth_m, _shaft_depth_m(hull, diameter_m))
        area_ratio = given_or(given.area_ratio, 0.7)
        propeller = cls(
            given=given,
            behind=behind,
            diameter_m=diameter_m,
            pitch_ratio=pitch_ratio,
            area_ratio=area_ratio,
            curves=_curves(pitch_ratio, area_ratio, given.blades),
            max_diameter_m=max_diameter_m,
            pressure_pa=ATMOSPHERE_LESS_VAPOUR_PA
            + hull.water_density_kg_m3 * GRAVITY_M_S2 * depth_m,
            density_kg_m3=hull.water_density_kg_m3,
            kg_per_kw=inputs.catalogue.propulsor.item(given.type.name).kg_per_kw,
        )
        if resistance is None or not some(~is_given(given.area_ratio)):
            return propeller
        needed = AREA_ALLOWANCE * propeller._needed_area(resistance, propeller.turn(resistance))
        least = np.maximum(_LEAST_TESTED_AREA[np.asarray(given.blades, dtype=int)], 0.5)
        area_ratio = given_or(given.area_ratio, np.clip(needed, least, B_SERIES_AREA_RATIOS[1]))
        curves = _curves(pitch_ratio, area_ratio, given.blades)
        return replace(propeller, area_ratio=area_ratio, curves=curves)

    def turn(self, resistance: Resistance) -> Shaft:
        """What it takes to overcome the resistance."""
        diameter_m = self.diameter_m
        inflow_m_s = resistance.speed_m_s * (1 - self.behind.wake_fraction)
        disc = self.density_kg_m3 * diameter_m * diameter_m
        j = self.curves.advance_ratio(self._thrust_n(resistance) / (disc * inflow_m_s * inflow_m_s))
        sweep_m_s = inflow_m_s / j  # n D
        scale = disc * (2 * np.pi / 1000 / self.behind.rotative_efficiency)
        # Friction keeps the torque positive at zero thrust, where the polynomials are least sure.
        kq = np.maximum(self.curves.kq(j), 1e-3)
        power_kw = scale * kq * sweep_m_s * sweep_m_s * sweep_m_s
        return Shaft(power_kw, sweep_m_s * (2 * np.pi / diameter_m))

    def mass_kg(self, shaft: Shaft, rating_kw: Array) -> Array:
        """Mass with shaft and rudder."""
        return self.kg_per_kw * rating_kw

    def report(self, resistance: Resistance, shaft: Shaft) -> Findings:
        """The operating point at cruise, the series' range and cavitation."""
        inflow_m_s = resistance.speed_m_s[0] * (1 - self.behind.wake_fraction)
        open_water_w = shaft.power_kw[0] * (1000 * self.behind.rotative_efficiency)
        outputs = PropulsorOutputs(
            diameter_m=self.diameter_m,
            pitch_ratio=self.pitch_ratio,
            area_ratio=self.area_ratio,
            advance_ratio=inflow_m_s * 2 * np.pi / (shaft.speed_rad_s[0] * self.diameter_m),
            open_water_efficiency=self._thrust_n(resistance)[0] * inflow_m_s / open_water_w,
        )
        in_series = np.minimum(
            _within(self.pitch_ratio, *B_SERIES_PITCH_RATIOS),
            _within(self.area_ratio, *B_SERIES_AREA_RATIOS),
        )
        is_limited = self.given.cavitation_limit
        clear = slack(self.area_ratio, self._needed_area(resistance, shaft))
        margins = {
            "propeller_series": in_series,
            "propeller_diameter": slack(self.max_diameter_m, self.diameter_m),
            "cavitation": pick(is_limited, clear, 1.0),
        }
        blades = np.asarray(self.given.blades, dtype=int)
        section_pa = self._section_pressure_pa(resistance, shaft)[0]
        flags = {
            "b_series": outside(
                self.area_ratio, _LEAST_TESTED_AREA[blades], _MOST_TESTED_AREA[blades]
            ),
            "burrill": is_limited & (self.pressure_pa < 0.15 * section_pa),
        }
        return Findings((outputs,), margins, flags)

    def _thrust_n(self, resistance: Resistance) -> Array:
        return resistance.force_n * (1 / (self.given.count * (1 - self.behind.thrust_deduction)))

    def _section_pressure_pa(self, resistance: Resistance, shaft: Shaft) -> Array:
        inflow_m_s = resistance.speed_m_s * (1 - self.behind.wake_fraction)
        section_m_s = shaft.speed_rad_s * (0.35 * self.diameter_m)
        return 0.5 * self.density_kg_m3 * (inflow_m_s**2 + section_m_s**2)

    def _needed_area(self, resistance: Resistance, shaft: Shaft) -> Array:
        """The larger of Keller's and Burrill's area ratios. Brief points may cavitate more."""
        thrust_n = self._thrust_n(resistance)
        is_steady = np.arange(len(thrust_n))[:, None] < resistance.blocks
        burrill = burrill_area_ratio(
            thrust_n=thrust_n,
            diameter_m=self.diameter_m,
            pitch_ratio=self.pitch_ratio,
            section_pressure_pa=self._section_pressure_pa(resistance, shaft),
            pressure_pa=self.pressure_pa,
            back_cavitation_pct=np.where(
                is_steady, self.given.back_cavitation_pct, BRIEF_BACK_CAVITATION_PCT
            ),
        )
        keller = keller_area_ratio(
            thrust_n=peak(thrust_n[: resistance.blocks]),
            diameter_m=self.diameter_m,
            blades=self.given.blades,
            pressure_pa=self.pressure_pa,
            allowance=pick(self.given.count == 1, 0.2, 0.1),
        )
        return np.maximum(peak(burrill), keller)


def _curves(pitch_ratio: Array, area_ratio: Array, blades: Array) -> OpenWater:
    # Outside the series the polynomials mean nothing; such a design is infeasible but stays finite.
    return wageningen_b(
        pitch_ratio=np.clip(pitch_ratio, *B_SERIES_PITCH_RATIOS),
        area_ratio=np.clip(area_ratio, *B_SERIES_AREA_RATIOS),
        blades=blades,
    )


def _within(value: Array, low: float, high: float) -> Array:
    return np.minimum(slack(value, low), slack(high, value))


def _scale_m(hull: HullInputs) -> Array:
    return np.cbrt(hull.design_displacement_t * 1000 / hull.water_density_kg_m3)


def _largest_diameter_m(hull: HullInputs) -> Array:
    """An estimate. Light, fast craft hang their propellers below the keel."""
    share = pick(hull.model.is_("slender") | hull.hydrofoils, 0.32, 0.2)
    return np.fmax(share * _scale_m(hull), 0.85 * hull.draught_m)


def _shaft_depth_m(hull: HullInputs, diameter_m: Array) -> Array:
    if hull.hydrofoils:
        return 0.33 * _scale_m(hull)
    return np.fmax(hull.draught_m - diameter_m / 2, 0.75 * diameter_m)
