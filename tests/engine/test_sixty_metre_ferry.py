"""The design defaults against a hand calculation for a 60 m ferry.

It takes 2 GWh a year in 4000 hours from 1.2 MW, for 30 years at 5 %. Only the power system, its
energy and one charger count. The hand calculation takes each engine's efficiency at half load.
The engine finds the true 42 %, which costs 2 % more diesel and 4 % more ammonia, and with a carbon
price that puts blue ammonia behind the battery. Fuel cells gain at part load.
"""

import pandas as pd
import pytest

from optimizer import evaluate, load_study
from tests.helpers import written

STUDY = """\
[service]
distance_nm = 12
speed_kn = 10.5
trips_per_day = 10
round_trip = true
manoeuvring_minutes = 0
port_minutes = 23
sea_margin = 0
crew = 0

[hull]
installed_power_kw = 1200
design_load = 0.416667
design_speed_kn = 10.5
displacement_t = 1100
mass_exponent = 0
outfit_eur_per_t = 0
outfit_kg_co2e_per_t = 0

[plant]
max_load = 0.416667
engine_speed = "medium"

[storage]
chemistry = "lfp"

[economics]
insurance_share = 0

[catalogue.material.steel]
price_eur_per_t = 0
kg_co2e_per_t = 0
"""
# Million EUR without and with the carbon price, and kt CO2e.
BY_HAND = pd.DataFrame(
    [
        ("diesel", "fossil", None, 5.9, 9.1, 44.4),
        ("lng", "fossil", None, 6.6, 9.7, 46.8),
        ("methanol", "fossil", None, 7.6, 10.6, 50.6),
        ("diesel", "bio", None, 11.3, 11.4, 8.5),
        ("ammonia", "blue", None, 11.7, 12.3, 28.7),
        ("electricity", None, "Netherlands", 12.8, 12.8, 19.2),
        ("electricity", None, "Norway", 12.8, 12.8, 3.4),
        ("ammonia", "green", None, 17.0, 17.6, 13.8),
        ("methanol", "green", None, 19.0, 19.2, 9.6),
        ("compressed-hydrogen", "green", None, 25.5, 25.5, 5.3),
    ],
    columns=["plant.fuel", "plant.pathway", "emissions.grid", "cost", "with_carbon", "gwp"],
)


@pytest.fixture(scope="module")
def ranked(tmp_path_factory):
    study = load_study(written(tmp_path_factory.mktemp("ferry"), STUDY))

    def of(column, **keys):
        designs = evaluate(study, BY_HAND.filter(like=".").assign(**keys))
        assert designs["feasible"].all()
        return designs[column].round().rank().tolist(), designs[column]

    return of


def test_cost_ranks_as_by_hand(ranked):
    ranks, cost_eur = ranked("lifetime_cost_eur")
    assert ranks == BY_HAND["cost"].rank().tolist()
    assert list(cost_eur / 1e6) == pytest.approx(list(BY_HAND["cost"]), rel=0.06)


def test_gwp_ranks_as_by_hand(ranked):
    assert ranked("gwp_t")[0] == BY_HAND["gwp"].rank().tolist()


def test_with_a_carbon_price_only_part_load_moves_blue_ammonia(ranked):
    priced, expected = {"economics.carbon_price": "eu-ets-forecast"}, BY_HAND["with_carbon"].rank()
    ranks = ranked("lifetime_cost_eur", **priced)[0]
    assert ranks == [*expected[:4], 7, 5.5, 5.5, *expected[7:]]
    engines = BY_HAND["plant.fuel"] != "electricity"
    half_load = {"plant.max_load": engines.map({True: 0.5, False: None})}
    assert ranked("lifetime_cost_eur", **priced, **half_load)[0] == expected.tolist()
