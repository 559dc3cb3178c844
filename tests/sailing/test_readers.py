import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from evaluators.sailing.sails import polar_speeds_kn
from optimizer import load_study, optimize
from problems.errors import InputError
from problems.readers import polar, wind
from tests.helpers import written

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"
PLAIN = "TWA\\TWS\t6\t10\t14\n60\t5\t6.5\t7\n90\t5.5\t7\t8\n150\t4\t6\t7.5\n"
ORC = {
    "angles": [60, 120],
    "speeds": [6, 10],
    "60": [5, 6],
    "120": [5.5, 7],
    "beat_angle": [45, 40],
    "beat_vmg": [3, 4],
    "run_angle": [150, 180],
    "run_vmg": [3.5, 5],
}
CRUISER = """\
format = 1

[service]
distance_nm = 700
speed_kn = 5.5
trips_per_year = 4
hotel_kw = 0.25
crew = 0

[hull]
length_m = 10.2
beam_m = 3.5
displacement_t = 8

[propulsor]
diameter_m = 0.4

[sailing]
polar = "boat.pol"
"""


def speed(content, angle_deg, wind_kn):
    table = polar.parse(content if isinstance(content, bytes) else content.encode(), "boat.pol")
    return polar_speeds_kn(table, np.array([wind_kn]), np.array([angle_deg])).item()


def sample(name):
    if not (SAMPLES / name).exists():
        pytest.skip("the sample files are not at hand")
    return (SAMPLES / name).read_bytes()


def cos(degrees):
    return np.cos(np.radians(degrees))


@pytest.mark.parametrize(
    ("name", "angle_deg", "wind_kn", "speed_kn"),
    [
        ("polar_bavaria_38.pol", 150, 35, 13.6),
        ("polar_arcona_400.pol", 110, 14, 8.5),
        ("polar_first_40.csv", 45, 8, 2.5),
        ("polar_orc_dehler_32.json", 43.5, 6, 3.16 / cos(43.5)),
    ],
)
def test_sample_polars(name, angle_deg, wind_kn, speed_kn):
    assert speed(sample(name), angle_deg, wind_kn) == pytest.approx(speed_kn)


@pytest.mark.parametrize("name", ["polar_bavaria_38.pol", None])
def test_a_polar_drives_an_optimization(tmp_path, name):
    (tmp_path / "boat.pol").write_bytes(sample(name) if name else PLAIN.encode())
    run = optimize(load_study(written(tmp_path, CRUISER), {"search.evaluations": 1500}), seed=1)
    assert len(run.front) >= 10
    assert run.front["generating_pct"].max() > 5
    assert run.front["gwp_t"].min() < run.baseline["gwp_t"]


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["TWA", 6, 10, 14], [60, 5, 6.5, 7], [90, 5.5, 7, 8], [150, 4, 6, 7.5]):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.replace("\t", ";").replace(".", ","),
        PLAIN.replace(".", ","),
        PLAIN.replace("\t", "  "),
        PLAIN.replace("TWA\\TWS", "").replace("\t", ","),
        ("My boat\n\n" + PLAIN).replace("\n", "\r\n").encode("utf-16"),
        "TWS\\TWA,60,90,150\n6,5,5.5,4\n10,6.5,7,6\n14,7,8,7.5\n",
        "TWA,14 kn,10 kn,6 kn\n150°,7.5,6,4\n90°,8,7,5.5\n60°,7,6.5,5\n",
        PLAIN + "300\t5\t6.5\t7\n-90\t5.5\t7\t8\n",
        workbook(),
    ],
    ids=lambda _: "",
)
def test_other_spellings_of_a_polar(content):
    table = polar.parse(content if isinstance(content, bytes) else content.encode(), "boat")
    assert list(table["boat_speed_kn"]) == [5, 6.5, 7, 5.5, 7, 8, 4, 6, 7.5]
    assert list(table["wind_speed_kn"]) == [6, 10, 14] * 3
    assert list(table["wind_angle_deg"][::3]) == [60, 90, 150]


