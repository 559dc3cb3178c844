import json

import pandas as pd
import pytest

from optimizer import InputError, fleet, load_study, optimize
from optimizer.cases import PartlyDone
from problems.lines import lines_beside
from tests.helpers import SMALL_STUDY, written

STUDY = f"""{SMALL_STUDY}
[vary]
service.speed_kn = {{ min = 14, max = 22 }}
plant.pathway = ["fossil", "bio"]
[search]
evaluations = 200
"""
LINES = """\
Line;service.distance_nm;service.revenue_eur_per_year;limits.trip_minutes.max
=1+1 $\\oops$;7,5;9000000;
Loss;12;1000;
Typo;twelve;9000000;
Hurried;12;9000000;5
Total;31,5;27001000;
"""


def test_each_line_is_reported_and_none_stops_the_rest(wakefront, tmp_path):
    written(tmp_path, STUDY)
    written(tmp_path, LINES, "lines.csv")
    result = wakefront("fleet", "study.toml", "--out", "out", "--json")
    good, loss, typo, hurried = lines = json.loads(result.stdout)["lines"]
    assert [line["status"] for line in lines] == ["ok", "ok", "failed", "infeasible"]
    assert good["baseline.eei_kg_per_eur"] > 0
    assert loss["baseline.eei_kg_per_eur"] is None
    assert "no EEI" in loss["message"]
    assert typo["message"].startswith('service.distance_nm is "twelve"')
    assert "trip_minutes" in hurried["message"]
    assert "1 of 4 failed. Typo" in result.stderr

    out = tmp_path / "out"
    assert pd.read_csv(out / "summary.csv")["name"][0] == r"'=1+1 $\oops$"
    assert len(pd.read_csv(out / "fronts.csv")) == good["front_size"] + loss["front_size"]
    assert (out / "fleet.png").exists()
    again = optimize(load_study(out / "lines" / "2-loss"))
    assert again.front["gwp_t"].min() == pytest.approx(loss["cleanest.gwp_t"])


def test_each_row_is_a_new_baseline(tmp_path):
    study = load_study(written(tmp_path, STUDY))
    (outcome,) = fleet(study, pd.DataFrame({"storage.range_nm": [900]})).outcomes
    assert outcome.baseline["range_nm"] == pytest.approx(900)
    assert outcome.baseline["displacement_t"] == pytest.approx(90)


def test_a_line_without_any_profit_has_no_eei(tmp_path):
    aims = {"service.revenue_eur_per_year": 1e7, "search.objectives": "gwp_t,eei_kg_per_eur"}
    study = load_study(written(tmp_path, STUDY), aims)
    line = fleet(study, pd.DataFrame({"service.revenue_eur_per_year": [10]})).summary.iloc[0]
    assert line["status"] == "infeasible"
    assert "none has an EEI" in line["message"]


def test_ctrl_c_keeps_the_finished_lines(tmp_path):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(PartlyDone) as stop:
        fleet(load_study(written(tmp_path, STUDY)), {"service.crew": [2, 3]}, progress=interrupt)
    assert stop.value.result.summary["status"].tolist() == ["ok", "interrupted"]


def test_the_two_croatian_lines_that_lose_money_have_no_eei():
    # Perčić et al. (2022) leave out the same two.
    study = load_study("percic-2022-eei", {"search.evaluations": 30})
    summary = fleet(study, pd.read_csv(lines_beside(study)).iloc[[9, 10, 21]]).summary
    without = summary[summary["baseline.eei_kg_per_eur"].isna()]
    assert without["name"].tolist() == ["Suđurađ-Dubrovnik", "Zadar-M. Lošinj"]
    assert without["message"].str.contains("no EEI").all()


def test_file_names_in_the_bundled_lines_are_relative_to_them():
    summary = fleet(load_study("fitz-2022", {"search.evaluations": 100})).summary
    assert summary["name"].tolist() == ["Earl Thorfinn", "Frisia III"]
    assert summary["status"].tolist() == ["ok", "ok"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (None, "has no lines.csv beside it"),
        ({"service.distanse_nm": [1]}, "Did you mean service.distance_nm"),
        ({"name": ["a"]}, "no heading is a study key"),
        ({"service.crew": [1] * 1001}, "limit of 1,000"),
    ],
)
def test_a_bad_table_is_refused_whole(ferry, lines, message):
    with pytest.raises(InputError, match=message):
        fleet(ferry, lines)
