"""Hand one design on for detailed study."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from evaluators.batches import alike_batches
from evaluators.design_curves import built_ship, open_water_curves, speed_curves
from optimizer.cash_flows import cash_flow
from optimizer.simulating import simulate_day
from problems.errors import InputError, warn_user
from problems.evaluation import evaluate_baseline
from problems.seed import design_study
from problems.study import Study
from problems.writing import write_study
from results.csv_file import csv_text
from results.export.datasheet import datasheet_html
from results.export.optuna_storage import write_optuna_storage
from results.export.workbook import write_workbook
from results.folder import check_target, written_whole
from results.json_text import json_text, plain
from results.run import Run

MARKER = "design.json"


def export(
    run: Run,
    out: str | PathLike[str],
    design: int | str = "knee",
    *,
    weights: str | Sequence[float] | Mapping[str, float] | None = None,
    where: str | Sequence[str] | None = None,
    overwrite: bool = False,
) -> Path:
    """Write a folder with the design as a study of its own, its datasheet, curves and the front.

    `design`, `weights` and `where` choose as in `Run.design`.
    """
    chosen = plain(run.design(design, weights=weights, where=where))
    if chosen["lifetime_cost_eur"] is None:
        raise InputError(
            f"Design {chosen['id']} has no results ({chosen['violated']}). Choose another."
        )
    check_target(Path(out), overwrite=overwrite, marker=MARKER)
    study = design_study(run.study, chosen)
    results = evaluate_baseline(study.with_overrides({"drive.find_top_speed": True}))
    if not np.isclose(results["lifetime_cost_eur"], chosen["lifetime_cost_eur"], rtol=1e-6):
        warn_user(
            "This Wakefront computes the design differently from the one that made the run. "
            "design.json and the datasheet's tables hold the stored results; the curves are new."
        )
    chosen["top_speed_kn"] = results["top_speed_kn"]
    curves = _curves(study, results["advance_ratio"])
    with written_whole(Path(out), overwrite=overwrite, marker=MARKER) as folder:
        texts = {f"{name}.csv": csv_text(curve) for name, curve in curves.items()}
        texts[MARKER] = json_text(chosen)
        texts["datasheet.html"] = datasheet_html(run, chosen, curves)
        for name, text in texts.items():
            (folder / name).write_text(text, encoding="utf-8")
        described = replace(study, description=f"Design {chosen['id']} of a run of this study.")
        write_study(described, folder / "study.toml")
        if not run.front.empty:
            write_workbook(run, folder / "front.xlsx")
            write_optuna_storage(run, folder / "optuna.db")
    return Path(out)


def _curves(study: Study, advance_ratio: float | None) -> dict[str, pd.DataFrame]:
    _, inputs = next(alike_batches(study.baseline_inputs, np.ones(1, dtype=bool)))
    with np.errstate(all="ignore"):
        ship = built_ship(inputs)
        curves = {"speed_power": pd.DataFrame(speed_curves(ship))}
        if advance_ratio is not None and (screw := open_water_curves(ship, advance_ratio)):
            curves["open_water"] = pd.DataFrame(screw)
    if not inputs.sailing.enabled:  # a crossing is a matter of chance, not a timetable
        curves["day"] = simulate_day(study)
    return {**curves, "cash_flow": cash_flow(study)}
