"""A design on one printable page."""

import io
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import jinja2
import matplotlib
import pandas as pd
from markupsafe import Markup
from matplotlib.figure import Figure

from results.drawing import tidy
from results.labels import axis, label_and_unit, readable
from results.run import Run
from results.verdict import verdict_of

_PARTICULARS = (
    *("displacement_t", "installed_power_kw", "storage_kwh", "range_nm", "top_speed_kn"),
    *("trip_minutes", "ships", "energy_kwh_per_nm", "brake_power_kw", "propulsor_rpm"),
    *("propulsive_efficiency", "foil_span_m", "charger_kw", "battery_life_years"),
    *("crossing_success_pct", "empty_battery_hours"),
)
_TOTALS = ("lifetime_cost_eur", "investment_eur", "gwp_t", "eei_kg_per_eur")
_BLUE, _ORANGE, _GREEN = "#0072B2", "#D55E00", "#009E73"


def datasheet_html(run: Run, design: Mapping[str, Any], curves: Mapping[str, pd.DataFrame]) -> str:
    """The design beside the run's baseline, with its curves."""
    baseline = run.baseline

    def rows(names: list[str] | tuple[str, ...], like: str = "") -> list[tuple[str, str, str]]:
        shown = []
        for name in names:
            pair = (design.get(name), baseline.get(name))
            if pair[0] is None or (like and not any(pair)):
                continue
            title, divisor = axis(
                like or name, design[like or name] if name in _TOTALS or like else 0
            )
            cells = [readable(v / divisor if divisor != 1 and v is not None else v) for v in pair]
            shown.append((label_and_unit(name)[0] if like else title, cells[0], cells[1]))
        return shown

    def parts(prefix: str, total: str) -> tuple[str, list[tuple[str, str, str]]]:
        names = [name for name in design if name.startswith(prefix)]
        return axis(total, design[total])[0], rows(names, total)

    template = files(__package__).joinpath("datasheet.html").read_text(encoding="utf-8")
    return jinja2.Template(template, autoescape=True).render(
        name=run.study.name,
        design=design,
        columns=(
            [("Choices", rows(list(run.study.vary))), ("Particulars", rows(_PARTICULARS))],
            [
                ("Totals", rows(_TOTALS)),
                parts("cost.", "lifetime_cost_eur"),
                parts("gwp.", "gwp_t"),
                parts("mass.", "displacement_t"),
            ],
        ),
        binding=list(verdict_of(design).binding),
        figure=Markup(_svg(curves_figure(curves))),
    )


def curves_figure(curves: Mapping[str, pd.DataFrame]) -> Figure:
    """A small panel for each curve that the design has."""
    figure = Figure(figsize=(9.5, 4.6), layout="constrained")
    panels = iter(figure.subplots(2, 2).ravel())
    speed, plot = curves["speed_power"], next(panels)
    plot.plot(speed["speed_kn"], speed["brake_power_kw"], color=_BLUE, label="in service")
    plot.plot(
        speed["speed_kn"], speed["calm_brake_power_kw"], "--", color=_GREEN, label="calm water"
    )
    plot.set(xlabel="Speed (kn)", ylabel="Brake power (kW)", ylim=(0, None))
    plot.legend()
    if (screw := curves.get("open_water")) is not None:
        plot, j = next(panels), screw["advance_ratio"]
        plot.plot(j, screw["kt"], color=_BLUE, label="KT")
        plot.plot(j, 10 * screw["kq"], "--", color=_GREEN, label="10 KQ")
        plot.plot(j, screw["efficiency"], ":", color=_ORANGE, label="efficiency")
        plot.axvline(j[screw["is_operating_point"]].iloc[0], color="black", lw=0.8, label="cruise")
        plot.set(xlabel="Advance ratio", ylabel="Open water", ylim=(0, None))
        plot.legend(ncols=2, fontsize="small")
    if (day := curves.get("day")) is not None:
        plot = next(panels)
        for name, label, colour in (
            ("state_of_charge_pct", "battery", _BLUE),
            ("tank_level_pct", "tank", _ORANGE),
        ):
            if name in day:
                plot.plot(
                    day["time_h"] + day["duration_s"] / 3600, day[name], color=colour, label=label
                )
        plot.set(xlabel="Hours from the first departure", ylabel="Level (%)", ylim=(0, 103))
        plot.legend()
    cash, plot = curves["cash_flow"], next(panels)
    plot.bar(cash["year"], cash["total_eur"] / 1e6, color=_BLUE)
    plot.set(xlabel="Year", ylabel="Outlay (million EUR)")
    for plot in panels:
        plot.remove()
    for plot in figure.axes:
        tidy(plot, plot.get_xlabel(), plot.get_ylabel())
    return figure


def _svg(figure: Figure) -> str:
    buffer = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "wakefront"}):
        figure.savefig(
            buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    text = buffer.getvalue()
    return text[text.index("<svg") :]
