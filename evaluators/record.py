"""The results of all designs, gathered from their batches."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Choice
from evaluators.findings import Findings
from evaluators.vocabulary import CONSTRAINTS, OUTPUTS, VALIDITY, column_name

ROUNDING = 1e-9  # a sized quantity meets its demand only to this
_Pieces = dict[str, list[tuple[slice, Array]]]


class Record:
    """Arrays with one column a design, and a row for each declared name in its order.

    An output is put in the designs' order only when it is asked for, since a search reads few.
    """

    def __init__(self, batches: Iterable[tuple[Array, Findings]], count: int) -> None:
        self.count = count
        self.words: dict[str, tuple[str, ...]] = {}  # what the codes of a text output stand for
        self._outputs: _Pieces = defaultdict(list)
        self._gathered: dict[str, Array] = {}
        self._place = np.empty(count, dtype=np.intp)  # of each design among the batches' rows
        self._lost = np.zeros(0, dtype=np.intp)
        margins: _Pieces = defaultdict(list)
        flags: _Pieces = defaultdict(list)
        start = 0
        for rows, findings in batches:
            if len(rows) == 0:
                continue
            span = slice(start, start := start + len(rows))
            self._place[rows] = np.arange(span.start, span.stop)
            self._keep_outputs(span, findings)
            for name, margin in findings.margins.items():
                if np.ndim(margin) or margin != 1:
                    margins[name].append((span, margin * (np.abs(margin) >= ROUNDING) + 0.0))
            for name, flag in findings.outside_validity.items():
                if np.any(flag):
                    flags[name].append((span, flag))
        self.margins = self._block(CONSTRAINTS, margins, 1.0)  # 1 where one does not apply
        self.outside_validity = self._block(VALIDITY, flags, False)
        self._mark_lost(margins)

    @cached_property
    def outputs(self) -> Array:
        """Every output. NaN is where one does not apply, and text is held as its code."""
        block = self._block(OUTPUTS, self._outputs, np.nan)
        self._outputs.clear()
        self._gathered = dict(zip(OUTPUTS, block, strict=True))
        return block

    def output(self, name: str) -> Array:
        """One output of every design."""
        if name not in self._gathered:
            self._gathered[name] = self._block([name], self._outputs, np.nan)[0]
        return self._gathered[name]

    def _keep_outputs(self, span: slice, findings: Findings) -> None:
        for outputs in findings.outputs:
            for field_name, value in vars(outputs).items():
                name = column_name(type(outputs), field_name)
                if isinstance(value, Choice):
                    self.words[name] = value.names
                    self._outputs[name].append((span, value.code))
                elif value is not None and (np.ndim(value) or value == value):
                    self._outputs[name].append((span, value))

    def _block(self, names: Iterable[str], pieces: _Pieces, blank: float | bool) -> Array:
        names, by_batch = list(names), np.full(self.count, blank)
        block = np.empty((len(names), self.count), by_batch.dtype)
        for row, name in zip(block, names, strict=True):
            own = {span.start: (span, value) for span, value in pieces.get(name, ())}.values()
            is_whole = sum(span.stop - span.start for span, _ in own) == self.count
            constants = {None if np.ndim(value) else float(value) for _, value in own}
            if not own or (is_whole and len(constants) == 1 and None not in constants):
                row.fill(constants.pop() if own else blank)
                continue
            if not is_whole:
                by_batch.fill(blank)
            for span, value in own:
                by_batch[span] = value
            by_batch.take(self._place, out=row, mode="clip")
        block[:, self._lost] = blank
        return block

    def _mark_lost(self, margins: _Pieces) -> None:
        """Whatever came out without a number is infeasible."""
        by_name = dict(zip(CONSTRAINTS, self.margins, strict=True))
        check = self.output("lifetime_cost_eur") + self.output("gwp_t")
        check = check + sum(by_name[name] for name in margins)
        self._lost = np.flatnonzero(~np.isfinite(check) & (by_name["combination"] >= 0))
        if len(self._lost):
            self._gathered.clear()
            self.margins[:, self._lost] = 1.0
            by_name["computable"][self._lost] = -1.0
