"""A sized plant in service: its results and constraints, what it costs, and what it uses a year."""

from dataclasses import dataclass, replace

import numpy as np

from evaluators.arrays import TINY, Array, given_or, is_given, pick, slack, some, total
from evaluators.constants import MJ_PER_KWH
from evaluators.findings import Findings
from evaluators.lifecycle.assets import Asset
from evaluators.power.exhaust import treat_exhaust
from evaluators.power.loads import DriveLoad, YearlyUse
from evaluators.power.outputs import PowerOutputs
from evaluators.power.plant import Plant, SizedPlant


@dataclass(frozen=True)
class Operation:
    """What the rest of the chain needs to know of the plant."""

    findings: Findings
    assets: list[Asset]  # of one ship
    use: YearlyUse
    volume_m3: Array


def operate_plant(plant: Plant, sized: SizedPlant, load: DriveLoad) -> Operation:
    """Run the plant through its day and its year."""
    duty, conversion = plant.duty, sized.conversion
    operation = Operation(Findings(), [], YearlyUse(), 0.0)
    if plant.tank is not None:
        operation = _burn(plant, sized, load, operation)
    if plant.battery is not None:
        operation = _charge(plant, sized, operation)
    if plant.renewables is not None:
        operation = _harvest(plant, sized, operation)
    battery_kw = (1.0 if plant.tank is None else plant.given.battery_share) * conversion.needed_kw
    as_given_kw = conversion.main_kw + conversion.auxiliary_kw + battery_kw
    outputs = PowerOutputs(
        energy_kwh_per_nm=sized.trip_kwh / pick(duty.distance_nm > 0, duty.distance_nm, np.nan),
        trip_energy_kwh=sized.trip_kwh,
        installed_power_kw=pick(is_given(plant.given.power_kw), as_given_kw, conversion.needed_kw),
        storage_kwh=sized.fuel_kwh + sized.battery_kwh,
        main_store_kwh=sized.battery_kwh if plant.tank is None else sized.fuel_kwh,
        battery_kwh=sized.battery_kwh,
        fuel_kwh=sized.fuel_kwh,
        range_nm=pick(duty.distance_nm > 0, _cruise_hours(plant, sized) * duty.cruise_kn, np.nan),
        power_volume_m3=operation.volume_m3,
    )
    return replace(operation, findings=operation.findings + Findings((outputs,)))


def _cruise_hours(plant: Plant, sized: SizedPlant) -> Array:
    """How long full stores last at cruise."""
    charge_hours = 0.0
    if plant.battery is not None:
        charge_hours = sized.battery_kwh * plant.battery.usable_share / sized.cruise_kw
    if plant.tank is None or plant.main is None:
        return charge_hours
    main_fuel_kw = sized.conversion.cruise_fuel_kw * (1 - plant.main.core.pilot_share)
    shared_hours = sized.fuel_kwh * plant.tank.fuel.usable_share / main_fuel_kw
    return np.minimum(shared_hours * (1 - plant.battery_share) + charge_hours, shared_hours)


