"""The command line of the benchmarks that take studies."""

import argparse
import re

from problems.examples import bundled_studies


def options(description: str | None, usual: list[str] | None = None) -> argparse.Namespace:
    """The studies to run, by default the bundled design studies, and `--quick`."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("studies", nargs="*", metavar="STUDY")
    parser.add_argument("--quick", action="store_true", help="fewer seeds and shorter runs")
    given = parser.parse_args()
    # The studies that reproduce a paper are named for it, with its year.
    design_studies = [name for name in bundled_studies() if not re.search(r"-\d{4}", name)]
    given.studies = given.studies or usual or design_studies
    return given
