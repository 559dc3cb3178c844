"""Cost conventions, impacts, the comparison with the baseline and the rules, by hand."""

import numpy as np
import pandas as pd
import pytest

from optimizer import cash_flow, evaluate, load_study
from problems.notes import study_notes
from tests.helpers import design

# The worked example of Ship 2: 2,884,996 kWh a year at 215 g/kWh, for 20 years, undiscounted.
PAPER, YEAR_KWH, MILES_NM = "percic-2022-eei", 2_884_996, 3480 * 8.14
FUEL_T = YEAR_KWH * 0.215e-3
FUEL_MJ, ENGINE_EUR = FUEL_T * 11.83 * 3600, 250 * 829.022
BATTERY_EUR = 1989.652 * 200 / 0.45


def ship(**keys):
    return design(PAPER, **keys)


def near(value):
    return pytest.approx(value, rel=2e-5)


@pytest.mark.parametrize(
    ("fuel", "gwp_t", "cost_eur", "eei"),
    [
        ("diesel", 2215, 534_567, 0.1705),
        ("electricity", 1079, 286_057, 0.0283),
        ("methanol", 1484, 364_066, 0.0465),
        ("lng", 2219, 576_487, 0.0565),
        ("compressed-hydrogen", 2943, 640_748, 0.0710),
        ("ammonia", 3672, 511_455, 0.0835),
    ],
)
def test_the_worked_example_follows_from_the_fuel_alone(fuel, gwp_t, cost_eur, eei):
    result = ship(plant__fuel=fuel)
    assert result["gwp_t"] / 20 == pytest.approx(gwp_t, abs=0.5)
    assert result["lifetime_cost_eur"] / 20 == near(cost_eur)
    assert result["eei_kg_per_eur"] == pytest.approx(eei, abs=5e-5)


def test_impacts_indices_and_unit_costs():
    result = ship(service__passengers=600, service__cargo_t=200, service__occupancy=0.5)
    nox_t, sox_t, pm_t = (20 * FUEL_T * g_per_kg / 1000 for g_per_kg in (62.41, 3.24, 1.02))
    assert result["acidification_t"] == near(sox_t + 0.7 * nox_t)
    assert result["eutrophication_t"] == near(0.13 * nox_t)
    assert result["aerosol_t"] == near(0.5 * pm_t + 0.54 * sox_t + 0.88 * nox_t)
    assert result["co2_index_g_per_eur"] == near(FUEL_T * 3.206e6 / 5_516_644)
    damage_eur = 260 * result["gwp_t"] + 12_600 * nox_t + 4300 * sox_t + 70_000 * pm_t
    assert result["external_cost_eur"] == near(damage_eur)
    assert result["cost_eur_per_nm"] == near(534_567 / MILES_NM)
    assert result["cost_eur_per_passenger_nm"] == near(534_567 / MILES_NM / 300)
    assert result["cost_eur_per_t_nm"] == near(534_567 / MILES_NM / 100)


def test_a_counted_external_cost_takes_the_place_of_the_carbon_price():
    counted = ship(economics__count_external_cost=True, economics__carbon_eur_per_t=80)
    assert counted["lifetime_cost_eur"] == near(20 * 534_567 + counted["external_cost_eur"])


@pytest.mark.parametrize(
    ("report", "ch4", "n2o"), [("ar4", 25, 298), ("ar5", 28, 265), ("ar6", 29.8, 273)]
)
def test_the_ipcc_report_weighs_the_exhaust_and_leaves_the_eei(report, ch4, n2o):
    result = design("island-ferry", plant__fuel="lng", emissions__ipcc_report=report)
    gases_t = result[["exhaust_co2_t", "exhaust_ch4_t", "exhaust_n2o_t"]]
    assert result["gwp.exhaust_t"] == near(gases_t @ [1, ch4, n2o])
    assert result["eei_kg_per_eur"] == design("island-ferry", plant__fuel="lng")["eei_kg_per_eur"]


def test_the_grid_follows_its_path():
    path = [{"year": 2020, "factor": 1}, {"year": 2030, "factor": 0}]
    result = ship(plant__fuel="electricity", emissions__grid="Croatia", emissions__grid_path=path)
    assert result["gwp_t"] == near(YEAR_KWH * 174.48e-6 * 5.5)  # 1 + 0.9 + ... + 0.1


