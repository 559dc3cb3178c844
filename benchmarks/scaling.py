"""Wall time and peak memory of `wakefront optimize` as its budget grows tenfold, three times.

A search may settle before its budget ends, so the time is also given for ten times the
evaluations that it really made.
"""

from arguments import options
from processes import measured, whole_path

from optimizer import load_study
from optimizer.search.task import Task


def report(name: str, *, quick: bool) -> None:
    """Print one study's lines."""
    usual, before = Task(load_study(name)).budget, None
    print(f"{name}\n      budget  evaluations  seconds      MB  time ratio  for ten times the work")
    for budget in (usual // 10, usual, 10 * usual, 100 * usual)[: 2 if quick else 4]:
        run = measured("optimize", whole_path(name), "--evaluations", budget)
        line = f"{budget:12,} {run.evaluations:12,} {run.seconds:8.1f} {run.peak_mb:7.0f}"
        if before:
            ratio = run.seconds / before.seconds
            line += f" {ratio:11.1f} {10 * ratio * before.evaluations / run.evaluations:23.1f}"
        print(line, flush=True)
        before = run


if __name__ == "__main__":
    given = options(__doc__, ["fast-ferry"])
    for study_name in given.studies:
        report(study_name, quick=given.quick)
