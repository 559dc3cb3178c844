"""Solar panels and wind turbines on board: what they yield, and how much of it the ship can use."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, given_or, pick, slack, some
from evaluators.inputs import Inputs
from evaluators.lifecycle.assets import Asset
from evaluators.power.renewable_inputs import RenewableInputs
from evaluators.service.duty import Duty

YEAR_DAYS = 365
SUNNY_HOURS_PER_DAY = 12  # a working day is taken to lie in them


def solar_kwh(*, area_m2: Array, irradiation_kwh_per_m2: Array, efficiency: Array) -> Array:
    """Yield over the time that the irradiation is given for."""
    return area_m2 * irradiation_kwh_per_m2 * efficiency


def wind_power_kw(
    *, turbines: Array, diameter_m: Array, wind_w_per_m2: Array, power_coefficient: Array = 0.3
) -> Array:
    """Mean power. A coefficient of 1 takes all that is in the wind, which no rotor can."""
    return _swept_m2(turbines, diameter_m) * wind_w_per_m2 * power_coefficient / 1000


def _swept_m2(turbines: Array, diameter_m: Array) -> Array:
    return turbines * (np.pi / 4) * diameter_m**2


@dataclass(frozen=True)
class Renewables:
    """The panels and turbines of one ship."""

    given: RenewableInputs
    swept_m2: Array
    mass_t: Array
    working_days: Array
    deck_margin: Array

    @classmethod
    def on(cls, inputs: Inputs) -> "Renewables | None":
        """None where no design has any."""
        given, hull = inputs.renewables, inputs.hull
        if not some((given.solar_m2 > 0) | (given.wind_turbines > 0)):
            return None
        swept_m2 = _swept_m2(given.wind_turbines, given.rotor_diameter_m)
        deck_m2 = given_or(given.deck_m2, hull.length_m * hull.beam_m / 2)
        for_panels = pick(given.solar_m2 > 0, slack(deck_m2, given.solar_m2), 1.0)
        for_rotors = pick(swept_m2 > 0, slack(hull.beam_m, given.rotor_diameter_m), 1.0)
        mass_kg = given.solar_m2 * given.solar_kg_per_m2 + swept_m2 * given.turbine_kg_per_m2
        return cls(
            given,
            swept_m2,
            mass_kg / 1000,
            np.minimum(inputs.service.days_per_year, YEAR_DAYS),
            given_or(np.fmin(for_panels, for_rotors), 1.0),
        )

    def asset(self) -> Asset:
        """What they cost and emit."""
        given = self.given
        price_eur = (
            given.solar_m2 * given.solar_eur_per_m2 + self.swept_m2 * given.turbine_eur_per_m2
        )
        manufacture_kg = (
            given.solar_m2 * given.solar_kg_co2e_per_m2
            + self.swept_m2 * given.turbine_kg_co2e_per_m2
        )
        return Asset(
            "renewables",
            price_eur,
            manufacture_kg / 1000,
            upkeep_eur_per_year=price_eur * given.upkeep_share,
            life_years=given.life_years,
            replacement_eur=price_eur,
            replacement_t=manufacture_kg / 1000,
            earns_grant=True,
        )

    def used_kwh_per_year(self, duty: Duty, *, load_kwh: Array, battery_kwh: Array) -> Array:
        """On working days they feed the electric load, `load_kwh` a trip, and one battery charge.

        Turbines are feathered under way, where their drag would cost more than they yield.
        """
        given, day_trips = self.given, duty.trips_per_year / duty.ships / self.working_days
        sun_kwh = solar_kwh(
            area_m2=given.solar_m2,
            irradiation_kwh_per_m2=given.irradiation_kwh_per_m2 / YEAR_DAYS,
            efficiency=given.solar_efficiency * given.solar_performance_ratio,
        )
        wind_kw = wind_power_kw(
            turbines=given.wind_turbines,
            diameter_m=given.rotor_diameter_m,
            wind_w_per_m2=given.wind_w_per_m2,
            power_coefficient=given.power_coefficient,
        )
        duty_hours = day_trips * (duty.trip_hours + duty.port_hours)
        berth_kw = duty.hotel_kw[len(duty.speed_m_s) + 1]
        direct_kwh = sun_kwh * np.minimum(duty_hours / SUNNY_HOURS_PER_DAY, 1)
        direct_kwh = direct_kwh + np.minimum(wind_kw, berth_kw) * day_trips * duty.port_hours
        all_kwh = sun_kwh + wind_kw * np.maximum(24 - day_trips * duty.trip_hours, 0)
        stored_kwh = np.clip(all_kwh - direct_kwh, 0, battery_kwh + TINY)
        return np.minimum(direct_kwh + stored_kwh, load_kwh * day_trips) * self.working_days
