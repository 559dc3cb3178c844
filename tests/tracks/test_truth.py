"""Generated tracks, whose trips, distance and energy are known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from optimizer import InputError, profile
from tests.tracks.generated import LAYOUTS, Ferry, record, write

pytestmark = pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")
TRUTH = Ferry(cruise_spread=0.04).sail(seed=1)


def of(reports, folder, layout="plain", **options):
    return profile(write(reports, folder / f"track.{layout}", layout), **options)


def block_energy(found, exponent):
    blocks = pd.DataFrame(found.service["blocks"])
    speed_kn = blocks["speed_kn"] * (1 + blocks.get("speed_penalty", 0))
    return (speed_kn**exponent * blocks["minutes"]).sum() / 60


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_truth_despite_noise_gaps_and_jumps(layout, tmp_path):
    faults = {"jumps": 7, "gaps": 3, "duplicates": 11, "not_available": 5}
    found = of(record(TRUTH, every_s=20, noise_m=5, noise_kn=0.1, **faults), tmp_path, layout)
    summary, service = found.summary, found.service
    assert (summary["trips"], summary["partial_trips"]) == (12, 0)
    assert summary["distance_nm"] == approx(96, rel=0.005)
    assert summary["hours_under_way"] == approx(TRUTH.hours_under_way, rel=0.01)
    assert summary["cruise_speed_kn"] == approx(12, rel=0.03)
    jumps = 0 if layout == "log" else 7
    assert summary["dropped"] == {
        "unreadable": 0,
        "not_available": 5,
        "duplicates": 11,
        "jumps": jumps,
    }
    assert summary["gaps"]["bridged"]["count"] == 3
    assert len(found.ports) == (0 if layout == "log" else 2)
    assert service["trips_per_day"] == approx(6, rel=1e-3)
    assert service["port_minutes"] == approx(20, abs=0.5)
    assert 12 * block_energy(found, 3) == approx(TRUTH.energy(lambda kn: kn**3), rel=0.01)


@pytest.mark.parametrize("spread", [0, 0.05, 0.2])
def test_a_few_blocks_take_the_energy_of_all_points(spread, tmp_path):
    found = of(record(Ferry(cruise_spread=spread).sail(2), every_s=60, noise_kn=0.3), tmp_path)
    points = found.points[found.points["distance_nm"] > 0]
    for exponent in (1, 3, 7):
        summed = (points["speed_kn"] ** exponent * points["hours"]).sum()
        assert 12 * block_energy(found, exponent) == approx(summed, rel=0.01)
    assert len(found.service["blocks"]) <= 14


@pytest.mark.parametrize(("every_s", "noise_m"), [(1, 5), (10, 15), (60, 10), (180, 10)])
def test_scatter_of_positions_adds_no_miles(every_s, noise_m, tmp_path):
    truth = Ferry(days=1, trips_per_day=2, first_departure_h=1).sail()
    reports = record(truth, every_s=every_s, noise_m=noise_m)[: 4 * 3600 // every_s]
    summary = of(reports, tmp_path, "positions").summary
    assert summary["trips"] == 2
    assert summary["distance_nm"] == approx(16, rel=0.01)
    assert summary["cruise_speed_kn"] == approx(12, rel=0.01)


def test_poor_positions_leave_the_logged_speed_and_a_dead_sensor_does_not(tmp_path):
    poor = of(record(TRUTH, every_s=60, noise_m=30), tmp_path).summary
    dead = of(record(TRUTH, every_s=60).assign(speed_kn=0.0), tmp_path).summary
    assert (poor["trips"], poor["speeds_derived"], dead["trips"]) == (12, 0, 12)
    assert [poor["distance_nm"], dead["distance_nm"]] == approx([96, 96], rel=0.01)


@pytest.mark.parametrize("layout", ["plain", "log"])
def test_a_lone_wild_speed_is_discarded(layout, tmp_path):
    reports = record(TRUTH)
    reports.loc[760, "speed_kn"] = 55.0
    summary = of(reports, tmp_path, layout).summary
    assert summary["speeds_discarded"] == 1
    assert summary["top_speed_kn"] == approx(TRUTH.speed_kn.max(), abs=0.1)


def test_positions_that_are_renewed_seldom_give_a_steady_speed(tmp_path):
    reports = record(Ferry(days=1, trips_per_day=1, first_departure_h=0.2).sail(), every_s=2)[:2500]
    reports.loc[reports.index % 5 > 0, ["latitude", "longitude"]] = np.nan
    assert of(reports.ffill(), tmp_path, "positions").summary["top_speed_kn"] == approx(12, abs=0.1)


@pytest.mark.parametrize("home", [(-16.8, 179.95), (78.2, 15.6), (0.02, -0.05)])
def test_anywhere_on_earth(home, tmp_path):
    reports = record(Ferry(days=1, home=home).sail(), noise_m=5)
    found = of(reports, tmp_path, "positions")
    assert found.summary["distance_nm"] == approx(48, rel=0.005)
    assert found.ports.loc[0, ["latitude", "longitude"]].tolist() == approx(home, abs=0.002)


@pytest.mark.parametrize(
    "ferry",
    [
        Ferry(days=1, cruise_kn=3.5, harbour_kn=1.5, distance_nm=2),
        Ferry(days=1, cruise_kn=40, distance_nm=25),
        Ferry(days=1, distance_nm=0.9, cruise_kn=7, harbour_minutes=0.5, port_minutes=2),
    ],
)
def test_slow_fast_and_short_services(ferry, tmp_path):
    summary = of(record(ferry.sail(), every_s=10, noise_m=3, jumps=3), tmp_path).summary
    assert summary["trips"] == 6
    assert summary["cruise_speed_kn"] == approx(ferry.cruise_kn, rel=0.01)
    assert summary["hours_by_state"]["cruising"] > 0


def test_order_of_rows_does_not_matter(tmp_path):
    reports = record(TRUTH, every_s=60)
    assert (
        of(reports.sample(frac=1, random_state=1), tmp_path).service
        == of(reports, tmp_path).service
    )


def test_runs_of_stray_positions_go_even_at_the_start(tmp_path):
    reports = record(TRUTH)
    reports.loc[[0, 1, 2, *range(760, 768)], "latitude"] += 0.5
    summary = of(reports, tmp_path, "positions").summary
    assert summary["dropped"]["jumps"] == 11
    assert summary["distance_nm"] == approx(96, rel=0.002)


def test_a_transponder_that_is_off_at_night_leaves_stays(tmp_path):
    reports = record(TRUTH)
    found = of(reports[reports["time"].dt.hour.between(5, 12)], tmp_path)
    assert found.summary["gaps"]["silent"]["count"] == 1
    assert (found.summary["trips"], found.summary["partial_trips"]) == (12, 0)
    assert found.service["trips_per_day"] == approx(6, rel=1e-3)


def test_a_long_gap_under_way_invents_no_miles_and_spares_the_mean_trip(tmp_path):
    reports = record(Ferry(distance_nm=24, trips_per_day=4).sail())
    reports = reports[~reports["time"].between("2023-03-14 06:30:01", "2023-03-14 07:29:59")]
    found = of(reports, tmp_path)
    assert found.summary["distance_nm"] == approx(8 * 24 - 12, rel=0.002)
    assert (found.summary["trips"], found.summary["partial_trips"]) == (8, 1)
    assert found.service["distance_nm"] == approx(24, rel=0.002)
    assert found.service["trips_per_day"] == approx(4, rel=0.01)
    bridged = of(reports, tmp_path, max_gap_minutes=90).summary
    assert bridged["distance_nm"] == approx(8 * 24, rel=0.002)


def test_a_wait_at_sea_is_no_port(tmp_path):
    reports = record(TRUTH)
    later = reports["time"] > "2023-03-14 06:20"
    wait = reports[~later].iloc[[-1] * 60].assign(speed_kn=0.1)
    wait["time"] += pd.to_timedelta(30 * np.arange(1, 61), unit="s")
    reports.loc[later, "time"] += pd.Timedelta(minutes=30)
    found = of(pd.concat([reports, wait]), tmp_path)
    assert (found.summary["trips"], len(found.ports)) == (12, 2)
    assert found.summary["hours_by_state"]["anchored"] == approx(0.5, abs=0.02)


def test_the_week_gives_the_timetable_and_the_daily_series(tmp_path):
    week = (4, 4, 4, 4, 8, 6, 0)
    found = of(record(Ferry(days=14, trips_per_day=week).sail(), every_s=60), tmp_path)
    service = found.service
    assert found.days["trips"].tolist() == [*week, *week]
    assert service["trips_per_day"] == approx(5, rel=1e-3)
    assert service["peak_day_factor"] == approx(8 / 5, rel=1e-3)
    assert service["days_per_year"] == round(365 * 6 / 7)
    assert service["daily_demand"][0]["day"] == 72  # 14 March
    demand = [row["relative_energy"] for row in service["daily_demand"]]
    assert demand == approx(np.array(2 * week) / np.mean(week), abs=0.01)


def test_a_working_day_is_not_cut_at_midnight_utc(tmp_path):
    found = of(record(Ferry(days=3, first_departure_h=21).sail(), every_s=60), tmp_path)
    assert found.service["trips_per_day"] == approx(6, rel=1e-3)
    assert found.service["hours_per_day"] == 7


def test_half_days_at_the_ends_do_not_thin_the_timetable(tmp_path):
    reports = record(Ferry(days=3).sail())
    reports = reports[reports["time"].between("2023-03-14 09:00", "2023-03-16 09:00")]
    assert of(reports, tmp_path).service["trips_per_day"] == approx(6, rel=0.02)


def test_voyages_of_days_run_round_the_clock(tmp_path):
    truth = Ferry(days=1, trips_per_day=4, distance_nm=500, port_minutes=720).sail()
    service = of(record(truth, every_s=600), tmp_path).service
    assert service["hours_per_day"] == 24
    assert service["trips_per_day"] == approx(24 / (500 / 12 + 12), rel=0.01)


def test_days_without_a_file_and_an_unset_clock_are_not_idle_days(tmp_path):
    seasons = [
        record(Ferry(days=4, start=day).sail(), every_s=120) for day in ("2023-01-10", "2023-07-10")
    ]
    reports = pd.concat(seasons, ignore_index=True)
    reports.loc[5, "time"] = pd.Timestamp("1980-01-06")
    found = of(reports, tmp_path)
    assert (found.summary["start"][:10], found.service["days_per_year"]) == ("2023-01-10", 365)


def test_a_ship_that_lies_still_holds_no_voyage(tmp_path):
    with pytest.raises(InputError, match="holds no voyage"):
        of(record(TRUTH, noise_m=15)[:700], tmp_path, "positions")
