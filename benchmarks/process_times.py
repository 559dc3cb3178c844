"""Wall time and peak memory of whole commands, from start to exit, as the median of three."""

from arguments import options
from processes import measured, whole_path


def report(*arguments: str, repeats: int) -> None:
    """Print one command's line."""
    runs = sorted((measured(*arguments) for _ in range(repeats)), key=lambda run: run.seconds)
    seconds, peak_mb = runs[len(runs) // 2].seconds, max(run.peak_mb for run in runs)
    print(f"wakefront {' '.join(arguments):<28} {seconds:6.2f} s {peak_mb:6.0f} MB", flush=True)


if __name__ == "__main__":
    given = options(__doc__, ["fast-ferry"])
    count = 1 if given.quick else 3
    report("--help", repeats=count)
    for study in map(whole_path, given.studies):
        report("evaluate", study, repeats=count)
        report("optimize", study, repeats=count)
