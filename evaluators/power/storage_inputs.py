"""The `[storage]` section."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import CONVENTION, Choice, choice, integer, number, switch
from evaluators.findings import Vocabulary
from evaluators.power.inputs import BATTERY, HYBRID

VOCABULARY = Vocabulary(
    constraints={
        "charge_rate": "The battery cannot be charged that fast. Lower storage.charge_rate_c, or "
        "choose another storage.chemistry."
    }
)


@dataclass(frozen=True)
class StorageInputs:
    """The energy store. In a hybrid, range and capacity size the fuel tank."""

    range_nm: Array = number(
        None,
        "NM",
        0.01,
        50_000,
        "Cruise distance on the usable part of an aged store. With neither this nor a capacity, "
        "the store is the smallest that does the service.",
        replaces=("capacity_kwh",),
    )
    capacity_kwh: Array = number(
        None,
        "kWh",
        0,
        1e9,
        "A battery's nameplate, or a fuel's lower heating value.",
        replaces=("range_nm",),
        sized_as="main_store_kwh",
    )
    battery_kwh: Array = number(
        None,
        "kWh",
        0,
        1e7,
        "A hybrid's battery. Unset, the smallest that supplies its share.",
        used_with=HYBRID,
        sized_as="battery_kwh",
    )
    chemistry: Choice = choice("nmc", (), "Kind of battery.", shelf="battery", used_with=BATTERY)
    trips_between_refills: Array = integer(
        None,
        1,
        10_000,
        "Unset, a battery or compressed hydrogen is refilled at every stay, other fuels daily.",
    )
    reserve_share: Array = number(0.2, "-", 0, 20, "Reserve, as a share of one trip's energy.")
    full_refill: Array = switch(
        False, "Each refill must fill the store. False lets it run down through the day."
    )
    connect_minutes: Array = number(
        3, "min", 0, 240, "Part of a stay lost to connecting and leaving."
    )
    charge_rate_c: Array = number(
        None,
        "1/h",
        0,
        20,
        "Charger power between trips over battery capacity; 0 charges overnight only. Unset, the "
        "least that does the service.",
        used_with=BATTERY,
    )
    nominal_voltage_v: Array = number(
        None,
        "V",
        6,
        5000,
        "Of the battery, in the simulated day. Unset, 48 V up to a peak of 20 kW, 350 V up to "
        "250 kW, 700 V up to 2 MW and 1000 V above.",
        used_with=BATTERY,
    )
    temperature_c: Array = number(
        23,
        "C",
        -10,
        50,
        "Of the cells, in the simulated day.",
        used_with=BATTERY,
        source=CONVENTION,
    )
