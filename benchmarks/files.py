"""Time and peak memory to read a meter's minute values, each file in a process of its own."""

from __future__ import annotations

import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np


def _write(path: Path, years: int) -> None:
    """Write minute values as a German meter exports them, or as a workbook."""
    days = np.arange("2013", str(2013 + years), dtype="datetime64[D]")
    random = np.random.default_rng(1)
    if path.suffix == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(["Time", "Heat"])
        for minute in np.arange(days[0], days[-1] + 1, dtype="datetime64[m]").tolist():
            sheet.append([minute, round(random.uniform(0, 900), 2)])
        book.save(path)
        return
    clock = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(1440)]
    with path.open("w", encoding="utf-8") as file:
        file.write("Time;Heat\n")
        for day in days.tolist():
            date, values = f"{day:%d.%m.%Y}", random.uniform(0, 900, 1440).tolist()
            cells = (f"{kw:.2f}".replace(".", ",") for kw in values)
            file.writelines(f"{date} {at};{kw}\n" for at, kw in zip(clock, cells, strict=True))


def _peak_mb() -> float:
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 1e6
    if sys.platform == "linux":  # where getrusage would count the parent's peak too
        status = Path("/proc/self/status").read_text("ascii")
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _read(path: Path) -> tuple[float, float]:
    from shipcalc.files.loads import read_load

    start = time.perf_counter()
    read_load(path, "Heat", "kW")
    return time.perf_counter() - start, _peak_mb()


def _cost(name: str, years: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / name
        _write(path, years)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            return pool.submit(_read, path).result()


def measure() -> list[tuple[str, float, str, str]]:
    """Return what was measured, its value, its unit and its target."""
    rows = []
    for name, years, label in (
        ("meter.csv", 1, "One year of minute values, CSV"),
        ("meter.csv", 10, "Ten years of minute values, CSV"),
        ("meter.xlsx", 1, "One year of minute values, xlsx"),
    ):
        seconds, megabytes = _cost(name, years)
        rows.append((f"{label}: time", seconds, "s", f"under {5 * years} s"))
        rows.append((f"{label}: peak memory", megabytes, "MB", f"under {500 * years} MB"))
    rows.append(
        ("Ten years against one, CSV: time", rows[2][1] / rows[0][1], "times", "at most 10")
    )
    return rows


if __name__ == "__main__":
    for what, value, unit, target in measure():
        print(f"{what}: {value:.1f} {unit} ({target})")
