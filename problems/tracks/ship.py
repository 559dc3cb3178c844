"""The ship as it is: its power at any speed, and what it burns, from the one engine."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from evaluators.arrays import Array, given_or
from evaluators.as_built import trial_power_kw
from evaluators.constants import M_S_PER_KNOT, MJ_PER_KWH
from evaluators.hull.platform import windage_m2
from evaluators.inputs import Inputs
from evaluators.lifecycle.emissions import yearly_gases
from evaluators.power.loads import YearlyUse
from evaluators.power.supplies import blended_supply
from evaluators.service.duty import Duty, plan_duty
from evaluators.shore.supply import supply_from_shore
from evaluators.vessel import settle_ship
from problems.loading import load_study, override
from problems.search_settings import Search, default_settings
from problems.study import Study
from problems.without_effect import REPLACED_BY_BLOCKS

_CURVE_KN = np.geomspace(0.5, 70, 160)
_SIDE_HEIGHT_M = 7.0  # lateral windage over length; an estimate for a small ferry


def study_on_track(
    study: str | PathLike[str] | Study | None, keys: Mapping[str, Any], name: str
) -> Study:
    """The study with the keys that a track gives; without one, a study of those keys alone."""
    cleared = {f"vary.{key}": None for key in REPLACED_BY_BLOCKS} | {"service.speed_factor": 1}
    if study is None:
        study = Study(name, "", name, {}, {}, {}, {}, Search(**default_settings()), {})
        return override(study, keys, new_baseline=True)
    if isinstance(study, Study):
        return override(study, {**cleared, **keys})
    return load_study(study, {"service.profile": None, **cleared, **keys})


@dataclass(frozen=True)
class Ship:
    """Particulars that a study leaves out are those of a usual ferry."""

    curve_kw: np.ndarray  # brake power in calm water, at `_CURVE_KN`
    service_factor: float  # on that power, for the sea margin and the study's own conditions
    installed_kw: float  # NaN if it is not given
    hotel_kw: float
    port_hotel_kw: float  # NaN if it is as under way
    per_kwh: dict[str, float]  # of brake and hotel energy
    length_m: float
    beam_m: float
    draught_m: float
    volume_m3: float
    frontal_area_m2: float

    @classmethod
    def of(cls, study: Study, seen: Mapping[str, Any]) -> "Ship":
        """The baseline of `study`. `seen` has the dimensions that AIS reports."""
        inputs = study.baseline_inputs
        hull, duty = inputs.hull, plan_duty(inputs)
        with np.errstate(all="ignore"):
            settled = settle_ship(inputs, duty, 1)
            vessel, mass_t, sized = settled.vessel, settled.mass_t, settled.sized
            curve_kw = np.ravel(trial_power_kw(inputs, vessel, mass_t, _CURVE_KN))
            blocks = len(duty.speed_m_s)
            hours = np.ravel(duty.hours[:blocks])
            brake_kwh = np.ravel(sized.drive.brake_kw[:blocks] * vessel.drive.shafts) @ hours
            trip_kwh = brake_kwh + np.sum(duty.hours * duty.hotel_kw)
            per_kwh = _per_kwh(inputs, duty, settled.operation.use, trip_kwh)
        calm_kwh = _on_curve(curve_kw, np.ravel(duty.speed_m_s) / M_S_PER_KNOT) @ hours
        volume_m3 = _one(1000 * mass_t / hull.water_density_kg_m3)

        def size_m(name: str, usual_m: float) -> float:
            return _one(given_or(getattr(hull, name), seen.get(name, usual_m)))

        length_m = size_m("length_m", 5.5 * volume_m3 ** (1 / 3))
        beam_m = size_m("beam_m", length_m / 4.5)
        return cls(
            curve_kw=curve_kw,
            service_factor=float(brake_kwh / calm_kwh),
            installed_kw=_one(given_or(hull.installed_power_kw, inputs.plant.power_kw)),
            hotel_kw=_one(inputs.service.hotel_kw),
            port_hotel_kw=_one(inputs.service.port_hotel_kw),
            per_kwh=per_kwh,
            length_m=length_m,
            beam_m=beam_m,
            draught_m=size_m("draught_m", volume_m3 / (0.6 * length_m * beam_m)),
            volume_m3=volume_m3,
            frontal_area_m2=_one(windage_m2(hull)) or 8 * beam_m,
        )

    def calm_kw(self, speed_kn: Array) -> Array:
        """Brake power of all shafts in calm, deep water."""
        return _on_curve(self.curve_kw, speed_kn)

    @property
    def top_speed_kn(self) -> float:
        """The calm-water speed on the installed power; infinite if that is not known."""
        if np.isnan(self.installed_kw):
            return np.inf
        rising_kw = np.fmax.accumulate(np.nan_to_num(self.curve_kw))
        return float(np.interp(self.installed_kw, rising_kw, _CURVE_KN))

    @property
    def lateral_area_m2(self) -> float:
        """Windage from the side."""
        return max(_SIDE_HEIGHT_M * self.length_m, self.frontal_area_m2)

    @property
    def wetted_area_m2(self) -> float:
        """By Mumford's formula."""
        return 1.025 * (self.volume_m3 / self.draught_m + 1.7 * self.length_m * self.draught_m)


def _one(value: Array) -> float:
    return float(np.ravel(value)[0])


def _on_curve(curve_kw: np.ndarray, speed_kn: Array) -> Array:
    known = curve_kw > 0
    cubic_share = curve_kw[known] / _CURVE_KN[known] ** 3
    return np.interp(speed_kn, _CURVE_KN[known], cubic_share) * speed_kn**3


def _per_kwh(inputs: Inputs, duty: Duty, use: YearlyUse, trip_kwh: float) -> dict[str, float]:
    """Fuel and exhaust of the baseline, with its plant's part load on this duty."""
    yearly = {"charge_kwh": use.charge_kwh} if np.any(use.charge_kwh) else {}
    if np.any(use.fuel_kwh):
        shore = supply_from_shore(inputs, duty, use)
        gases = yearly_gases(inputs, blended_supply(inputs), use, shore)
        lhv_mj_per_kg = inputs.catalogue.fuel.quantity("lhv_mj_per_kg", inputs.plant.fuel.code)
        yearly["fuel_kg"] = use.fuel_kwh * MJ_PER_KWH / lhv_mj_per_kg
        yearly |= {f"{gas}_kg": getattr(gases, gas) for gas in ("co2", "nox", "sox")}
    return {name: _one(value / (trip_kwh * duty.trips_per_year)) for name, value in yearly.items()}
