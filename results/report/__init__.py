"""The report: one HTML file that needs nothing else, and its short form for a notebook."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from evaluators.vocabulary import VALIDITY
from problems.notes import study_notes
from results.answer import baseline_caveats, blocking, named_designs, sentences, summary_rows
from results.assumptions import STEP, assumptions
from results.blockers import nearest_design
from results.files import replaced_whole
from results.report.page_data import page_data
from results.report.rendering import rendered
from results.report.uncertainty import uncertainty_section
from results.standings import fuel_standings
from results.variables import pinned_variables, variable_uses
from results.verdict import help_with, verdict_of

if TYPE_CHECKING:
    from results.run import Run

__all__ = ["notebook_html", "write_report"]


def write_report(run: "Run", path: str | PathLike[str], *, folder_name: str = "RUN") -> Path:
    """Write the page, whole or not at all. Its commands name the run as `folder_name`."""
    data, study, picks = page_data(run, folder_name), run.study, named_designs(run)
    stretched = dict.fromkeys(name for d in picks.values() for name in verdict_of(d).stretched)
    page = rendered(
        "report.html",
        **_answer(run),
        data=data,
        standings=fuel_standings(run),
        uses=variable_uses(run),
        pinned=pinned_variables(run),
        stretched={name: VALIDITY.get(name, "") for name in stretched},
        notes=run.info["notes"] if "notes" in run.info else study_notes(study, searching=True),
        assumptions=assumptions(run),
        step=STEP,
        uncertainty=uncertainty_section(run),
    )
    with replaced_whole(Path(path)) as scratch:
        scratch.write_text(page, encoding="utf-8")
    return Path(path)


def notebook_html(run: "Run") -> str:
    """The answer and the front's picture, without scripts, which notebooks often strip."""
    from results.drawing import data_address

    return rendered("notebook.html", **_answer(run), picture=data_address(run.plot_front(), dpi=90))


def _answer(run: "Run") -> dict[str, object]:
    picks, blockers = named_designs(run), []
    if run.front.empty:
        picks = {"nearest": dict(nearest_design(run.designs))}
        blockers = [
            (name, share, help_with(run.study, name)) for name, share in blocking(run).items()
        ]
    caveats = baseline_caveats(run)
    if run.info.get("converged") is False:
        caveats.append("The search stopped before it converged, so better designs may exist.")
    return {
        "run": run,
        "sentences": sentences(run),
        "caveats": caveats,
        "picks": picks,
        "summary": summary_rows(run, picks),
        "blockers": blockers,
    }
