"""The conditions of the service, and the share of the sea margin that each of them replaces."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, is_given, peak, slack, some
from evaluators.constants import M_S_PER_KNOT
from evaluators.findings import Findings
from evaluators.hull import shallow_water
from evaluators.hull.form import Form
from evaluators.hull.friction import air_drag_n, ittc_friction
from evaluators.hull.outputs import names_conditions
from evaluators.hull.platform import windage_m2
from evaluators.hull.weather import fouling_friction, stawave_1_n, wind_drag_n
from evaluators.inputs import Inputs

USUAL_FORM_FACTOR = 1.25
SIDE_HEIGHT_SHARE = 0.75  # mean height of the side, over that of the front
DEEP_LENGTHS = 0.4  # in this much water the waves of a hull barely feel the bottom
LEAST_CLEARANCE = 1.05  # depth over draught and sinkage
MOST_REFLECTED_HEIGHT = 0.02  # of the length; higher waves are long enough to make the hull pitch


def sea_factor(sea_margin: Array, *computed: Array) -> Array:
    """One plus what is left of the margin: each condition that is given takes a third out."""
    return 1 + sea_margin * (1 - sum(1.0 * is_given(value) for value in computed) / 3)


@dataclass(frozen=True)
class Added:
    """Resistance that the weather adds, as the mean of both legs and on the worse one."""

    mean_n: Array
    worse_n: Array

    @classmethod
    def by_weather(cls, inputs: Inputs, speed_m_s: Array, form: Form | None = None) -> "Added":
        """By the wind, and by the waves on a hull of this `form`."""
        outward = np.radians(inputs.service.weather_angle_deg)
        legs = [
            _wind_n(inputs, speed_m_s, angle) + (_waves_n(inputs, form, angle) if form else 0.0)
            for angle in (outward, np.pi - outward)
        ]
        return cls((legs[0] + legs[1]) / 2, np.maximum(*legs))


def _wind_n(inputs: Inputs, speed_m_s: Array, angle_rad: Array) -> Array:
    hull, wind_kn = inputs.hull, inputs.service.wind_kn
    if not some(is_given(wind_kn)):
        return 0.0
    front_m2, coefficient = windage_m2(hull), hull.air_drag_coefficient
    windy_n = wind_drag_n(
        speed_m_s=speed_m_s,
        wind_m_s=wind_kn * M_S_PER_KNOT,
        angle_rad=angle_rad,
        frontal_area_m2=front_m2,
        lateral_area_m2=SIDE_HEIGHT_SHARE * front_m2 * hull.length_m / hull.beam_m,
        coefficient=coefficient,
    )
    still_n = air_drag_n(speed_m_s=speed_m_s, frontal_area_m2=front_m2, coefficient=coefficient)
    return given_or(windy_n - still_n, 0.0)


def _waves_n(inputs: Inputs, form: Form, angle_rad: Array) -> Array:
    head_n = inputs.hull.hulls * stawave_1_n(
        wave_height_m=given_or(inputs.service.wave_height_m, 0.0),
        beam_m=form.beam_m,
        bow_length_m=form.length_m * (1 - form.block / form.midship),
        density_kg_m3=inputs.hull.water_density_kg_m3,
    )
    # In full within 45 degrees of the bow, and fading to nothing 45 degrees from the stern.
    return given_or(head_n, 0.0) * np.clip(1.5 - angle_rad / (np.pi / 2), 0, 1)


@dataclass(frozen=True)
class Conditions:
    """What a hull afloat meets beyond calm, deep water, with only its mass left open."""

    form: Form
    speed_m_s: Array
    weather: Added
    has_weather: Array
    wave_height_m: Array
    depth_m: Array
    fouling_pa: Array
    viscous_pa: Array
    wetted_factor: Array

    @classmethod
    def of(cls, inputs: Inputs, speed_m_s: Array, form: Form) -> "Conditions | None":
        """None if no design's service names any."""
        service, hull = inputs.service, inputs.hull
        if not some(names_conditions(service)):
            return None
        pressure_pa = 0.5 * hull.water_density_kg_m3 * speed_m_s**2
        fouling = fouling_friction(
            roughness_m=service.hull_roughness_um * 1e-6, length_m=hull.length_m
        )
        friction = ittc_friction(speed_m_s * (hull.length_m / hull.water_viscosity_m2_s))
        design_m2 = form.rough_wetted_m2(form.design_t)
        return cls(
            form=form,
            speed_m_s=speed_m_s,
            weather=Added.by_weather(inputs, speed_m_s, form),
            has_weather=is_given(service.wind_kn) | is_given(service.wave_height_m),
            wave_height_m=service.wave_height_m,
            depth_m=service.water_depth_m,
            fouling_pa=pressure_pa * fouling,
            viscous_pa=pressure_pa * USUAL_FORM_FACTOR * friction,
            wetted_factor=given_or(hull.wetted_area_m2 / design_m2, hull.hulls),
        )

    def water_n(self, calm_n: Array, mass_t: Array) -> Array:
        """The water's resistance with the bottom near and the hull fouled."""
        form = self.form
        wetted_m2 = self.wetted_factor * form.rough_wetted_m2(mass_t)
        fouling_n = given_or(self.fouling_pa * wetted_m2, 0.0)
        if not some(is_given(self.depth_m)):
            return calm_n + fouling_n
        sunk = shallow_water.sinkage_factor(
            sinkage_m=self._sinkage_m(mass_t),
            waterplane_m2=form.waterplane * form.length_m * form.beam_m,
            volume_m3=form.volume_m3 * mass_t / form.design_t,
        )
        waves = 1 + (shallow_water.wave_factor(self._froude) - 1) * self._shallowness
        # Beyond the critical speed a hull rises again, and its waves shrink.
        subcritical = np.clip((shallow_water.CRITICAL_FROUDE[1] - self._froude) / 0.2, 0, 1)
        viscous_n = np.minimum(self.viscous_pa * wetted_m2, calm_n)
        viscous_n = viscous_n * shallow_water.viscous_increase(
            draught_m=form.body_draught_m(mass_t), depth_m=self.depth_m
        )
        added_n = calm_n * (sunk * waves - 1) * subcritical + viscous_n
        return calm_n + given_or(added_n, 0.0) + fouling_n

    def report(self, mass_t: Array) -> Findings:
        """Whether the hull clears the bottom and the critical speed, and what is stretched."""
        form, froude, (slow, fast) = self.form, self._froude, shallow_water.CRITICAL_FROUDE
        draught_m = form.loaded_draught_m(mass_t)
        needed_m = LEAST_CLEARANCE * (draught_m + peak(self._sinkage_m(mass_t)))
        clear = np.maximum(slack(slow, froude), slack(froude, fast)).min(axis=0)
        deep = slack(self.depth_m, DEEP_LENGTHS * form.length_m)
        margins = {
            "keel_clearance": given_or(slack(self.depth_m, needed_m), 1.0),
            "critical_speed": given_or(np.maximum(clear, deep), 1.0),
        }
        flags = {
            "shallow_water": (self.depth_m < shallow_water.LEAST_TESTED_DEPTH * draught_m)
            | ((peak(froude) > shallow_water.MOST_TESTED_FROUDE) & (deep < 0)),
            "waves": self.wave_height_m > MOST_REFLECTED_HEIGHT * form.length_m,
        }
        return Findings((), margins, flags)

    @property
    def _froude(self) -> Array:
        return shallow_water.depth_froude(speed_m_s=self.speed_m_s, depth_m=self.depth_m)

    @property
    def _shallowness(self) -> Array:
        return np.clip(2 - 2 * self.depth_m / (DEEP_LENGTHS * self.form.length_m), 0, 1)

    def _sinkage_m(self, mass_t: Array) -> Array:
        form = self.form
        return shallow_water.sinkage_m(
            speed_m_s=self.speed_m_s,
            depth_m=self.depth_m,
            length_m=form.length_m,
            volume_m3=form.volume_m3 * mass_t / form.design_t,
        )
