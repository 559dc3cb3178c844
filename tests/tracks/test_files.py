"""Tracks as people save them, and files that must be refused."""

import gzip
import io
import zipfile

import pandas as pd
import pytest
from pytest import approx

from optimizer import InputError, profile
from problems.errors import InputWarning
from tests.tracks.generated import Ferry, laid_out, record, write

pytestmark = pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")
REPORTS = record(Ferry(days=1, trips_per_day=2, first_departure_h=11.5).sail())[1300:1700]
TABLE = laid_out(REPORTS, "marinecadastre").assign(VesselName="Læsø")
TEXT = TABLE.to_csv(index=False)
GPX = '<?xml version="1.0"?>{}<gpx><trk><name>&a;</name></trk></gpx>'


def of(content, folder, **options):
    path = folder / "track.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return profile(path, **options)


def assert_true(found, start="2023-03-14T10:50:00"):
    assert found.summary["trips"] == 2
    assert found.summary["distance_nm"] == approx(16, rel=0.003)
    assert found.summary["start"] == start


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name.replace("_", "."), member)
    return content.getvalue()


def workbook():
    content = io.BytesIO()
    TABLE.assign(BaseDateTime=REPORTS["time"]).to_excel(content, index=False, startrow=2)
    return content.getvalue()


def dated(pattern, start="2023-03-14", table=TABLE):
    times = REPORTS["time"] + (pd.Timestamp(start) - pd.Timestamp("2023-03-14"))
    column = next(name for name in table if "time" in name.lower())
    return table.assign(**{column: times.dt.strftime(pattern)}).to_csv(index=False)


