"""A sailing yacht in the chain: sized as a hybrid under power, then run through its year."""

from dataclasses import replace

import numpy as np

from evaluators.arrays import TINY, Array, given_or, pick, slack, whole
from evaluators.constants import MJ_PER_KWH
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.payload_indices import ChainEfficiencies
from evaluators.power.battery import cycle_wear
from evaluators.power.loads import YearlyUse
from evaluators.power.operation import Operation
from evaluators.power.outputs import PowerOutputs
from evaluators.propulsion.drive_outputs import DriveOutputs
from evaluators.sailing.crossing import Crossing, cross
from evaluators.sailing.outfit import yacht_assets
from evaluators.service.duty import Duty, plan_duty
from evaluators.vessel import Settled, Ship, report_ship, settle_ship

YEAR_HOURS = 8760.0
USUAL_BATTERY_HOURS = 36.0  # nameplate over hotel load: about a day on its usable part
_DAILY_MARGINS = ("range", "refill_time", "discharge_rate")  # of stores on a ferry's rota


def under_power(inputs: Inputs) -> Inputs:
    """A yacht as the hybrid that motors its whole crossing. Other vessels stay as they are.

    This is what sizes its machinery and tank, so the wind stays out of the mass loop.
    """
    if not inputs.sailing.enabled:
        return inputs
    storage = replace(
        inputs.storage,
        battery_kwh=given_or(
            inputs.storage.capacity_kwh, USUAL_BATTERY_HOURS * inputs.service.hotel_kw
        ),
        capacity_kwh=inputs.sailing.tank_kwh,
        range_nm=inputs.sailing.motoring_range_nm,
    )
    return replace(inputs, storage=storage, service=replace(inputs.service, hours_per_day=24.0))


def build_yacht(inputs: Inputs, count: int) -> tuple[Duty, Ship]:
    """Its duty depends on its speed under sail, so both are found together."""
    motoring = under_power(inputs)
    motoring_duty = plan_duty(motoring)
    ship = settle_ship(motoring, motoring_duty, count)
    crossing = cross(inputs, ship, count)
    duty = _under_sail(inputs, motoring_duty, crossing)
    yacht = report_ship(motoring, replace(ship, operation=_year(inputs, duty, ship, crossing)))
    # Sums over a trip under power describe no crossing that the yacht makes.
    outputs = tuple(
        replace(part, trip_brake_kwh=None) if isinstance(part, DriveOutputs) else part
        for part in yacht.findings.outputs
        if not isinstance(part, ChainEfficiencies)
    )
    return duty, replace(yacht, findings=replace(yacht.findings, outputs=outputs))


def _under_sail(inputs: Inputs, duty: Duty, crossing: Crossing) -> Duty:
    service = inputs.service
    trip_hours = crossing.hours + service.manoeuvring_minutes / 60
    busy_hours = duty.trips_per_year * (trip_hours + duty.port_hours)
    ships_needed = busy_hours / (YEAR_HOURS - inputs.sailing.anchor_hours_per_year)
    return replace(
        duty,
        trip_hours=trip_hours,
        ships=given_or(service.ships, np.maximum(whole(ships_needed), 1)),
        ships_needed=ships_needed,
        crew_hours_per_year=service.crew * busy_hours,
    )


