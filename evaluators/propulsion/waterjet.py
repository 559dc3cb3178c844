"""A waterjet by momentum theory, for 15-50 kn. The constants are estimates."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, outside, peak, pick, slack
from evaluators.constants import (
    ATMOSPHERE_LESS_VAPOUR_PA,
    GRAVITY_M_S2,
    M_S_PER_KNOT,
    RAD_S_PER_RPM,
    SEA_WATER_KG_M3,
)
from evaluators.findings import Findings
from evaluators.grids import coverage
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.propulsion.inputs import PropulsorInputs
from evaluators.propulsion.interaction import Interaction, interaction
from evaluators.propulsion.outputs import PropulsorOutputs
from evaluators.propulsion.shaft import Shaft

NOZZLE_EFFICIENCY = 0.98
INLET_RECOVERY = 0.80
PUMP_EFFICIENCY = 0.88 * 0.99  # with inflow distortion
LIFT_M = 0.3
SPECIFIC_SPEED = 3.0
MOST_SUCTION_FIGURE = 4.0
SLOWEST_KN = 10.0
USUAL_JET_SPEED_RATIO = 1.7
MATCHED_SUCTION_FIGURE = 3.9
FASTEST_PUMP_RPM = 2000.0  # what engines of the size give; a small jet takes a coarser impeller


@dataclass(frozen=True)
class JetPoint:
    """One jet at one thrust. The pump's speed is that of a pump designed for this point."""

    power_kw: Array
    flow_m3_s: Array
    pump_rad_s: Array


def momentum_jet(
    *,
    thrust_n: Array,
    inflow_m_s: Array,
    nozzle_area_m2: Array,
    density_kg_m3: Array = SEA_WATER_KG_M3,
) -> JetPoint:
    """Flow, power and pump speed that give `thrust_n`."""
    half_m_s = inflow_m_s / 2
    jet_m_s = half_m_s + np.sqrt(half_m_s**2 + thrust_n / (density_kg_m3 * nozzle_area_m2))
    flow_m3_s = nozzle_area_m2 * jet_m_s
    head = jet_m_s**2 / (2 * NOZZLE_EFFICIENCY) - _recovered_head(inflow_m_s)
    root = np.sqrt(head)
    return JetPoint(
        power_kw=flow_m3_s * head * (density_kg_m3 / PUMP_EFFICIENCY / 1000),
        flow_m3_s=flow_m3_s,
        pump_rad_s=SPECIFIC_SPEED * root * np.sqrt(root / flow_m3_s),
    )


def suction_figure(
    *,
    pump_rad_s: Array,
    flow_m3_s: Array,
    inflow_m_s: Array,
    density_kg_m3: Array = SEA_WATER_KG_M3,
) -> Array:
    """Suction specific speed; the pump cavitates above 4."""
    suction_head = ATMOSPHERE_LESS_VAPOUR_PA / density_kg_m3 + _recovered_head(inflow_m_s)
    return pump_rad_s * np.sqrt(flow_m3_s) / suction_head**0.75


def clear_jet_m_s(*, inflow_m_s: Array, density_kg_m3: Array) -> Array:
    """The fastest jet that a pump gives with a little room to its cavitation limit."""
    recovered = _recovered_head(inflow_m_s)
    suction_head = ATMOSPHERE_LESS_VAPOUR_PA / density_kg_m3 + recovered
    head = suction_head * (MATCHED_SUCTION_FIGURE / SPECIFIC_SPEED) ** (4 / 3)
    return np.sqrt(2 * NOZZLE_EFFICIENCY * (head + recovered))


def waterjet_mass_kg(*, rating_kw: Array, nozzle_area_m2: Array) -> Array:
    """With entrained water (Grubišić and Begović 2009). A larger nozzle weighs more too."""
    return np.maximum(rating_kw, 13_000 * nozzle_area_m2) ** 1.286 / 8.771


def _recovered_head(inflow_m_s: Array) -> Array:
    return INLET_RECOVERY / 2 * inflow_m_s**2 - GRAVITY_M_S2 * LIFT_M


