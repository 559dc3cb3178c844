"""The plant stage: converters and stores sized for the drive's and the hotel's loads."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, given_or, in_whole_units, peak, pick, some, total
from evaluators.inputs import Inputs
from evaluators.power.battery import BatteryStore
from evaluators.power.converters import Train, build_train
from evaluators.power.inputs import PlantInputs, has_battery, has_fuel, is_mechanical
from evaluators.power.loads import DriveLoad
from evaluators.power.renewables import Renewables
from evaluators.power.storage_inputs import StorageInputs
from evaluators.power.tank import Tank
from evaluators.power.warm_up import WarmUp
from evaluators.service.duty import Duty


@dataclass(frozen=True)
class Plant:
    """The parts that a batch has, looked up once."""

    given: PlantInputs
    storage: StorageInputs
    duty: Duty
    shafts: Array
    battery_share: Array  # of a trip's energy
    main: Train | None
    auxiliary: Train | None  # the hotel's generating sets, where engines turn the shafts
    tank: Tank | None
    battery: BatteryStore | None
    warm_up: WarmUp
    renewables: Renewables | None
    hotel_kwh: Array  # a trip
    peak_hotel_kw: Array

    @property
    def comes_in_steps(self) -> Array:
        """Where whole modules or tanks make the mass a step function."""
        units = [
            self.main.core.module_kw if self.main else np.nan,
            self.tank.fuel.tank_unit_kwh if self.tank else np.nan,
            self.battery.item.module_kwh if self.battery else np.nan,
        ]
        return ~np.isnan(np.fmax(np.fmax(units[0], units[1]), units[2]))

    def battery_demand(self, trip_kwh: Array, conversion: "Conversion") -> tuple[Array, Array]:
        """The battery's energy a trip and its peak power."""
        share, warm_up = self.battery_share, self.warm_up
        if not some(warm_up.on_battery):
            return share * trip_kwh, share * conversion.peak_kw
        heat_kwh = warm_up.battery_kwh_per_kw * conversion.main_kw
        return share * trip_kwh + heat_kwh, pick(
            warm_up.on_battery, 1.0, share
        ) * conversion.peak_kw

    def on_the_coldest_day(self, trip_fuel_kwh: Array, trip_kwh: Array) -> Array:
        """A trip's fuel when the heating takes most."""
        extra_kwh = self.duty.cold_extra_kwh
        return trip_fuel_kwh * (1 + extra_kwh / trip_kwh) if some(extra_kwh != 0) else trip_fuel_kwh


@dataclass(frozen=True)
class Conversion:
    """The converters as built, and the fuel that they take, pilot oil included."""

    needed_kw: Array  # the rating that the service asks for, a battery's share included
    peak_kw: Array  # of the DC bus, or of the shaft engines
    main_kw: Array = 0.0
    auxiliary_kw: Array = 0.0
    trip_fuel_kwh: Array = 0.0
    cruise_fuel_kw: Array = 0.0


@dataclass(frozen=True)
class SizedPlant:
    """The plant and stores of one ship."""

    conversion: Conversion
    trip_kwh: Array
    cruise_kw: Array
    fuel_kwh: Array
    battery_kwh: Array
    plant_t: Array
    storage_t: Array


def prepare_plant(inputs: Inputs, duty: Duty) -> Plant:
    """Do the work that does not depend on mass."""
    burns, by_engine = has_fuel(inputs).all(), is_mechanical(inputs).all()
    main = build_train(inputs, makes_electricity=not by_engine) if burns else None
    warm_up = WarmUp() if main is None else WarmUp.of(inputs, duty, main.core)
    share = inputs.plant.battery_share
    return Plant(
        given=inputs.plant,
        storage=inputs.storage,
        duty=duty,
        shafts=inputs.propulsor.count,
        battery_share=share + (1 - share) * warm_up.trip_share if burns else 1.0,
        main=main,
        auxiliary=build_train(inputs, makes_electricity=True) if by_engine else None,
        tank=Tank.on(inputs, duty) if burns else None,
        battery=BatteryStore.on(inputs, duty) if has_battery(inputs).all() else None,
        warm_up=warm_up,
        renewables=Renewables.on(inputs),
        hotel_kwh=total(duty.hotel_kw * duty.hours),
        peak_hotel_kw=peak(duty.peak_hotel_kw),
    )


