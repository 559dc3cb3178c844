import sys
from dataclasses import replace

import pytest

from optimizer import terminal
from problems.keys import INPUTS
from results.answer import sentences
from results.assumptions import assumptions
from results.labels import axis, label_of
from results.standings import fuel_standings
from results.variables import pinned_variables, variable_uses
from tests.report.runs import by_hand, searched


def test_the_answer_gives_the_cost_of_a_tonne_avoided():
    cheapest, knee, cleanest = (text for _, text in sentences(by_hand()))
    assert "10 million EUR (17 % less than the baseline)" in cheapest
    assert cheapest.endswith("saves 100 EUR.")  # 2 million less, for 20 kt less
    assert knee.endswith("costs 10 EUR.")
    assert "10 kt CO2e (92 % less)" in cleanest
    assert cleanest.endswith("costs 73 EUR.")


def test_a_front_of_one_design_is_one_sentence_and_a_dirtier_one_avoids_nothing():
    run = by_hand()
    baseline = {**run.baseline, "gwp_t": 50e3}
    ((_, text),) = sentences(replace(run, front=run.front[:1], info={"baseline": baseline}))
    assert "which is also the knee and the cleanest" in text
    assert text.endswith("(100 % more).")


def test_each_fuel_says_how_far_it_lies_behind_or_what_rules_it_out():
    diesel, _, ammonia, electricity = fuel_standings(by_hand())
    assert "2 of the front's 4" in diesel.reason
    assert (ammonia.state, ammonia.design_id) == ("behind", 5)
    assert "2 million EUR (15 %) above that of design 3" in ammonia.reason
    assert "energy, 4 million EUR" in ammonia.reason
    assert (electricity.state, electricity.design_id) == ("ruled out", 8)
    assert "space by 25 %" in electricity.reason


def test_a_variable_at_its_bound_is_named():
    assert "75 % of the front sits at the lower bound" in variable_uses(by_hand())[1].remark
    assert pinned_variables(by_hand()) == ["service.speed_kn"]


def test_assumptions_are_those_in_use_with_their_basis():
    run = searched("usual")
    found = {assumption.key: assumption for assumption in assumptions(run)}
    assert found["service.distance_nm"].basis == "study"
    assert found["emissions.ipcc_report"].source == "IPCC AR6"
    assert found["economics.crew_eur_per_hour"].basis == "estimate"
    assert not [key for key in found if "ammonia" in key or key.startswith("sailing.")]
    designs = [run.baseline, *map(run.design, ("cheapest", "knee", "cleanest"))]
    crew_share = max(design["cost.crew_eur"] / design["lifetime_cost_eur"] for design in designs)
    assert found["economics.crew_eur_per_hour"].effects == pytest.approx((0.1 * crew_share, 0))


def test_labels_read_as_words():
    assert axis("p90.lifetime_cost_eur", 5e7) == ("Lifetime cost, P90 (million EUR)", 1e6)
    assert axis("service.speed_kn") == ("Speed (kn)", 1)
    assert label_of("catalogue.fuel.diesel.bio.price_eur_per_mwh") == "Price, bio diesel"
    assert not [key for key in INPUTS if "_" in label_of(key) or not label_of(key)[0].isupper()]


@pytest.mark.parametrize("columns", [80, 100])
def test_the_terminal_fits_and_cuts_no_name(columns, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "dumb")
    run = searched("usual")
    terminal.print_front(run)
    terminal.print_summary(run)
    terminal.print_design(run.study, dict(run.design()))
    terminal.print_blockers(searched("nothing feasible"))
    printed = capsys.readouterr().out
    assert max(map(len, printed.splitlines())) <= columns
    assert all(word in printed for word in ("lifetime_cost_eur", "baseline", "  electricity: "))
    assert all(name in printed for name, value in run.design().dropna().items() if "_kw" in name)


def test_a_pipe_gets_every_design_under_the_names_of_the_columns(capsys):
    run = searched("usual")
    terminal.print_front(run)
    heading, _, *rows = capsys.readouterr().out.splitlines()
    assert heading.split()[:3] == ["id", "lifetime_cost_eur", "gwp_t"]
    assert [int(row.split()[0]) for row in rows] == run.front["id"].tolist()
