"""One ship on its duty: hull, propulsor, drive, plant and store, sized until the mass settles."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from evaluators.arrays import Array, pick, slack
from evaluators.declare import output
from evaluators.findings import Findings, Vocabulary
from evaluators.hull.loads import Resistance
from evaluators.hull.platform import (
    Platform,
    build_platform,
    payload_margin,
    platform_assets,
    power_space_m3,
)
from evaluators.hull.resistance import Hull, prepare_hull
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.lifecycle.payload_indices import report_chain
from evaluators.mass_loop import settle_mass
from evaluators.off_design import BuiltShip, report_top_speed
from evaluators.power.loads import YearlyUse
from evaluators.power.operation import Operation, operate_plant
from evaluators.power.plant import Plant, SizedPlant, prepare_plant, size_plant
from evaluators.propulsion.drive import (
    Drive,
    SizedDrive,
    prepare_drive,
    size_drive,
)
from evaluators.propulsion.drive_report import drive_asset, report_drive, trip_work
from evaluators.propulsion.propulsors import needs_match, prepare_propulsor
from evaluators.propulsion.shaft import Propulsor, Shaft
from evaluators.sailing.outfit import rig_mass_t
from evaluators.service.duty import Duty

RUNAWAY_RATIO = 3.0  # of the loaded mass to the platform's, at which the loop gives up


@dataclass(frozen=True)
class VesselOutputs:
    """The sized ship."""

    displacement_t: Array = output("Displacement", "t", "Loaded mass of one ship, stores full.")


@dataclass(frozen=True)
class MassParts:
    """Masses that sum to the displacement."""

    PREFIX: ClassVar[str] = "mass."
    platform_t: Array = output("Platform", "t", "Structure, outfit and payload.")
    foils_t: Array = output("Foils", "t", "With struts and flight control.")
    rig_t: Array = output("Rig", "t", "A yacht's mast and sails, and the ballast for them.")
    drive_t: Array = output("Drive", "t", "Propulsors, gearboxes, motors and inverters.")
    plant_t: Array = output("Plant", "t", "Engines, generating sets and fuel cells.")
    storage_t: Array = output("Storage", "t", "Batteries and full tanks.")


VOCABULARY = Vocabulary(
    outputs=(VesselOutputs, MassParts),
    constraints={
        "mass_loop": "The mass runs away: each tonne of store asks for more than a tonne. Shorten "
        "the range, go slower or choose a lighter store.",
        "carrying_capacity": "The power system is too heavy for the hull. Shorten the range, or "
        "raise hull.carrying_share if the hull can take it.",
        "payload": "The payload leaves less than a tenth of the platform for hull and outfit, or "
        "lacks deck (hull.least_deck_m2). Give the real displacement, or a larger hull.",
        "space": "Plant and store do not fit. Shorten the range, or raise hull.power_space_m3.",
    },
)


@dataclass(frozen=True)
class Sizing:
    """A ship sized for an assumed mass, and what it then weighs."""

    resistance: Resistance
    shaft: Shaft
    drive: SizedDrive
    plant: SizedPlant
    mass_t: Array


@dataclass(frozen=True)
class Vessel:
    """The stages, with all that does not depend on mass worked out."""

    platform: Platform
    hull: Hull
    propulsor: Propulsor
    drive: Drive
    plant: Plant
    rig_t: Array
    carrying_share: Array

    def size(self, mass_t: Array) -> Sizing:
        """One pass of the mass loop."""
        resistance = self.hull.resist(mass_t)
        shaft = self.propulsor.turn(resistance)
        drive = size_drive(self.drive, self.propulsor, shaft, resistance.blocks)
        plant = size_plant(self.plant, drive.load)
        carried_t = resistance.foil_mass_t + drive.mass_t + plant.plant_t + plant.storage_t
        return Sizing(
            resistance, shaft, drive, plant, self.platform.mass_t + self.rig_t + carried_t
        )

    def as_built(self, inputs: Inputs, mass_t: Array, sized: Sizing) -> BuiltShip:
        """The ship with its hardware fixed, to be run at any speed."""
        return BuiltShip(
            inputs,
            mass_t,
            sized.resistance,
            self.propulsor,
            self.drive,
            sized.drive,
            self.plant,
            sized.plant,
        )

    def settled_mass_t(self, guess_t: Array, count: int) -> Array:
        """The mass at which the loop closes, or the limit at which it gives up."""
        platform_t = self.platform.mass_t
        return settle_mass(
            lambda vessel, mass_t: vessel.size(mass_t).mass_t,
            self,
            start_t=np.clip(guess_t, platform_t, 1.5 * platform_t),
            lightest_t=platform_t,
            overloaded_t=(1 + self.carrying_share) * platform_t + self.rig_t,
            heaviest_t=RUNAWAY_RATIO * platform_t,
            in_steps=self.plant.comes_in_steps,
            count=count,
        )


def prepare_vessel(inputs: Inputs, duty: Duty, count: int) -> Vessel:
    """Set up each stage. An unset propeller is matched to a first estimate of the design's mass."""
    hull, design_t = prepare_hull(inputs, duty), inputs.hull.design_displacement_t
    matches = needs_match(inputs)
    vessel = Vessel(
        platform=build_platform(inputs),
        hull=hull,
        propulsor=prepare_propulsor(inputs, hull.resist(design_t) if matches else None),
        drive=prepare_drive(inputs),
        plant=prepare_plant(inputs, duty),
        rig_t=rig_mass_t(inputs),
        carrying_share=inputs.hull.carrying_share,
    )
    if not matches:
        return vessel
    estimate_t = np.minimum(vessel.settled_mass_t(design_t, count), 2 * design_t)
    return replace(vessel, propulsor=prepare_propulsor(inputs, hull.resist(estimate_t)))


