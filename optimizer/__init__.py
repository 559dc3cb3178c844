"""Wakefront: the Pareto front of lifetime cost against emissions, for your own vessel.

The names in `__all__` are public. Each is imported on first use, so that the command line starts
at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from optimizer.cash_flows import cash_flow
    from optimizer.evaluating import evaluate
    from optimizer.exporting import export
    from optimizer.fleets import fleet
    from optimizer.optimizing import SearchInterrupted, optimize
    from optimizer.profiling import profile
    from optimizer.robustness import uncertainty
    from optimizer.simulating import simulate_day
    from optimizer.sweeping import sweep, sweep_fronts
    from problems.errors import InputError
    from problems.loading import load_study
    from problems.study import Study
    from problems.tracks.profile import Profile
    from results.comparison import compare
    from results.folder import load_run
    from results.run import Run

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "Profile",
    "Run",
    "SearchInterrupted",
    "Study",
    "cash_flow",
    "compare",
    "evaluate",
    "export",
    "fleet",
    "load_run",
    "load_study",
    "optimize",
    "profile",
    "simulate_day",
    "sweep",
    "sweep_fronts",
    "uncertainty",
]

_HOMES = {
    "InputError": "problems.errors",
    "Profile": "problems.tracks.profile",
    "Run": "results.run",
    "SearchInterrupted": "optimizer.optimizing",
    "Study": "problems.study",
    "compare": "results.comparison",
    "cash_flow": "optimizer.cash_flows",
    "evaluate": "optimizer.evaluating",
    "export": "optimizer.exporting",
    "uncertainty": "optimizer.robustness",
    "fleet": "optimizer.fleets",
    "load_run": "results.folder",
    "load_study": "problems.loading",
    "optimize": "optimizer.optimizing",
    "profile": "optimizer.profiling",
    "sweep": "optimizer.sweeping",
    "sweep_fronts": "optimizer.sweeping",
    "simulate_day": "optimizer.simulating",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
