"""What a newcomer gets wrong is refused or remarked on, never passed over."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace

import pandas as pd
import pytest
from typer.testing import CliRunner

from optimizer import InputError, evaluate, load_study, optimize, sweep
from optimizer.app import app
from optimizer.options import parse_settings
from problems.errors import InputWarning
from problems.notes import study_notes
from problems.readers import tables
from problems.without_effect import baseline_notes, setting_notes
from results.files import replaced_whole
from results.json_text import json_pieces
from tests.conftest import ROOT

COMMAND = [sys.executable, "-m", "optimizer"]
BARE = """
[service]
distance_nm = 5
speed_kn = 10
trips_per_day = 6
[hull]
length_m = 30
beam_m = 8
"""


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bare.toml").write_text(BARE)
    (tmp_path / "designs.csv").write_text("name,service.speed_kn\na,9\n,11\n")
    return tmp_path


def run(line):
    return CliRunner().invoke(app, line.split(), catch_exceptions=False)


def test_a_speed_beside_blocks_is_refused_in_a_sweep_and_remarked_on_in_a_table():
    boat = load_study("canal-boat")
    with pytest.raises(InputError, match="speed_factor"):
        sweep(boat, {"service.speed_kn": [4, 5]})
    with pytest.warns(InputWarning, match="speed_factor"):
        evaluate(boat, pd.DataFrame({"service.speed_kn": [4, 5]}))


def test_an_input_that_no_design_uses_is_named(ferry):
    jet = ferry.with_overrides(
        {
            "propulsor.type": "waterjet",
            "propulsor.pitch_ratio": 1,
            "vary.propulsor.type": "unset",
        }
    )
    unused = "propulsor.pitch_ratio has no effect"
    with pytest.warns(InputWarning, match=unused):
        sweep(jet, {"propulsor.pitch_ratio": [0.8, 1]})
    assert unused in " ".join(study_notes(jet, searching=True))
    assert unused in " ".join(baseline_notes(jet, ["propulsor.pitch_ratio"]))
    assert "no effect" not in " ".join(study_notes(ferry, searching=True))


@pytest.mark.parametrize("study", ["fast-ferry", "bare.toml"])
def test_setting_a_variable_says_how_to_hold_it_and_that_works(here, study):
    (note,) = setting_notes(load_study(study), ["plant.fuel"])
    assert "--set vary.plant.fuel=unset" in note
    held = load_study(study, {"vary.plant.fuel": "unset"}).with_overrides({"search.seed": 2})
    assert held.vary.keys() == load_study(study).vary.keys() - {"plant.fuel"}


@pytest.mark.parametrize("searching", [False, True])
def test_a_limit_on_an_output_that_the_vessel_lacks_is_named(ferry, searching):
    study = ferry.with_overrides(
        {"limits.crossing_success_pct.min": 90, "limits.displacement_t.max": 200}
    )
    (note,) = (note for note in study_notes(study, searching=searching) if "is blank" in note)
    assert note.startswith("crossing_success_pct")


def test_an_objective_that_the_vessel_lacks_is_named(ferry):
    study = ferry.with_overrides({"search.objectives": "gwp_t,empty_battery_hours"})
    assert "another objective" in " ".join(study_notes(study, searching=True))


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("vary=3", "is a section"),
        ("vary.service.sped_kn=unset", "service.speed_kn"),
        ("limits.gwp=unset", "not an output"),
        ("limits.gwp_t={}", "Write { max"),
        ("vary.service.speed_kn={}", "both ends"),
        ("speed=9", "Did you mean service.speed_kn"),
        ("service.speed_kn=" + "9" * 5000, "Give a number"),
    ],
    ids=["section", "variable", "limit", "no bound", "no range", "bare", "digits"],
)
def test_a_setting_that_would_do_nothing_is_refused(setting, words):
    with pytest.raises(InputError, match=words):
        load_study("fast-ferry", parse_settings([setting]))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("evaluate bare.toml --out bare.toml", "being read"),
        ("evaluate bare.toml --out results.xlsx", "results.csv"),
        ("evaluate bare.toml --designs absent.csv --out .", "is a folder"),
        ("sweep bare.toml --over service.speed_kn=-1 --out bare.toml/a.csv", "cannot be written"),
    ],
)
def test_a_bad_output_path_is_found_first_and_nothing_is_lost(here, line, words):
    with pytest.raises(InputError, match=words):
        run(line)
    assert (here / "bare.toml").read_text() == BARE


def test_a_table_goes_to_json_and_csv_at_once_and_says_which_speed_holds(here):
    result = run(
        "evaluate bare.toml --designs designs.csv --set service.speed_kn=8 --out out.csv --json"
    )
    rows, table = json.loads(result.stdout), pd.read_csv("out.csv")
    assert [row["service.speed_kn"] for row in rows] == [9, 11]
    assert [row["gwp_t"] for row in rows] == pytest.approx(table["gwp_t"].tolist())
    assert list(rows[0]) == list(table)
    assert "only where that is blank" in result.stderr


def test_one_design_may_be_a_row_or_a_dict_in_any_letter_case(ferry):
    designs = ferry.sample(3, seed=1)
    table = evaluate(ferry, designs)
    assert evaluate(ferry, table.iloc[1])["gwp_t"].tolist() == [table["gwp_t"][1]]
    assert evaluate(ferry, {"Service.Speed_kn": 21})["service.speed_kn"].tolist() == [21]
    assert len(evaluate(ferry, designs["service.speed_kn"])) == 3
    assert list(sweep(ferry, {"Service.Speed_kn": [21]}).grid.axes) == ["service.speed_kn"]
    with pytest.warns(InputWarning, match="no column is a study key"):
        evaluate(ferry, pd.DataFrame({"knots": [21]}))
    with pytest.raises(InputError, match="not a table"):
        evaluate(ferry, "designs.csv")


def test_a_sample_takes_a_whole_count(ferry):
    assert len(ferry.sample(1e2)) == 100
    with pytest.raises(InputError, match="count is -1"):
        ferry.sample(-1)


def test_search_options_on_a_plain_sweep_are_refused(here):
    with pytest.raises(InputError, match="Add --optimize"):
        run("sweep bare.toml --over service.speed_kn=9,10 --evaluations 50")


def test_a_run_whose_study_gained_a_variable_says_so(here):
    found = optimize(load_study("bare.toml"), evaluations=20)
    edited = found.study.with_overrides({"vary.hull.length_m": [30, 31]})
    with pytest.raises(InputError, match="edited after the search"):
        replace(found, study=edited)


def test_a_message_does_not_steer_the_terminal():
    with pytest.raises(InputError, match=r'" \[2J"'):
        load_study("fast-ferry", {"plant.fuel": "\x1b[2J"})


def test_json_of_a_table_in_parts_is_one_list_with_null_for_blanks():
    part = pd.DataFrame({"a": [1.5, None], "b": pd.array([None, True]), "c": ["x", None]})
    rows = [{"a": 1.5, "b": None, "c": "x"}, {"a": None, "b": True, "c": None}]
    assert json.loads("".join(json_pieces([part, part[:0], part]))) == rows * 2
    assert json.loads("".join(json_pieces([]))) == []


def test_writing_through_a_link_keeps_the_link(here):
    (here / "link.csv").symlink_to("designs.csv")
    with replaced_whole(here / "link.csv") as scratch:
        scratch.write_text("new")
    assert (here / "designs.csv").read_text() == "new"


def test_too_many_rows_are_refused_before_they_are_split(monkeypatch):
    monkeypatch.setattr(tables, "TABLE_ROWS", 10)
    assert len(tables.parse_sheet(b"a,b\n" + b"1,2\n" * 10 + b",\n\n", "t").row_numbers) == 10
    with pytest.raises(InputError, match="limit of 10 rows"):
        tables.parse_sheet(b"a,b\n" + b"1,2\n" * 5 + b"1\n" + b"1,2\n" * 5, "t")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and a cap on address space")
class TestTheProcess:
    def test_a_full_disk_behind_standard_output_is_one_line(self):
        with open("/dev/full", "w") as full:
            result = subprocess.run(
                [*COMMAND, "examples"], cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True
            )
        assert (result.returncode, result.stderr.count("\n")) == (2, 1)

    def test_a_closed_pipe_is_silent(self):
        reading, writing = os.pipe()
        os.close(reading)
        result = subprocess.run(
            [*COMMAND, "examples"], cwd=ROOT, stdout=writing, stderr=subprocess.PIPE
        )
        os.close(writing)
        assert result.stderr == b""

    def test_ctrl_c_while_starting_is_silent(self):
        # The handler is set, since a background job starts with the signal ignored.
        script = (
            "import signal, sys; from optimizer.cli import main\n"
            "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
            "sys.addaudithook(lambda event, about: event == 'import' and about[0] == 'typer' "
            f"and signal.raise_signal({signal.SIGINT:d})); main()"
        )
        result = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True)
        assert (result.returncode, result.stderr) == (130, b"")

    def test_a_table_becomes_json_under_a_cap_of_two_gigabytes(self, tmp_path):
        (tmp_path / "many.csv").write_text("service.speed_kn\n" + "25\n" * 10_000)
        capped = ["sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", *COMMAND]
        arguments = ["evaluate", "fast-ferry", "--designs", tmp_path / "many.csv", "--json"]
        result = subprocess.run([*capped, *arguments], cwd=ROOT, capture_output=True, check=True)
        assert result.stdout.count(b'"feasible"') == 10_000
