"""Measure each figure beside its baseline, in one run."""

import argparse
import os
import platform

from bench import reading, rows, site_map, start, use
from bench.stage import Figure, staged

BENCHMARKS = {
    "visits": start.visits,
    "slow-visit": start.slow_visit,
    "size": start.size,
    "keystrokes": use.keystrokes,
    "edits": use.edits,
    "navigation": use.navigation,
    "memory": use.memory,
    "library-rows": rows.library,
    "page-rows": rows.page,
    "site-map": site_map.plans,
    "pdf-pages": reading.pdf_pages,
    "check-pages": reading.checked_pages,
}


def _line(figure: Figure) -> str:
    values = "".join(f"{value:>9.4g} {figure.unit:<2}" for value in (figure.measured, figure.baseline))
    line = f"{figure.name:<36}{values}{figure.ratio:>8.3f}"
    if figure.reach is None:
        return line
    return f"{line}{figure.reach:>8.2f}  {'met' if figure.ratio <= figure.reach else 'MISSED'}"


def main() -> None:
    """Run the benchmarks that are named, or all."""
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("--only", action="append", choices=BENCHMARKS)
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    with staged(options.rounds) as stage:
        with stage.profile() as context:
            version = context.browser.version if context.browser else ""
        print(f"Chromium {version}, Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
        print(f"{'Figure':<36}{'Measured':>12}{'Baseline':>12}{'Ratio':>8}{'Reach':>8}")
        for name in options.only or BENCHMARKS:
            for figure in BENCHMARKS[name](stage):
                print(_line(figure), flush=True)


main()
