"""What the report and the picture add to a search, and how long the page takes to open.

Usage: python benchmarks/report_time.py [STUDY]. It needs the `test` extra and `chromium`.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from optimizer import load_study, optimize


def opening_seconds(page_file: Path) -> float:
    """The best of three loads, each until the page has drawn itself."""
    seconds = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for _ in range(3):
            page = browser.new_page(offline=True)
            start = time.perf_counter()
            page.goto(page_file.as_uri())
            page.evaluate("new Promise(requestAnimationFrame)")
            seconds.append(time.perf_counter() - start)
    return min(seconds)


def main(name: str) -> None:
    """Print processor seconds, imports included."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        run = optimize(load_study(name))
        searched = time.process_time()
        page_file = run.write_report(Path(folder, "report.html"))
        reported = time.process_time()
        run.plot_front().savefig(Path(folder, "pareto.png"), dpi=130)
        drawn = time.process_time()
        print(
            f"{name}: search {searched - start:.2f} s, report {reported - searched:.2f} s, "
            f"picture {drawn - reported:.2f} s; together "
            f"{(drawn - searched) / (searched - start):.2f} of the search"
        )
        size_kb = page_file.stat().st_size / 1000
        print(f"The page has {size_kb:.0f} kB and opens in {opening_seconds(page_file):.2f} s")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "fast-ferry")
