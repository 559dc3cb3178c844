import numpy as np
import pandas as pd
import pytest

from evaluators.declare import Table
from evaluators.shore.balance import daily_balance
from evaluators.shore.series import demand_year, turbine_capacity_factor, wind_year
from optimizer import InputError, evaluate, load_study
from problems.notes import study_notes
from tests.helpers import SMALL_STUDY, written

MADE = """
[plant]
fuel = "compressed-hydrogen"
[storage]
trips_between_refills = 8
[shore]
hydrogen_supply = "made"
"""
HYDROGEN_KWH_PER_KG = 120 / 3.6


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    text = SMALL_STUDY.replace("speed_kn = 20", "speed_kn = 14\ndays_per_year = 365") + MADE
    return load_study(written(tmp_path_factory.mktemp("shore"), text))


def row(study, **overrides):
    keys = {key.replace("__", "."): value for key, value in overrides.items()}
    return evaluate(study.with_overrides(keys)).iloc[0]


def series(column, values):
    return [{"day": day, column: value} for day, value in enumerate(values)]


def test_made_hydrogen_is_paid_and_counted_once_as_electricity(study):
    made = row(study, emissions__grid=200, economics__discount_rate=0)
    bought = row(study, shore__hydrogen_supply="bought")
    kg = bought["fuel_kwh_per_year"] / HYDROGEN_KWH_PER_KG
    # Stack, filling the store, then 10 % on top of compressing from 10 to 450 bar and chilling.
    compressing = 300 / 0.8 * 4124 * 3.5 * (45 ** (1 / 3.5) - 1) / 3.6e6
    kwh = kg * (HYDROGEN_KWH_PER_KG / 0.587 + 0.24 + 1.1 * (compressing + 14.3 * 47 / 0.9 / 3600))
    assert made["hydrogen_made_kg_per_year"] == pytest.approx(kg)
    assert made["fuel_kwh_per_year"] == 0
    assert made["grid_kwh_per_year"] == pytest.approx(kwh)
    assert made["gwp.upstream_t"] == pytest.approx(30 * kwh * 200e-6)
    demand_eur = 60 * made["grid_connection_kw"]
    assert made["cost.energy_eur"] == pytest.approx(30 * (0.14 * kwh + demand_eur))


def test_the_cost_of_made_hydrogen_is_the_price_at_which_buying_breaks_even(study):
    made = row(study, shore__wind_kw=1500, shore__hydrogen_store="trailers")
    price = {
        "shore.hydrogen_supply": "bought",
        "catalogue.fuel.compressed-hydrogen.fossil.price_eur_per_mwh": made["hydrogen_eur_per_kg"]
        * (1000 / HYDROGEN_KWH_PER_KG),
    }
    assert row(study, **price)["lifetime_cost_eur"] == pytest.approx(made["lifetime_cost_eur"])


def test_electrolyser_is_sized_on_the_hardest_run_of_storage_days(study):
    week = series("relative_energy", [1, 1, 1, 1, 1, 3, 6])  # the mean is 2
    one, two = (row(study, service__daily_demand=week, shore__storage_days=n) for n in (1, 2))
    mean_kg = one["hydrogen_made_kg_per_year"] / 365
    assert one["peak_day_hydrogen_kg"] == pytest.approx(3 * mean_kg)
    assert two["hydrogen_store_kg"] == pytest.approx(6 * mean_kg)
    kw_per_kg_day = HYDROGEN_KWH_PER_KG / 0.587 / 0.75 / 24
    assert one["electrolyser_kw"] == pytest.approx(3 * mean_kg * kw_per_kg_day)
    assert two["electrolyser_kw"] == pytest.approx(2.25 * mean_kg * kw_per_kg_day)


def test_a_short_season_needs_the_same_daily_plant_and_sells_the_rest_of_the_wind(study):
    steady = {"shore__wind_series": series("capacity_factor", [0.5, 0.5]), "shore__wind_kw": 100}
    year, season = row(study, **steady), row(study, service__days_per_year=73, **steady)
    assert season["electrolyser_kw"] == pytest.approx(year["electrolyser_kw"])
    assert year["sold_kwh_per_year"] == pytest.approx(0, abs=1e-3)
    assert season["sold_kwh_per_year"] == pytest.approx(50 * 24 * 292)


@pytest.mark.parametrize(
    ("key", "size", "constraint"),
    [
        ("electrolyser_kw", 50, "electrolyser"),
        ("hydrogen_store_kg", 10, "hydrogen_store"),
        ("dispenser_kg_s", 0.001, "dispensers"),
    ],
)
def test_a_given_part_that_is_too_small_breaks_a_constraint(study, key, size, constraint):
    assert row(study, shore__dispensers=1)[f"margin.{constraint}"] >= 0
    assert constraint in row(study, shore__dispensers=1, **{f"shore__{key}": size})["violated"]


def test_a_pipeline_holds_five_days_and_trailers_come_whole(study):
    piped = row(study, shore__hydrogen_store="pipeline")
    assert piped["hydrogen_store_kg"] == pytest.approx(5 * piped["peak_day_hydrogen_kg"])
    assert row(study, shore__hydrogen_store="trailers")["hydrogen_store_kg"] % 600 == 0


