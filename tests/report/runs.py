"""Runs for the tests of this folder: made by hand, or searched once and kept."""

from dataclasses import replace
from functools import cache

import pandas as pd
from typer.testing import CliRunner

from optimizer import Run, load_study, optimize, uncertainty
from optimizer.app import app

HOSTILE_NAME = "</script><b>x $\\frac{$ [bold] \x1b[31m"
HOSTILE_FUELS = ("</script><b>x", "=1+1")
FUELS = ["diesel", "methanol", "ammonia", "electricity"]
_COLUMNS = ("id", "plant.fuel", "lifetime_cost_eur", "gwp_t", "investment_eur", "service.speed_kn")
_DESIGNS = [
    (1, "diesel", 10e6, 100e3, 2e6, 20.0),
    (2, "diesel", 11e6, 60e3, 3e6, 20.0),
    (3, "methanol", 13e6, 20e3, 6e6, 20.0),
    (4, "methanol", 20e6, 10e3, 9e6, 25.0),
    (5, "ammonia", 15e6, 30e3, 4e6, 30.0),  # 2 million behind design 3
    (6, "ammonia", 14e6, 70e3, 5e6, 30.0),  # 3 million behind design 2
    (7, "electricity", 5e6, 1e3, 1e6, 22.0),
    (8, "electricity", 5e6, 1e3, 1e6, 23.0),
]


def printed_by(*arguments):
    """What a command prints, run in this process to save its start-up."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


@cache
def by_hand(objectives="lifetime_cost_eur,gwp_t"):
    """Designs 1 to 4 are the front, and no battery fits. It lacks most of the engine's outputs."""
    vary = {"vary.plant.fuel": FUELS, "vary.service.speed_kn": {"min": 20, "max": 40}}
    study = load_study("fast-ferry", {**vary, "search.objectives": objectives})
    study = replace(study, vary={key: study.vary[key] for key in _COLUMNS if key in study.vary})
    designs = pd.DataFrame(_DESIGNS, columns=_COLUMNS)
    designs["margin.space"] = [0.5] * 6 + [-0.4, -0.25]
    designs["feasible"] = designs["margin.space"] >= 0
    designs["cost.energy_eur"] = designs["lifetime_cost_eur"] - designs["investment_eur"]
    designs["cost.plant_eur"] = designs["investment_eur"]
    baseline = {"lifetime_cost_eur": 12e6, "gwp_t": 120e3, "feasible": True, "plant.fuel": "diesel"}
    return Run(study, designs[:4], designs, {"baseline": baseline})


@cache
def searched(kind):
    """A quick search of the fast ferry, or of a variant that strains the report."""
    if kind == "uncertain":
        run = searched("usual")
        key = "catalogue.fuel.diesel.bio.price_eur_per_mwh"
        return replace(run, uncertainty=uncertainty(run, scenarios=20, break_even=[key]))
    first, second = HOSTILE_FUELS
    overrides = {
        "usual": {},
        "hostile": {
            "name": HOSTILE_NAME,
            "description": HOSTILE_NAME,
            **{f"catalogue.fuel.{fuel}.like": "diesel" for fuel in HOSTILE_FUELS},
            f"catalogue.fuel.{first}.tank_eur_per_kwh": 50,
            "vary.plant.fuel": [first, second],
        },
        "nothing feasible": {"limits.displacement_t.max": 50},
        "four objectives": {
            "search.objectives": "lifetime_cost_eur,gwp_t,max:range_nm,trip_minutes"
        },
        "over scenarios": {"search.objectives": "p90:lifetime_cost_eur,mean:gwp_t"},
        "blank baseline": {"plant.fuel": "electricity", "vary.plant.fuel": ["diesel"]},
    }[kind]
    study = load_study("fast-ferry").with_overrides(overrides, new_baseline=kind == "hostile")
    return optimize(study, evaluations=3000 if kind == "usual" else 1000)