def size_plant(plant: Plant, load: DriveLoad) -> SizedPlant:
    """Size the converters on peak demand, and the stores on range or on the hardest day."""
    duty, storage, share = plant.duty, plant.storage, plant.battery_share
    trip_kwh = total(load.steady_kw * duty.hours[: len(load.steady_kw)]) + plant.hotel_kwh
    cruise_kw = load.steady_kw[0] + duty.hotel_kw[0]
    conversion = (
        _on_the_bus(plant, load) if plant.auxiliary is None else _on_the_shafts(plant, load)
    )
    range_hours = storage.range_nm / duty.cruise_kn

    battery_kwh = fuel_kwh = plant_t = storage_t = 0.0
    if plant.battery is not None:
        wanted_kwh = storage.battery_kwh
        if plant.tank is None:
            by_range_kwh = range_hours * cruise_kw / plant.battery.usable_share
            wanted_kwh = given_or(storage.capacity_kwh, by_range_kwh)
        battery_kwh = plant.battery.capacity_kwh(
            wanted_kwh, *plant.battery_demand(trip_kwh, conversion)
        )
        storage_t = plant.battery.mass_t(battery_kwh)
    if plant.tank is not None and plant.main is not None:
        main_share = 1 - plant.main.core.pilot_share
        usable_kwh = range_hours * conversion.cruise_fuel_kw * main_share
        if plant.battery is not None:
            # Over its whole range a hybrid makes from fuel all that one charge does not hold.
            charge_hours = battery_kwh * plant.battery.usable_share / cruise_kw
            from_fuel = np.maximum(1 - charge_hours / range_hours, 1 - share)
            usable_kwh = usable_kwh * from_fuel / (1 - share)
        wanted_kwh = given_or(storage.capacity_kwh, usable_kwh / plant.tank.fuel.usable_share)
        coldest_kwh = plant.on_the_coldest_day(conversion.trip_fuel_kwh * main_share, trip_kwh)
        fuel_kwh = plant.tank.capacity_kwh(wanted_kwh, coldest_kwh)
        storage_t = storage_t + plant.tank.mass_t(fuel_kwh)
        plant_t = conversion.main_kw * (plant.main.kg_per_kw / 1000)
    if plant.auxiliary is not None:
        plant_t = plant_t + conversion.auxiliary_kw * (plant.auxiliary.kg_per_kw / 1000)
    if plant.renewables is not None:
        plant_t = plant_t + plant.renewables.mass_t
    return SizedPlant(conversion, trip_kwh, cruise_kw, fuel_kwh, battery_kwh, plant_t, storage_t)


def _on_the_shafts(plant: Plant, load: DriveLoad) -> Conversion:
    assert plant.main is not None and plant.auxiliary is not None
    given, duty = plant.given, plant.duty
    main_kw = _as_built(plant, load.engine_kw)
    auxiliary_kw = given_or(given.auxiliary_kw, plant.peak_hotel_kw / given.max_load)
    fuel_kw = plant.main.curve.fuel_kw(load.steady_kw, main_kw)
    # As many sets run as the hotel needs, so they stay near three quarters load.
    fuel_per_hotel_kw = plant.auxiliary.curve.fuel_kw(0.75, 1.0) / 0.75
    return Conversion(
        needed_kw=load.engine_kw + auxiliary_kw,
        peak_kw=np.maximum(peak(load.steady_kw), load.brief_kw),
        main_kw=main_kw,
        auxiliary_kw=auxiliary_kw,
        trip_fuel_kwh=total(fuel_kw * duty.hours[: len(fuel_kw)])
        + plant.hotel_kwh * fuel_per_hotel_kw,
        cruise_fuel_kw=fuel_kw[0] + duty.hotel_kw[0] * fuel_per_hotel_kw,
    )


def _on_the_bus(plant: Plant, load: DriveLoad) -> Conversion:
    given, duty, moving = plant.given, plant.duty, len(load.steady_kw)
    moving_kw, still_kw = load.steady_kw + duty.hotel_kw[:moving], duty.hotel_kw[moving:]
    most_kw = duty.peak_hotel_kw
    hardest_kw = moving_kw if most_kw is duty.hotel_kw else load.steady_kw + most_kw[:moving]
    steady_kw = np.maximum(peak(hardest_kw), peak(most_kw[moving:]))
    peak_kw = np.maximum(steady_kw, load.brief_kw + most_kw[0])
    margined_kw = pick(given.margin_covers_hotel, steady_kw, peak(load.steady_kw))
    needed_kw = np.maximum(margined_kw / given.max_load, peak_kw)
    if plant.main is None:
        return Conversion(needed_kw, peak_kw)
    share = 1 - given.battery_share
    main_kw = _as_built(plant, share * needed_kw)
    moving_fuel_kw = plant.main.curve.fuel_kw(share * moving_kw, main_kw)
    still_fuel_kw = plant.main.curve.fuel_kw(share * still_kw, main_kw)
    trip_fuel_kwh = total(moving_fuel_kw * duty.hours[:moving])
    trip_fuel_kwh = trip_fuel_kwh + total(still_fuel_kw * duty.hours[moving:])
    cruise_fuel_kw = moving_fuel_kw[0]
    if some(plant.warm_up.on_battery):
        warm = 1 - plant.warm_up.trip_share
        trip_fuel_kwh, cruise_fuel_kw = warm * trip_fuel_kwh, warm * cruise_fuel_kw
    return Conversion(needed_kw, peak_kw, main_kw, 0.0, trip_fuel_kwh, cruise_fuel_kw)


def _as_built(plant: Plant, needed_kw: Array) -> Array:
    assert plant.main is not None
    core, engines = plant.main.core, 1 if plant.auxiliary is None else plant.shafts
    least_kw = np.maximum(needed_kw, core.least_kw * engines)
    in_modules_kw = in_whole_units(least_kw, core.module_kw * plant.shafts)
    return given_or(plant.given.power_kw, in_modules_kw)
