"""From what is known of a vessel as it is to the platform and resistance that all designs share."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import Array, given_or, is_given, pick
from evaluators.batches import alike_batches
from evaluators.hull.platform import estimated_displacement_t
from evaluators.hull.resistance import prepare_hull
from evaluators.inputs import Inputs
from evaluators.propulsion.drive import size_drive
from evaluators.sailing.yacht import under_power
from evaluators.service.duty import plan_duty
from evaluators.vessel import Vessel, prepare_vessel
from evaluators.vocabulary import impossible

FACTOR_RANGE = (0.1, 10.0)


@dataclass(frozen=True)
class AsBuilt:
    """The derived inputs. They are NaN for a vessel that breaks a rule."""

    platform_t: Array
    design_displacement_t: Array
    resistance_factor: Array
    foil_drag_factor: Array

    def applied_to(self, inputs: Inputs) -> Inputs:
        """`inputs` with these values in place."""
        hull = replace(
            inputs.hull,
            platform_t=self.platform_t,
            design_displacement_t=self.design_displacement_t,
            resistance_factor=self.resistance_factor,
        )
        return replace(
            inputs, hull=hull, foils=replace(inputs.foils, drag_factor=self.foil_drag_factor)
        )


def derive_as_built(inputs: Inputs, count: int) -> AsBuilt:
    """Take the power system out of the displacement, and fit the resistance to a known power."""
    derived = np.full((4, count), np.nan)
    with np.errstate(all="ignore"):
        for rows, batch in alike_batches(inputs, ~np.broadcast_to(impossible(inputs), count)):
            for row, value in enumerate(
                vars(_derive_alike(under_power(batch), len(rows))).values()
            ):
                derived[row, rows] = value
    return AsBuilt(*(derived[:, 0] if count == 1 else derived))


def _derive_alike(inputs: Inputs, count: int) -> AsBuilt:
    hull, duty = inputs.hull, plan_duty(inputs)
    has_platform = is_given(hull.platform_t)
    loaded_t = given_or(
        hull.displacement_t, given_or(1.2 * hull.platform_t, estimated_displacement_t(hull))
    )
    known_kn, known_kw = hull.known_speed_kn, hull.known_power_kw
    if hull.model.is_("reference-power") and not hull.hydrofoils:
        is_open = ~is_given(hull.resistance_factor)
        known_kn = given_or(known_kn, pick(is_open, hull.design_speed_kn, np.nan))
        known_kw = given_or(
            known_kw, pick(is_open, hull.design_load * hull.installed_power_kw, np.nan)
        )
    built = AsBuilt(
        platform_t=given_or(hull.platform_t, 0.85 * loaded_t),
        design_displacement_t=given_or(hull.design_displacement_t, loaded_t),
        resistance_factor=given_or(hull.resistance_factor, 1.0),
        foil_drag_factor=inputs.foils.drag_factor,
    )
    if np.all(has_platform & is_given(hull.design_displacement_t) & ~is_given(known_kw)):
        return built

    for _ in range(60):
        trial = built.applied_to(inputs)
        vessel = prepare_vessel(trial, duty, count)
        if np.any(has_platform):
            loaded_t = pick(has_platform, vessel.settled_mass_t(loaded_t, count), loaded_t)
        sized = vessel.size(loaded_t)
        correction = 1.0
        if np.any(is_given(known_kw)):
            vessel = replace(vessel, drive=replace(vessel.drive, gear_ratio=sized.drive.gear_ratio))
            power_kw = trial_power_kw(trial, vessel, loaded_t, given_or(known_kn, duty.cruise_kn))
            correction = given_or((known_kw / power_kw) ** 0.9, 1.0)
        afloat, flying = (1.0, correction) if hull.hydrofoils else (correction, 1.0)
        last, built = (
            built,
            AsBuilt(
                platform_t=given_or(hull.platform_t, built.platform_t + loaded_t - sized.mass_t),
                design_displacement_t=given_or(hull.design_displacement_t, loaded_t),
                resistance_factor=np.clip(built.resistance_factor * afloat, *FACTOR_RANGE),
                foil_drag_factor=np.clip(built.foil_drag_factor * flying, *FACTOR_RANGE),
            ),
        )
        pairs = zip(vars(built).values(), vars(last).values(), strict=True)
        if not any(np.any(np.abs(new / old - 1) > 1e-9) for new, old in pairs):
            break
    return built


def trial_power_kw(inputs: Inputs, vessel: Vessel, mass_t: Array, speed_kn: Array) -> Array:
    """Brake power on a trial: one speed, in calm, deep, still water."""
    trial = replace(inputs, service=inputs.service.on_trial(speed_kn))
    resistance = prepare_hull(trial, plan_duty(trial)).resist(mass_t)
    shaft = vessel.propulsor.turn(resistance)
    drive = size_drive(vessel.drive, vessel.propulsor, shaft, resistance.blocks)
    return drive.brake_kw[0] * vessel.drive.shafts
