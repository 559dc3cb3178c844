"""A propeller behind a hull, open, in a nozzle or on a pod: its operating points and limits."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array, given_or, outside, peak, pick, polynomial, slack
from evaluators.constants import ATMOSPHERE_LESS_VAPOUR_PA, GRAVITY_M_S2
from evaluators.findings import Findings
from evaluators.grids import coverage
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.propulsion.aperture import Aperture
from evaluators.propulsion.cavitation import burrill_area_ratio, keller_area_ratio
from evaluators.propulsion.inputs import PropulsorInputs, PropulsorPrice
from evaluators.propulsion.interaction import Interaction, Screw, interaction
from evaluators.propulsion.measured import MeasuredOpenWater
from evaluators.propulsion.open_water import (
    B_SERIES_AREA_RATIOS,
    B_SERIES_PITCH_RATIOS,
    KA_PITCH_RATIOS,
    OpenWater,
    ka_in_nozzle,
    reynolds_correction,
    wageningen_b,
)
from evaluators.propulsion.outputs import PropulsorOutputs
from evaluators.propulsion.shaft import Shaft

# Tested area ratios of the B-series, by number of blades.
LEAST_TESTED_AREA = np.array([0, 0, 0.30, 0.35, 0.40, 0.45, 0.50, 0.55])
_MOST_TESTED_AREA = np.array([0, 0, 0.38, 0.80, 1.00, 1.05, 0.80, 0.85])
BRIEF_BACK_CAVITATION_PCT = 20


def pitch_ratios(given: PropulsorInputs) -> tuple[float, float]:
    """The range of the propulsor's series."""
    return KA_PITCH_RATIOS if given.type.is_("ducted") else B_SERIES_PITCH_RATIOS


def screw_mass_kg(price: PropulsorPrice, screw: Screw, rating_kw: Array) -> Array:
    """One part goes with power, as the shaft does. Blades, rudder and nozzle go with size."""
    size_m3 = screw.area_ratio * screw.diameter_m * screw.diameter_m * screw.diameter_m
    return price.kg_per_kw * rating_kw + price.kg_per_m3 * size_m3


