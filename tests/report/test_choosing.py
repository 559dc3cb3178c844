import json

import pytest

from optimizer import InputError
from tests.report.runs import by_hand, printed_by, searched


# Scaled to the front's span, designs 1 to 4 lie at (0, 1), (0.1, 0.56), (0.3, 0.11) and (1, 0).
@pytest.mark.parametrize(
    ("which", "how", "expected"),
    [
        ("cheapest", {}, 1),
        (" Knee ", {}, 3),
        ("cleanest", {}, 4),
        (6, {}, 6),
        ("max:investment_eur", {}, 4),
        ("knee", {"weights": [3, 1]}, 2),
        ("knee", {"weights": "10,1"}, 1),
        ("knee", {"weights": {"gwp_t": 1}}, 4),
        ("knee", {"weights": "gwp_t=1, lifetime_cost_eur=3"}, 2),
        ("cleanest", {"where": "investment_eur<=6e6"}, 3),
        ("cleanest", {"where": "investment_eur < 6e6"}, 5),  # off the front, yet best in budget
        ("cheapest", {"where": "plant.fuel == 'Ammonia'"}, 6),
        ("cleanest", {"where": ["investment_eur<6e6", "plant.fuel!=ammonia"]}, 2),
        ("cheapest", {"where": "gwp_t<=30000 and investment_eur<5e6, feasible=true"}, 5),
    ],
)
def test_each_way_to_choose(which, how, expected):
    assert by_hand().design(which, **how)["id"] == expected


def test_weight_on_a_maximized_objective_picks_its_largest():
    assert by_hand("gwp_t,max:investment_eur").design(weights=[0, 1])["id"] == 4


@pytest.mark.parametrize(
    ("which", "how", "message"),
    [
        ("knee", {"where": "investment_eur<1.5e6"}, "from 2,000,000 to 9,000,000"),
        ("knee", {"where": "plant.fuel=electricity"}, "None of the run's feasible designs"),
        ("knee", {"where": "investment<5"}, "Did you mean investment_eur"),
        ("knee", {"where": "gwp_t<8,000"}, "is not a number"),
        ("knee", {"where": "gwp_t<nan"}, "is not a number"),
        ("knee", {"where": "gwp_t<1+1"}, "is not a number"),
        ("knee", {"where": "cheap"}, "a column, a sign and a value"),
        ("knee", {"where": "plant.fuel<diesel"}, "= or !="),
        ("knee", {"where": "plant.fuel=coal"}, '"methanol"'),
        ("knee", {"weights": "1"}, "for each of lifetime_cost_eur, gwp_t"),
        ("knee", {"weights": "0,0"}, "not all 0"),
        ("knee", {"weights": "-1,2"}, "from 0"),
        ("knee", {"weights": "nan,1"}, "from 0"),
        ("knee", {"weights": "ships=1"}, "no objective"),
        ("cheapest", {"weights": "1,1"}, "by themselves"),
        (3, {"where": "gwp_t<1"}, "names one design"),
        (99, {}, "no design"),
        ("min:plant.fuel", {}, "no numbers"),
    ],
)
def test_a_bad_choice_says_how_to_mend_it(which, how, message):
    with pytest.raises(InputError, match=message):
        by_hand().design(which, **how)


def test_show_chooses_under_a_budget(saved):
    run = searched("usual")
    budget = run.front["investment_eur"].median()
    options = ("--design", "cleanest", "--where", f"investment_eur<={budget}", "--json")
    design = json.loads(printed_by("show", saved, *options))
    within = run.designs[run.designs["feasible"] & (run.designs["investment_eur"] <= budget)]
    assert design["gwp_t"] == within["gwp_t"].min()
