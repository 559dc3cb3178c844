"""Two whole designs worked by hand from the catalogue's figures, from tow rope to ledger.

50 kN at 10 kn, through a propulsor of 0.6 and a drive of 0.95, take 451 kW for the hour of a trip.
The hotel takes 60 kW then and in the half hour at the berth.
"""

import numpy as np
import pytest

from tests.helpers import design, written

STUDY = """\
format = 1

[service]
distance_nm = 10
speed_kn = 10
trips_per_day = 8
days_per_year = 300
port_minutes = 30
manoeuvring_minutes = 0
hotel_kw = 60
sea_margin = 0
crew = 4
passengers = 200
occupancy = 0.5

[hull]
resistance_table = [
    { speed_kn = 5, resistance_n = 12500 },
    { speed_kn = 10, resistance_n = 50000 },
    { speed_kn = 15, resistance_n = 112500 },
]
mass_exponent = 0
platform_t = 418

[propulsor]
count = 1
efficiency = 0.6

[drive]
efficiency = 0.95
price_eur_per_kw = 200

[plant]
max_load = 0.75

[economics]
lifetime_years = 10
discount_rate = 0.05

[emissions]
grid = 100
"""
SHAFT_KW, TRIPS = 50 * 10 * 1852 / 3600 / 0.6 / 0.95, 8 * 300
ANNUITY = (1 - 1.05**-10) / 0.05
HULL_EUR = 400 * (0.65 * 9000 + 0.35 * 42_000)  # the platform less 18 t of passengers
DIESEL_EXHAUST_G_PER_MJ = 75.082 + 29.8 * 0.00117096 + 273 * 0.00421546


@pytest.fixture
def study(tmp_path):
    return written(tmp_path, STUDY)


def test_a_dual_fuel_engine(study):
    result = design(study, plant__fuel="lng", plant__engine_speed="medium")
    burned_kwh = TRIPS * (SHAFT_KW / 0.45 + 90 / (0.45 * 0.954))
    oil_kwh, gas_kwh = 0.015 * burned_kwh, 0.985 * burned_kwh
    tank_kwh = gas_kwh / TRIPS * 8.2  # a day's trips and the reserve
    vented_kwh = 65 * 0.003 * tank_kwh
    methane_kg = (0.035 * gas_kwh + vented_kwh) * 3.6 / 49.1
    flame_g_per_kwh = 3.6 * 0.965 * (56.0081 + 273 * 0.00224033)
    exhaust_g = gas_kwh * flame_g_per_kwh + oil_kwh * 3.6 * DIESEL_EXHAUST_G_PER_MJ
    engine_eur, genset_eur = SHAFT_KW / 0.75 * 950, 80 * (950 + 340)
    drive_eur = SHAFT_KW / 0.75 * 200
    ship_eur = HULL_EUR + drive_eur + engine_eur + genset_eur + 1.2 * tank_kwh
    upkeep_eur = 0.015 * (HULL_EUR + drive_eur) + 0.012 * tank_kwh + TRIPS * (SHAFT_KW + 90) * 0.014
    energy_eur = (gas_kwh + vented_kwh) * 0.068 + oil_kwh * 0.067
    yearly_eur = energy_eur + upkeep_eur + 0.008 * ship_eur + 4 * 1.5 * TRIPS * 45
    expected = {
        "trip_energy_kwh": SHAFT_KW + 90,
        "fuel_kwh": tank_kwh,
        "gwp.exhaust_t": 10 * (exhaust_g / 1e6 + 29.8 * methane_kg / 1000),
        "gwp.upstream_t": 10 * 3.6e-6 * ((gas_kwh + vented_kwh) * 18.5 + oil_kwh * 14.4),
        "investment_eur": ship_eur,
        "cost.energy_eur": energy_eur * ANNUITY,
        "cost.maintenance_eur": upkeep_eur * ANNUITY,
    }
    assert dict(result[list(expected)]) == pytest.approx(expected, rel=1e-3)
    before_credit_eur = result["lifetime_cost_eur"] - result["cost.residual_eur"]
    assert before_credit_eur == pytest.approx(ship_eur + yearly_eur * ANNUITY, rel=1e-3)


def test_a_plug_in_hybrid(study):
    result = design(
        study,
        plant__battery_share=0.4,
        storage__battery_kwh=3000,
        storage__trips_between_refills=8,
    )
    berth_load = 0.75 * 60 / (SHAFT_KW + 60)
    assert berth_load < 0.1  # so it runs at the efficiency of a tenth, on Willans's line
    tenth = 0.1 / np.polyval(np.polyfit([0.25, 0.5], [0.25 / 0.33488, 0.5 / 0.378], 1), 0.1)
    fuel_kwh = TRIPS * 0.6 * ((SHAFT_KW + 60) / (0.416 * 0.954) + 30 / tenth)
    day_kwh = 8 * 0.4 * (SHAFT_KW + 90)
    grid_kwh = 300 * day_kwh / (0.97 * 0.95)  # a slow charge, and the charger
    draw_kw = grid_kwh / 300 / 12.45  # the night, less three minutes to connect
    expected = {
        "fuel_kwh_per_year": fuel_kwh,
        "grid_kwh_per_year": grid_kwh,
        "converter_kw": 0.6 * (SHAFT_KW + 60) / 0.75,
        "gwp.exhaust_t": 10 * 3.6e-6 * fuel_kwh * DIESEL_EXHAUST_G_PER_MJ,
        "gwp.upstream_t": 10 * (3.6e-6 * fuel_kwh * 14.4 + grid_kwh * 100e-6),
        "cost.energy_eur": ANNUITY * (fuel_kwh * 0.067 + grid_kwh * 0.14 + draw_kw * 60),
        "cost.storage_eur": 3000 * 465 * 1.4 + 0.08 * fuel_kwh / TRIPS * 8.2,
        "cost.shore_eur": draw_kw * (0.95 * 450 + 300),
    }
    assert result["feasible"]
    assert dict(result[list(expected)]) == pytest.approx(expected, rel=2e-3)


def test_passengers_time_costs_nothing_unless_it_is_valued(study):
    plain, valued = design(study), design(study, economics__passenger_eur_per_hour=12)
    time_eur = 100 * TRIPS * 12 * ANNUITY
    assert plain["cost.passenger_time_eur"] == 0
    assert valued["cost.passenger_time_eur"] == pytest.approx(time_eur)
    assert valued["lifetime_cost_eur"] - plain["lifetime_cost_eur"] == pytest.approx(time_eur)


def test_fuel_cells_carry_a_buffer_battery(study):
    cells = {"plant__fuel": "compressed-hydrogen"}
    bare, buffered = design(study, **cells, plant__buffer_kwh_per_kw=0), design(study, **cells)
    buffer_kwh = 0.1 * (SHAFT_KW + 60) / 0.75
    extra = {name: buffered[name] - bare[name] for name in ("mass.plant_t", "cost.plant_eur")}
    assert list(extra.values()) == pytest.approx([buffer_kwh / 110, buffer_kwh * 465 * 1.4])
    assert buffered["range_nm"] == pytest.approx(bare["range_nm"])
