"""The largest inputs that are accepted. Each lies well above real use and fits in 2 GB."""

MB = 1_000_000

STUDY_FILE_BYTES = 2 * MB
TABLE_FILE_BYTES = 150 * MB
TABLE_ROWS = 1_000_000
TABLE_CELLS = 10_000_000
WORKBOOK_UNPACKED_BYTES = 200 * MB
COMBINATIONS = 100_000  # of the lists under [vary]
SCENARIO_ROWS = 20_000_000  # designs times scenarios
SWEEP_CELLS = 250_000
SEARCHES = 1000  # lines of a fleet, or points of a sweep that optimizes
WORKERS = 256  # local processes, each with memory of its own

# Tracks and logs are streamed, so only one vessel's reports need room.
TRACK_UNPACKED_BYTES = 20_000 * MB
TRACK_PACKING_RATIO = 200
TRACK_LINE_BYTES = 1 * MB
TRACK_VESSELS = 500_000
TRACK_REPORTS = 3_200_000  # a year at one every ten seconds
TRACK_VALUES = 30_000_000
ARCHIVE_FILES = 10_000
