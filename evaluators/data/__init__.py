"""The coefficient tables and the catalogue that ship with the package. README.md names sources."""

import csv
from functools import cache
from importlib.resources import files

import numpy as np

from evaluators.arrays import Array


@cache
def records(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a bundled CSV file, as text."""
    text = files(__name__).joinpath(f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(text.splitlines()))


@cache
def column(name: str, heading: str) -> Array:
    """One numeric column of a bundled CSV file."""
    return np.array([float(row[heading]) for row in records(name)])