def test_the_weakest_upstream_factor_is_named():
    known = {"emissions__grid_nox_g_per_kwh": 0.2, "emissions__grid_sox_g_per_kwh": 0.1}
    blend = {"plant__fuel": "methanol", "plant__pathway": "green", "plant__blend_share": 0.5}
    cases = ({"plant__fuel": "electricity", **known}, {"plant__battery_share": 0.5, **known}, blend)
    assert [ship(**keys)["upstream_nox_sox"] for keys in cases] == ["known", "estimated", "missing"]


def test_escalation_starts_in_the_second_year_and_leaves_the_eei():
    rising = ship(economics__fuel_escalation=0.03, economics__electricity_escalation=0.2)
    assert rising["cost.energy_eur"] == near(FUEL_T * 780 * (1.03**20 - 1) / 0.03)
    assert rising["eei_kg_per_eur"] == ship()["eei_kg_per_eur"]


def test_a_grant_pays_for_the_battery_and_not_for_an_engine():
    keys = {"economics__grant_share": 0.4}
    assert ship(**keys)["cost.grant_eur"] == 0
    assert ship(**keys, plant__fuel="electricity")["investment_eur"] == near(0.6 * BATTERY_EUR)
    capped = ship(**keys, plant__fuel="electricity", economics__grant_cap_eur=1e5)
    assert capped["cost.grant_eur"] == -1e5


def test_a_retrofit_pays_for_what_changes():
    study = load_study("island-ferry", {"economics.retrofit": True})
    table = pd.DataFrame({"plant.fuel": ["diesel", "methanol", None], "service.ships": [1, 1, 2]})
    kept, converted, sister = (row for _, row in evaluate(study, table).iterrows())
    new, new_methanol = design("island-ferry"), design("island-ferry", plant__fuel="methanol")
    assert kept["investment_eur"] == pytest.approx(0, abs=1)
    assert kept["lifetime_cost_eur"] == near(new["lifetime_cost_eur"] - new["investment_eur"])
    assert converted["cost.hull_eur"] == 0
    assert converted["cost.plant_eur"] == near(1.25 * new_methanol["cost.plant_eur"])
    assert converted["gwp.manufacture_t"] < 0.1 * new_methanol["gwp.manufacture_t"]
    assert sister["cost.hull_eur"] == near(new["cost.hull_eur"])
    by_set = evaluate(study.with_overrides({"plant.fuel": "methanol"})).iloc[0]
    assert by_set["lifetime_cost_eur"] == near(converted["lifetime_cost_eur"])


def test_designs_are_compared_with_the_baseline():
    study = load_study(PAPER, {"limits.payback_years.max": 10})
    fuels = pd.DataFrame({"plant.fuel": ["diesel", "electricity", "lng", "liquid-hydrogen"]})
    results = evaluate(study, fuels)
    extra_eur = BATTERY_EUR - ENGINE_EUR
    saving_eur = 534_567 - 286_057 + extra_eur / 20
    assert results["payback_years"][1] == near(extra_eur / saving_eur)
    assert results["abatement_eur_per_t"][1] == pytest.approx(-248_510 / 1136, rel=1e-3)
    assert results["accepted"].tolist() == [False, True, False, False]
    assert results["feasible"].tolist() == [True, True, False, False]
    assert results["abatement_eur_per_t"][[0, 2, 3]].isna().all()
    assert np.isnan(ship(plant__fuel="electricity")["payback_years"])  # now it is the baseline


@pytest.mark.parametrize(
    ("fuel", "pathway", "start_year", "g_per_mj"),
    [
        ("diesel", "fossil", 2027, 90.76745),
        ("lng", "fossil", 2027, 0.985 * 89.20293 + 0.015 * 90.76745),
        ("compressed-hydrogen", "fossil", 2027, 132),
        ("compressed-hydrogen", "green", 2033, 10 / 2),
        ("compressed-hydrogen", "green", 2034, 10),
        ("electricity", "fossil", 2027, 0),
    ],
)
def test_fueleu_intensity_is_that_of_annex_ii(fuel, pathway, start_year, g_per_mj):
    keys = {"plant__fuel": fuel, "plant__pathway": pathway, "economics__start_year": start_year}
    assert design("island-ferry", **keys)["fueleu_g_per_mj"] == near(g_per_mj)


