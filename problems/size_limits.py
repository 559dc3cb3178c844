"""The largest inputs that are accepted. Each lies well above real use and fits in 2 GB."""

MB = 1_000_000

STUDY_FILE_BYTES = 2 * MB
TABLE_FILE_BYTES = 150 * MB
TABLE_ROWS = 1_000_000
TABLE_CELLS = 10_000_000
WORKBOOK_UNPACKED_BYTES = 200 * MB
SCENARIO_ROWS = 20_000_000  # designs times scenarios
SWEEP_CELLS = 250_000
SEARCHES = 1000  # lines of a fleet, or points of a sweep that optimizes
WORKERS = 256  # local processes, each with memory of its own