def _year(inputs: Inputs, duty: Duty, ship: Settled, crossing: Crossing) -> Operation:
    """Crossings, stays at anchor that start on a full battery, and harbour on shore power."""
    sailing, service, hotel_kw = inputs.sailing, inputs.service, inputs.service.hotel_kw
    plant, sized = ship.vessel.plant, ship.sized.plant
    train, tank, store = plant.main, plant.tank, plant.battery
    assert train is not None and tank is not None and store is not None  # rules of this stage
    rating_kw, trips = sized.conversion.main_kw, duty.trips_per_year / duty.ships
    usable_kwh = sized.battery_kwh * store.usable_share

    anchor_hours, least_kw = sailing.anchor_hours_per_year, np.maximum(hotel_kw, TINY)
    stay_hours = np.clip(anchor_hours, TINY, sailing.anchor_stay_hours)
    stay_kwh, stays = np.minimum(usable_kwh, hotel_kw * stay_hours), anchor_hours / stay_hours
    anchor_kwh = hotel_kw * anchor_hours - stays * stay_kwh  # from the plant
    harbour_hours = np.maximum(YEAR_HOURS - anchor_hours - trips * duty.trip_hours, 0)
    recharge_kwh = stays * stay_kwh + trips * crossing.arrival_deficit_kwh
    shore_kwh = harbour_hours * given_or(service.port_hotel_kw, hotel_kw)
    shore_kwh = shore_kwh + recharge_kwh / store.item.round_trip_efficiency

    fuel_per_hotel_kwh = given_or(
        1 / sailing.backup_efficiency, train.curve.fuel_kw(least_kw, rating_kw) / least_kw
    )
    trip_kwh, trip_fuel_kwh = crossing.unserved_kwh, crossing.unserved_kwh * fuel_per_hotel_kwh
    running_hours = crossing.unserved_kwh / least_kw
    for point, hours in enumerate((crossing.motoring_hours, service.manoeuvring_minutes / 60)):
        load_kw = ship.sized.drive.load.steady_kw[point] + duty.hotel_kw[point]
        trip_kwh, running_hours = trip_kwh + load_kw * hours, running_hours + hours
        trip_fuel_kwh = trip_fuel_kwh + train.curve.fuel_kw(load_kw, rating_kw) * hours
    made_kwh = trips * trip_kwh + anchor_kwh
    fuel_kwh = trips * trip_fuel_kwh + anchor_kwh * fuel_per_hotel_kwh
    main_share = 1 - train.core.pilot_share
    # The tank has to last a crossing, but loses by boil-off and bunkering on the whole year's use.
    crossing_tank = tank.serve(sized.fuel_kwh, trip_fuel_kwh * main_share, trips)
    yearly_tank = tank.serve(sized.fuel_kwh, fuel_kwh * main_share, 1.0)

    life_years = _battery_life_years(ship, stays, stay_kwh, trips * crossing.discharged_kwh)
    battery = next(
        asset
        for asset in ship.operation.assets
        if asset.part == "storage" and asset.life_years is not None
    )
    from_stores_kwh = trip_kwh + crossing.arrival_deficit_kwh
    outputs = PowerOutputs(
        energy_kwh_per_nm=from_stores_kwh / duty.distance_nm,
        trip_energy_kwh=from_stores_kwh,
        main_store_kwh=sized.battery_kwh,
        trip_fuel_kg=trip_fuel_kwh * main_share * (MJ_PER_KWH / tank.fuel.lhv_mj_per_kg),
        battery_life_years=life_years,
    )
    discharge = slack(store.item.discharge_rate_c * sized.battery_kwh, hotel_kw)
    margins = {
        "range": crossing_tank.findings.margins["range"],
        "discharge_rate": pick(sized.battery_kwh > 0, discharge, 1.0),
    }
    return Operation(
        findings=_as_built(ship.operation.findings)
        + crossing.findings
        + Findings((outputs,), margins),
        assets=[
            *train.assets(rating_kw, trips * running_hours + anchor_kwh / least_kw, made_kwh),
            yearly_tank.asset,
            replace(battery, life_years=life_years),
            *yacht_assets(inputs, ship.sized.drive.shaft_rating_kw * inputs.propulsor.count),
        ],
        # It plugs into a marina's supply, so no charger is built for it.
        use=YearlyUse(
            fuel_kwh=fuel_kwh * main_share * duty.ships,
            lost_fuel_kwh=yearly_tank.lost_kwh_per_year * duty.ships,
            pilot_kwh=fuel_kwh * train.core.pilot_share * duty.ships,
            converter_kwh=made_kwh * duty.ships,
            charge_kwh=shore_kwh * duty.ships,
        ),
        volume_m3=ship.operation.volume_m3,
    )


def _battery_life_years(ship: Settled, stays: Array, stay_kwh: Array, at_sea_kwh: Array) -> Array:
    """One cycle a stay at anchor. What it gives at sea counts as cycles of full depth."""
    store, nameplate_kwh = ship.vessel.plant.battery, np.maximum(ship.sized.plant.battery_kwh, TINY)
    assert store is not None
    item = store.item
    at_anchor, at_sea = (
        cycle_wear(
            depth=depth, cycles_at_80_pct=item.cycles_at_80_pct, depth_exponent=item.depth_exponent
        )
        for depth in (stay_kwh / nameplate_kwh, store.usable_share)
    )
    sea_cycles = at_sea_kwh / (nameplate_kwh * store.usable_share + 1e-3)
    return 1 / np.maximum(stays * at_anchor + sea_cycles * at_sea, 1 / item.calendar_life_years)


def _as_built(findings: Findings) -> Findings:
    """What holds of the hybrid's findings once it has no daily rota and no charger."""
    outputs = tuple(
        replace(part, charger_kw=None, lowest_charge_pct=None)
        for part in findings.outputs
        if isinstance(part, PowerOutputs)
    )
    margins = {name: own for name, own in findings.margins.items() if name not in _DAILY_MARGINS}
    return Findings(outputs, margins, findings.outside_validity)
