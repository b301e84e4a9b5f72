"""The import, the live sliders, and the build of the whole book."""

from __future__ import annotations

import contextlib
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import ipywidgets
import nbformat
import psutil

from shipcalc import explorers
from shipcalc.publishing import build

ROOT = Path(__file__).resolve().parents[1]


def _in_new_python(statement: str) -> float:
    code = f"import time; t = time.perf_counter(); {statement}; print(time.perf_counter() - t)"
    runs = (subprocess.check_output([sys.executable, "-c", code]) for _ in range(5))
    return statistics.median(float(seconds) for seconds in runs)


def _declared_explorers(chapter: Path) -> list[explorers.Explorer]:
    found: list[explorers.Explorer] = []

    def explore(*view: Any, **controls: Any) -> None:
        found.append(explorers.explore(*view, **controls))

    names: dict[str, Any] = {}
    with contextlib.chdir(chapter.parent), contextlib.redirect_stdout(io.StringIO()):
        for cell in nbformat.read(chapter, as_version=4).cells:
            if cell.cell_type == "code":
                exec(cell.source, names)
                names["explore"] = explore
    return found


def _redraw_ms(explorer: explorers.Explorer) -> float:
    """The median time from a new value of a widget to its encoded picture and key numbers."""
    times = []
    widgets: list[ipywidgets.ValueWidget] = explorer.widget().children
    for widget, control in zip(widgets, explorer.controls.values(), strict=False):
        for stop in (*control.stops, control.start):
            if stop != widget.value:
                start = time.perf_counter()
                widget.value = stop
                times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def _build(output: str) -> tuple[float, float]:
    """Build from nothing, and return the seconds and the peak memory of all processes in GB."""
    code = (
        "import sys; from pathlib import Path; from shipcalc.publishing.build import build_site; "
        "build_site(Path(sys.argv[1]), output=Path(sys.argv[2]))"
    )
    # An empty cache, so that compiling the simulation counts too.
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(Path(output, "numba"))}
    start, peak = time.perf_counter(), 0
    child = psutil.Popen(
        [sys.executable, "-c", code, ROOT, output], env=environment, stdout=subprocess.DEVNULL
    )
    while child.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in child.children(recursive=True)))
        time.sleep(0.25)
    if child.returncode:
        sys.exit("The book did not build.")
    return time.perf_counter() - start, peak / 1e9


def measure() -> list[tuple[str, float, str, str]]:
    """Return what was measured, its value, its unit and its target."""
    with tempfile.TemporaryDirectory() as output:
        seconds, memory = _build(output)
        site = Path(output, "_build", "html")
        largest = max(page.stat().st_size for page in site.rglob("*.html")) / 1e6
        packed = build.pack(site, Path(output, "book.zip")).stat().st_size / 1e6
    chapters = [ROOT / "book/index.ipynb", *ROOT.glob("book/[mc]*/*.ipynb")]
    redraws = [_redraw_ms(e) for chapter in chapters for e in _declared_explorers(chapter)]
    return [
        ("`import shipcalc`", 1000 * _in_new_python("import shipcalc"), "ms", "under 700 ms"),
        ("The same, and a first quantity", _in_new_python("from shipcalc import Q"), "s", ""),
        (
            f"Live redraw, median of {len(redraws)} explorers",
            statistics.median(redraws),
            "ms",
            "under 100 ms",
        ),
        ("Live redraw, median of the slowest explorer", max(redraws), "ms", "under 100 ms"),
        ("Building the book from nothing", seconds, "s", "under 240 s"),
        ("Peak memory of the build, all processes", memory, "GB", "under 2 GB"),
        ("Largest page", largest, "MB", "under 3 MB"),
        ("The site as a zip file", packed, "MB", "under 60 MB"),
    ]
