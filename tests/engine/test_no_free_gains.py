"""What a search would take for nothing, if the models did not charge for it."""

import pandas as pd
import pytest

from optimizer import evaluate, load_study
from problems.estimates import hull_notes
from problems.proposals import requirement_notes
from tests.helpers import SMALL_STUDY, design, written

LAKE_STEAMER = """\
format = 1

[service]
distance_nm = 15
speed_kn = 12
trips_per_day = 4
passengers = 500

[hull]
length_m = 55
beam_m = 8

[vary]
hull.length_m = { min = 35, max = 75 }
"""


def rows(study, **columns):
    return evaluate(study, pd.DataFrame({k.replace("__", "."): v for k, v in columns.items()}))


@pytest.fixture
def steamer(tmp_path):
    return load_study(written(tmp_path, LAKE_STEAMER))


@pytest.fixture
def foiler(tmp_path):
    return load_study(written(tmp_path), {"hull.hydrofoils": True, "service.speed_kn": 30})


def test_four_shafts_have_twice_the_appendages_of_two(steamer):
    masses = {"hull.platform_t": 450, "hull.design_displacement_t": 470}
    four = steamer.with_overrides({"propulsor.count": 4, **masses})
    stated = rows(four, hull__appendage_share=[None, 0.14])["resistance_n"]
    assert stated[0] == pytest.approx(stated[1])


def test_further_pods_drag_on_foils(foiler):
    drag_n = rows(foiler, propulsor__count=[2, 4])["resistance_n"]
    assert drag_n[1] > 1.02 * drag_n[0]


def test_propellers_must_fit_side_by_side(steamer):
    results = rows(steamer, propulsor__count=[2, 4, 6], propulsor__diameter_m=1.3)
    assert list(results["margin.propeller_diameter"] >= 0) == [True, True, False]  # 6.4 m of room


def test_foils_stay_below_the_surface_and_the_troughs(foiler):
    results = rows(foiler, foils__depth_m=[0.7, 1.4, 1.4], service__wave_height_m=[None, 1, 2.5])
    assert list(results["margin.foil_depth"] >= 0) == [False, True, False]


def test_shallow_foils_hold_only_small_propellers(foiler):
    results = rows(foiler, foils__depth_m=[0.95, 1.4], propulsor__diameter_m=1.35)
    assert list(results["margin.propeller_diameter"] >= 0) == [False, True]


def test_a_hull_cannot_shrink_under_its_passengers(steamer):
    results = rows(steamer, hull__length_m=[49, 51])  # 500 passengers need 400 m2
    assert list(results["margin.payload"] >= 0) == [False, True]
    assert evaluate(steamer.with_overrides({"hull.length_m": 45})).iloc[0]["margin.payload"] > 0
    assert any("stability" in note for note in hull_notes(steamer))


def test_there_are_no_tiny_medium_speed_engines(steamer):
    results = rows(steamer, plant__engine_speed=["high", "medium"], service__speed_kn=8)
    assert results["converter_kw"][0] < 400
    assert results["converter_kw"][1] == 2 * 400


def test_a_river_ship_has_no_seagoing_stern():
    assert design("river-cargo")["wake_fraction"] == 0.3


def test_a_varied_margin_and_an_unnamed_payload_are_pointed_out(tmp_path, steamer):
    text = SMALL_STUDY + "[vary]\nplant.max_load = { min = 0.5, max = 1 }\n"
    study = load_study(written(tmp_path, text, "margin.toml"))
    assert "plant.max_load" in requirement_notes(study)[0]
    assert any("priced as hull" in note for note in hull_notes(study))
    assert not any("priced as hull" in note for note in hull_notes(steamer))
    assert not requirement_notes(steamer) and not requirement_notes(load_study("sailing-yacht"))


@pytest.mark.parametrize("name", ["river-cargo", "canal-boat", "hydrogen-ropax"])
def test_a_bundled_hull_of_our_own_lies_within_its_model(name):
    assert design(name)["outside_validity"] == ""
