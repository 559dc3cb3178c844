"""The front as an Optuna study in SQLite, which optuna-dashboard opens."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import optuna
import pandas as pd
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution

from results.run import Run


def write_optuna_storage(run: Run, path: Path) -> None:
    """One trial a design. A variable without effect is left out, as a conditional one is."""
    objectives, front = run.study.search.objectives, run.front.astype(object)
    distributions: dict[str, BaseDistribution] = {
        key: CategoricalDistribution(front[key].dropna().unique().tolist() or [None])
        if variable.options
        else FloatDistribution(variable.low, variable.high)
        for key, variable in run.study.vary.items()
    }

    def trial(design: dict[str, Any]) -> optuna.trial.FrozenTrial:
        params = {key: design[key] for key in distributions if pd.notna(design[key])}
        return optuna.trial.create_trial(
            params=params,
            distributions={key: distributions[key] for key in params},
            values=[design[objective.column] for objective in objectives],
            user_attrs={"id": design["id"]},
        )

    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        # Built in memory, since on disk SQLite waits for the drive after each trial.
        storage = optuna.storages.RDBStorage("sqlite:///:memory:")
        study = optuna.create_study(
            storage=storage,
            study_name=run.study.name,
            directions=[
                "maximize" if objective.maximize else "minimize" for objective in objectives
            ],
        )
        names = [objective.column for objective in objectives]
        storage.set_study_system_attr(study._study_id, "study:metric_names", names)
        study.add_trials([trial(design) for design in front.to_dict("records")])
    finally:
        optuna.logging.set_verbosity(verbosity)
    with closing(storage.engine.raw_connection()) as memory, closing(sqlite3.connect(path)) as file:
        memory.backup(file)
    storage.engine.dispose()
