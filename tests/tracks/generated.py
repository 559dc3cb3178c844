"""Generated tracks of known truth: a ferry that shuttles between two ports.

truth = Ferry(days=3).sail()
reports = record(truth, every_s=30, noise_m=5, jumps=4, gaps=3, seed=1)
write(reports, path, layout="dma")
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from pyproj import Geod

KNOT = 1852 / 3600
LAYOUTS = ("plain", "dma", "marinecadastre", "kystverket", "positions", "log", "gpx")
_EARTH = Geod(ellps="WGS84")


@dataclass(frozen=True)
class Truth:
    """What the ferry did. Speed is linear between the knots in `seconds`."""

    ferry: "Ferry"
    seconds: np.ndarray
    speed_kn: np.ndarray
    trips: int

    @property
    def distance_nm(self) -> float:
        return self.trips * self.ferry.distance_nm

    @property
    def hours_under_way(self) -> float:
        return float(np.diff(self.seconds)[self.speed_kn[1:] + self.speed_kn[:-1] > 0].sum() / 3600)

    def speed_at(self, seconds: np.ndarray) -> np.ndarray:
        return np.interp(seconds, self.seconds, self.speed_kn)

    def sailed_nm(self, seconds: np.ndarray) -> np.ndarray:
        """The exact integral of the speed."""
        legs = np.diff(self.seconds) * (self.speed_kn[1:] + self.speed_kn[:-1]) / 2
        knot = np.searchsorted(self.seconds, seconds, side="right") - 1
        since = (seconds - self.seconds[knot]) * (self.speed_kn[knot] + self.speed_at(seconds)) / 2
        return (np.r_[0, legs.cumsum()][knot] + since) / 3600

    def energy(self, power: Callable[[np.ndarray], np.ndarray]) -> float:
        """The sum, second by second, of a power that depends on the speed in knots."""
        return float(power(self.speed_at(np.arange(0.5, self.seconds[-1]))).sum() / 3600)


@dataclass(frozen=True)
class Ferry:
    """Each trip leaves the harbour slowly, cruises, and slows again."""

    days: int = 2
    trips_per_day: int | tuple[int, ...] = 6  # a tuple is repeated day by day
    distance_nm: float = 8.0
    cruise_kn: float = 12.0
    cruise_spread: float = 0.0  # standard deviation from trip to trip, over the cruise speed
    harbour_kn: float = 4.0
    harbour_minutes: float = 3.0
    port_minutes: float = 20.0
    first_departure_h: float = 6.0
    start: str = "2023-03-14"
    home: tuple[float, float] = (55.0, 11.0)
    bearing_deg: float = 60.0
    cruise_kw: float = 900.0  # power goes with the cube of speed
    hotel_kw: float = 80.0

    def sail(self, seed: int = 0) -> Truth:
        rng = np.random.default_rng(seed)
        timetable = np.resize(self.trips_per_day, self.days)
        slow, harbour_s = self.harbour_kn, self.harbour_minutes * 60
        knots = [(0.0, 0.0)]
        for day, trips in enumerate(timetable):
            now = max(day * 86_400 + self.first_departure_h * 3600, knots[-1][0] + 60)
            for _ in range(trips):
                fast = self.cruise_kn * (1 + self.cruise_spread * np.clip(rng.normal(), -2, 2))
                ends = 2 * (30 * slow / 2 + harbour_s * slow + 90 * (slow + fast) / 2)
                cruise_s = (self.distance_nm * 3600 - ends) / fast
                times = now + np.cumsum([0, 30, harbour_s, 90, cruise_s, 90, harbour_s, 30])
                knots += zip(times, (0, slow, slow, fast, fast, slow, slow, 0), strict=True)
                now = times[-1] + self.port_minutes * 60
        knots.append((max(self.days * 86_400 - 1, knots[-1][0] + 600), 0.0))
        return Truth(self, *np.array(knots).T, trips=int(timetable.sum()))


def record(
    truth: Truth,
    *,
    every_s: int = 30,
    noise_m: float = 0.0,
    noise_kn: float = 0.0,
    jumps: int = 0,
    gaps: int = 0,
    duplicates: int = 0,
    not_available: int = 0,
    seed: int = 0,
) -> pd.DataFrame:
    """The reports that a receiver gets. Each gap takes out ten minutes of one trip's cruise."""
    rng, ferry = np.random.default_rng(seed), truth.ferry
    seconds = np.arange(0, truth.seconds[-1], every_s)
    for trip in rng.choice(truth.trips, gaps, replace=False):
        middle = truth.seconds[8 * trip + 4 : 8 * trip + 6].mean()
        seconds = seconds[np.abs(seconds - middle) > 300]
    count, speed_kn = len(seconds), truth.speed_at(seconds)
    there_and_back = truth.sailed_nm(seconds) % (2 * ferry.distance_nm)
    out_m = 1852 * (ferry.distance_nm - np.abs(there_and_back - ferry.distance_nm))
    start = (np.full(count, value) for value in (*ferry.home[::-1], ferry.bearing_deg))
    longitude, latitude, _ = _EARTH.fwd(*start, out_m)
    faulty = 10 * rng.choice(np.arange(1, count // 10), jumps + not_available + duplicates, False)
    jumped, missing, doubled = np.split(faulty, [jumps, jumps + not_available])
    off_m = noise_m * np.hypot(*rng.normal(size=(2, count)))
    off_m[jumped] = rng.uniform(20_000, 200_000, jumps)
    longitude, latitude, _ = _EARTH.fwd(longitude, latitude, rng.uniform(0, 360, count), off_m)
    reports = pd.DataFrame(
        {
            "time": pd.Timestamp(ferry.start) + pd.to_timedelta(seconds, unit="s"),
            "latitude": latitude.round(6),
            "longitude": longitude.round(6),
            "speed_kn": np.abs(speed_kn + noise_kn * rng.normal(size=count)).round(1),
            "power_kw": (ferry.cruise_kw * (speed_kn / ferry.cruise_kn) ** 3).round(1),
            "hotel_kw": ferry.hotel_kw,
        }
    )
    reports.loc[missing, ["latitude", "longitude", "speed_kn"]] = (91.0, 181.0, 102.3)
    return pd.concat([reports, reports.loc[doubled]]).sort_index().reset_index(drop=True)


def laid_out(reports: pd.DataFrame, layout: str, mmsi: int = 219000001) -> pd.DataFrame:
    """The reports under the headings of a provider."""
    time, lat, lon, speed = (
        reports[name] for name in ("time", "latitude", "longitude", "speed_kn")
    )
    iso = time.dt.strftime("%Y-%m-%dT%H:%M:%S")
    if layout == "dma":
        columns = {
            "# Timestamp": time.dt.strftime("%d/%m/%Y %H:%M:%S"),
            "Type of mobile": "Class A",
            "MMSI": mmsi,
            "Latitude": lat,
            "Longitude": lon,
            "Navigational status": "Under way using engine",
            "SOG": speed,
            "Name": "GENERATED Æ",
            "Width": 13,
            "Length": 60,
            "Draught": 2.8,
            "ETA": "22/07/2023 11:00:00",
        }
    elif layout == "marinecadastre":
        columns = {"MMSI": mmsi, "BaseDateTime": iso, "LAT": lat, "LON": lon, "SOG": speed}
        columns |= {"Heading": 511, "VesselName": "GENERATED", "Status": 0}
    elif layout == "kystverket":
        columns = {"mmsi": mmsi, "length": 60, "date_time_utc": iso.str.replace("T", " ")}
        columns |= {"lon": lon, "lat": lat, "sog": speed, "nav_status": 0}
    elif layout == "log":
        columns = {
            "Time [UTC]": iso + "Z",
            "Speed over ground (km/h)": (speed * 1.852).round(2),
            "Shaft power (MW)": (reports["power_kw"] / 1000).round(4),
            "Hotel load (kW)": reports["hotel_kw"],
        }
    else:
        columns = {"time": iso, "latitude": lat, "longitude": lon}
        columns |= {} if layout == "positions" else {"speed_kn": speed}
    return pd.DataFrame(columns)


def write(reports: pd.DataFrame, path, layout: str = "plain"):
    """Save the reports in one of `LAYOUTS`."""
    if layout != "gpx":
        table = laid_out(reports, layout)
        table.to_csv(path, index=False, sep=";" if layout == "kystverket" else ",")
        return path
    points = "".join(
        f'<trkpt lat="{row.latitude}" lon="{row.longitude}"><time>{row.time}Z</time></trkpt>\n'
        for row in laid_out(reports, "positions").itertuples()
    )
    path.write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">\n'
        f"<trk><name>Generated</name><trkseg>\n{points}</trkseg></trk></gpx>\n",
        encoding="utf-8",
    )
    return path
