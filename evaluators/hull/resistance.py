"""The hull stage: resistance at each operating point, afloat or on foils."""

from dataclasses import dataclass, replace
from typing import Protocol

from evaluators.arrays import Array, given_or, is_given, join_points, peak, pick, slack, some
from evaluators.findings import Findings
from evaluators.hull.conditions import LEAST_CLEARANCE, Added, Conditions, sea_factor
from evaluators.hull.curves import Curve, hull_curve
from evaluators.hull.flight import DEPTH_AFLOAT, Flying
from evaluators.hull.form import Form
from evaluators.hull.friction import air_drag_n
from evaluators.hull.loads import Resistance
from evaluators.hull.outputs import HullOutputs, names_conditions
from evaluators.hull.platform import frontal_area_m2
from evaluators.inputs import Inputs
from evaluators.propulsion.inputs import pairs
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
    sea_factor: Array
    form: Form
    conditions: Conditions | None

    def resist(self, mass_t: Array) -> Resistance:
        """Resistance in service; in wind or waves, followed by the worse leg at top speed."""
        speed_m_s, conditions, blocks = self.speed_m_s, self.conditions, len(self.speed_m_s)
        water_n = self.curve.resistance_n(mass_t) * self.water_factor
        if conditions is None:
            return Resistance(speed_m_s, (water_n + self.air_n) * self.sea_factor, blocks)
        calm_n = (conditions.water_n(water_n, mass_t) + self.air_n) * self.sea_factor
        force_n = calm_n + conditions.weather.mean_n
        if some(conditions.has_weather):
            # A design without weather repeats its cruise, which sizes nothing anew.
            worse_n = peak(calm_n + conditions.weather.worse_n)
            force_n = join_points(force_n, pick(conditions.has_weather, worse_n, force_n[0]))
            top_m_s = pick(conditions.has_weather, peak(speed_m_s), speed_m_s[0])
            speed_m_s = join_points(speed_m_s, top_m_s)
        return Resistance(speed_m_s, force_n, blocks)

    def report(self, mass_t: Array, resistance: Resistance) -> Findings:
        """Results and constraints at the settled mass."""
        outputs = HullOutputs(resistance.force_n[0], self.form.loaded_draught_m(mass_t))
        findings = Findings((outputs,)) + self.curve.report(mass_t)
        return findings + self.conditions.report(mass_t) if self.conditions else findings


@dataclass(frozen=True)
class FlyingInWeather:
    """On foils only the wind is computed; waves and fouling keep their share of the sea margin."""

    flying: Flying
    wind_n: Array
    depth_m: Array
    wave_height_m: Array
    is_ignored: Array

    @classmethod
    def on(cls, inputs: Inputs, duty: Duty) -> "FlyingInWeather":
        """Do the work that does not depend on mass."""
        service = inputs.service
        margin = sea_factor(service.sea_margin, service.wind_kn) - 1
        return cls(
            flying=Flying.on(replace(inputs, service=replace(service, sea_margin=margin)), duty),
            wind_n=Added.by_weather(inputs, duty.speed_m_s).mean_n,
            depth_m=service.water_depth_m,
            wave_height_m=service.wave_height_m,
            is_ignored=is_given(service.wave_height_m) | is_given(service.hull_roughness_um),
        )

    def resist(self, mass_t: Array) -> Resistance:
        """Resistance in service, followed by the take-off points."""
        calm = self.flying.resist(mass_t)
        steady_n, brief_n = calm.force_n[: calm.blocks], calm.force_n[calm.blocks :]
        return replace(calm, force_n=join_points(steady_n + self.wind_n, brief_n))

    def report(self, mass_t: Array, resistance: Resistance) -> Findings:
        """Results and constraints at the settled mass. The foils reach deepest at rest."""
        assert resistance.foils is not None
        foils = resistance.foils.foils
        reach_m = LEAST_CLEARANCE * DEPTH_AFLOAT * foils.depth_m
        margins = {
            "keel_clearance": given_or(slack(self.depth_m, reach_m), 1.0),
            "foil_depth": given_or(slack(foils.depth_m, self.wave_height_m), 1.0),
        }
        own = Findings((), margins, {"conditions_on_foils": self.is_ignored})
        return self.flying.report(mass_t, resistance) + own


def prepare_hull(inputs: Inputs, duty: Duty) -> Hull:
    """Do the work that does not depend on mass."""
    hull, service = inputs.hull, inputs.service
    if hull.hydrofoils:
        return (FlyingInWeather if some(names_conditions(service)) else Flying).on(inputs, duty)
    form = Form.of(hull)
    return Afloat(
        curve=hull_curve(hull, duty.speed_m_s),
        speed_m_s=duty.speed_m_s,
        water_factor=hull.resistance_factor * (1 + appendage_share(inputs)),
        air_n=air_drag_n(
            speed_m_s=duty.speed_m_s,
            frontal_area_m2=frontal_area_m2(hull),
            coefficient=hull.air_drag_coefficient,
        ),
        sea_factor=sea_factor(
            service.sea_margin, service.wind_kn, service.wave_height_m, service.hull_roughness_um
        ),
        form=form,
        conditions=Conditions.of(inputs, duty.speed_m_s, form),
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
    share = share * pairs(propulsor.count)
    is_counted = is_slow & is_given(hull.appendage_area_m2)
    return given_or(hull.appendage_share, pick(is_counted, 0.0, share))
