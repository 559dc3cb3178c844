"""The hull stage: resistance at each operating point, afloat or on foils."""

from dataclasses import dataclass
from typing import Protocol

from evaluators.arrays import Array, given_or, is_given, pick
from evaluators.findings import Findings
from evaluators.hull.curves import Curve, hull_curve
from evaluators.hull.flight import Flying
from evaluators.hull.form import Form
from evaluators.hull.friction import air_drag_n
from evaluators.hull.loads import Resistance
from evaluators.hull.outputs import HullOutputs
from evaluators.hull.platform import frontal_area_m2
from evaluators.inputs import Inputs
from evaluators.service.duty import Duty


class Hull(Protocol):
    """A hull on its duty, with only its mass left open."""

    def resist(self, mass_t: Array) -> Resistance:
        """Resistance in service."""

    def report(self, mass_t: Array, resistance: Resistance) -> Findings:
        """Results and constraints at the settled mass."""


@dataclass(frozen=True)
class Afloat:
    """A hull without foils."""

    curve: Curve
    speed_m_s: Array
    water_factor: Array
    air_n: Array
    form: Form

    def resist(self, mass_t: Array) -> Resistance:
        """Resistance in service."""
        water_n = self.curve.resistance_n(mass_t) * self.water_factor
        return Resistance(self.speed_m_s, water_n + self.air_n, blocks=len(self.speed_m_s))

    def report(self, mass_t: Array, resistance: Resistance) -> Findings:
        """Results and constraints at the settled mass."""
        outputs = HullOutputs(
            resistance_n=resistance.force_n[0], draught_m=self.form.loaded_draught_m(mass_t)
        )
        return Findings((outputs,)) + self.curve.report(mass_t)


def prepare_hull(inputs: Inputs, duty: Duty) -> Hull:
    """Do the work that does not depend on mass."""
    hull = inputs.hull
    if hull.hydrofoils:
        return Flying.on(inputs, duty)
    weather = 1 + inputs.service.sea_margin
    appendages = 1 + appendage_share(inputs)
    air_n = air_drag_n(
        speed_m_s=duty.speed_m_s,
        frontal_area_m2=frontal_area_m2(hull),
        coefficient=hull.air_drag_coefficient,
    )
    return Afloat(
        curve=hull_curve(hull, duty.speed_m_s),
        speed_m_s=duty.speed_m_s,
        water_factor=hull.resistance_factor * appendages * weather,
        air_n=air_n * weather,
        form=Form.of(hull),
    )


def appendage_share(inputs: Inputs) -> Array:
    """As given, or an estimate for a computed hull. Fast craft hang more gear under less hull."""
    hull, propulsor = inputs.hull, inputs.propulsor
    if propulsor.type.is_("waterjet") or not hull.model.is_("holtrop", "slender", "planing"):
        return given_or(hull.appendage_share, 0.0)
    is_slow = hull.model.is_("holtrop")
    share = pick(propulsor.count == 1, 0.03, 0.07) if is_slow else 0.1
    if propulsor.type.is_("pod"):
        share = 0.06
    is_counted = is_slow & is_given(hull.appendage_area_m2)
    return given_or(hull.appendage_share, pick(is_counted, 0.0, share))
