"""Vessels written as a new user would: main dimensions and a service, and nothing else."""

from pathlib import Path

import pandas as pd
import pytest

from optimizer import evaluate, load_study, optimize
from problems.estimates import hull_notes
from tests.helpers import written

ISLAND_FERRY = Path(__file__).with_name("island_ferry.toml")
# Length, beam, draught, speed, further hull keys; the type and model that suit; and the power in
# service that vessels of the kind are known to need, as model-labelled ranges in kW.
VESSELS = {
    "launch": (10, 3, None, 6, "", "launch", "holtrop", (4, 15)),
    "canal boat": (20, 4.25, 1.25, 6, "", "launch", "holtrop", (10, 30)),
    "rib": (7, 2.7, None, 32, "", "planing", "planing", (110, 220)),
    "fast rib": (8.5, 3, 0.5, 42, "", "planing", "planing", (300, 550)),
    "pilot boat": (15, 5, None, 24, "", "planing", "planing", (600, 1000)),
    "patrol boat": (38, 7, None, 25, "", "semi-displacement", "slender", (2500, 4500)),
    "catamaran": (23, 8, None, 25, "hulls = 2", "catamaran", "slender", (1000, 1800)),
    "full catamaran": (
        30,
        12,
        2.2,
        10,
        "hulls = 2\ndisplacement_t = 350",
        "catamaran",
        "holtrop",
        (200, 450),
    ),
    "barge": (110, 11.4, 3.2, 8.5, "", "inland-cargo", "holtrop", (450, 900)),
    "coaster": (85, 12.5, 5.3, 11, "", "coaster", "holtrop", (750, 1400)),
    "tug": (28, 10.5, 3.8, 11, "", "tug", "holtrop", (300, 900)),
    "ferry": (57, 12.8, 2.5, 12.5, "", "ferry", "holtrop", (600, 1000)),
    "double-ender": (
        110,
        17.5,
        None,
        13,
        'vessel_type = "double-ender"',
        "double-ender",
        "holtrop",
        (1100, 2000),
    ),
}


def first_study(folder, name, service=""):
    length_m, beam_m, draught_m, speed_kn, more = VESSELS[name][:5]
    text = (
        f"format = 1\n[service]\ndistance_nm = 4\nspeed_kn = {speed_kn}\ntrips_per_day = 8\n"
        f"{service}\n[hull]\nlength_m = {length_m}\nbeam_m = {beam_m}\n{more}\n"
    )
    return load_study(written(folder, text + (f"draught_m = {draught_m}" if draught_m else "")))


@pytest.mark.parametrize("name", VESSELS)
def test_a_first_study_is_feasible_with_a_plausible_power(tmp_path, name):
    kind, model, (low_kw, high_kw) = VESSELS[name][5:]
    study = first_study(tmp_path, name)
    assert (study.value("hull.vessel_type"), study.value("hull.model")) == (kind, model)
    assert f"the {model} model is used, for a Froude number" in hull_notes(study)[0]
    fuels = ["diesel", "electricity", "compressed-hydrogen", "methanol"]
    found = evaluate(study, pd.DataFrame({"plant.fuel": fuels}))
    assert low_kw < found["brake_power_kw"][0] < high_kw
    assert found["feasible"][0]
    if model == "holtrop":
        assert found["feasible"].all()


def test_estimates_are_shown_and_a_given_figure_is_not(tmp_path):
    notes = " ".join(hull_notes(first_study(tmp_path, "launch")))
    # 3 m over 5; 0.45 of 3 m squared; 0.56 of 10 by 3 by 0.6 m of sea water.
    for text in ("a guess", "draught_m 0.6,", "frontal_area_m2 4.05", "estimated at 10.3 t"):
        assert text in notes
    assert "draught_m" not in " ".join(hull_notes(first_study(tmp_path, "canal boat")))


def test_the_estimated_hull_floats_the_cargo(tmp_path):
    assert first_study(tmp_path, "barge", "cargo_t = 3100").value("hull.block_coefficient") > 0.85
    loaded_t = evaluate(first_study(tmp_path, "launch", "passengers = 60"))["displacement_t"][0]
    assert loaded_t == pytest.approx(60 * 0.09 / 0.45, rel=0.01)


def test_a_hull_cannot_shrink_around_its_cargo(tmp_path):
    barge = first_study(tmp_path, "barge", "cargo_t = 2800")
    found = evaluate(barge, pd.DataFrame({"hull.length_m": [105, 90]}))
    assert found["violated"].tolist() == ["", "payload"]


def test_foils_save_power_on_a_fast_hull_and_sink_a_slow_one(tmp_path):
    both = pd.DataFrame({"hull.hydrofoils": [False, True]})
    afloat, flying = evaluate(first_study(tmp_path, "pilot boat"), both).iloc
    assert flying["feasible"]
    assert 0.4 < flying["brake_power_kw"] / afloat["brake_power_kw"] < 0.8
    assert not evaluate(first_study(tmp_path, "ferry"), both)["feasible"][1]


def test_a_study_of_twenty_five_lines_gives_a_front():
    study = load_study(ISLAND_FERRY)
    baseline = evaluate(study).iloc[0]
    assert baseline["feasible"]
    assert baseline["displacement_t"] == pytest.approx(1100)
    assert baseline["installed_power_kw"] < 1000
    front = optimize(study, seed=1).front.sort_values("lifetime_cost_eur")
    assert len(front) >= 20
    assert front["plant.fuel"].iloc[[0, -1]].tolist() == ["diesel", "electricity"]
    assert front["gwp_t"].iloc[-1] < 0.5 * baseline["gwp_t"]
    assert front["propulsor.pitch_ratio"].between(0.65, 1.35).all()
