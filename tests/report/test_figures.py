import csv
import io
import json
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from optimizer import InputError, compare, load_run, terminal
from tests.report.runs import HOSTILE_FUELS, by_hand, printed_by, searched


def texts_in(figure):
    """What a reader sees written in a figure."""
    drawing = io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(drawing, format="svg")
    nodes = ElementTree.fromstring(drawing.getvalue()).iterfind(".//{*}text")
    return ["".join(node.itertext()) for node in nodes]


def test_the_front_is_drawn_where_it_lies():
    (plot,) = by_hand().plot_front("investment_eur", "gwp_t").axes
    assert (plot.get_xlabel(), plot.get_ylabel()) == (
        "Investment (million EUR)",
        "Lifetime GWP (kt CO2e)",
    )
    points = {dots.get_label(): dots.get_offsets().tolist() for dots in plot.collections}
    assert points["methanol"] == [[6, 20], [9, 10]]
    assert points["ammonia (behind the front)"] == [[5, 70], [4, 30]]
    with pytest.raises(InputError, match="Did you mean gwp_t"):
        by_hand().plot_front("gwp")


def test_the_bars_of_a_breakdown_sum_to_the_total():
    run = searched("usual")
    design, baseline = run.plot_breakdown("cleanest").axes[0].containers
    assert sum(design.datavalues) * 1e6 == pytest.approx(run.design("cleanest").lifetime_cost_eur)
    assert sum(baseline.datavalues) * 1e6 == pytest.approx(run.baseline["lifetime_cost_eur"])


@pytest.mark.parametrize(
    ("method", "text"),
    [
        ("plot_parallel", "Speed (kn)"),
        ("plot_convergence", "Hypervolume"),
        ("plot_uncertainty", "least regret"),
        ("plot_sensitivity", "Resistance factor"),
    ],
)
def test_further_figures(method, text):
    assert text in texts_in(getattr(searched("uncertain"), method)())


def test_a_figure_that_needs_an_analysis_names_the_command():
    with pytest.raises(InputError, match="wakefront uncertainty"):
        by_hand().plot_sensitivity()


def test_a_notebook_gets_the_answer_and_a_picture_without_scripts():
    shown = searched("hostile")._repr_html_()
    assert "The cheapest" in shown
    assert 'src="data:image/png' in shown
    assert "script>" not in shown
    assert by_hand().plot_front()._repr_png_().startswith(b"\x89PNG")


def test_hostile_names_stay_text_in_plots_terminal_and_csv(tmp_path, capsys):
    run = load_run(searched("hostile").save(tmp_path / "run"))
    texts = texts_in(run.plot_front())
    assert any(text.startswith("</script><b>x $\\frac{$ [bold]") for text in texts)
    assert all(any(text.startswith(fuel) for text in texts) for fuel in HOSTILE_FUELS)

    terminal.say(run.study.name)
    terminal.print_summary(run)
    printed = capsys.readouterr().out
    assert all(text in printed for text in ("[bold]", *HOSTILE_FUELS))
    assert "\x1b" not in printed

    with (tmp_path / "run" / "front.csv").open(encoding="utf-8", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert "'=1+1" in cells
    assert "=1+1" not in cells


def dearer(run):
    changes = {
        "catalogue.fuel.diesel.fossil.price_eur_per_mwh": 123.5,
        "economics.discount_rate": 0.050001,
        "limits.displacement_t.max": 200,
    }
    front = run.front.assign(lifetime_cost_eur=2 * run.front["lifetime_cost_eur"])
    return replace(run, study=run.study.with_overrides(changes), front=front)


def test_compare_overlays_fronts_and_lists_only_what_differs():
    comparison = compare({"today": by_hand(), "dear": dearer(by_hand())})
    assert comparison.inputs["dear"].to_dict() == {
        "economics.discount_rate": "0.050001",
        "catalogue.fuel.diesel.fossil.price_eur_per_mwh": "123.5",
        "limits.displacement_t": "max 200",
    }
    points = {d.get_label(): d.get_offsets() for d in comparison.plot().axes[0].collections}
    assert np.allclose(points["dear"], [[100, 20], [60, 22], [20, 26], [10, 40]])
    assert np.allclose(points["today"][:, 1], [10, 11, 13, 20])


def test_a_saved_run_does_not_differ_from_itself_and_any_two_compare(saved):
    run = searched("usual")
    assert compare([run, saved]).inputs.empty
    mixed = compare([searched("over scenarios"), run, searched("nothing feasible")])
    assert mixed.objectives == ["lifetime_cost_eur", "gwp_t"]
    assert "Fast ferry (3) (nothing feasible)" in texts_in(mixed.plot())
    with pytest.raises(InputError, match="two runs"):
        compare([run])


def test_the_compare_command_overwrites_nothing_unasked(saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(saved, "a")
    dearer(searched("usual")).save("b")
    (tmp_path / "comparison.png").write_text("mine")
    assert "economics.discount_rate" in printed_by("compare", "a", "b")
    assert (tmp_path / "comparison-2.png").read_bytes().startswith(b"\x89PNG")
    result = json.loads(printed_by("compare", "a", "b", "--json", "--out", "c.html"))
    assert result["inputs"]["limits.displacement_t"] == {"a": "", "b": "max 200"}
    assert "0.050001" in (tmp_path / "c.html").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="--overwrite"):
        printed_by("compare", "a", "b", "--out", "comparison.png")
    assert (tmp_path / "comparison.png").read_text() == "mine"
