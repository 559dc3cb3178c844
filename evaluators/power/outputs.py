"""What the plant and store report."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array, is_given
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary
from evaluators.power.converters import converter_code
from evaluators.power.inputs import has_fuel
from evaluators.power.supplies import supply_code


@dataclass(frozen=True)
class PowerOutputs:
    """The plant and store of one ship."""

    energy_kwh_per_nm: Array = output(
        "Energy", "kWh/NM", "What the plant delivers on a trip, hotel load included, per mile."
    )
    trip_energy_kwh: Array = output(
        "Trip energy", "kWh", "What the plant delivers on a trip and the stay that follows."
    )
    installed_power_kw: Array = output(
        "Installed power", "kW", "The rating that the service asks for, or the given one."
    )
    storage_kwh: Array = output("Storage", "kWh", "Nominal capacity of all stores.")
    main_store_kwh: Array = output("Main store", "kWh", "The fuel tank, or else the battery.")
    battery_kwh: Array = output("Battery", "kWh", "Nameplate capacity.")
    fuel_kwh: Array = output("Fuel store", "kWh", "Lower heating value of a full tank.")
    fuel_kg: Array = output("Fuel on board", "kg", "In a full tank.")
    range_nm: Array = output("Range", "NM", "At cruise, on the usable part of an aged store.")
    converter_kw: Array = output("Converter", "kW", "Main engines, sets or cells as built.")
    auxiliary_kw: Array = output("Auxiliary sets", "kW", "Beside engines that turn the shafts.")
    converter_modules: Array = output("Converter modules", "-", "Where they come whole.")
    battery_modules: Array = output("Battery modules", "-", "Where they come whole.")
    tanks: Array = output("Tanks", "-", "Where they come whole.")
    power_volume_m3: Array = output("Room for plant and store", "m3", "Converters and stores.")
    trip_fuel_kg: Array = output("Fuel a trip", "kg", "Main fuel, without pilot oil.")
    charger_kw: Array = output("Charger", "kW", "Power into the battery at one berth.")
    lowest_charge_pct: Array = output(
        "Lowest state of charge", "%", "Of the aged battery, or else the tank, on the hardest day."
    )
    battery_life_years: Array = output("Battery life", "year", "By cycles or by the calendar.")
    renewable_kwh_per_year: Array = output(
        "Sun and wind used", "kWh/year", "From panels and turbines on board, of all ships."
    )


VOCABULARY = Vocabulary(
    outputs=(PowerOutputs,),
    constraints={
        "plant_power": "The given plant cannot meet the peak demand. Raise plant.power_kw or "
        "plant.auxiliary_kw.",
        "range": "The store does not last between refills with its reserve. Enlarge it, or lower "
        "storage.trips_between_refills.",
        "refill_time": "The store cannot be refilled fast enough to last the day. Enlarge it, "
        "lengthen service.port_minutes, or choose a battery that charges faster.",
        "discharge_rate": "The battery cannot give the peak power. Enlarge it.",
        "tanks": "More tanks are needed than the fuel's max_tanks.",
        "warm_up": 'The fuel cells are not warm before the trip ends. Set plant.warm_up = "shore".',
        "deck": "The panels need more than renewables.deck_m2, or a rotor is wider than the ship.",
    },
    rules=(
        Rule(
            "plant.converter",
            "is {plant.converter}, which cannot run on {plant.fuel}. Engines and gensets burn "
            "diesel, methanol, dme, lng, cng or ammonia; pem and sofc cells take hydrogen or "
            "ammonia.",
            lambda inputs: ~inputs.plant.fuel.is_("electricity") & (converter_code(inputs) < 0),
        ),
        Rule(
            "plant.pathway",
            "is {plant.pathway}, and the catalogue has no such {plant.fuel}. Choose another, or "
            "add it under [catalogue.fuel.{plant.fuel}.{plant.pathway}].",
            lambda inputs: ~inputs.plant.fuel.is_("electricity") & (supply_code(inputs) < 0),
        ),
        Rule(
            "plant.blend_share",
            "is below 1, and the catalogue has no fossil {plant.fuel} to blend with. Set it to 1.",
            lambda inputs: (
                has_fuel(inputs)
                & (inputs.plant.blend_share < 1)
                & (supply_code(inputs, "fossil") < 0)
            ),
        ),
        Rule(
            "sailing.enabled",
            "is true, and a yacht's energy balance has no panels or wind turbines. Remove "
            "[renewables], and lower service.hotel_kw by their mean yield.",
            lambda inputs: (
                inputs.sailing.enabled
                & ((inputs.renewables.solar_m2 > 0) | (inputs.renewables.wind_turbines > 0))
            ),
        ),
        Rule(
            "storage.range_nm",
            "means nothing for a vessel that stays in place. Give storage.capacity_kwh instead.",
            lambda inputs: (
                is_given(inputs.storage.range_nm) & np.equal(inputs.service.distance_nm, 0)
            ),
        ),
    ),
)
