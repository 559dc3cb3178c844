import json

import pandas as pd
import pytest

from optimizer import InputError, evaluate, load_study, optimize, sweep, sweep_fronts
from problems.grid import Grid, build_grid
from results.envelopes import envelope_table, first_broken

MASS, POWER, VOLUME, TANKS = "displacement_t", "installed_power_kw", "space", "tanks"
AFLOAT = {"hull.hydrofoils": False, "propulsor.type": "waterjet"}
HEAVY = {"hull.platform_t": 112.7}
# Tables 6, 8 and 9 of Doornebos et al. (2023): for battery, compressed and liquid hydrogen, the
# limit met first as range grows, and the speed above which it is the installed power instead.
PUBLISHED = [
    ({}, [(MASS, 40), (VOLUME, 40), (TANKS, 40)]),
    (HEAVY, [(MASS, 40), (MASS, 40), (MASS, 40)]),
    (AFLOAT, [(MASS, 32), (VOLUME, 34), (TANKS, 34)]),
    ({**AFLOAT, **HEAVY}, [(MASS, 32), (VOLUME, 32), (TANKS, 32)]),
]


@pytest.mark.parametrize(("variant", "limits"), PUBLISHED)
def test_the_limits_of_doornebos_end_the_envelopes(variant, limits):
    over = {"plant.fuel": None, "service.speed_kn": "30:40:2", "storage.range_nm": "30:300:1"}
    swept = sweep(load_study("doornebos-2023", variant), over)
    published = [
        limit if speed <= top else POWER for limit, top in limits for speed in range(30, 41, 2)
    ]
    infeasible = swept.table[~swept.table["feasible"]]
    first = infeasible.groupby(["plant.fuel", "service.speed_kn"], sort=False).head(1)
    assert swept.envelope["limit"].tolist() == first["first_broken"].tolist()
    for name, violated in zip(published, first["violated"], strict=True):
        assert name in violated.split(", ")


def test_the_first_broken_limit_is_the_one_crossed_first_not_the_worst():
    grid = Grid({"x": (1, 2, 3, 4, 5)})
    margins = {
        "margin.floor": [-0.1, 0.1, 0.2, 0.3, 0.4],
        "margin.steep": [0.9, 0.9, 0.9, -0.6, -0.9],  # crosses at 3.6
        "margin.gentle": [0.05, 0.03, 0.01, -0.03, -0.05],  # crosses at 3.25
    }
    cells = grid.cells().assign(**margins, feasible=[False, True, True, False, False])
    cells["first_broken"] = first_broken(cells, grid, "x")
    assert cells["first_broken"].tolist() == ["floor", "", "", "gentle", "gentle"]
    assert envelope_table(cells, grid, "x").to_dict("records") == [
        {"min.x": 2, "max.x": 3, "limit": "gentle"}
    ]


def test_a_cell_is_the_same_design_as_with_set(ferry):
    over = {"service.speed_kn": [24, 28], "storage.chemistry": "nmc,lto", "plant.fuel": "diesel"}
    with pytest.warns(UserWarning, match="storage.chemistry has no effect"):
        cell = sweep(ferry, over).table.iloc[3]
    alone = evaluate(ferry.with_overrides({"service.speed_kn": 28})).iloc[0]
    assert (cell["service.speed_kn"], cell["storage.chemistry"]) == (28, "lto")
    assert cell["lifetime_cost_eur"] == pytest.approx(alone["lifetime_cost_eur"])


@pytest.mark.parametrize(
    ("key", "given", "values"),
    [
        ("service.sea_margin", "0:0.3:0.1", (0, 0.1, 0.2, 0.3)),
        ("service.speed_kn", "10:15:2", (10, 12, 14)),
        ("service.speed_kn", "14, 10,14", (10, 14)),
        ("propulsor.blades", "3:5", (3, 4, 5)),
        ("hull.hydrofoils", "no,yes", (False, True)),
        ("emissions.grid", "Norway,300", ("Norway", 300)),
    ],
)
def test_axes(ferry, key, given, values):
    assert build_grid(ferry, {key: given}).axes[key] == values


@pytest.mark.parametrize(
    ("over", "message"),
    [
        ({}, "1 to 8 inputs"),
        ({"service.sped_kn": "1:2"}, "Did you mean service.speed_kn"),
        ({"service.speed_kn": "20:10"}, "lower end first"),
        ({"service.speed_kn": "10:20:0"}, "step above 0"),
        ({"service.speed_kn": "10:inf:1"}, "three numbers"),
        ({"service.speed_kn": "10:200:10"}, "0.5 to 70"),
        ({"service.speed_kn": "10:20:1e-300"}, "limit of 250,000"),
        ({"service.speed_kn": "10:20:0.01", "storage.range_nm": "1:999:1"}, "limit is 250,000"),
        ({"storage.range_nm": "1:9", "storage.capacity_kwh": "1:9"}, "same thing"),
        ({"service.crew": None}, r"no range under \[vary\]"),
        ({"service.blocks": "a.csv"}, "is a table"),
    ],
)
def test_bad_axes_are_named(ferry, over, message):
    with pytest.raises(InputError, match=message):
        sweep(ferry, over)


@pytest.mark.parametrize(
    "over",
    [
        {"plant.fuel": "diesel,electricity"},
        {"service.speed_kn": "20:30:5", "plant.converter": "pem"},  # nothing can be built
    ],
)
def test_any_grid_is_drawn_and_a_name_stays_text(ferry, tmp_path, over):
    swept = sweep(ferry.with_overrides({"name": r"$\oops$"}), over)
    assert (swept.save(tmp_path / "out") / "sweep.png").stat().st_size > 5000


def test_a_swept_variable_is_held_while_the_rest_is_optimized(tmp_path):
    quick = load_study("percic-2022-eei", {"search.evaluations": 200})
    swept = sweep_fronts(quick, {"service.speed_kn": [6, 8]})
    alone = optimize(quick.with_overrides({"vary.service.speed_kn": None, "service.speed_kn": 8}))
    fronts = swept.fronts[swept.fronts["service.speed_kn"] == 8]
    assert fronts["gwp_t"].tolist() == alone.front["gwp_t"].tolist()
    assert swept.table["cheapest.lifetime_cost_eur"][1] == alone.front["lifetime_cost_eur"].min()
    saved = load_study(swept.save(tmp_path / "out") / "points" / "2-8")
    assert saved.value("service.speed_kn") == 8


def test_command_writes_table_envelope_and_plots(wakefront, tmp_path):
    over = ["--over", "service.speed_kn=30:40:2", "--over", "storage.range_nm=30:60:10"]
    command = ["sweep", "doornebos-2023", "--set", "plant.fuel=electricity", *over, "--out", "s"]
    printed = json.loads(wakefront(*command, "--json").stdout)
    assert printed["envelope"][0]["max.storage.range_nm"] == 40  # Table 10 of the paper
    assert printed["envelope"][0]["limit"] == MASS
    assert len(pd.read_csv(tmp_path / "s" / "sweep.csv")) == len(printed["cells"]) == 24
    assert (tmp_path / "s" / "envelope.png").exists()
    assert "--overwrite" in wakefront(*command, status=2).stderr
