"""The results of all designs, gathered from their batches."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Choice
from evaluators.findings import Findings
from evaluators.vocabulary import CONSTRAINTS, OUTPUTS, VALIDITY, column_name

ROUNDING = 1e-9  # a sized quantity meets its demand only to this
_OUTPUT_ROW = {name: row for row, name in enumerate(OUTPUTS)}
_MARGIN_ROW = {name: row for row, name in enumerate(CONSTRAINTS)}
_VALIDITY_ROW = {name: row for row, name in enumerate(VALIDITY)}


@dataclass(frozen=True)
class Record:
    """One row for each declared name, in the order of the declarations, and one column a design."""

    outputs: Array  # NaN where an output does not apply; text is held as its code
    margins: Array  # 1 where a constraint does not apply
    outside_validity: Array
    words: dict[str, tuple[str, ...]]  # what the codes of each text output stand for

    @classmethod
    def blank(cls, count: int) -> "Record":
        """A record with nothing written."""
        return cls(
            outputs=np.full((len(OUTPUTS), count), np.nan),
            margins=np.ones((len(CONSTRAINTS), count)),
            outside_validity=np.zeros((len(VALIDITY), count), dtype=bool),
            words={},
        )

    def output(self, name: str) -> Array:
        """One output of every design."""
        return self.outputs[_OUTPUT_ROW[name]]

    def write(self, rows: Array, findings: Findings) -> None:
        """Enter a batch's findings."""
        for outputs in findings.outputs:
            for field_name, value in vars(outputs).items():
                name = column_name(type(outputs), field_name)
                if isinstance(value, Choice):
                    self.words[name] = value.names
                    self.output(name)[rows] = value.code
                elif value is not None and (np.ndim(value) or value == value):
                    self.output(name)[rows] = value
        for name, margin in findings.margins.items():
            if np.ndim(margin) or margin != 1:
                exact = np.where(np.abs(margin) < ROUNDING, 0.0, margin)
                self.margins[_MARGIN_ROW[name]][rows] = exact
        for name, flag in findings.outside_validity.items():
            if np.any(flag):
                self.outside_validity[_VALIDITY_ROW[name]][rows] = flag

    def close(self) -> None:
        """Mark as infeasible whatever came out without a number."""
        check = self.output("lifetime_cost_eur") + self.output("gwp_t") + self.margins.sum(axis=0)
        lost = ~np.isfinite(check) & (self.margins[_MARGIN_ROW["combination"]] >= 0)
        if lost.any():
            self.outputs[:, lost] = np.nan
            self.margins[:, lost] = 1.0
            self.margins[_MARGIN_ROW["computable"], lost] = -1.0
