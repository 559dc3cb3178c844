"""What the drive asks of the plant, and what the plant asks of the shore."""

from dataclasses import dataclass

from evaluators.arrays import UNLIMITED, Array


@dataclass(frozen=True)
class DriveLoad:
    """The demand of all shafts together."""

    steady_kw: Array  # at each block under way, then while manoeuvring
    brief_kw: Array  # the largest short demand
    engine_kw: Array  # the rating that engines need to turn the shafts themselves
    least_engine_kw: Array  # the same without a margin


@dataclass(frozen=True)
class YearlyUse:
    """Energy a year, of all ships of the service."""

    fuel_kwh: Array = 0.0  # main fuel fed to the converters
    lost_fuel_kwh: Array = 0.0  # boiled off, or vented while bunkering
    pilot_kwh: Array = 0.0
    converter_kwh: Array = 0.0  # the converters' output
    charge_kwh: Array = 0.0  # taken in by the batteries
    charger_kw: Array = 0.0  # at one berth
    stay_charger_kw: Array = 0.0  # the part of it that is needed between trips
    charging_berths: Array = 0.0
    most_nox_g_per_kwh: Array = UNLIMITED  # of the converters' output, by their exhaust tier
    most_pm_g_per_kwh: Array = UNLIMITED