@pytest.mark.parametrize("battery_share", [0, 0.3])
def test_the_fueleu_penalty_year_by_year(battery_share):
    keys = {"economics__start_year": 2023, "economics__discount_rate": 0.04}
    result = ship(**keys, plant__battery_share=battery_share, rules__gross_tonnage=6000)
    fuel_mj = FUEL_MJ * (1 - battery_share)
    energy_mj = fuel_mj + battery_share * YEAR_KWH * 3.6
    intensity, deficits, penalty_eur = 90.76745 * fuel_mj / energy_mj, 0, 0
    for year in range(2025, 2043):
        limit = (89.3368, 85.6904, 77.9418, 62.9004)[(year - 2025) // 5]
        if intensity > limit:
            tonnes = (intensity - limit) * energy_mj / (intensity * 41_000)
            penalty_eur += tonnes * 2400 * (1 + deficits / 10) / 1.04 ** (year - 2022)
            deficits += 1
    assert result["cost.fueleu_eur"] == near(penalty_eur)


def test_the_ets_is_phased_in_and_replaces_the_carbon_price():
    keys = {"rules.gross_tonnage": 5000, "rules.allowance_eur_per_t": 80, "rules.eu_share": 0.5}
    study = load_study(PAPER, {**keys, "economics.carbon_eur_per_t": 500})
    other_t = FUEL_T * (28 * 0.06e-3 + 265 * 0.15e-3)
    tonnes = FUEL_T * 3.206 * (0.4 + 0.7 + 14) + other_t * 14  # 2020 to 2039
    result = evaluate(study).iloc[0]
    assert result["cost.carbon_eur"] == near(0.5 * 80 * tonnes)
    assert result["cost.fueleu_eur"] == 0  # that applies only above 5000 GT
    assert any("replaces" in note for note in study_notes(study, searching=False))


def test_rules_cost_nothing_below_their_tonnage_unless_switched_on():
    small = ship(rules__gross_tonnage=4999)
    assert small["lifetime_cost_eur"] == near(20 * 534_567)
    assert min(small["fueleu_penalty_eur"], small["eu_ets_eur"]) > 1e6
    forced = ship(rules__fueleu="on", rules__eu_ets="on")
    charges_eur = small["fueleu_penalty_eur"] + small["eu_ets_eur"]
    assert forced["lifetime_cost_eur"] == near(20 * 534_567 + charges_eur)
    exempt = ship(rules__gross_tonnage=9000, rules__fueleu="off", rules__eu_ets="off")
    assert exempt["lifetime_cost_eur"] == small["lifetime_cost_eur"]


def test_cii_rating_and_a_limit_on_it():
    tonnages = np.array([6000, 1100, 800, 600, 400])
    study = load_study(PAPER, {"rules.cii_year": 2026, "limits.cii_grade.max": 3})
    results = evaluate(study, pd.DataFrame({"rules.gross_tonnage": tonnages}))
    attained = FUEL_T * 3.206e6 / (tonnages * MILES_NM)
    assert results["cii_ratio"].to_numpy() == near(attained / (2023 * tonnages**-0.46 * 0.89))
    assert "".join(results["cii_rating"]) == "ABCDE"  # ratios of 0.36, 0.89, 1.06, 1.23 and 1.53
    assert results["feasible"].tolist() == [True, True, True, False, False]
    assert np.isnan(ship()["cii_grade"])


@pytest.mark.parametrize("fuel", ["diesel", "electricity", "compressed-hydrogen"])
def test_the_cash_flow_sums_to_the_lifetime_cost(fuel):
    keys = {
        "plant.fuel": fuel,
        "storage.range_nm": 30,
        "economics.lifetime_years": 24.5,
        "economics.retrofit": True,
        "economics.grant_share": 0.2,
        "economics.fuel_escalation": 0.02,
        "rules.gross_tonnage": 6000,
    }
    study = load_study("island-ferry", keys)
    flows, result = cash_flow(study), evaluate(study).iloc[0]
    assert flows["year"].tolist() == list(range(26))
    assert flows["total_eur"][0] == pytest.approx(result["investment_eur"], abs=1e-3)
    assert flows["present_value_eur"].sum() == pytest.approx(result["lifetime_cost_eur"], rel=1e-9)
