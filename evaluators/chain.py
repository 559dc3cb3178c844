"""The one engine: service, ship, shore and ledger, for any number of designs."""

import numpy as np

from evaluators.batches import alike_batches
from evaluators.findings import Findings
from evaluators.inputs import Inputs
from evaluators.lifecycle.emissions import with_lifetime_grid
from evaluators.lifecycle.ledger import Books, keep_ledger
from evaluators.record import Record
from evaluators.sailing.yacht import build_yacht
from evaluators.service.duty import plan_duty, report_duty
from evaluators.shore.supply import supply_from_shore
from evaluators.vessel import report_ship, settle_ship
from evaluators.vocabulary import impossible


def run_service(inputs: Inputs, count: int) -> tuple[Findings, Books]:
    """Every stage up to the ledger, for designs that share their equations."""
    inputs = with_lifetime_grid(inputs)
    if inputs.sailing.enabled:
        duty, ship = build_yacht(inputs, count)
    else:
        duty = plan_duty(inputs)
        ship = report_ship(inputs, settle_ship(inputs, duty, count))
    shore = supply_from_shore(inputs, duty, ship.use)
    books = Books(inputs, duty, ship.assets + duty.heater.assets(), ship.use, shore)
    return report_duty(inputs.service, duty) + ship.findings + shore.findings, books


def evaluate_alike(inputs: Inputs, count: int) -> Findings:
    """Evaluate designs that share their equations."""
    findings, books = run_service(inputs, count)
    return findings + keep_ledger(books)


def evaluate_designs(inputs: Inputs, count: int) -> Record:
    """Evaluate `count` designs, whose platform has been derived. Impossible ones stay blank."""
    ruled_out = np.broadcast_to(impossible(inputs), count)
    batches = [(np.flatnonzero(ruled_out), Findings((), {"combination": -1.0}))]
    with np.errstate(all="ignore"):  # the record marks a design that overflows
        for rows, batch in alike_batches(inputs, ~ruled_out):
            batches.append((rows, evaluate_alike(batch, len(rows))))
        return Record(batches, count)
