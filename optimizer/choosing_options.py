"""The options by which a command picks one design of a run.

Pass them on as `run.design(design or "knee", weights=weights, where=where)`.
"""

from typing import Annotated

import typer

DesignOption = Annotated[
    str | None,
    typer.Option(
        "--design", metavar="ID", help="An id, knee, cheapest, cleanest, min:COLUMN or max:COLUMN."
    ),
]
WeightsOption = Annotated[
    str | None,
    typer.Option(
        "--weights",
        metavar="A,B",
        help="Choose by a weight for each objective, such as 2,1 or gwp_t=1,lifetime_cost_eur=2.",
    ),
]
WhereOption = Annotated[
    list[str] | None,
    typer.Option(
        "--where",
        metavar="CONDITION",
        help='Choose among designs that meet this, such as "investment_eur<=8e6". Repeatable.',
    ),
]
