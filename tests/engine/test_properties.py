"""What must hold for any vessel. Each example is a study, evaluated for a batch of designs."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from optimizer import InputError, evaluate, load_study
from problems.catalogue import bundled
from problems.evaluation import evaluate_columns
from problems.examples import bundled_studies
from problems.frames import evaluate_frame, read_designs
from problems.keys import INPUTS
from problems.values import choices_of
from problems.writing import write_study
from tests.helpers import SMALL_STUDY

QUICK = {
    "derandomize": True,
    "database": None,
    "deadline": None,
    "suppress_health_check": list(HealthCheck),
}
STUDIES = {name: load_study(name) for name in bundled_studies()}
CHOICES = [key for key, one in INPUTS.items() if one.kind in ("choice", "switch")]
NUMBERS = [key for key, one in INPUTS.items() if one.kind in ("number", "whole")]
FUEL_PRICES = [
    a.key for a in bundled() if a.shelf == "supply" and a.quantity == "price_eur_per_mwh"
]
TANK = "speed_kn,displacement_t,resistance_n\n5,40,3000\n5,200,9000\n25,40,5e4\n25,200,2e5\n"


@st.composite
def studies(draw):
    """A bundled study with another hull, fuel, propulsor and service, if they can be combined."""
    study = STUDIES[draw(st.sampled_from(sorted(STUDIES)))]
    keys = [
        "plant.fuel",
        "hull.model",
        "propulsor.type",
        *draw(st.lists(st.sampled_from(CHOICES), max_size=3)),
    ]
    changes = [
        (key, draw(st.sampled_from(choices_of(INPUTS[key], study.stock) or (False, True))))
        for key in keys
    ]
    changes += [("plant.battery_share", draw(st.sampled_from([0, 0.4])))]
    changes += [
        ("service.current_kn", draw(st.sampled_from([0, 1]))),
        ("service.work_minutes", draw(st.sampled_from([0, 60]))),
    ]
    for key, value in changes:
        try:
            study = study.with_overrides({key: value, f"vary.{key}": None})
        except InputError:
            continue
    return study


def results_of(study, count=24):
    try:
        designs = study.sample(count, seed=1)
    except InputError:  # the changes leave none of its variables possible
        designs = pd.DataFrame(index=range(1))
    return designs, evaluate(study, designs)


@settings(max_examples=25, **QUICK)
@given(studies(), st.integers(0, 1000))
def test_results_are_finite_or_the_design_is_infeasible(study, seed):
    """Any number anywhere in its declared range, a few at a time."""
    rng, count, columns = np.random.default_rng(seed), 60, {}
    for key in rng.choice(NUMBERS, 12, replace=False):
        low, high = INPUTS[key].low, INPUTS[key].high
        values = low + (high - low) * rng.choice([0, 1e-4, 0.01, 0.3, 1], count)
        values = values.round() if INPUTS[key].kind == "whole" else values
        columns[str(key)] = np.where(rng.random(count) < 0.25, values, np.nan)
    evaluation = evaluate_columns(study, columns, count)
    assert all(np.isfinite(part).all() for part in evaluation.objectives())
    feasible = evaluation.violation == 0
    assert not np.isinf(evaluation.record.outputs[:, feasible]).any()
    for name in ("lifetime_cost_eur", "gwp_t", "displacement_t", "trip_energy_kwh"):
        assert np.isfinite(evaluation.record.output(name)[feasible]).all()


@settings(max_examples=25, **QUICK)
@given(studies())
def test_energy_out_never_exceeds_energy_in(study):
    results = results_of(study)[1].query("feasible")
    slack = 1 + 1e-9
    assert (results["propulsive_efficiency"] < 1).all()
    assert (results["delivered_power_kw"] <= results["drive_input_kw"] * slack).all()
    if (
        study.value("sailing.enabled")
        or study.value("shore.hydrogen_supply") == "made"
        or any(key.startswith("shore.") for key in study.vary)
    ):
        return  # the wind brings energy that is not bought
    value = study.value
    trips = value("service.trips_per_year") or value("service.trips_per_day") * value(
        "service.days_per_year"
    )
    bought_kwh = results["fuel_kwh_per_year"] + results["grid_kwh_per_year"]
    free_kwh = results.filter(regex="^(solar|wind).*_kwh_per_year").sum(axis=1)
    assert (results["trip_energy_kwh"] * trips <= (bought_kwh + free_kwh) * slack).all()


@settings(max_examples=15, **QUICK)
@given(studies(), st.floats(1.01, 3))
def test_a_dearer_fuel_never_lowers_cost(study, factor):
    designs, usual = results_of(study)
    prices = {
        key: study.value(key) * factor for key in (*FUEL_PRICES, "shore.electricity_eur_per_mwh")
    }
    dearer = evaluate(study, designs.assign(**prices))
    assert not (dearer["lifetime_cost_eur"] < usual["lifetime_cost_eur"] * (1 - 1e-12)).any()


@settings(max_examples=15, **QUICK)
@given(study=studies(), name=st.text(st.characters(codec="utf-8"), max_size=12))
def test_a_study_survives_writing_and_reading(tmp_path_factory, study, name):
    study, path = study.with_overrides({"name": name}), tmp_path_factory.mktemp("study") / "s.toml"
    write_study(study, path)
    again, (designs, results) = load_study(path), results_of(study, 6)
    assert again.name == name
    pd.testing.assert_frame_equal(evaluate(again, designs), results)


SCRAPS = [
    "",
    "0",
    "-1",
    "1e999",
    "nan",
    "1,5",
    '"',
    "[",
    "]",
    "{}",
    "[]",
    "[[1]]",
    "{ min = 1 }",
    "true",
    '"x"',
    "\n",
    "=",
    ".",
    ";",
    "\0",
    "é",
    "2024-01-01",
    "9" * 400,
]


@st.composite
def mutated(draw, text):
    pieces = re.split(r"([\s=,\[\]]+)", text)
    for _ in range(draw(st.integers(1, 3))):
        pieces[draw(st.integers(0, len(pieces) - 1))] = draw(
            st.sampled_from(SCRAPS) | st.sampled_from(pieces)
        )
    return "".join(pieces)


def result_or_clear_error(action):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            assert "feasible" in action()
        except InputError as error:
            assert re.search(r"\.(toml|csv)", str(error))


@settings(max_examples=150, **QUICK)
@given(
    text=mutated(
        bundled_studies()["fast-ferry"].read_text("utf-8")
        + '[catalogue.battery.own]\nlike = "nmc"\n'
    )
)
def test_a_mutated_study_gives_a_result_or_a_clear_error(tmp_path_factory, text):
    path = tmp_path_factory.mktemp("study") / "s.toml"
    path.write_text(text, encoding="utf-8")
    result_or_clear_error(lambda: evaluate(study := load_study(path), study.sample(3, seed=1)))


@pytest.mark.parametrize("kind", ["resistance", "designs"])
@settings(max_examples=80, **QUICK)
@given(data=st.data())
def test_a_mutated_table_gives_a_result_or_a_clear_error(tmp_path_factory, kind, data):
    folder, ferry = tmp_path_factory.mktemp("table"), STUDIES["fast-ferry"]
    clean = (
        TANK
        if kind == "resistance"
        else "name,service.speed_kn,plant.fuel\na,25,diesel\nb,30,lng\n"
    )
    (folder / "t.csv").write_text(data.draw(mutated(clean)), encoding="utf-8")
    (folder / "s.toml").write_text(
        SMALL_STUDY.replace('"slender"', '"table"\nresistance_table = "t.csv"')
    )
    if kind == "resistance":
        result_or_clear_error(lambda: evaluate(load_study(folder / "s.toml")))
    else:
        result_or_clear_error(
            lambda: evaluate_frame(ferry, read_designs(ferry, folder / "t.csv"), "t.csv")
        )