SAVED = {
    "byte-order mark": lambda: TEXT.encode("utf-8-sig"),
    "utf-16": lambda: TABLE.to_csv(index=False, sep="\t").encode("utf-16"),
    "code page": lambda: TEXT.encode("cp1252"),
    "windows lines": lambda: TEXT.replace("\n", "\r\n"),
    "mac lines": lambda: TEXT.replace("\n", "\r"),
    "decimal commas": lambda: TABLE.to_csv(index=False, sep=";", decimal=","),
    "quoted commas": lambda: TABLE.to_csv(index=False, decimal=","),
    "title and blanks": lambda: "AIS export, March\n\n" + TEXT.replace("\n", "\n\n"),
    "spaces and case": lambda: TEXT.replace(",", " , ").replace("SOG", "sog"),
    "stray quote": lambda: TEXT.replace(",511,", ',"511,', 1),
    "units": lambda: (
        TABLE.assign(SOG=TABLE["SOG"] * 1.852).rename(columns={"SOG": "Speed [km/h]"}).to_csv()
    ),
    "hemispheres": lambda: TABLE.assign(
        LAT=[f"{int(lat)}°{lat % 1 * 60:.4f}'N" for lat in TABLE["LAT"]]
    ).to_csv(),
    "date beside time": lambda: TEXT.replace("BaseDateTime", "Date,Time").replace("14T", "14,"),
    "unix time": lambda: TABLE.assign(
        BaseDateTime=(REPORTS["time"] - pd.Timestamp(0)).dt.total_seconds()
    ).to_csv(),
    "workbook": workbook,
    "gzip": lambda: gzip.compress(TEXT.encode()),
    "zip": lambda: zipped(
        b_csv=TABLE[:200].to_csv(), a_csv=TABLE[200:].to_csv(), readme_txt="About\nthis export"
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_any_way_of_saving_gives_the_same(way, tmp_path):
    found = of(SAVED[way](), tmp_path)
    assert_true(found)
    assert found.summary["vessel"] == {"mmsi": 219000001, "name": "Læsø"}
    assert found.summary["reports"] == 400
    assert found.summary["speeds_derived"] == 0


@pytest.mark.parametrize("way", ["utf-16", "code page", "windows lines", "title and blanks"])
def test_nothing_is_lost_between_chunks(way, tmp_path, monkeypatch):
    monkeypatch.setattr("problems.tracks.sources.CHUNK_BYTES", 1001)
    summary = of(SAVED[way](), tmp_path).summary
    assert (summary["reports"], sum(summary["dropped"].values())) == (400, 0)


@pytest.mark.parametrize(
    "pattern",
    [
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%d.%m.%y %H.%M.%S",
        "%Y/%m/%d %H:%M:%S.000 UTC",
        "%d-%b-%Y %H:%M:%S",
        "%a, %B %d, %Y %H:%M:%S",
        "%Y%m%d%H%M%S",
        "%Y%m%d_%H%M%S",
    ],
)
def test_date_spellings(pattern, tmp_path):
    assert_true(of(dated(pattern), tmp_path))


@pytest.mark.parametrize("pattern", ["%Y-%m-%dT%H:%M:%S+02:00", "%d.%m.%Y %H:%M:%S CEST"])
def test_times_with_a_zone_become_utc(pattern, tmp_path):
    assert_true(of(dated(pattern), tmp_path), "2023-03-14T08:50:00")


def test_an_open_order_of_day_and_month_is_asked_for(tmp_path):
    text = dated("%d/%m/%Y %H:%M:%S", "2023-03-04")
    with pytest.raises(InputError, match=r"04/03/2023.*--dates day-first or --dates month-first"):
        of(text, tmp_path)
    assert_true(of(text, tmp_path, dates="day-first"), "2023-03-04T10:50:00")
    assert_true(of(text, tmp_path, dates="month-first"), "2023-04-03T10:50:00")
    with pytest.raises(InputError, match="cannot be month-first"):
        of(dated("%d/%m/%Y %H:%M:%S"), tmp_path, dates="month-first")


def test_the_layout_or_the_next_day_tells_the_order(tmp_path):
    danish = dated("%d/%m/%Y %H:%M:%S", "2023-03-04", laid_out(REPORTS, "dma"))
    assert_true(of(danish, tmp_path), "2023-03-04T10:50:00")
    for pattern in ("%d/%m/%Y %H:%M:%S", "%m/%d/%Y %H:%M:%S"):
        assert_true(of(dated(pattern, "2023-03-04 12:00"), tmp_path), "2023-03-04T22:50:00")


def test_several_vessels_are_listed_and_one_is_chosen(tmp_path):
    other = TABLE[:50].assign(MMSI=257000002, VesselName="Other", LAT=60)
    text = pd.concat([TABLE, other]).sort_values("BaseDateTime").to_csv()
    for mmsi, problem in ((None, "holds 2 vessels"), (5, "has no vessel 5")):
        with pytest.raises(InputError, match=f"{problem}.*--mmsi: 219000001 Læsø") as refusal:
            of(text, tmp_path, mmsi=mmsi)
        assert refusal.value.vessels.to_numpy().tolist()[1] == [257000002, "Other", 50]
    assert_true(of(text, tmp_path, mmsi=219000001))


def test_a_vessel_among_many_keeps_every_report(tmp_path, monkeypatch):
    monkeypatch.setattr("problems.tracks.sources.CHUNK_BYTES", 5000)
    others = [TABLE.assign(MMSI=mmsi, LAT=60) for mmsi in (2190000011, 257000002)]
    text = pd.concat([*others, TABLE]).sort_index(kind="stable").to_csv().strip()
    found = of(text, tmp_path, mmsi="219000001")
    assert_true(found)
    assert found.summary["reports"] == 400


def test_files_joined_with_their_headers_are_one_vessel(tmp_path):
    found = of(TABLE[:200].to_csv() + TABLE[200:].to_csv(), tmp_path)
    assert_true(found)
    assert found.summary["dropped"]["unreadable"] == 1


def test_columns_that_cannot_be_guessed_are_named(tmp_path):
    text = TEXT.replace("BaseDateTime,LAT,LON,SOG", "Wann,Y,X,V")
    with pytest.raises(InputError, match=r'--column "time=HEADING".*mmsi, wann, y, x, v'):
        of(text, tmp_path)
    found = of(text, tmp_path, columns={"time": "Wann", "lat": "Y", "X": "lon", "speed_kn": "V"})
    assert_true(found)
    assert found.summary["columns"]["speed"] == "v"
    with pytest.raises(InputError, match="has no column wen"):
        of(text, tmp_path, columns={"time": "Wen"})


def test_speeds_in_an_unnamed_unit_give_way_to_the_positions(tmp_path):
    with pytest.warns(InputWarning, match="1.9 times those that the positions give"):
        assert_true(of(TABLE.assign(SOG=TABLE["SOG"] * 1.852).to_csv(), tmp_path))


def test_a_log_may_count_its_time_from_the_start(tmp_path):
    log = pd.DataFrame({"Time (min)": [0.5 * row for row in range(400)]})
    log["Speed (kn)"] = REPORTS["speed_kn"].to_numpy()
    assert_true(of(log.to_csv(index=False), tmp_path), "1970-01-01T00:00:00")


def test_gpx_in_utf_16_and_packed(tmp_path):
    text = write(REPORTS, tmp_path / "track.gpx", "gpx").read_text().replace("UTF-8", "UTF-16")
    assert_true(of(gzip.compress(text.encode("utf-16")), tmp_path))


REFUSED = {
    "is empty": lambda: b"",
    "no rows below its headings": lambda: "time,lat,lon\n",
    "is not a date and time": lambda: dated("day %j"),
    "mixes day-first and month-first": lambda: (
        dated("%d/%m/%Y %H:%M:%S") + dated("%m/%d/%Y %H:%M:%S").partition("\n")[2]
    ),
    "A decimal comma needs semicolons": lambda: TEXT.replace(".", ","),
    "damaged or cut-off archive": lambda: gzip.compress(TEXT.encode())[:-200],
    "holds no CSV": lambda: zipped(photo_jpg="picture"),
    "declares XML entities": lambda: GPX.format('<!DOCTYPE gpx [<!ENTITY a "text">]>'),
    "is damaged or cut off": lambda: GPX.format(""),
    "is XML but not GPX": lambda: "<kml></kml>",
    "no track points with times": lambda: '<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>',
    "limit of 200 times its size": lambda: zipped(track_csv=bytes(60_000_000)),
    "line longer than the limit": lambda: TEXT + "1" * 2_000_000,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_cause(message, tmp_path):
    with pytest.raises(InputError, match=message):
        of(REFUSED[message](), tmp_path)


@pytest.mark.parametrize(
    "limit", ["reading.TRACK_REPORTS", "reading.TRACK_VALUES", "sources.TRACK_UNPACKED_BYTES"]
)
def test_limits_on_size(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(f"problems.tracks.{limit}", 300)
    with pytest.raises(InputError, match="more than the limit"):
        of(gzip.compress(TEXT.encode()), tmp_path)