def _burn(plant: Plant, sized: SizedPlant, load: DriveLoad, so_far: Operation) -> Operation:
    assert plant.tank is not None and plant.main is not None
    duty, conversion, main, fuel = plant.duty, sized.conversion, plant.main, plant.tank.fuel
    ship_trips = duty.trips_per_year / duty.ships
    trip_fuel_kwh = conversion.trip_fuel_kwh * (1 - main.core.pilot_share)
    coldest_kwh = plant.on_the_coldest_day(trip_fuel_kwh, sized.trip_kwh)
    tank = plant.tank.serve(sized.fuel_kwh, coldest_kwh, ship_trips * trip_fuel_kwh / coldest_kwh)
    made_kwh = (1 - plant.battery_share) * sized.trip_kwh
    volume_m3 = sized.fuel_kwh * fuel.tank_m3_per_kwh + conversion.main_kw * main.m3_per_kw
    if plant.auxiliary is None:
        running_hours = total(duty.hours * (duty.hotel_kw > 0)) * ship_trips
        running_hours = np.maximum(running_hours, duty.trip_hours * ship_trips)
        running_hours = running_hours - plant.warm_up.trip_share * duty.trip_hours * ship_trips
        assets = main.assets(conversion.main_kw, running_hours, made_kwh * ship_trips)
        adequacy = slack(conversion.main_kw, (1 - plant.given.battery_share) * conversion.peak_kw)
    else:
        shaft_hours = total(duty.hours[: len(load.steady_kw)]) * ship_trips
        hotel_kwh = plant.hotel_kwh * ship_trips
        assets = main.assets(conversion.main_kw, shaft_hours, made_kwh * ship_trips - hotel_kwh)
        assets += plant.auxiliary.assets(
            conversion.auxiliary_kw, total(duty.hours) * ship_trips, hotel_kwh
        )
        volume_m3 = volume_m3 + conversion.auxiliary_kw * plant.auxiliary.m3_per_kw
        # A given engine may use up its margin, but not leave its torque envelope.
        adequacy = slack(conversion.main_kw, np.maximum(load.least_engine_kw, conversion.peak_kw))
    margin = pick(is_given(plant.given.power_kw), adequacy, 1.0)
    if plant.auxiliary is not None:
        margin = np.minimum(
            margin, given_or(slack(plant.given.auxiliary_kw + TINY, plant.peak_hotel_kw), 1.0)
        )
    kg_per_kwh = MJ_PER_KWH / fuel.lhv_mj_per_kg
    outputs = PowerOutputs(
        converter_kw=conversion.main_kw,
        auxiliary_kw=None if plant.auxiliary is None else conversion.auxiliary_kw,
        converter_modules=np.round(conversion.main_kw / main.core.module_kw, 9),
        tanks=np.round(sized.fuel_kwh / fuel.tank_unit_kwh, 9),
        fuel_kg=sized.fuel_kwh * kg_per_kwh,
        trip_fuel_kg=trip_fuel_kwh * kg_per_kwh,
        lowest_charge_pct=100 * tank.lowest_level if plant.battery is None else None,
    )
    use = so_far.use
    if some(~plant.given.exhaust_tier.is_("tier-2")):
        treated = treat_exhaust(plant.given, main.core, conversion.main_kw / plant.shafts)
        all_kw = conversion.main_kw + conversion.auxiliary_kw
        assets.append(treated.asset(all_kw, made_kwh * ship_trips))
        use = replace(
            use, most_nox_g_per_kwh=treated.nox_g_per_kwh, most_pm_g_per_kwh=treated.pm_g_per_kwh
        )
    if some(plant.warm_up.shore_kwh_per_kw > 0):
        heat_kwh = plant.warm_up.shore_kwh_per_kw * conversion.main_kw
        use = replace(use, charge_kwh=heat_kwh * duty.trips_per_year)
    margins = {"plant_power": margin, "warm_up": plant.warm_up.margin}
    return Operation(
        findings=so_far.findings + tank.findings + Findings((outputs,), margins),
        assets=[*so_far.assets, *assets, replace(tank.asset, earns_grant=main.is_cell)],
        use=replace(
            use,
            fuel_kwh=trip_fuel_kwh * duty.trips_per_year,
            lost_fuel_kwh=tank.lost_kwh_per_year * duty.ships,
            pilot_kwh=conversion.trip_fuel_kwh * main.core.pilot_share * duty.trips_per_year,
            converter_kwh=made_kwh * duty.trips_per_year,
        ),
        volume_m3=so_far.volume_m3 + volume_m3,
    )


def _charge(plant: Plant, sized: SizedPlant, so_far: Operation) -> Operation:
    assert plant.battery is not None
    duty, item = plant.duty, plant.battery.item
    battery = plant.battery.serve(
        sized.battery_kwh,
        *plant.battery_demand(sized.trip_kwh, sized.conversion),
        duty.trips_per_year / duty.ships,
    )
    outputs = PowerOutputs(
        battery_modules=np.round(sized.battery_kwh / item.module_kwh, 9),
        charger_kw=battery.charger_kw,
        lowest_charge_pct=100 * battery.lowest_charge,
        battery_life_years=battery.asset.life_years,
    )
    rota = plant.battery.rota
    berths = pick((rota.stops > 0) & (battery.stay_charger_kw == 0), 1.0, rota.berths)
    return Operation(
        findings=so_far.findings + battery.findings + Findings((outputs,)),
        assets=[*so_far.assets, battery.asset],
        use=replace(
            so_far.use,
            charge_kwh=so_far.use.charge_kwh + battery.charge_kwh_per_trip * duty.trips_per_year,
            charger_kw=battery.charger_kw,
            stay_charger_kw=battery.stay_charger_kw,
            # Ships take turns at a charger by day, but each needs one for the night.
            charging_berths=np.maximum(berths, duty.ships),
        ),
        volume_m3=so_far.volume_m3 + sized.battery_kwh / item.wh_per_l,
    )


def _harvest(plant: Plant, sized: SizedPlant, so_far: Operation) -> Operation:
    """Sun and wind save fuel and shore power in proportion. They cannot turn an engine's shaft."""
    assert plant.renewables is not None
    duty, use = plant.duty, so_far.use
    used_kwh = duty.ships * plant.renewables.used_kwh_per_year(
        duty,
        load_kwh=sized.trip_kwh if plant.auxiliary is None else plant.hotel_kwh,
        battery_kwh=sized.battery_kwh * plant.battery.usable_share if plant.battery else 0.0,
    )
    rest = 1 - used_kwh / (sized.trip_kwh * duty.trips_per_year)
    outputs = PowerOutputs(renewable_kwh_per_year=pick(used_kwh > 0, used_kwh, np.nan))
    saved = ("fuel_kwh", "pilot_kwh", "converter_kwh", "charge_kwh")
    return replace(
        so_far,
        findings=so_far.findings + Findings((outputs,), {"deck": plant.renewables.deck_margin}),
        assets=[*so_far.assets, plant.renewables.asset()],
        use=replace(use, **{name: getattr(use, name) * rest for name in saved}),
    )
