"""A vessel on hydrofoils: in flight, and on its way over the take-off hump."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import (
    Array,
    given_or,
    is_given,
    join_points,
    outside,
    peak,
    pick,
    slack,
    some,
)
from evaluators.constants import GRAVITY_M_S2, M_S_PER_KNOT
from evaluators.findings import Findings
from evaluators.hull.curves import hull_curve
from evaluators.hull.friction import air_drag_n
from evaluators.hull.hydrofoils import (
    LEAST_LIFT_COEFFICIENT,
    SizedFoils,
    foil_drag_n,
    foil_mass_t,
    size_foils,
)
from evaluators.hull.inputs import FoilInputs, HullInputs
from evaluators.hull.loads import Resistance
from evaluators.hull.outputs import HullOutputs
from evaluators.hull.platform import frontal_area_m2
from evaluators.hull.tabulated import TableCurve
from evaluators.inputs import Inputs
from evaluators.propulsion.inputs import pairs
from evaluators.service.duty import Duty

HUMP_SPEED_SHARES = np.linspace(0.5, 1.0, 6)[:, None]  # of the take-off speed
DEPTH_AFLOAT = 1.6  # of the foils, over their depth in flight
LATEST_TAKEOFF_SHARE = 0.85  # of the cruise speed
LEAST_DEPTH_SCALE = 0.2  # over the cube root of the displaced volume; shallower foils draw air


@dataclass(frozen=True)
class Flying:
    """A foiling vessel on its duty, with only its mass left open."""

    hull: HullInputs
    foils: FoilInputs
    speed_m_s: Array
    weather: Array
    air_n_per_speed_squared: Array
    pod_pairs: Array

    @classmethod
    def on(cls, inputs: Inputs, duty: Duty) -> "Flying":
        """Do the work that does not depend on mass."""
        air = air_drag_n(
            speed_m_s=1.0,
            frontal_area_m2=frontal_area_m2(inputs.hull),
            coefficient=inputs.hull.air_drag_coefficient,
        )
        weather, pod_pairs = 1 + inputs.service.sea_margin, pairs(inputs.propulsor.count)
        return cls(inputs.hull, inputs.foils, duty.speed_m_s, weather, air, pod_pairs)

    def resist(self, mass_t: Array) -> Resistance:
        """Resistance in service, followed by the take-off points with their margin."""
        foils, speed_m_s = self.foils, self.speed_m_s
        sized = size_foils(
            mass_t=mass_t,
            top_speed_m_s=peak(speed_m_s),
            takeoff_m_s=foils.takeoff_speed_share * speed_m_s[0],
            max_span_m=given_or(foils.max_span_m, self.hull.beam_m),
            gap_m=0.5 * self.hull.length_m,
            density_kg_m3=self.hull.water_density_kg_m3,
            span_m=foils.span_m,
            chord_m=foils.chord_m,
            depth_m=foils.depth_m,
        )
        force_n = self._in_flight_n(sized, mass_t)
        if len(speed_m_s) > 1:
            slow_m_s = np.minimum(speed_m_s, sized.takeoff_m_s)
            slow_n = self._afloat_n(sized, mass_t, slow_m_s, (slow_m_s / sized.takeoff_m_s) ** 2)
            force_n = np.where(speed_m_s < sized.takeoff_m_s, slow_n, force_n)
        force_n = force_n * self.weather
        if some(foils.takeoff_margin > 0):
            hump_m_s = HUMP_SPEED_SHARES * sized.takeoff_m_s
            hump_n = self._afloat_n(sized, mass_t, hump_m_s, HUMP_SPEED_SHARES**2)
            # A design without a margin repeats its cruise, which sizes nothing anew.
            counts = foils.takeoff_margin > 0
            force_n = join_points(force_n, pick(counts, hump_n * foils.takeoff_margin, force_n[:1]))
            speed_m_s = join_points(speed_m_s, pick(counts, hump_m_s, speed_m_s[:1]))
        system_t = foil_mass_t(mass_t=mass_t, mass_factor=foils.mass_factor)
        return Resistance(speed_m_s, force_n, len(self.speed_m_s), sized, system_t)

    def _in_flight_n(self, sized: SizedFoils, mass_t: Array) -> Array:
        if self.foils.drag_table is None:
            drag_n = self._drag_n(sized, self.speed_m_s, mass_t, sized.foils.depth_m)
        else:
            curve = TableCurve.at(self.hull, self.speed_m_s, self.foils.drag_table)
            drag_n = curve.resistance_n(mass_t)
        air_n = self.air_n_per_speed_squared * self.foils.frontal_area_factor * self.speed_m_s**2
        return drag_n * self.foils.drag_factor + air_n

    def _afloat_n(self, sized: SizedFoils, mass_t: Array, speed_m_s: Array, lifted: Array) -> Array:
        """Below take-off the foils carry the share `lifted`, and the hull the rest."""
        ends_in_flight = np.all(lifted[-1] == 1) and len(lifted) > 1
        wet = slice(-1 if ends_in_flight else None)
        hull_n = hull_curve(self.hull, speed_m_s[wet]).resistance_n(mass_t)
        hull_n = hull_n * (np.cbrt(1 - lifted[wet]) ** 2 * self.hull.resistance_factor)
        drag_n = self._drag_n(sized, speed_m_s, lifted * mass_t, DEPTH_AFLOAT * sized.foils.depth_m)
        return (
            (join_points(hull_n, 0.0) if ends_in_flight else hull_n)
            + drag_n * self.foils.drag_factor
            + self.air_n_per_speed_squared * speed_m_s**2
        )

    def _drag_n(self, sized: SizedFoils, speed_m_s: Array, lift_t: Array, depth_m: Array) -> Array:
        return foil_drag_n(
            sized.foils,
            speed_m_s=speed_m_s,
            lift_n=lift_t * (1000 * GRAVITY_M_S2),
            depth_m=depth_m,
            density_kg_m3=self.hull.water_density_kg_m3,
            viscosity_m2_s=self.hull.water_viscosity_m2_s,
            pod_pairs=self.pod_pairs,
        )

    def report(self, mass_t: Array, resistance: Resistance) -> Findings:
        """Results and constraints at the settled mass."""
        sized, cruise_n = resistance.foils, resistance.force_n[0]
        assert sized is not None
        findings, hump_n = Findings(), None
        if len(resistance.force_n) > resistance.blocks:
            margin = self.foils.takeoff_margin
            hump_n = peak(resistance.force_n[resistance.blocks :]) / pick(
                margin > 0, margin, np.nan
            )
            # The hull is judged where it still carries most: midway up, and at the first point.
            afloat = hull_curve(self.hull, HUMP_SPEED_SHARES[[2, 0, 4]] * sized.takeoff_m_s)
            report = afloat.report(mass_t)
            findings = Findings(
                (),
                {name: pick(margin > 0, value, 1.0) for name, value in report.margins.items()},
                {name: flag & (margin > 0) for name, flag in report.outside_validity.items()},
            )
        if self.foils.drag_table is not None:
            table = TableCurve.at(self.hull, self.speed_m_s[:1], self.foils.drag_table)
            outputs = HullOutputs(cruise_n, cruise_n, hump_n)
            return findings + Findings((outputs,)) + table.report(mass_t)
        outputs = HullOutputs(
            resistance_n=cruise_n,
            foilborne_resistance_n=cruise_n,
            hump_resistance_n=hump_n,
            takeoff_speed_kn=sized.takeoff_m_s / M_S_PER_KNOT,
            foil_span_m=sized.foils.span_m,
            foil_chord_m=sized.foils.chord_m,
            foil_depth_m=sized.foils.depth_m,
        )
        return findings + Findings((outputs,)) + self._bounds(sized, mass_t)

    def _bounds(self, sized: SizedFoils, mass_t: Array) -> Findings:
        foils, top_m_s = sized.foils, peak(self.speed_m_s)
        is_fixed = is_given(self.foils.chord_m)
        lift_coefficient = (mass_t * 1000 * GRAVITY_M_S2) / (
            self.hull.water_density_kg_m3 * top_m_s**2 * foils.span_m * foils.chord_m
        )
        # Given foils may use the allowance for control that sized ones keep in hand.
        needed = pick(is_fixed, lift_coefficient - 0.05, LEAST_LIFT_COEFFICIENT)
        needed = np.maximum(needed, LEAST_LIFT_COEFFICIENT)
        airless_m = LEAST_DEPTH_SCALE * np.cbrt(mass_t * (1000 / self.hull.water_density_kg_m3))
        margins = {
            "foil_cavitation": slack(sized.cavitation_lift_coefficient + 1, needed + 1),
            "foil_takeoff": slack(LATEST_TAKEOFF_SHARE * self.speed_m_s[0], sized.takeoff_m_s),
            "foil_strength": pick(
                is_fixed, slack(1.05 * foils.chord_m, sized.bending_chord_m), 1.0
            ),
            "foil_depth": slack(foils.depth_m, np.maximum(0.5 * foils.chord_m, airless_m)),
        }
        untested = (
            outside(mass_t, 12.5, 300)
            | outside(top_m_s / M_S_PER_KNOT, 20, 36)
            | outside(foils.depth_m / foils.span_m, 0.08, 0.4)
            | (foils.depth_m < foils.chord_m)
        )
        return Findings((), margins, {"hydrofoils": untested})
