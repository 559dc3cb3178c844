import pandas as pd
import pytest

from optimizer import InputError, evaluate, load_study
from problems.examples import bundled_studies
from problems.writing import commented_copy, write_study
from tests.helpers import SMALL_STUDY, design, written

MISTAKES = [
    ("speed_kn = 20", "sped_kn = 20", ["line 5", "service.sped_kn", "service.speed_kn?"]),
    ("speed_kn = 20", "speed_kn = -3", ["line 5", "service.speed_kn is -3", "from 0.5 to 70 kn"]),
    ("speed_kn = 20", "speed_kn = nan", ["service.speed_kn is nan"]),
    ("speed_kn = 20", "speed_kn = = 20", ["line 5", "not valid TOML", "key = value"]),
    ("speed_kn = 20", "", ["service.speed_kn is missing", "speed_kn = 11"]),
    ("format = 1", "format = 2", ["newer", "Upgrade"]),
    ('"slender"', '"slendr"', ["hull.model", "Did you mean slender?"]),
    ("hulls = 2", "hulls = 1.5", ["hull.hulls", "whole number"]),
    ("= 90", "= 90\nplatform_t = 70", ["hull.platform_t", "Keep one"]),
    (
        "= 90",
        "= 90\n[vary]\nservice.speed_kn = { min = 30, max = 20 }",
        ["line 16", "above its max", "Swap"],
    ),
    ("= 90", "= 90\n[limits]\ndisplacment_t = { max = 1 }", ["not an output", "displacement_t?"]),
    ("= 90", '= 90\n[plant]\nconverter = "pem"', ["plant.converter", "cannot run on diesel"]),
    ("= 90", '= 90\n[search]\nobjectives = ["gwp_t", "eei_kg_per_eur"]', ["revenue_eur_per_year"]),
    ("= 90", "= 90\n[catalogue.battery.nmcc]\nwh_per_kg = 200", ["Did you mean nmc?"]),
    (
        "= 90",
        "= 90\n[catalogue.fuel.diesel]\nprice_eur_per_mwh = 9",
        ["diesel.fossil.price_eur_per_mwh"],
    ),
]


@pytest.mark.parametrize(("old", "new", "words"), MISTAKES)
def test_a_mistake_is_named_with_its_place_and_fix(tmp_path, old, new, words):
    with pytest.raises(InputError) as caught:
        load_study(written(tmp_path, SMALL_STUDY.replace(old, new)))
    for word in ["study.toml", *words]:
        assert word in str(caught.value)


def test_vary_takes_ranges_whole_numbers_and_choices_quoted_or_not(tmp_path):
    vary = """
[vary]
"service.speed_kn" = { min = 15, max = 25 }
propulsor.blades = { min = 3, max = 5 }
plant.fuel = ["Diesel", "compressed-hydrogen"]
plant.converter = ["engine", "pem"]
propulsor.type = ["propeller", "waterjet"]
catalogue.fuel.diesel.fossil.price_eur_per_mwh = [50, 90]
"""
    designs = load_study(written(tmp_path, SMALL_STUDY + vary)).sample(500, seed=1)
    assert designs["service.speed_kn"].between(15, 25).all()
    assert set(designs["propulsor.blades"].dropna()) == {3, 4, 5}
    assert (designs["propulsor.blades"].isna() == (designs["propulsor.type"] == "waterjet")).all()
    pairs = set(zip(designs["plant.fuel"], designs["plant.converter"], strict=True))
    assert pairs == {("diesel", "engine"), ("compressed-hydrogen", "pem")}


def test_ranges_are_proposed_without_vary(tmp_path):
    study = load_study(written(tmp_path))
    assert study.vary_is_proposed
    assert (study.vary["service.speed_kn"].low, study.vary["service.speed_kn"].high) == (14, 24)


def test_a_limit_is_a_named_constraint():
    result = design(**{"limits.displacement_t": {"max": 100}, "limits.gwp.exhaust_t.max": 0})
    assert result["violated"] == "displacement_t, gwp.exhaust_t"
    assert result["margin.displacement_t"] == pytest.approx(1 - result["displacement_t"] / 100)


def test_a_catalogue_column_equals_the_same_override(ferry):
    key = "catalogue.fuel.diesel.fossil.price_eur_per_mwh"
    costs = evaluate(ferry, pd.DataFrame({key: [134, None]}))["cost.energy_eur"]
    assert costs[0] == pytest.approx(2 * costs[1])
    assert costs[0] == pytest.approx(design(**{key: 134})["cost.energy_eur"])


def test_own_battery(tmp_path):
    own = (
        '[catalogue.battery.solid]\nlike = "nmc"\nwh_per_kg = 250\n[storage]\nchemistry = "solid"\n'
    )
    result = design(written(tmp_path, SMALL_STUDY + own), plant__fuel="electricity")
    assert result["mass.storage_t"] == pytest.approx(result["battery_kwh"] / 250)


def test_a_bad_cell_is_named(ferry):
    with pytest.raises(InputError, match=r"row 1: service\.speed_kn is -2"):
        evaluate(ferry, pd.DataFrame({"service.speed_kn": [20, -2]}))
    with pytest.raises(InputError, match=r"Did you mean service\.speed_kn"):
        evaluate(ferry, pd.DataFrame({"speed_kn": [20]}))


@pytest.mark.parametrize("name", bundled_studies())
def test_a_bundled_study_survives_writing_and_commenting(tmp_path, name):
    study, source = load_study(name), bundled_studies()[name]
    designs = study.sample(20, seed=1)
    write_study(study, tmp_path / "resolved.toml")
    for path in source.parent.iterdir():
        (tmp_path / path.name).write_bytes(path.read_bytes())
    written(tmp_path, commented_copy(study, source.read_text(encoding="utf-8")))
    for copy in ("resolved.toml", "study.toml"):
        pd.testing.assert_frame_equal(
            evaluate(load_study(tmp_path / copy), designs), evaluate(study, designs)
        )


def test_overrides_survive_writing(tmp_path):
    study = load_study(written(tmp_path), {"plant.fuel": "electricity", "storage.range_nm": 20})
    write_study(study, tmp_path / "copy.toml")
    pd.testing.assert_frame_equal(evaluate(load_study(tmp_path / "copy.toml")), evaluate(study))
