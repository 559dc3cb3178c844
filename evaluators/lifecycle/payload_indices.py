"""The indices of Jacobs (2015): what crosses the quay, over the payload and the way it is moved."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, pick, some
from evaluators.constants import GRAVITY_M_S2, M_PER_NM, MJ_PER_KWH
from evaluators.declare import output
from evaluators.findings import Findings, Vocabulary
from evaluators.inputs import Inputs
from evaluators.lifecycle.emissions import Gases
from evaluators.power.inputs import has_fuel
from evaluators.power.loads import YearlyUse
from evaluators.propulsion.drive_report import TripWork
from evaluators.service.duty import Duty

_PER_PAYLOAD = "over the mass of the payload carried times the distance"


@dataclass(frozen=True)
class PayloadIndices:
    """Blank without payload or distance."""

    energy_conversion_index: Array = output(
        "Energy conversion index",
        "-",
        "Fuel and electricity taken on board, over the weight of the payload carried times the "
        "distance.",
    )
    fuel_index_g_per_kg_km: Array = output("Fuel index", "g/(kg km)", f"Fuel, {_PER_PAYLOAD}.")
    co2_index_g_per_kg_km: Array = output("CO2 index", "g/(kg km)", f"Fossil CO2, {_PER_PAYLOAD}.")
    nox_index_g_per_kg_km: Array = output("NOx index", "g/(kg km)", f"NOx, {_PER_PAYLOAD}.")
    sox_index_g_per_kg_km: Array = output("SOx index", "g/(kg km)", f"SOx, {_PER_PAYLOAD}.")


@dataclass(frozen=True)
class ChainEfficiencies:
    """Over a trip."""

    chain_efficiency: Array = output(
        "Chain efficiency", "-", "From the energy taken on board to the work of towing the hull."
    )
    break_even_plant_efficiency: Array = output(
        "Break-even plant efficiency",
        "-",
        "From primary energy to the quay, at which the ship ties with a diesel engine for the "
        "same brake energy.",
    )


VOCABULARY = Vocabulary(outputs=(PayloadIndices, ChainEfficiencies))


def energy_conversion_index(*, energy_kwh: Array, payload_kg_km: Array) -> Array:
    """Joules over newton-metres."""
    return energy_kwh * (1000 * MJ_PER_KWH / GRAVITY_M_S2) / payload_kg_km


def chain_efficiencies(
    *, store: Array, drive: Array, propulsion: Array, rival: Array = 0.37
) -> ChainEfficiencies:
    """From the efficiencies of quay to plant output, on to the brake, and on to towing."""
    to_brake = store * drive
    return ChainEfficiencies(to_brake * propulsion, rival / to_brake)


def report_chain(inputs: Inputs, work: TripWork, made_kwh: Array, use: YearlyUse) -> Findings:
    """The efficiencies of a ship whose plant delivers `made_kwh` a year."""
    efficiencies = chain_efficiencies(
        store=made_kwh / (use.fuel_kwh + use.lost_fuel_kwh + use.pilot_kwh + use.charge_kwh),
        drive=work.brake_kwh / work.input_kwh,
        propulsion=work.towing_kwh / work.brake_kwh,
        rival=inputs.indices.rival_efficiency,
    )
    return Findings((efficiencies,))


def payload_indices(inputs: Inputs, duty: Duty, use: YearlyUse, gases: Gases) -> Findings:
    """The indices of a year of service."""
    service, counting, fuels = inputs.service, inputs.indices, inputs.catalogue.fuel
    capacity_kg = service.passengers * counting.passenger_kg + 1000 * service.cargo_t
    kg_km = capacity_kg * service.occupancy * (M_PER_NM / 1000) * duty.distance_nm
    kg_km = kg_km * duty.trips_per_year
    if not some(kg_km > 0):
        return Findings()
    kg_km = pick(kg_km > 0, kg_km, np.nan)
    oil_kwh = use.pilot_kwh + duty.heater_fuel_kwh * duty.trips_per_year
    main_kwh = use.fuel_kwh + use.lost_fuel_kwh
    fuel_kg = oil_kwh * (MJ_PER_KWH / fuels.quantity("lhv_mj_per_kg", fuels.names.index("diesel")))
    if has_fuel(inputs).all():
        lhv_mj_per_kg = fuels.quantity("lhv_mj_per_kg", inputs.plant.fuel.code)
        fuel_kg = fuel_kg + main_kwh * (MJ_PER_KWH / lhv_mj_per_kg)
    per_kg = 1000 / kg_km

    def index(exhaust_kg: Array, upstream_kg: Array) -> Array:
        return per_kg * (exhaust_kg + pick(counting.upstream, upstream_kg, 0.0))

    indices = PayloadIndices(
        energy_conversion_index(
            energy_kwh=main_kwh + oil_kwh + use.charge_kwh, payload_kg_km=kg_km
        ),
        per_kg * fuel_kg,
        index(gases.co2, gases.upstream_co2e),
        index(gases.nox, gases.upstream_nox),
        index(gases.sox, gases.upstream_sox),
    )
    return Findings((indices,))
