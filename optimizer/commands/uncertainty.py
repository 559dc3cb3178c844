"""`wakefront uncertainty`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from optimizer.options import JsonOption, RunArgument, SetOption, parse_settings, print_json
from problems.errors import InputError

if TYPE_CHECKING:
    from results.run import Run


def command(
    run: RunArgument,
    scenarios: Annotated[
        int | None, typer.Option(help="How many to draw; 1000, or 250 for a yacht.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same scenarios.")] = 1,
    design: Annotated[
        str, typer.Option(metavar="ID", help="The design for Sobol indices and break-even.")
    ] = "knee",
    break_even: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY",
            help="Find its value at which the design costs as much as the baseline. Repeatable.",
        ),
    ] = None,
    settings: SetOption = None,
    as_json: JsonOption = False,
) -> None:
    """Test a run's front, as built, under other prices, factors and resistance."""
    from optimizer.robustness import uncertainty
    from results.folder import load_run
    from results.uncertainty_file import add_uncertainty

    loaded, ranges = load_run(run), parse_settings(settings)
    for key in ranges:
        if not key.startswith("uncertain."):
            raise InputError(
                f"--set {key}: the run's designs are built, so only ranges can be set. Write "
                f'--set "uncertain.{key}={{ min = ..., max = ... }}".'
            )
    ranged = replace(loaded, study=loaded.study.with_overrides(ranges)) if ranges else loaded
    result = uncertainty(
        ranged, scenarios=scenarios, seed=seed, design=design, break_even=break_even or ()
    )
    add_uncertainty(loaded, result, run)
    if as_json:
        print_json(result)
    else:
        _print(loaded, result)
        print(
            f"\nWrote {run / 'uncertainty.json'}, and added the results to {run / 'report.html'}."
        )


def _print(run: "Run", result: dict[str, Any]) -> None:
    from optimizer.terminal import print_table
    from results.choose import NAMED
    from results.labels import axis, readable

    by_id = {row["id"]: row for row in result["designs"]}
    picks = {name: by_id[run.design(name)["id"]] for name in NAMED}
    picks = {
        "baseline": result["baseline"],
        **picks,
        "least regret": by_id[result["least_regret_id"]],
    }
    rows = [["id", *(str(row.get("id", "")) for row in picks.values())]]
    for name in result["outputs"]:
        title, divisor = axis(name, max(abs(row[f"p50.{name}"] or 0) for row in picks.values()))
        rows.append([title])
        for band in (10, 50, 90):
            values = (row[f"p{band}.{name}"] for row in picks.values())
            rows.append(
                [
                    f"  {band} % lie below",
                    *(readable(v if v is None else v / divisor) for v in values),
                ]
            )
        chances = (f"{row[f'beats_baseline_pct.{name}']:.0f} %" for row in list(picks.values())[1:])
        rows.append(["  beats the baseline", "", *chances])
    rows.append(["Stays feasible", *(f"{row['feasible_pct']:.0f} %" for row in picks.values())])
    print(f"{result['scenarios']:,} scenarios of {len(result['inputs'])} inputs, hardware fixed.\n")
    print_table(("", *picks), rows)
    for name, indices in result["sobol"]["indices"].items():
        print(
            f"\nWhat decides {name} of design {result['sobol']['design_id']} (total Sobol index):"
        )
        for index in indices[:5]:
            print(f"  {index['total']:.2f}  {index['key']}")
    for crossing in result["break_even"]:
        value = "none" if crossing["value"] is None else readable(crossing["value"])
        print(
            f"\nBreak-even of {crossing['key']}: {value} (now {readable(crossing['base'])}). "
            f"{crossing['note']}"
        )