@dataclass(frozen=True)
class Propeller:
    """One propeller a design, with its polynomials collapsed."""

    given: PropulsorInputs
    screw: Screw
    behind: Interaction
    curves: OpenWater | MeasuredOpenWater
    max_diameter_m: Array
    pressure_pa: Array
    density_kg_m3: Array
    price: PropulsorPrice

    @classmethod
    def of(cls, inputs: Inputs, screw: Screw, aperture: Aperture) -> "Propeller":
        """The propeller of this geometry, at the scale of its model tests."""
        given, density_kg_m3 = inputs.propulsor, inputs.hull.water_density_kg_m3
        depth_m = given_or(given.shaft_depth_m, aperture.shaft_depth_m(screw.diameter_m))
        return cls(
            given=given,
            screw=screw,
            behind=interaction(inputs, screw),
            curves=_curves(given, screw),
            max_diameter_m=aperture.max_diameter_m,
            pressure_pa=ATMOSPHERE_LESS_VAPOUR_PA + density_kg_m3 * GRAVITY_M_S2 * depth_m,
            density_kg_m3=density_kg_m3,
            price=inputs.catalogue.propulsor.item(given.type.name),
        )

    def at_full_scale(self, resistance: Resistance, viscosity_m2_s: Array) -> "Propeller":
        """A B-series propeller corrected for its Reynolds number at cruise, where that is asked."""
        assert isinstance(self.curves, OpenWater)
        screw, blades = _within_series(self.given, self.screw), self.given.blades
        tip_m_s = self.turn(resistance).speed_rad_s[0] * screw.diameter_m / 2
        section_m_s = np.hypot(self.inflow_m_s(resistance)[0], 0.75 * tip_m_s)
        chord_m = 2.073 * screw.area_ratio * screw.diameter_m / blades
        correction = reynolds_correction(
            pitch_ratio=screw.pitch_ratio,
            area_ratio=screw.area_ratio,
            blades=blades,
            reynolds=section_m_s * chord_m / viscosity_m2_s,
        )
        return replace(self, curves=self.curves.plus(correction, self.given.reynolds_correction))

    def turn(self, resistance: Resistance) -> Shaft:
        """What it takes to overcome the resistance."""
        diameter_m, inflow_m_s = self.screw.diameter_m, self.inflow_m_s(resistance)
        disc = self.density_kg_m3 * diameter_m * diameter_m
        j = self.curves.advance_ratio(self.thrust_n(resistance) / (disc * inflow_m_s * inflow_m_s))
        sweep_m_s = inflow_m_s / j  # n D
        scale = disc * (2 * np.pi / 1000 / self.behind.rotative_efficiency)
        # Friction keeps the torque positive at zero thrust, where the polynomials are least sure.
        kq = np.maximum(self.curves.kq(j), 1e-3)
        power_kw = scale * kq * sweep_m_s * sweep_m_s * sweep_m_s
        return Shaft(power_kw, sweep_m_s * (2 * np.pi / diameter_m))

    def mass_kg(self, shaft: Shaft, rating_kw: Array) -> Array:
        """Mass with shaft and steering."""
        return screw_mass_kg(self.price, self.screw, rating_kw)

    def report(self, resistance: Resistance, shaft: Shaft) -> Findings:
        """The operating point at cruise, the range of the curves and cavitation."""
        screw, is_limited = self.screw, self.given.cavitation_limit
        advance_ratio = self._advance_ratio(resistance, shaft)
        thrust_w = self.thrust_n(resistance)[0] * self.inflow_m_s(resistance)[0]
        is_measured = self.given.open_water_table is not None
        outputs = PropulsorOutputs(
            diameter_m=screw.diameter_m,
            pitch_ratio=None if is_measured else screw.pitch_ratio,
            area_ratio=screw.area_ratio,
            advance_ratio=advance_ratio[0],
            open_water_efficiency=thrust_w
            / (shaft.power_kw[0] * (1000 * self.behind.rotative_efficiency)),
            wake_fraction=self.behind.wake_fraction,
            thrust_deduction=self.behind.thrust_deduction,
        )
        clear = slack(screw.area_ratio, self.needed_area(resistance, shaft))
        margins = {
            "propeller_diameter": slack(self.max_diameter_m, screw.diameter_m),
            "cavitation": pick(is_limited, clear, 1.0),
        }
        section_pa = self._section_pressure_pa(resistance, shaft)[0]
        flags = {"burrill": is_limited & (self.pressure_pa < 0.15 * section_pa)}
        return Findings((outputs,), margins, flags) + self._range(advance_ratio)

    def thrust_n(self, resistance: Resistance) -> Array:
        """Of one propulsor."""
        return resistance.force_n * (1 / (self.given.count * (1 - self.behind.thrust_deduction)))

    def inflow_m_s(self, resistance: Resistance) -> Array:
        """The speed of advance."""
        return resistance.speed_m_s * (1 - self.behind.wake_fraction)

    def needed_area(self, resistance: Resistance, shaft: Shaft) -> Array:
        """The larger of Keller's and Burrill's area ratios. Brief points may cavitate more."""
        thrust_n, screw = self.thrust_n(resistance), self.screw
        if isinstance(self.curves, OpenWater) and self.curves.nozzle_terms:
            j = self._advance_ratio(resistance, shaft)
            nozzle = polynomial(self.curves.nozzle_terms, j) / np.maximum(self.curves.kt(j), 1e-3)
            thrust_n = thrust_n * (1 - np.clip(nozzle, -1, 0.6))
        is_steady = np.arange(len(thrust_n))[:, None] < resistance.blocks
        burrill = burrill_area_ratio(
            thrust_n=thrust_n,
            diameter_m=screw.diameter_m,
            pitch_ratio=screw.pitch_ratio,
            section_pressure_pa=self._section_pressure_pa(resistance, shaft),
            pressure_pa=self.pressure_pa,
            back_cavitation_pct=np.where(
                is_steady, self.given.back_cavitation_pct, BRIEF_BACK_CAVITATION_PCT
            ),
        )
        keller = keller_area_ratio(
            thrust_n=peak(thrust_n[: resistance.blocks]),
            diameter_m=screw.diameter_m,
            blades=self.given.blades,
            pressure_pa=self.pressure_pa,
            allowance=pick(self.given.count == 1, 0.2, 0.1),
        )
        return np.maximum(peak(burrill), keller)

    def _range(self, advance_ratio: Array) -> Findings:
        if isinstance(self.curves, MeasuredOpenWater):
            covered = coverage(self.curves.nodes, advance_ratio).min(axis=0)
            return Findings((), {"open_water_table": covered})
        area_ratio, blades = self.screw.area_ratio, np.asarray(self.given.blades, dtype=int)
        in_series = coverage(pitch_ratios(self.given), self.screw.pitch_ratio)
        if self.given.type.is_("ducted"):
            return Findings((), {"propeller_series": in_series}, {"ducted": outside(blades, 4, 5)})
        in_series = np.minimum(in_series, coverage(B_SERIES_AREA_RATIOS, area_ratio))
        untested = outside(area_ratio, LEAST_TESTED_AREA[blades], _MOST_TESTED_AREA[blades])
        return Findings((), {"propeller_series": in_series}, {"b_series": untested})

    def _advance_ratio(self, resistance: Resistance, shaft: Shaft) -> Array:
        return self.inflow_m_s(resistance) * 2 * np.pi / (shaft.speed_rad_s * self.screw.diameter_m)

    def _section_pressure_pa(self, resistance: Resistance, shaft: Shaft) -> Array:
        section_m_s = shaft.speed_rad_s * (0.35 * self.screw.diameter_m)
        return 0.5 * self.density_kg_m3 * (self.inflow_m_s(resistance) ** 2 + section_m_s**2)


def _within_series(given: PropulsorInputs, screw: Screw) -> Screw:
    """Outside a series its polynomials mean nothing; such a design is infeasible but finite."""
    return Screw(
        screw.diameter_m,
        np.clip(screw.pitch_ratio, *pitch_ratios(given)),
        np.clip(screw.area_ratio, *B_SERIES_AREA_RATIOS),
    )


def _curves(given: PropulsorInputs, screw: Screw) -> OpenWater | MeasuredOpenWater:
    if given.open_water_table is not None:
        return MeasuredOpenWater.of(given.open_water_table)
    screw = _within_series(given, screw)
    if given.type.is_("ducted"):
        return ka_in_nozzle(pitch_ratio=screw.pitch_ratio, blades=given.blades)
    return wageningen_b(
        pitch_ratio=screw.pitch_ratio, area_ratio=screw.area_ratio, blades=given.blades
    )