@dataclass(frozen=True)
class Waterjet:
    """Waterjets whose pump is designed for the cruise."""

    given: PropulsorInputs
    behind: Interaction
    density_kg_m3: Array

    @classmethod
    def of(cls, inputs: Inputs) -> "Waterjet":
        """The study's jets."""
        return cls(inputs.propulsor, interaction(inputs), inputs.hull.water_density_kg_m3)

    def turn(self, resistance: Resistance) -> Shaft:
        """What it takes to overcome the resistance."""
        speed_m_s = resistance.speed_m_s
        clear_m_s = clear_jet_m_s(
            inflow_m_s=self._inflow_m_s(resistance)[0], density_kg_m3=self.density_kg_m3
        )
        usual = np.minimum(clear_m_s / speed_m_s[0], USUAL_JET_SPEED_RATIO)
        ratio = given_or(self.given.jet_speed_ratio, usual)
        gain = self.density_kg_m3 * ratio * (ratio - 1 + self.behind.wake_fraction)
        sized_m2 = self._thrust_n(resistance)[0] / (gain * speed_m_s[0] ** 2)
        area_m2 = given_or(self.given.nozzle_area_m2, sized_m2)
        point = self._point(resistance, area_m2)
        power_kw = point.power_kw
        speed_rad_s = np.minimum(point.pump_rad_s, FASTEST_PUMP_RPM * RAD_S_PER_RPM)
        if (table := self.given.jet_efficiency_table) is not None:
            efficiency = np.interp(speed_m_s / M_S_PER_KNOT, table["speed_kn"], table["efficiency"])
            power_kw = resistance.force_n * speed_m_s / (1000 * self.given.count * efficiency)
        if len(power_kw) > 1:
            speed_rad_s = speed_rad_s[0] * np.cbrt(power_kw / power_kw[0])
        return Shaft(power_kw, speed_rad_s, area_m2)

    def mass_kg(self, shaft: Shaft, rating_kw: Array) -> Array:
        """Mass with entrained water."""
        return waterjet_mass_kg(rating_kw=rating_kw, nozzle_area_m2=shaft.size_m2)

    def report(self, resistance: Resistance, shaft: Shaft) -> Findings:
        """Pump cavitation and the model's range."""
        outputs = PropulsorOutputs(
            nozzle_area_m2=shaft.size_m2,
            wake_fraction=self.behind.wake_fraction,
            thrust_deduction=self.behind.thrust_deduction,
        )
        speed_kn = resistance.speed_m_s / M_S_PER_KNOT
        if (table := self.given.jet_efficiency_table) is not None:
            return Findings(
                (outputs,), {"jet_range": coverage(table["speed_kn"], speed_kn).min(axis=0)}
            )
        flow_m3_s = self._point(resistance, shaft.size_m2).flow_m3_s
        figure = suction_figure(
            pump_rad_s=shaft.speed_rad_s,
            flow_m3_s=flow_m3_s,
            inflow_m_s=self._inflow_m_s(resistance),
            density_kg_m3=self.density_kg_m3,
        )
        clear = slack(MOST_SUCTION_FIGURE, peak(figure))
        margins = {
            "cavitation": pick(self.given.cavitation_limit, clear, 1.0),
            "jet_range": slack(speed_kn[0], SLOWEST_KN),
        }
        jet_ratio = flow_m3_s[0] / (shaft.size_m2 * resistance.speed_m_s[0])
        untested = outside(speed_kn[0], 15, 50) | outside(jet_ratio, 1.3, 2.5)
        return Findings((outputs,), margins, {"waterjet": untested})

    def _thrust_n(self, resistance: Resistance) -> Array:
        return resistance.force_n / (self.given.count * (1 - self.behind.thrust_deduction))

    def _inflow_m_s(self, resistance: Resistance) -> Array:
        return resistance.speed_m_s * (1 - self.behind.wake_fraction)

    def _point(self, resistance: Resistance, area_m2: Array) -> JetPoint:
        return momentum_jet(
            thrust_n=self._thrust_n(resistance),
            inflow_m_s=self._inflow_m_s(resistance),
            nozzle_area_m2=area_m2,
            density_kg_m3=self.density_kg_m3,
        )
