"""Speed of the cash-flow table and of the cost ratio's sensitivity analysis."""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable

from shipcalc import Q, cost_ratio
from shipcalc.cases import austria
from shipcalc.cash_flow import appraise
from shipcalc.project.economics import Economics


def _median_ms(run: Callable[[int], object], repeats: int) -> float:
    times = []
    for repeat in range(repeats):
        start = time.perf_counter()
        run(repeat)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def measure() -> list[tuple[str, float, str, str]]:
    """Return what was measured, its value, its unit and the target."""
    # A2 buys every component. Each repeat has its own fuel prices, so none reuses a result.
    cases = [cost_ratio.varied(austria.scenario("A2"), {"fuel prices": n / 997}) for n in range(15)]
    plant, heat = Economics(investment=212_400, subsidy=0.5), Q("301 MWh")
    rows, columns = cost_ratio.sensitivity(austria.scenario("A1")).shape
    return [
        (
            f"Full sensitivity run, {columns} parameters at {rows} steps",
            _median_ms(lambda n: cost_ratio.sensitivity(cases[n]), len(cases)),
            "ms",
            "under 50",
        ),
        (
            "Monte Carlo of the cost ratio, 1,000 draws",
            _median_ms(lambda n: cost_ratio.monte_carlo(cases[n]), 3),
            "ms",
            "none",
        ),
        ("Cash-flow appraisal", _median_ms(lambda _: appraise(plant, heat), 15), "ms", "none"),
    ]


if __name__ == "__main__":
    for what, value, unit, target in measure():
        print(f"{what}: {value:.1f} {unit} (target: {target})")