@pytest.mark.parametrize(
    ("room_kwh", "capacity_kwh", "bought_kwh"),
    [(0, 99, 24), (99, 99, 4), (4, 99, 16), (99, 13, 18)],
)
def test_the_store_carries_wind_to_calm_days(room_kwh, capacity_kwh, bought_kwh):
    # Each day takes 2 kWh at once and 10 for hydrogen. Wind gives 30 every other day.
    balance = daily_balance(
        demand_days=np.ones(4),
        wind_days=np.array([2.0, 0, 2, 0]),
        wind_kwh=15,
        fixed_kwh=2,
        electrolysis_kwh=10,
        capacity_kwh=capacity_kwh,
        room_kwh=room_kwh,
    )
    assert balance.bought_kwh == pytest.approx(bought_kwh)
    assert balance.self_supplied_share == 0.5


@pytest.mark.parametrize(
    "more", [{}, {"economics.grant_share": 0.4, "economics.electricity_escalation": 0.03}]
)
def test_wind_has_a_true_optimum_even_when_feed_in_pays(study, more):
    sizes = pd.DataFrame({"shore.wind_kw": np.linspace(0, 40_000, 81)})
    generous = study.with_overrides({"shore.feed_in_eur_per_mwh": 120, **more})
    results = evaluate(generous, sizes)
    assert 0 < results["lifetime_cost_eur"].argmin() < 40
    assert 0 < results["gwp_t"].argmin() < 40
    supplied = results["wind_kwh_per_year"].fillna(0) + results["grid_kwh_per_year"]
    taken = results["electricity_kwh_per_year"] + results["sold_kwh_per_year"].fillna(0)
    assert np.allclose(supplied, taken)
    business = evaluate(generous.with_overrides({"shore.wind_as_business": True}), sizes)
    assert business["lifetime_cost_eur"].argmin() == 80


def test_cost_per_mile_is_the_levelized_cost_of_transport():
    ferry = row(load_study("fitz-2022"))
    running_eur = ferry["cost.maintenance_eur"] + ferry["cost.insurance_eur"]
    revenue_eur = 20 * (0.035 * ferry["sold_kwh_per_year"] - 0.2 * ferry["grid_kwh_per_year"])
    miles = 20 * 365 * 0.763358 * 58.4302
    lcot = (ferry["investment_eur"] + running_eur - revenue_eur) / miles
    assert ferry["cost_eur_per_nm"] == pytest.approx(lcot)


def test_a_premium_decays_over_the_years():
    fitz = load_study("fitz-2022")
    sales = row(fitz, shore__feed_in_premium_eur_per_mwh=139)
    mean_premium = 139 * (1 - np.exp(-10)) / (1 - np.exp(-0.5)) / 20
    sold_mwh = sales["sold_kwh_per_year"] / 1000
    assert sales["sales_eur_per_year"] == pytest.approx(sold_mwh * (35 + mean_premium))


def test_shore_keys_change_nothing_for_a_ship_that_draws_no_power(study):
    table = pd.DataFrame(
        {
            "plant.fuel": ["diesel", "diesel", "compressed-hydrogen"],
            "plant.converter": ["genset", "genset", "pem"],
            "shore.wind_kw": [0, 5000, 5000],
            "shore.hydrogen_store": ["low-pressure", "pipeline", "pipeline"],
        }
    )
    results = evaluate(study, table)
    alone = row(study, plant__fuel="diesel", plant__converter="genset")
    assert results["lifetime_cost_eur"][:2].tolist() == pytest.approx(
        [alone["lifetime_cost_eur"]] * 2
    )
    assert results["electrolyser_kw"].isna().tolist() == [True, True, False]


def test_power_curve():
    factors = turbine_capacity_factor(wind_m_s=np.array([2, 9, 15, 26]))
    assert factors == pytest.approx([0, 702 / 1701, 1, 0])


def test_hourly_wind_speeds_go_through_the_curve_before_the_daily_mean():
    hours = np.arange(48)
    speeds = np.where(hours % 2 & (hours < 24), 12.0, 0.0)
    wind = wind_year(
        Table({"day": hours / 24, "wind_speed_m_s": speeds, "capacity_factor": np.nan})
    )
    assert wind.capacity_factor == 0.25
    assert wind.days[:4] == pytest.approx([2, 0, 2, 0], rel=0.01)


def test_ten_years_reduce_to_one_and_keep_their_peak():
    energy = np.ones(3650)
    energy[2000] = 4
    year = demand_year(Table({"day": np.arange(3650.0), "relative_energy": energy}))
    assert len(year.days) == 365
    assert year.days.argmax() == 2000 % 365
    assert year.hardest(np.array([1, 2])) == pytest.approx([4, 2.5], rel=1e-3)


def test_a_wind_series_without_wind_is_refused(study):
    with pytest.raises(InputError, match=r"shore\.wind_series has a row without wind"):
        study.with_overrides({"shore.wind_series": [{"day": 0}, {"day": 1}]})


@pytest.mark.parametrize(
    ("overrides", "note"),
    [
        ({}, "emissions.grid is unset"),
        ({"shore.wind_kw": 900}, "generated year"),
        ({"shore.wind_kw": 900, "plant.fuel": "diesel"}, "No wind farm is built"),
        ({"plant.fuel": "liquid-hydrogen"}, "Liquid hydrogen is bought"),
    ],
)
def test_assumptions_are_told(study, overrides, note):
    assert note in " ".join(study_notes(study.with_overrides(overrides), searching=False))
