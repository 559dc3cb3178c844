"""The vessels in a file of many, and the choice of one."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from problems.cells import printable
from problems.errors import InputError
from problems.readers.numbers import plain_number, possible_marks
from problems.size_limits import TRACK_VESSELS
from problems.tracks.cells import trimmed

_NAMED_IN_MESSAGE = 8


class VesselChoiceError(InputError):
    """No one vessel was chosen. `vessels` has the mmsi, name and reports of each in the file."""

    vessels: pd.DataFrame


def identity(text: str) -> str:
    """An MMSI as plain digits, whatever a spreadsheet made of it; another name in capitals."""
    text = text.strip(" \t\"'\u00a0")[:40]
    if text.isdecimal():
        return text.lstrip("0")
    if marks := possible_marks(text):
        return f"{float(plain_number(text, marks[0])):.0f}".lstrip("0")
    return text.upper()


class Census:
    """Counts each vessel's reports, and picks out those of one."""

    def __init__(self, wanted: int | str | None) -> None:
        self.wanted = None if wanted is None else identity(str(wanted))
        self.sought = ""  # once the wanted vessel is found, text that all its rows have
        self.reports: Counter[str] = Counter()
        self.names: dict[str, str] = {}
        self._identities: dict[str, str] = {}

    def select(self, table: pa.Table, mmsi: str, name: str | None, file: str) -> pa.Table:
        """The wanted vessel's rows; with none wanted, all rows. `mmsi` and `name` are columns."""
        spellings = []
        counts = pc.value_counts(table[mmsi])
        for text, count in zip(*(field.to_pylist() for field in counts.flatten()), strict=True):
            if text not in self._identities:
                self._identities[text] = identity(text)
            self.reports[self._identities[text]] += count
            if self._identities[text] == self.wanted:
                spellings.append(text)
        self.reports.pop("", None)
        if len(self._identities) > TRACK_VESSELS:
            raise InputError(
                f"{file}: has more than the limit of {TRACK_VESSELS:,} vessels. If that column "
                "does not tell vessels apart, leave it out with --column mmsi=."
            )
        if self.wanted and spellings and all(self.wanted in text for text in spellings):
            self.sought = self.wanted
        chosen = table
        if self.wanted is not None:
            chosen = table.filter(pc.is_in(table[mmsi], pa.array(spellings, pa.string())))
        if name is not None:
            named = chosen if self.wanted in self.reports else table
            self._note_names(named[mmsi], trimmed(named[name]))
        return chosen

    def _note_names(self, mmsi: Any, names: Any) -> None:
        has_name = pc.not_equal(names, "")
        mmsi, names = mmsi.filter(has_name), names.filter(has_name)
        distinct = pc.unique(mmsi)
        firsts = names.take(pc.index_in(distinct, mmsi.combine_chunks()))
        for text, name in zip(distinct.to_pylist(), firsts.to_pylist(), strict=True):
            self.names.setdefault(self._identities[text], name[:60])

    @property
    def is_undecided(self) -> bool:
        """Whether there are several vessels and none was asked for."""
        return self.wanted is None and len(self.reports) > 1

    def error(self, file: str, *, has_voyage: bool = True) -> VesselChoiceError:
        """The refusal that lists the vessels, those with most reports first."""
        rows = [
            (mmsi, printable(self.names.get(mmsi, "")), reports)
            for mmsi, reports in self.reports.most_common()
        ]
        first = ", ".join(
            printable(f"{mmsi} {name}".strip()) for mmsi, name, _ in rows[:_NAMED_IN_MESSAGE]
        )
        first += ", ..." if len(rows) > _NAMED_IN_MESSAGE else "."
        if not has_voyage:
            problem = f"holds no voyage: none of its {len(rows):,} vessels is followed for long"
            advice = "Export a longer time, and choose a vessel with --mmsi. It has"
        elif self.wanted is None:
            problem, advice = f"holds {len(rows):,} vessels", "Choose one with --mmsi:"
        else:
            problem, advice = f"has no vessel {self.wanted}", "Choose one with --mmsi:"
        error = VesselChoiceError(f"{file}: {problem}. {advice} {first}")
        error.vessels = pd.DataFrame(rows, columns=["mmsi", "name", "reports"])
        error.vessels["mmsi"] = [as_given(mmsi) for mmsi, _, _ in rows]
        return error


def as_given(mmsi: str) -> int | str:
    """An MMSI as a number, and any other identifier as text."""
    return int(mmsi) if mmsi.isdecimal() else printable(mmsi)


def longest_span_s(mmsi: Any, seconds: np.ndarray) -> float:
    """The longest time for which any one vessel is followed."""
    by_vessel = pd.Series(seconds).groupby(mmsi.to_numpy())
    return float((by_vessel.max() - by_vessel.min()).max())
