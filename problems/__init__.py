"""From a study file to a design space and a pymoo problem."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from problems.design_problem import DesignProblem

__all__ = ["DesignProblem"]


def __getattr__(name: str) -> Any:
    # Imported on demand, since pymoo takes a while to load and `evaluate` does not need it.
    if name == "DesignProblem":
        from problems.design_problem import DesignProblem

        return DesignProblem
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
