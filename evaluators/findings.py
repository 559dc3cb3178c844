"""What a stage reports about a batch of designs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Rule


@dataclass(frozen=True)
class Findings:
    """Results, the slack of each constraint, and where models were stretched. Add to combine."""

    outputs: tuple[Any, ...] = ()
    margins: Mapping[str, Array] = field(default_factory=dict)
    outside_validity: Mapping[str, Array] = field(default_factory=dict)

    def __add__(self, other: "Findings") -> "Findings":
        margins = dict(self.margins)
        for name, margin in other.margins.items():
            margins[name] = np.minimum(margins[name], margin) if name in margins else margin
        flags = dict(self.outside_validity)
        for name, flag in other.outside_validity.items():
            flags[name] = flags[name] | flag if name in flags else flag
        return Findings(self.outputs + other.outputs, margins, flags)


@dataclass(frozen=True)
class Vocabulary:
    """Everything that one stage can say. Each stage's `outputs` module holds one."""

    outputs: tuple[type, ...] = ()  # dataclasses of `output` fields; PREFIX starts their columns
    constraints: Mapping[str, str] = field(default_factory=dict)  # what breaks it, and the fix
    validity: Mapping[str, str] = field(default_factory=dict)  # the published range
    rules: tuple[Rule, ...] = ()
