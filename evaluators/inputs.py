"""All inputs of a batch of designs. Each field but the last is a section of the study file."""

from dataclasses import dataclass, field

from evaluators.hull.inputs import FoilInputs, HullInputs, Material
from evaluators.lifecycle.baseline import Baseline
from evaluators.lifecycle.index_inputs import IndexInputs
from evaluators.lifecycle.inputs import EconomicsInputs, EmissionsInputs
from evaluators.lifecycle.rule_inputs import RuleInputs
from evaluators.power.chemistry import Battery, Cell
from evaluators.power.inputs import PlantInputs
from evaluators.power.items import Converter, Fuel, Supply
from evaluators.power.renewable_inputs import RenewableInputs
from evaluators.power.storage_inputs import StorageInputs
from evaluators.propulsion.drive_inputs import DriveInputs, MotorClass
from evaluators.propulsion.inputs import PropulsorInputs, PropulsorPrice
from evaluators.sailing.inputs import SailingInputs
from evaluators.service.heating_inputs import HeatingInputs
from evaluators.service.inputs import ServiceInputs
from evaluators.shelves import Shelf
from evaluators.shore.inputs import ShoreInputs
from evaluators.shore.items import Electrolyser, HydrogenStore, WindFarm


@dataclass(frozen=True)
class Catalogue:
    """One shelf for each file in `data/catalogue`. Supplies are named FUEL.PATHWAY."""

    fuel: Shelf[Fuel]
    supply: Shelf[Supply]
    converter: Shelf[Converter]
    battery: Shelf[Battery]
    cell: Shelf[Cell]
    material: Shelf[Material]
    motor: Shelf[MotorClass]
    propulsor: Shelf[PropulsorPrice]
    electrolyser: Shelf[Electrolyser]
    hydrogen_store: Shelf[HydrogenStore]
    wind_farm: Shelf[WindFarm]


@dataclass(frozen=True)
class Inputs:
    """What the engine needs to size and cost a batch of designs."""

    service: ServiceInputs
    heating: HeatingInputs
    hull: HullInputs
    foils: FoilInputs
    propulsor: PropulsorInputs
    drive: DriveInputs
    plant: PlantInputs
    storage: StorageInputs
    renewables: RenewableInputs
    sailing: SailingInputs
    shore: ShoreInputs
    economics: EconomicsInputs
    emissions: EmissionsInputs
    rules: RuleInputs
    indices: IndexInputs
    catalogue: Catalogue
    baseline: Baseline = field(default_factory=Baseline)
