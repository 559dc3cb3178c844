"""The generated year of the bundled `hydrogen-ropax`.

python -m tests.tracks.ropax_track generated_track.csv
wakefront profile generated_track.csv --out problems/studies/hydrogen-ropax/generated_service.toml
"""

import sys
from pathlib import Path

from tests.tracks.generated import Ferry, record, write

SUMMER = range(165, 245)
TIMETABLE = tuple(4 + 2 * (day in SUMMER) - 2 * (day % 7 == 0) for day in range(365))
FERRY = Ferry(
    days=365,
    trips_per_day=TIMETABLE,
    distance_nm=22,
    cruise_kn=12,
    cruise_spread=0.03,
    port_minutes=25,
    start="2023-01-01",
)

if __name__ == "__main__":
    write(record(FERRY.sail(seed=1), every_s=60, noise_m=5, seed=1), Path(sys.argv[1]))
