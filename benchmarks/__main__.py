"""Measure speed, memory and size: ``python run.py benchmark [topic ...]``, on a quiet machine."""

import importlib
import multiprocessing
import os
import pkgutil
import platform
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from shipcalc.figures.style import significant


def main() -> None:
    """Print each topic's figures beside their targets, as a Markdown table."""
    found = [m.name for m in pkgutil.iter_modules([str(Path(__file__).parent)]) if m.name[0] != "_"]
    if unknown := set(sys.argv[1:]) - set(found):
        sys.exit(f"Unknown topic {', '.join(unknown)}. Choose from {', '.join(found)}.")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores,", end=" ")
    print(f"Python {platform.python_version()}\n")
    print("| What | Measured | Target |\n|---|---|---|")
    for topic in sys.argv[1:] or found:
        # A process for each topic, or one topic's peak memory would count for the next.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            lines = process.submit(importlib.import_module(f"benchmarks.{topic}").measure).result()
        for what, value, unit, target in lines:
            print(f"| {what} | {significant(value)} {unit} | {target} |", flush=True)


if __name__ == "__main__":
    main()
