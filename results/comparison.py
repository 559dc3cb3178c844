"""Runs side by side: their fronts overlaid, and the inputs that differ."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from problems.cells import is_blank
from problems.errors import InputError
from problems.keys import INPUTS
from problems.search_settings import SEARCH_KEYS
from problems.study import Study
from results.answer import aims_of, described, eur_per_tonne_avoided, named_designs
from results.files import replaced_whole
from results.folder import load_run
from results.labels import axis, largest, readable, value_text
from results.palette import style
from results.run import Run

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = (".html", ".png", ".svg", ".pdf")
RunOrFolder = Run | str | PathLike[str]


def compare(runs: Iterable[RunOrFolder] | Mapping[str, RunOrFolder]) -> "Comparison":
    """Compare two or more runs or run folders. A mapping gives them names."""
    if isinstance(runs, Run | str | PathLike):
        runs = [runs]
    pairs = runs.items() if isinstance(runs, Mapping) else [(_name_of(run), run) for run in runs]
    named: dict[str, Run] = {}
    for name, run in pairs:
        unique, number = str(name), 1
        while unique in named:
            number += 1
            unique = f"{name} ({number})"
        named[unique] = run if isinstance(run, Run) else load_run(run)
    if len(named) < 2:
        raise InputError("A comparison needs at least two runs.")
    return Comparison(named)


def _name_of(run: RunOrFolder) -> str:
    return run.study.name if isinstance(run, Run) else str(Path(run))


@dataclass(frozen=True, eq=False)
class Comparison:
    """Made by `compare`."""

    runs: Mapping[str, Run]

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self.runs)}>"

    def _repr_html_(self) -> str:
        return self._html("comparison_body.html")

    @cached_property
    def objectives(self) -> list[str]:
        """The first run's objectives if all runs have their values; else cost and GWP."""
        aims = aims_of(next(iter(self.runs.values())).study)
        fronts = [run.front for run in self.runs.values() if not run.front.empty]
        is_shared = all(
            aim in front and front[aim].notna().any() for aim in aims for front in fronts
        )
        return aims if is_shared else ["lifetime_cost_eur", "gwp_t"]

    @cached_property
    def inputs(self) -> pd.DataFrame:
        """The study keys whose values differ, as text, with a column for each run."""
        studies = [run.study for run in self.runs.values()]
        changed = [key for study in studies for key in study.values if key not in INPUTS]
        settings = [_settings(study, changed) for study in studies]
        rows = {}
        for key in dict.fromkeys(key for setting in settings for key in setting):
            texts = [setting.get(key, "") for setting in settings]
            if len(set(texts)) > 1:
                rows[key] = texts
        return pd.DataFrame.from_dict(rows, orient="index", columns=list(self.runs))

    @cached_property
    def designs(self) -> pd.DataFrame:
        """The baseline and the cheapest, knee and cleanest design of each run."""
        rows = []
        for name, run in self.runs.items():
            for which, design in {"baseline": run.baseline, **named_designs(run)}.items():
                rows.append(
                    {
                        "run": name,
                        "design": which,
                        "id": design.get("id"),
                        "description": described(run.study, design),
                        "feasible": bool(design["feasible"]),
                        **{column: design.get(column) for column in self.objectives},
                        "eur_per_t_avoided": eur_per_tonne_avoided(design, run.baseline),
                    }
                )
        numbers = dict.fromkeys([*self.objectives, "eur_per_t_avoided"], float)
        return pd.DataFrame(rows).astype({"id": "Int64", **numbers})

    def design_table(self) -> tuple[list[str], list[list[str]]]:
        """`designs` as headings and rows of text."""
        table = self.designs
        scales = {name: axis(name, largest(table[name])) for name in self.objectives}
        headings = ["Run, design", "", *(title for title, _ in scales.values()), "EUR/t avoided"]
        rows = []
        for row in table.to_dict("records"):
            if row["design"] == "baseline":
                rows.append([row["run"], *[""] * (len(headings) - 1)])
            rows.append(
                [
                    f"· {row['design']}",
                    row["description"] + ("" if row["feasible"] else " (not feasible)"),
                    *(readable(row[name] / divisor) for name, (_, divisor) in scales.items()),
                    readable(row["eur_per_t_avoided"], 2),
                ]
            )
        return headings, rows

    def plot(self) -> "Figure":
        """The fronts overlaid, each with its baseline as a cross."""
        from results.drawing import dots, legend_below, literal, new_figure, tidy

        first, *others = self.objectives
        figure = new_figure("Fronts compared", 3.5 + 4.5 * len(others), 5.6)
        for number, other in enumerate(others, 1):
            plot, pair = figure.add_subplot(1, len(others), number), [other, first]
            titles, units = zip(*(axis(n, largest(self.designs[n])) for n in pair), strict=True)
            for place, (name, run) in enumerate(self.runs.items()):
                ink, marker = style(place)
                label = literal(name, 45) + (" (nothing feasible)" if run.front.empty else "")
                points = run.front.reindex(columns=pair).to_numpy(dtype=float) / units
                dots(plot, points, s=18, c=ink, marker=marker, alpha=0.8, label=label)
                if not any(is_blank(run.baseline.get(column)) for column in pair):
                    point = np.array([run.baseline[column] for column in pair]) / units
                    dots(plot, point, s=130, c=ink, marker="X", edgecolors="black")
            plot.scatter([], [], s=90, c="white", marker="X", edgecolors="black", label="baseline")
            tidy(plot, *titles)
        legend_below(figure, columns=1 + len(others))
        return figure

    def save(self, path: str | PathLike[str]) -> Path:
        """Write the figure as .png, .svg or .pdf, or a page with the tables too as .html."""
        target = Path(path)
        if target.suffix.casefold() not in FORMATS:
            raise InputError(f"{target}: give it one of the endings {', '.join(FORMATS)}.")
        with replaced_whole(target) as scratch:
            if target.suffix.casefold() == ".html":
                scratch.write_text(self._html("comparison.html"), encoding="utf-8")
            else:
                self.plot().savefig(scratch, dpi=130)
        return target

    def _html(self, template: str) -> str:
        from results.drawing import data_address
        from results.report.rendering import rendered

        return rendered(
            template,
            names=list(self.runs),
            picture=data_address(self.plot(), dpi=130),
            designs=self.design_table(),
            inputs=list(self.inputs.itertuples(name=None)),
        )


def _settings(study: Study, catalogue_keys: list[str]) -> dict[str, str]:
    """Everything that a study says, by key, as text that differs where the values do."""
    values: dict[str, Any] = {key: study.value(key) for key in INPUTS}
    stocked = set(study.stock.keys())
    for key in catalogue_keys:
        values[key] = study.value(key) if key in stocked else study.values.get(key)
    values |= {f"as_built.{key}": value for key, value in study.as_built.items()}
    texts = {key: value_text(key, value, digits=10) for key, value in values.items()}
    for section in ("vary", "limits", "uncertain"):
        for key, entry in getattr(study, section).items():
            given = entry.as_toml()
            parts = given.items() if isinstance(given, dict) else (("", item) for item in given)
            texts[f"{section}.{key}"] = ", ".join(
                f"{e} {readable(v, 10)}".strip() for e, v in parts
            )
    texts["search.objectives"] = ", ".join(map(str, study.search.objectives))
    return texts | {f"search.{key}": readable(getattr(study.search, key)) for key in SEARCH_KEYS}