@pytest.mark.parametrize("gap", ["", "-", "0"])
def test_gaps_are_filled_from_the_winds_beside_them_or_else_the_angles(gap):
    assert speed(PLAIN.replace("5.5\t7", f"5.5\t{gap}"), 90, 10) == pytest.approx(6.75)
    assert speed(PLAIN.replace("5.5", gap), 90, 6) == pytest.approx(5 - 1 / 3)


def test_beyond_its_rows_a_yacht_tacks_and_gybes():
    assert speed(PLAIN, 0, 10) == pytest.approx(6.5 * cos(60))
    assert speed(PLAIN, 30, 10) == pytest.approx(6.5 * cos(60) / cos(30))
    assert speed(PLAIN, 180, 10) == pytest.approx(6 * cos(30))
    assert speed("TWA;10\n100;7\n150;6\n", 80, 10) == 0


def test_beyond_its_columns_speed_falls_to_zero_or_is_held():
    assert speed(PLAIN, 90, 3) == pytest.approx(2.75)
    assert speed(PLAIN, 90, 25) == pytest.approx(8)


def test_orc_speeds_made_good_become_boat_speeds():
    content = json.dumps({"vpp": ORC})
    assert speed(content, 40, 10) == pytest.approx(4 / cos(40))
    assert speed(content, 150, 6) == pytest.approx(3.5 / cos(30))
    assert speed(content, 180, 6) == pytest.approx(3.5)
    assert speed(content, 0, 6) == pytest.approx(3)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (PLAIN.replace("5.5", "5.S"), r'row 3, column 2 \(90 deg, 6 kn\): is "5.S"'),
        (PLAIN.replace("\t8", "\t-8"), "row 3, column 4"),
        (PLAIN.replace("6.5", "65"), "row 2, column 3 .* decimal point"),
        (PLAIN.replace("150", "run"), "row 4, column 1"),
        (PLAIN.replace("150", "90"), "row 4, column 1: the wind angle 90 is also in row 3"),
        (PLAIN.replace("\t10", "\tten"), "heading of column 3"),
        (PLAIN.replace("\t14", "\t8"), "column 4: the wind speeds are out of order"),
        (PLAIN.partition("\n")[2], "no row of wind speeds"),
        ("TWA;6;10\n60;0;0\n90;;\n", "speeds above 0"),
        (json.dumps({"vpp": {**ORC, "120": [5.5, "fast"]}}), "vpp.120, entry 2"),
        (json.dumps({"vpp": {**ORC, "beat_vmg": [3]}}), "vpp.beat_vmg .* 2 numbers"),
        (json.dumps({"vpp": ORC})[:-9], "line 1, column"),
        ('{"name": "boat"}', "no ORC polar"),
    ],
    ids=lambda _: "",
)
def test_a_malformed_polar_is_told_where(content, words):
    with pytest.raises(InputError, match=f"boat.pol.*{words}"):
        polar.parse(content.encode(), "boat.pol")


@pytest.mark.parametrize(
    "content",
    [
        "TWA\\TWS;10;20\n90;1,5;\n180;2;4\n",
        "TWA\\TWS (m/s),5.14444,10.28889\n90,1.5%,0\n180,2%,4%\n",
        "TWA,1e1,2e1,Total\n90,1.5,0,1.5\n180,2,4,6\nTotal,3.5,4,7.5\n",
        "wind_angle_deg,wind_speed_kn,share\n180,20,4\n90,10,1.5\n180,10,2\n",
    ],
)
def test_wind_tables(content):
    table = wind.parse(content.encode(), "wind.csv")
    assert list(table["share"]) == [1.5, 0, 2, 4]
    assert list(table["wind_speed_kn"]) == pytest.approx([10, 20, 10, 20], rel=1e-5)
    assert list(table["wind_angle_deg"]) == [90, 90, 180, 180]


@pytest.mark.parametrize(
    ("content", "words"),
    [("TWA,10,20\n90,1,-2\n", "row 2, column 3"), ("TWA,10,20\n90,0,\n", "blank or 0")],
)
def test_a_malformed_wind_table_is_told_where(content, words):
    with pytest.raises(InputError, match=words):
        wind.parse(content.encode(), "wind.csv")
