import numpy as np
import pytest

from evaluators.lifecycle.discounting import renewals
from evaluators.lifecycle.indices import eei_kg_per_eur
from tests.helpers import design

ANNUITY = (1 - 1.05**-30) / 0.05


def test_diesel_cost_and_gwp_by_hand():
    result = design(emissions__ch4_gwp=25, emissions__n2o_gwp=298)
    fuel_kwh = result["fuel_kwh_per_year"]
    assert result["cost.energy_eur"] == pytest.approx(fuel_kwh * 0.067 * ANNUITY)
    # FuelEU's 14.4 and 76.36745 g/MJ for gas oil.
    assert result["gwp.upstream_t"] == pytest.approx(fuel_kwh * 3.6 * 14.4e-6 * 30)
    assert result["gwp.exhaust_t"] == pytest.approx(fuel_kwh * 3.6 * 76.36745e-6 * 30, rel=1e-5)


def test_a_blend_lies_between_its_parts():
    fossil, half, bio = (
        design(plant__pathway="bio", plant__blend_share=share) for share in (0, 0.5, 1)
    )
    for name in ("lifetime_cost_eur", "gwp_t", "sox_t"):
        assert half[name] == pytest.approx((fossil[name] + bio[name]) / 2)
    assert 0 < bio["gwp.exhaust_t"] < 0.02 * fossil["gwp.exhaust_t"]


def test_replacements_and_residual_by_hand():
    found = renewals(life_years=8.0, lifetime_years=20, discount_rate=0.05, price_decline=0.03)
    assert found.paid == pytest.approx((0.97 / 1.05) ** 8 + (0.97 / 1.05) ** 16)
    assert found.residual == pytest.approx(0.5 * 0.97**16 / 1.05**20)


def test_cost_does_not_jump_at_a_replacement():
    found = renewals(life_years=np.array([9.9999, 10.0001]), lifetime_years=20, discount_rate=0.05)
    assert np.ptp(found.paid - found.residual) < 1e-4


def test_carbon_path_charges_the_exhaust_year_by_year():
    path = [{"year": 2027, "eur_per_t": 0}, {"year": 2056, "eur_per_t": 290}]
    result = design(economics__carbon_path=path, economics__start_year=2027)
    per_tonne = sum(10 * year / 1.05 ** (year + 1) for year in range(30))
    assert result["cost.carbon_eur"] == pytest.approx(result["gwp.exhaust_t"] / 30 * per_tonne)
    assert design()["cost.carbon_eur"] == 0


def test_eei_of_the_ploce_trpanj_ferry_on_diesel():
    eei = eei_kg_per_eur(gwp_kg=2215e3, nox_kg=38_711, sox_kg=2010, profit_eur=5_516_644 - 534_567)
    assert eei == pytest.approx(0.1705, abs=1e-4)


def test_eei_is_blank_without_profit_and_ignores_crew_and_discounting():
    assert np.isnan(design(service__fare_eur=1)["eei_kg_per_eur"])
    other = design(economics__discount_rate=0.1, economics__crew_eur_per_hour=90)
    assert other["eei_kg_per_eur"] == pytest.approx(design()["eei_kg_per_eur"])
