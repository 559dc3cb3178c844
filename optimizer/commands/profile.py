"""`wakefront profile`."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from optimizer.options import JsonOption, SetOption, parse_settings, print_json
from problems.errors import InputError

if TYPE_CHECKING:
    from problems.tracks.profile import Profile

_MOST_ROWS = 12
_MOST_VESSELS = 200  # on a terminal


def _option(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help)


def command(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="AIS exports, GPX tracks or logs; also zip or gz."),
    ],
    mmsi: Annotated[str | None, _option("N", "The vessel, in a file of several.", "--mmsi")] = None,
    out: Annotated[
        Path | None, _option("TOML", "Write the service here, and its picture beside it.")
    ] = None,
    columns: Annotated[
        list[str] | None,
        _option("ROLE=HEADING", 'Name a column, as in "speed=V [km/h]". Repeatable.', "--column"),
    ] = None,
    dates: Annotated[
        str | None, _option("ORDER", "day-first or month-first, where the file does not tell.")
    ] = None,
    weather: Annotated[Path | None, _option("TABLE", "Wind, waves or depth by time.")] = None,
    study: Annotated[
        str | None, _option("STUDY", "The ship as it is, for its energy and fuel.", "--study")
    ] = None,
    settings: SetOption = None,
    comfort: Annotated[
        str | None, _option("CLASS", "low, medium or high: the auxiliary load follows the state.")
    ] = None,
    max_gap_minutes: Annotated[float, _option("N", "Bridge gaps up to this long.")] = 30,
    min_stay_minutes: Annotated[float, _option("N", "A stop this long ends a trip.")] = 1,
    plot: Annotated[Path | None, _option("PNG", "Draw the track and its speeds here.")] = None,
    daily: Annotated[Path | None, _option("CSV", "Write the table of days here.")] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace files that this command did not write.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Make a service from an AIS export, GPX track or on-board log."""
    # Arrow's own allocator reserves a gigabyte at once, which a memory limit counts as used.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    from optimizer.profiling import profile
    from optimizer.terminal import progress_bar
    from problems.tracks.vessels import VesselChoiceError
    from results.profile_files import ProfileFiles

    targets = ProfileFiles(out, plot or (out and out.parent / f"{out.stem}.png"), daily)
    targets.check([*files, *(Path(p) for p in (weather, study) if p)], overwrite=overwrite)
    try:
        with progress_bar("Reading") as advance:
            found = profile(
                files,
                mmsi=mmsi,
                columns=_parse_columns(columns or []),
                dates=dates,
                weather=weather,
                study=study,
                overrides=parse_settings(settings),
                comfort=comfort,
                max_gap_minutes=max_gap_minutes,
                min_stay_minutes=min_stay_minutes,
                progress=advance,
            )
    except VesselChoiceError as error:
        _print_vessels(error.vessels, as_json)
        raise
    except MemoryError:
        raise InputError(
            f"{files[0]}: needs more memory than there is. Take a shorter time."
        ) from None
    written = targets.write(found)
    if as_json:
        tables = {"ports": found.ports, "trip_list": found.trips, "days": found.days}
        print_json({**found.summary, "service": found.service, "hull": found.hull, **tables})
    else:
        _print_profile(found)
    if written:
        print(f"Wrote {', '.join(map(str, written))}.", file=sys.stderr)
    if out is not None:
        print(f'In a study beside it, write: [service] profile = "{out.name}"', file=sys.stderr)
    elif not as_json:
        print("--out FILE.toml writes the service for a study, and draws it.", file=sys.stderr)


def _parse_columns(texts: list[str]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for text in texts:
        role, equals, heading = (part.strip() for part in text.partition("="))
        if not equals or not role:
            raise InputError(f'--column {text}: write ROLE=HEADING, such as --column "speed=V".')
        columns.setdefault(role, []).append(heading)
    return columns


def _print_vessels(vessels: Any, as_json: bool) -> None:
    if as_json:
        print_json({"vessels": vessels})
        return
    shown = vessels.head(_MOST_VESSELS) if sys.stdout.isatty() else vessels
    print(f"{'mmsi':<12} {'reports':>9}  name")
    for vessel in shown.itertuples():
        print(f"{vessel.mmsi:<12} {vessel.reports:>9,}  {vessel.name}".rstrip())
    if len(shown) < len(vessels):
        print(f"... and {len(vessels) - len(shown):,} more, which --json lists.")


def _print_profile(found: "Profile") -> None:
    from optimizer.terminal import print_table
    from results.labels import readable

    summary = found.summary
    vessel = [str(summary["vessel"][key]) for key in ("name", "mmsi") if key in summary["vessel"]]
    print(f"{', '.join(vessel) or found.source}: {summary['start']} to {summary['end']}")
    print(f"Columns: {', '.join(f'{role} = {name}' for role, name in summary['columns'].items())}.")
    dropped = (f"{count:,} {why.replace('_', ' ')}" for why, count in summary["dropped"].items())
    print(f"Of {summary['reports']:,} reports, dropped: {', '.join(dropped)}.")
    gaps = (
        f"{gap['count']:,} {kind} ({gap['hours']:,.1f} h)" for kind, gap in summary["gaps"].items()
    )
    print(
        f"Gaps: {', '.join(gaps)}. Speeds derived from positions: {summary['speeds_derived']:,}.\n"
    )

    figures = {
        name: value
        for name, value in summary.items()
        if isinstance(value, float) or name in ("trips", "partial_trips")
    }
    for group in ("hours_by_state", "speed_penalties", "logged_kwh"):
        figures |= {f"{group}.{name}": value for name, value in summary[group].items()}
    for section, keys in (("service", found.service), ("hull", found.hull)):
        figures |= {f"{section}.{k}": v for k, v in keys.items() if not isinstance(v, list)}
    print_table(("", "value"), ((name, readable(value)) for name, value in figures.items()))

    ports = found.ports.sort_values("stays", ascending=False, kind="stable").head(_MOST_ROWS)
    if len(ports):
        print()
        print_table(
            ("port", "latitude", "longitude", "stays", "hours"),
            (
                (
                    str(p.port),
                    f"{p.latitude:.4f}",
                    f"{p.longitude:.4f}",
                    str(p.stays),
                    f"{p.hours:,.1f}",
                )
                for p in ports.itertuples()
            ),
        )
    print("\nThe mean trip:")
    blocks = found.service["blocks"]
    print_table(list(blocks[0]), ([readable(v) for v in row.values()] for row in blocks), left=())
