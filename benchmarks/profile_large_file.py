"""Time and memory of `wakefront profile` for one vessel in a generated AIS file of many.

Usage: python benchmarks/profile_large_file.py [ROWS]

The file has the 26 columns of the Danish Maritime Authority. The time is also given as a ratio to
that of reading the same file with Python's `csv` module and doing nothing with it.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

ROWS = 5_000_000
VESSELS = 500
FIRST_MMSI = 219_000_000
HEADER = (
    "# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,ROT,SOG,COG,Heading,"
    "IMO,Callsign,Name,Ship type,Cargo type,Width,Length,Type of position fixing device,Draught,"
    "Destination,ETA,Data source type,A,B,C,D\n"
)


def write_file(path: Path, rows: int) -> float:
    """Ferries that report every ten seconds and cross in 40 minutes. Returns the miles of one."""
    seconds = 10 * np.arange(rows // VESSELS)
    is_sailing = (seconds % 3600 >= 600) & (seconds % 3600 < 3000)
    step_nm = is_sailing * 12 / 360
    latitudes = 56 + np.cumsum(np.where(seconds // 3600 % 2, -step_nm, step_nm)) / 60.12
    times = (pd.Timestamp("2024-03-14") + pd.to_timedelta(seconds, "s")).strftime("%d/%m/%Y %X")
    report = "".join(
        f"@,Class A,{FIRST_MMSI + n},#,{5 + n / 50:.6f},Under way using engine,0.0,$,180.0,180,"
        f"9100000,OXAA,GENERATED {n},Passenger,,15,54,GPS,2.9,HERE-THERE,22/07/2024 11:00:00,AIS,"
        "24,30,7,8\n"
        for n in range(VESSELS)
    )
    with path.open("w") as file:
        file.write(HEADER)
        for at, latitude, sails in zip(times, latitudes, is_sailing, strict=True):
            placed = report.replace("@", at).replace("#", f"{latitude:.6f}")
            file.write(placed.replace("$", "12.0" if sails else "0.0"))
    return float(step_nm.sum())


def main(rows: int) -> None:
    """Print what was measured."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ais.csv"
        true_nm = write_file(path, rows)
        start = time.process_time()
        with path.open(newline="") as file:
            for _ in csv.reader(file):
                pass
        plain_s, start = time.process_time() - start, time.perf_counter()
        options = ("--mmsi", str(FIRST_MMSI + 7), "--json", "--out", f"{folder}/service.toml")
        command = [sys.executable, "-m", "optimizer", "profile", str(path), *options]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            found = json.load(process.stdout)
            usage = os.wait4(process.pid, 0)[2]
        wall_s, cpu_s = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
        peak_mb = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        print(f"{rows:,} rows of {VESSELS} vessels, {path.stat().st_size / 1e6:,.0f} MB")
    print(f"{wall_s:.1f} s, of which {cpu_s:.1f} s processor time; peak memory {peak_mb:.0f} MB")
    print(f"{cpu_s / plain_s:.2f} times the processor time of a bare csv.reader")
    print(f"{found['distance_nm']:.1f} NM in {found['trips']} trips; the truth is {true_nm:.1f} NM")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else ROWS)
