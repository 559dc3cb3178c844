"""Choose what a study leaves open of a propeller: diameter, P/D and blade area."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from evaluators.arrays import Array, given_or, is_given, peak, pick, some
from evaluators.constants import RAD_S_PER_RPM
from evaluators.hull.loads import Resistance
from evaluators.inputs import Inputs
from evaluators.power.inputs import is_mechanical
from evaluators.propulsion import machines
from evaluators.propulsion.aperture import Aperture
from evaluators.propulsion.inputs import PropulsorInputs
from evaluators.propulsion.interaction import Screw, interaction
from evaluators.propulsion.measured import MeasuredOpenWater
from evaluators.propulsion.open_water import (
    B_SERIES_AREA_RATIOS,
    B_SERIES_PITCH_RATIOS,
    KA_PITCH_RATIOS,
    ka_area_ratio,
    ka_in_nozzle,
    wageningen_b,
)
from evaluators.propulsion.propeller import LEAST_TESTED_AREA, Propeller, pitch_ratios

AREA_ALLOWANCE = 1.1  # of a matched blade area over the least that cavitation allows
LEAST_AREA = 0.5  # for strength
TRIAL_AREA = 0.7
# T / (rho D^2 Va^2) below which a larger propeller, open or ducted, gains nothing.
LIGHTEST_LOADING = {False: 0.1, True: 0.4}
STALLING_PA = 30_000  # thrust over the square of the diameter


def given_screw(given: PropulsorInputs) -> Screw:
    """The geometry that the study or the curves fix. The rest is NaN."""
    if given.open_water_table is not None:
        pitch_ratio = MeasuredOpenWater.of(given.open_water_table).pitch_ratio
        return Screw(given.diameter_m, pitch_ratio, given.area_ratio)
    area_ratio = ka_area_ratio(given.blades) if given.type.is_("ducted") else given.area_ratio
    return Screw(given.diameter_m, given.pitch_ratio, area_ratio)


def needs_match(given: PropulsorInputs) -> bool:
    """Whether some design's propeller depends on what it has to deliver."""
    screw = given_screw(given)
    is_open = ~is_given(screw.diameter_m + screw.pitch_ratio + screw.area_ratio)
    return some(is_open) or _is_corrected(given)


def _is_corrected(given: PropulsorInputs) -> bool:
    is_b_series = given.open_water_table is None and not given.type.is_("ducted")
    return is_b_series and some(given.reynolds_correction)


def matched_propeller(inputs: Inputs, resistance: Resistance | None) -> Propeller:
    """The given propeller, with whatever is unset matched to `resistance`."""
    fixed, aperture = given_screw(inputs.propulsor), Aperture.of(inputs)
    if resistance is None:
        return Propeller.of(inputs, fixed, aperture)
    match = _Match(inputs, fixed, aperture, resistance)
    propeller = match.most_efficient(match.first_diameter_m())
    if some(~is_given(fixed.diameter_m)):
        propeller = match.clear_of_cavitation(propeller)
    if some(~is_given(fixed.diameter_m + fixed.pitch_ratio) & is_given(match.gear_ratio)):
        propeller = match.suited_to_gearing(propeller)
    if some(~is_given(fixed.area_ratio)):
        propeller = match.with_blade_area(propeller)
    if _is_corrected(inputs.propulsor):
        propeller = propeller.at_full_scale(resistance, inputs.hull.water_viscosity_m2_s)
    return propeller


@cache
def _best_pitch_ratios(is_ducted: bool) -> tuple[Array, Array]:
    """The P/D of highest efficiency in a four-bladed series, against the log of the loading."""
    log_loading = np.linspace(-4, 5, 46)
    pitch = np.linspace(*(KA_PITCH_RATIOS if is_ducted else B_SERIES_PITCH_RATIOS), 181)[:, None]
    curves = (
        ka_in_nozzle(pitch_ratio=pitch, blades=4)
        if is_ducted
        else wageningen_b(pitch_ratio=pitch, area_ratio=0.6, blades=4)
    )
    j = curves.advance_ratio(np.exp(log_loading))
    return log_loading, pitch[np.argmax(j * curves.kt(j) / curves.kq(j), axis=0), 0]


