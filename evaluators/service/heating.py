"""A cabin's heat balance (Jacobs 2015), and what its heater takes through the year."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import TINY, Array, given_or, join_points, pick, some
from evaluators.lifecycle.assets import Asset
from evaluators.service.heating_inputs import HeatingInputs
from evaluators.service.inputs import ServiceInputs

AIR_J_PER_KG_K = 1005.0
CABIN_AIR_KG_M3 = 1.2
# The canal boat of Jacobs (2015), from which other cabins are scaled.
REFERENCE_M3, REFERENCE_WALLS_W_PER_K, REFERENCE_FLOOR_KW = 136.0, 141.84, 0.816
M3_PER_PASSENGER, FRESH_AIR_KG_S_PER_M3 = 1.36, 0.002
# Estimates.
FREE_HEAT_K = 3.0  # passengers and sun keep the cabin this much warmer, so the heating stays off
PRICE_EUR_PER_KW = {"heat-pump": 1200, "resistive": 150, "seats": 250 / 0.07, "diesel": 400}
HEATER_LIFE_YEARS = 15.0
HEATER_UPKEEP_SHARE = 0.02
# Where each month lies between winter (0) and summer (1). Spring mirrors autumn.
_SEASONS = (1 - np.cos(np.pi * (np.arange(6)[:, None] + 0.5) / 6)) / 2


def heat_pump_cop(outside_c: Array) -> Array:
    """Heat over work of an air-source heat pump.

    Jacobs (2015) from -8.3 to 10 C, and held above. Below, it falls to 1 at -25 C; an estimate.
    """
    return np.interp(outside_c, (-25, -8.3, 0, 10), (1, 2.3, 2.4, 3.3))


@dataclass(frozen=True)
class Cabin:
    """A cabin that is warmed with outside air, in equilibrium."""

    walls_w_per_k: Array
    floor_kw: Array
    air_w_per_k: Array  # of the draught and the fresh air

    @classmethod
    def of(cls, heating: HeatingInputs, passengers: Array) -> "Cabin":
        """As given, or scaled from the reference cabin."""
        volume_m3 = given_or(heating.cabin_m3, M3_PER_PASSENGER * passengers)
        surface = np.cbrt(volume_m3 / REFERENCE_M3) ** 2
        draught_kg_s = volume_m3 * CABIN_AIR_KG_M3 * heating.air_changes_per_hour / 3600
        fresh_kg_s = given_or(heating.fresh_air_kg_s, FRESH_AIR_KG_S_PER_M3 * volume_m3)
        return cls(
            walls_w_per_k=given_or(heating.walls_w_per_k, REFERENCE_WALLS_W_PER_K * surface),
            floor_kw=given_or(heating.floor_kw, REFERENCE_FLOOR_KW * surface),
            air_w_per_k=(draught_kg_s + fresh_kg_s) * AIR_J_PER_KG_K,
        )

    def heat_kw(self, rise_k: Array) -> Array:
        """What holds the inside `rise_k` above the outside."""
        return (self.walls_w_per_k + self.air_w_per_k) * rise_k / 1000 + self.floor_kw


@dataclass(frozen=True)
class Heater:
    """One ship's heater. Means are over the year's hours in service."""

    rating_kw: Array = 0.0  # of heat
    mean_kw: Array = 0.0  # of electricity
    coldest_kw: Array = 0.0
    mean_fuel_kw: Array = 0.0
    price_eur: Array = 0.0

    def assets(self) -> list[Asset]:
        """What it costs."""
        price_eur = self.price_eur
        if not some(price_eur > 0):
            return []
        upkeep_eur = HEATER_UPKEEP_SHARE * price_eur
        return [Asset("plant", price_eur, 0.0, upkeep_eur, HEATER_LIFE_YEARS, price_eur)]


def size_heater(heating: HeatingInputs, service: ServiceInputs) -> Heater:
    """Size the heater for the coldest day, and run it through the months."""
    kind = heating.type
    if not some(~kind.is_("none")):
        return Heater()
    months_c = heating.winter_c + (heating.summer_c - heating.winter_c) * _SEASONS
    coldest_c = np.minimum(heating.coldest_c, np.minimum(heating.winter_c, heating.summer_c))
    outside_c = join_points(coldest_c, months_c)
    rise_k = np.maximum(heating.cabin_c - outside_c, 0)
    # Over the next degrees the heating runs for a growing share of the time.
    running = np.clip(rise_k / FREE_HEAT_K - 1, 0, 1)
    heat_kw = Cabin.of(heating, service.passengers).heat_kw(rise_k) * running
    # Every seat is on for the coldest day; otherwise those that are taken, as the weather asks.
    seats_kw = heating.seat_w * service.passengers / 1000 * running
    seats_kw = seats_kw * rise_k / np.maximum(rise_k[0], TINY)
    seats_kw = join_points(seats_kw[0], seats_kw[1:] * service.occupancy)
    heat_kw = pick(kind.is_("seats"), seats_kw, heat_kw) * ~kind.is_("none")
    electric_kw = heat_kw / pick(kind.is_("heat-pump"), heat_pump_cop(outside_c), 1.0)
    electric_kw = electric_kw * ~kind.is_("diesel")
    usual_price = kind.look_up({"none": 0.0, **PRICE_EUR_PER_KW})
    return Heater(
        rating_kw=heat_kw[0],
        mean_kw=electric_kw[1:].mean(axis=0),
        coldest_kw=electric_kw[0],
        mean_fuel_kw=kind.is_("diesel") * heat_kw[1:].mean(axis=0) / heating.burner_efficiency,
        price_eur=heat_kw[0] * given_or(heating.price_eur_per_kw, usual_price),
    )
