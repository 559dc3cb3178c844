"""Hydrogen made ashore: electrolyser, store, compressor and dispensers (Fitz et al. 2022)."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, given_or, in_whole_units, is_given, pick, slack, whole
from evaluators.constants import MJ_PER_KWH
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.items import Fuel
from evaluators.power.refills import plan_refills
from evaluators.service.duty import Duty
from evaluators.shore.inputs import ShoreInputs, makes_hydrogen
from evaluators.shore.items import Electrolyser
from evaluators.shore.outputs import HydrogenOutputs
from evaluators.shore.series import DAYS, demand_year
from evaluators.shore.works import Works, renewed

GAS_CONSTANT_J_KG_K = 4124.0
HEAT_CAPACITY_J_KG_K = 14_300.0
HEAT_CAPACITY_RATIO = 1.4
AMBIENT_K = 300.0
COMPRESSOR_PRICE_EXPONENT = 0.5202


def compression_j_per_kg(*, inlet_bar: Array, outlet_bar: Array, efficiency: Array) -> Array:
    """Work of compressing hydrogen, as an ideal gas, in one stage (Fitz et al. 2022, Eq 15).

    The paper prints the pressure ratio without its exponent; its results include it.
    """
    exponent = (HEAT_CAPACITY_RATIO - 1) / HEAT_CAPACITY_RATIO
    ratio = np.maximum(outlet_bar / inlet_bar, 1)
    return AMBIENT_K / efficiency * GAS_CONSTANT_J_KG_K / exponent * (ratio**exponent - 1)


def cooling_j_per_kg(*, cooled_k: Array = 253.0, cop: Array = 0.9) -> Array:
    """Electricity that chills hydrogen for the dispenser."""
    return HEAT_CAPACITY_J_KG_K * (AMBIENT_K - cooled_k) / cop


def shore_store_kg(*, peak_day_kg: Array, storage_days: Array, module_kg: Array = np.nan) -> Array:
    """Hydrogen held ashore, in whole trailers where they have a size (Fitz et al. 2022, Eq 14)."""
    return in_whole_units(peak_day_kg * storage_days, module_kg)


@dataclass(frozen=True)
class Production:
    """The station, and what the daily balance needs to know of it. Zero where fuel is bought."""

    works: Works
    kg_per_year: Array = 0.0
    electrolysis_kwh: Array = 0.0  # the part of a year's electricity that can wait for the wind
    capacity_kwh: Array = 0.0  # the most of it in a day
    room_kwh: Array = 0.0  # the most of it that the store holds ahead of demand
    haulage_eur: Array = 0.0


def busy_share(inputs: Inputs) -> Array:
    """The part of the year in which the service runs as its daily series says."""
    series_days = DAYS * demand_year(inputs.service.daily_demand).working_share
    return np.minimum(inputs.service.days_per_year / series_days, 1)


def make_hydrogen(inputs: Inputs, duty: Duty, fuel_kwh: Array) -> Production:
    """Size the chain on the hardest days, for the designs that make their `fuel_kwh` a year."""
    shore, catalogue, makes = inputs.shore, inputs.catalogue, makes_hydrogen(inputs)
    fuel = catalogue.fuel.item("compressed-hydrogen")
    cell = catalogue.electrolyser.items(shore.electrolyser.code)
    store = catalogue.hydrogen_store.items(shore.hydrogen_store.code)
    lhv_kwh_per_kg = fuel.lhv_mj_per_kg / MJ_PER_KWH
    kg_per_year = makes * fuel_kwh / lhv_kwh_per_kg
    day_kg = np.maximum(kg_per_year, TINY) / (DAYS * busy_share(inputs))
    peak_kg = day_kg * _hardest(inputs, 1.0)

    included_kg = store.included_days * peak_kg
    by_days_kg = shore_store_kg(
        peak_day_kg=peak_kg, storage_days=shore.storage_days, module_kg=store.module_kg
    )
    store_kg = makes * np.maximum(given_or(shore.hydrogen_store_kg, by_days_kg), included_kg)
    rate_kg = day_kg * _hardest(inputs, store_kg / peak_kg)
    needed_kw = rate_kg * lhv_kwh_per_kg / cell.efficiency / 24
    electrolyser_kw = makes * given_or(shore.electrolyser_kw, needed_kw / shore.electrolyser_load)
    stack_kwh_per_kg = lhv_kwh_per_kg / cell.efficiency
    making_kwh_per_kg = stack_kwh_per_kg * (1 + cell.auxiliary_share) + store.filling_kwh_per_kg
    making_kw = electrolyser_kw * making_kwh_per_kg / stack_kwh_per_kg

    berths, flow_kg_s = _refuelling(inputs, duty, fuel, peak_kg)
    least = berths * np.maximum(whole(flow_kg_s / shore.dispenser_kg_s), 1)
    dispensers = makes * given_or(shore.dispensers, least)
    compression = compression_j_per_kg(
        inlet_bar=store.lowest_bar,
        outlet_bar=shore.dispenser_bar,
        efficiency=shore.compressor_efficiency,
    )
    dispensing_j_per_kg = (compression + cooling_j_per_kg()) * (1 + shore.station_auxiliary_share)
    dispensed_kg_s = dispensers * shore.dispenser_kg_s

    vessels_kg = store_kg - makes * included_kg
    store_eur = vessels_kg * store.price_eur_per_kg + makes * store.connection_eur
    assets = [
        *_electrolyser_assets(cell, electrolyser_kw, kg_per_year * stack_kwh_per_kg),
        _station_asset(shore, makes * peak_kg, dispensed_kg_s, berths),
        renewed(
            store_eur,
            vessels_kg * (store.kg_co2e_per_kg / 1000),
            upkeep_eur_per_year=store_eur * shore.station_upkeep_share,
            life_years=store.life_years,
        ),
    ]
    shown = pick(makes, 1.0, np.nan)
    outputs = HydrogenOutputs(
        hydrogen_made_kg_per_year=shown * kg_per_year,
        peak_day_hydrogen_kg=shown * peak_kg,
        electrolyser_kw=shown * electrolyser_kw,
        hydrogen_store_kg=shown * store_kg,
        dispensers=shown * dispensers,
        compressor_kw=shown * dispensed_kg_s * compression / 1000,
    )
    adequacy = {
        "electrolyser": (shore.electrolyser_kw, electrolyser_kw, needed_kw),
        "hydrogen_store": (shore.hydrogen_store_kg, store_kg, peak_kg),
        "dispensers": (shore.dispensers, dispensers, least),
    }
    margins = {
        name: pick(makes & is_given(given), slack(built, needed), 1.0)
        for name, (given, built, needed) in adequacy.items()
    }
    electrolysis_kwh = kg_per_year * making_kwh_per_kg
    # One peak day's hydrogen has to stand ready for the ships; the rest can wait for the wind.
    room_kg = shore.electrolyser_follows_wind * np.maximum(store_kg - peak_kg, 0)
    return Production(
        works=Works(
            Findings((outputs,), margins),
            assets,
            kwh_per_year=electrolysis_kwh + kg_per_year * dispensing_j_per_kg / 3.6e6,
            peak_kw=making_kw + dispensed_kg_s * dispensing_j_per_kg / 1000,
        ),
        kg_per_year=kg_per_year,
        electrolysis_kwh=electrolysis_kwh,
        capacity_kwh=24 * making_kw,
        room_kwh=room_kg * making_kwh_per_kg,
        haulage_eur=kg_per_year * store.haulage_eur_per_kg,
    )


def _hardest(inputs: Inputs, run_days: Array) -> Array:
    """The hardest run of days over the mean day. Without a series, a peak may last for weeks."""
    service = inputs.service
    if service.daily_demand is None:
        return service.peak_day_factor
    return demand_year(service.daily_demand).hardest(run_days)


def _refuelling(inputs: Inputs, duty: Duty, fuel: Fuel, peak_kg: Array) -> tuple[Array, Array]:
    """The berths at which ships refuel, and the flow that each needs. Ships take turns."""
    rota = plan_refills(inputs.storage, duty, at_each_stay=fuel.refills_each_stay)
    stint_kg = peak_kg / (duty.ships * (rota.stops + 1))
    at_stops_kg_s = np.minimum(
        stint_kg / (3600 * np.maximum(rota.stop_hours, TINY)),
        fuel.bunkering_mw / fuel.lhv_mj_per_kg,
    )
    in_turn_kg_s = peak_kg / (3600 * (rota.night_hours + rota.stops * rota.stop_hours))
    return rota.berths, np.maximum((rota.stops > 0) * at_stops_kg_s, in_turn_kg_s / rota.berths)


def _electrolyser_assets(cell: Electrolyser, rating_kw: Array, kwh_per_year: Array) -> list[Asset]:
    price_eur = rating_kw * cell.price_eur_per_kw
    manufacture_t = rating_kw * (cell.kg_co2e_per_kw / 1000)
    hours_per_year = np.maximum(kwh_per_year / np.maximum(rating_kw, TINY), 1)
    stack_years = np.clip(cell.stack_life_hours / hours_per_year, 0.1, cell.life_years)
    return [
        renewed(
            share * price_eur,
            share * manufacture_t,
            upkeep_eur_per_year=share * cell.upkeep_share * price_eur,
            life_years=life_years,
        )
        for share, life_years in (
            (cell.replacement_share, stack_years),
            (1 - cell.replacement_share, cell.life_years),
        )
    ]


def _station_asset(shore: ShoreInputs, peak_kg: Array, flow_kg_s: Array, berths: Array) -> Asset:
    """Each berth has a compressor of its own."""
    compressor_eur = shore.compressor_eur * (3600 * flow_kg_s / berths) ** COMPRESSOR_PRICE_EXPONENT
    price_eur = peak_kg * shore.station_eur_per_kg_day + berths * compressor_eur
    return renewed(
        price_eur,
        0.0,
        upkeep_eur_per_year=price_eur * shore.station_upkeep_share,
        life_years=shore.station_life_years,
    )
