"""The catalogue items of a battery and of its cell."""

from dataclasses import dataclass

from evaluators.arrays import Array
from evaluators.declare import choice, number
from evaluators.lifecycle.assets import Asset, Part


@dataclass(frozen=True)
class Battery:
    """A battery chemistry. Figures are per nameplate kWh of the racked system."""

    price_eur_per_kwh: Array = number(None, "EUR/kWh", 0, 10_000, "What a replacement costs today.")
    installation_factor: Array = number(1, "-", 1, 5, "On the first price: room, cooling, safety.")
    price_decline_per_year: Array = number(0, "1/year", 0, 0.5, "Fall of the replacement price.")
    upkeep_share: Array = number(0, "1/year", 0, 1, "Of the price.")
    wh_per_kg: Array = number(None, "Wh/kg", 5, 2000, "Specific energy.")
    wh_per_l: Array = number(None, "Wh/L", 5, 3000, "Energy density.")
    module_kwh: Array = number(None, "kWh", 0.01, 1e5, "Size of a module, for whole modules only.")
    usable_share: Array = number(None, "-", 0.05, 1, "Window of charge that may be used.")
    end_of_life_share: Array = number(0.8, "-", 0.3, 1, "Capacity left when it is replaced.")
    charge_rate_c: Array = number(None, "1/h", 0.01, 50, "Fastest continuous charge.")
    discharge_rate_c: Array = number(None, "1/h", 0.01, 50, "Fastest continuous discharge.")
    round_trip_efficiency: Array = number(
        None, "-", 0.3, 1, "Energy out over energy in, when charged at half the fastest rate."
    )
    slow_loss_factor: Array = number(1, "-", 0, 1, "On that loss, at a tenth of the fastest rate.")
    fast_loss_factor: Array = number(1, "-", 1, 5, "On that loss, at the fastest rate.")
    cycles_at_80_pct: Array = number(None, "cycles", 10, 1e7, "Cycle life at 80 % depth.")
    depth_exponent: Array = number(1, "-", 0, 4, "Wear of a cycle goes with depth to this power.")
    calendar_life_years: Array = number(None, "year", 0.5, 200, "Life when little used.")
    kg_co2e_per_kwh: Array = number(0, "kg CO2e/kWh", 0, 2000, "Emissions of making it.")
    cell: Array = choice("nmc", (), "Its cell, which gives the simulated voltage.", shelf="cell")

    def asset(self, part: Part, capacity_kwh: Array, life_years: Array) -> Asset:
        """What a battery of this kind costs and emits. Only the first pays for installation."""
        price_eur = capacity_kwh * self.price_eur_per_kwh
        manufacture_t = capacity_kwh * (self.kg_co2e_per_kwh / 1000)
        return Asset(
            part,
            price_eur * self.installation_factor,
            manufacture_t,
            upkeep_eur_per_year=price_eur * self.upkeep_share,
            life_years=life_years,
            replacement_eur=price_eur,
            replacement_t=manufacture_t,
            price_decline_per_year=self.price_decline_per_year,
            earns_grant=True,
        )


def _volts(meaning: str) -> Array:
    return number(None, "V", 0.1, 1500, meaning)


def _milliohms(meaning: str) -> Array:
    return number(None, "mohm", 0.001, 10_000, meaning)


@dataclass(frozen=True)
class Cell:
    """One cell or module. Each curve is given at its start, 70 % of the way (the knee) and its end.

    A charge curve runs from empty to full, unless its voltage falls: then it runs full to empty.
    """

    nominal_v: Array = _volts("Nominal voltage.")
    capacity_ah: Array = number(None, "Ah", 0.1, 1e5, "In a five-hour discharge.")
    rated_capacity_share: Array = number(
        1, "-", 0.1, 1, "That capacity over the one of an endlessly slow discharge."
    )
    sudden_capacity_share: Array = number(1, "-", 0.1, 1, "The same of an instant discharge.")
    temperature_effect: Array = number(
        0, "-", 0, 2, "Of temperature on voltage, over that measured on the lmp module."
    )
    discharge_start_v: Array = _volts("Open-circuit voltage at the start of the discharge curve.")
    discharge_knee_v: Array = _volts("Open-circuit voltage at the knee of the discharge curve.")
    discharge_end_v: Array = _volts("Open-circuit voltage at the end of the discharge curve.")
    discharge_exponent: Array = number(None, "-", 1.1, 100, "Sharpness of its last bend.")
    discharge_start_mohm: Array = _milliohms("Resistance at the start of the discharge curve.")
    discharge_knee_mohm: Array = _milliohms("Resistance at the knee of the discharge curve.")
    discharge_end_mohm: Array = _milliohms("Resistance at the end of the discharge curve.")
    charge_start_v: Array = _volts("Open-circuit voltage at the start of the charge curve.")
    charge_knee_v: Array = _volts("Open-circuit voltage at the knee of the charge curve.")
    charge_end_v: Array = _volts("Open-circuit voltage at the end of the charge curve.")
    charge_exponent: Array = number(None, "-", 1.1, 100, "Sharpness of its last bend.")
    charge_start_mohm: Array = _milliohms("Resistance at the start of the charge curve.")
    charge_knee_mohm: Array = _milliohms("Resistance at the knee of the charge curve.")
    charge_end_mohm: Array = _milliohms("Resistance at the end of the charge curve.")