@dataclass(frozen=True)
class _Match:
    """The steps of a match. Each leaves alone what is given, and designs that do not need it."""

    inputs: Inputs
    fixed: Screw
    aperture: Aperture
    resistance: Resistance

    @property
    def gear_ratio(self) -> Array:
        given = self.inputs.propulsor
        return pick(given.direct_drive, np.float64(1), given.gear_ratio)

    def first_diameter_m(self) -> Array:
        """As large as is usual under such a hull, unless a smaller one does as well."""
        given = self.inputs.propulsor
        light_m = np.sqrt(self._loaded_m2() / LIGHTEST_LOADING[bool(given.type.is_("ducted"))])
        unstalled_m = np.sqrt(peak(self.resistance.force_n) / given.count / STALLING_PA)
        return np.minimum(np.maximum(light_m, unstalled_m), self.aperture.usual_diameter_m)

    def most_efficient(self, diameter_m: Array) -> Propeller:
        diameter_m = given_or(self.fixed.diameter_m, diameter_m)
        pitch_ratio = self.fixed.pitch_ratio
        if some(~is_given(pitch_ratio)):
            best = _best_pitch_ratios(bool(self.inputs.propulsor.type.is_("ducted")))
            loading = self._loaded_m2() / diameter_m**2
            pitch_ratio = given_or(pitch_ratio, np.interp(np.log(loading), *best))
        area_ratio = given_or(self.fixed.area_ratio, TRIAL_AREA)
        return self._built(Screw(diameter_m, pitch_ratio, area_ratio))

    def clear_of_cavitation(self, propeller: Propeller) -> Propeller:
        """Larger, as far as it fits, where the blade area would not do."""
        lack = self._area_lack(propeller)
        if not some(lack > 1):
            return propeller
        wider_m = propeller.screw.diameter_m * np.sqrt(np.maximum(lack, 1))
        return self.most_efficient(np.minimum(wider_m, self.aperture.max_diameter_m))

    def suited_to_gearing(self, propeller: Propeller) -> Propeller:
        """Change P/D, then the diameter, until the engine or motor turns at a speed it can hold."""
        fixed, (low, high) = self.fixed, pitch_ratios(self.inputs.propulsor)
        # With the diameter open too, a smaller propeller beats one of very fine pitch.
        least_pitch = np.maximum(0.8 * propeller.screw.pitch_ratio, low)
        least_pitch = pick(is_given(fixed.diameter_m), low, least_pitch)
        for step in range(7):
            screw, excess = propeller.screw, self._excess_speed(propeller)
            if not some(excess != 1):
                break
            if step < 3:
                pitch_ratio = np.clip(screw.pitch_ratio * excess**1.3, least_pitch, high)
                screw = replace(screw, pitch_ratio=given_or(fixed.pitch_ratio, pitch_ratio))
            else:
                clear = np.minimum(self._area_lack(propeller), 1) ** 0.35
                wanted_m = screw.diameter_m * np.maximum(excess**0.7, clear)
                wanted_m = np.minimum(wanted_m, self.aperture.max_diameter_m)
                screw = replace(screw, diameter_m=given_or(fixed.diameter_m, wanted_m))
            propeller = self._built(screw)
        return propeller

    def with_blade_area(self, propeller: Propeller) -> Propeller:
        blades = np.asarray(self.inputs.propulsor.blades, dtype=int)
        least = np.maximum(LEAST_TESTED_AREA[blades], LEAST_AREA)
        wanted = np.clip(self._needed_area(propeller), least, B_SERIES_AREA_RATIOS[1])
        area_ratio = given_or(self.fixed.area_ratio, wanted)
        return self._built(replace(propeller.screw, area_ratio=area_ratio))

    def _built(self, screw: Screw) -> Propeller:
        return Propeller.of(self.inputs, screw, self.aperture)

    def _needed_area(self, propeller: Propeller) -> Array:
        shaft = propeller.turn(self.resistance)
        return AREA_ALLOWANCE * propeller.needed_area(self.resistance, shaft)

    def _area_lack(self, propeller: Propeller) -> Array:
        """The blade area that cavitation asks for, over the most that there can be."""
        most = given_or(self.fixed.area_ratio, B_SERIES_AREA_RATIOS[1])
        return self._needed_area(propeller) / most

    def _loaded_m2(self) -> Array:
        """The square of the diameter at which the loading at cruise is 1."""
        inputs, behind = self.inputs, interaction(self.inputs)
        share = inputs.propulsor.count * (1 - behind.thrust_deduction)
        inflow_m_s = self.resistance.speed_m_s[0] * (1 - behind.wake_fraction)
        return self.resistance.force_n[0] / (
            share * inputs.hull.water_density_kg_m3 * inflow_m_s**2
        )

    def _excess_speed(self, propeller: Propeller) -> Array:
        """The factor by which the engine or motor turns too fast or too slowly; 1 if neither."""
        inputs, shaft = self.inputs, propeller.turn(self.resistance)
        rating_kw, by_engine = peak(shaft.power_kw) / inputs.plant.max_load, is_mechanical(inputs)
        engine_rpm = machines.engine_rated_rpm(
            rating_kw=rating_kw, is_medium_speed=inputs.plant.engine_speed.is_("medium")
        )
        usual_rpm = pick(by_engine, engine_rpm, machines.motor_max_rpm(rating_kw))
        aim_rad_s = 0.93 * RAD_S_PER_RPM * given_or(inputs.drive.max_rpm, usual_rpm)
        share = peak(shaft.speed_rad_s) * self.gear_ratio / aim_rad_s
        return given_or(
            share / np.clip(share, 1.2 * machines.SLOWEST_ENGINE_SHARE * by_engine, 1), 1.0
        )