@dataclass(frozen=True)
class Ship:
    """What the shore and the ledger need to know of the sized ship."""

    findings: Findings
    assets: list[Asset]
    use: YearlyUse


@dataclass(frozen=True)
class Settled:
    """A ship at the mass where its loop closed or gave up, with its plant in service."""

    vessel: Vessel
    mass_t: Array
    sized: Sizing
    operation: Operation


def settle_ship(inputs: Inputs, duty: Duty, count: int) -> Settled:
    """Size the ship."""
    vessel = prepare_vessel(inputs, duty, count)
    mass_t = vessel.settled_mass_t(inputs.hull.design_displacement_t, count)
    sized = vessel.size(mass_t)
    operation = operate_plant(vessel.plant, sized.plant, sized.drive.load)
    return Settled(vessel, mass_t, sized, operation)


def report_ship(inputs: Inputs, ship: Settled) -> Ship:
    """Report on every stage."""
    vessel, mass_t, sized, operation = ship.vessel, ship.mass_t, ship.sized, ship.operation
    platform_t, duty = vessel.platform.mass_t, vessel.plant.duty
    masses = MassParts(
        platform_t,
        sized.resistance.foil_mass_t,
        vessel.rig_t,
        sized.drive.mass_t,
        sized.plant.plant_t,
        sized.plant.storage_t,
    )
    # A runaway is graded by how much the ship at the limit outweighs it.
    runs_away = mass_t >= RUNAWAY_RATIO * platform_t
    margins = {
        "mass_loop": pick(runs_away, np.minimum(slack(mass_t, sized.mass_t), -1e-6), 1.0),
        "carrying_capacity": slack(
            inputs.hull.carrying_share * platform_t, sized.mass_t - (platform_t + vessel.rig_t)
        ),
        "payload": payload_margin(inputs.hull, vessel.platform),
        "space": slack(power_space_m3(inputs.hull), operation.volume_m3),
    }
    work = trip_work(vessel.drive, sized.drive, sized.resistance, duty.hours)
    findings = (
        Findings((VesselOutputs(sized.mass_t), masses), margins)
        + vessel.hull.report(mass_t, sized.resistance)
        + vessel.propulsor.report(sized.resistance, sized.shaft)
        + report_drive(vessel.drive, sized.drive, sized.resistance, sized.shaft, work)
        + report_top_speed(vessel.as_built(inputs, mass_t, sized))
        + report_chain(inputs, work, sized.plant.trip_kwh * duty.trips_per_year, operation.use)
        + operation.findings
    )
    assets = [
        *platform_assets(inputs, vessel.platform, sized.mass_t),
        drive_asset(vessel.drive, sized.drive, inputs.economics.upkeep_share),
        *operation.assets,
    ]
    return Ship(findings, assets, operation.use)
