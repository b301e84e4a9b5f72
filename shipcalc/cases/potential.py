"""The potential of solar process heat in Germany, recomputed from the thesis's Table 3-2."""

from __future__ import annotations

from shipcalc import data, potential
from shipcalc.cases.score import Score
from shipcalc.sources import CITATIONS
from shipcalc.units import Q


def scores() -> list[Score]:
    """Return the figures of Lauterbach (2014), ch. 3, beside those that its table's cells give."""
    total = potential.heat_demand().to_numpy().sum()
    below_100 = potential.demand_below(Q(100, "degC")).sum()
    below_300 = potential.demand_below(potential.SOLAR_LIMIT).sum()
    theoretical = potential.theoretical_potential()
    # The table's subtotals are rounded once, and a sum of its cells five times.
    subtotals = data.table("industrial_heat").set_index("sector")["printed_sum_below_300"]
    from_subtotals = subtotals.drop(list(potential.WASTE_HEAT_SECTORS)).sum()
    technical = potential.technical_potential(theoretical)
    low, high = (potential.technical_potential(theoretical, unusable) for unusable in (0.7, 0.5))
    area_km2 = potential.collector_area(technical).m
    promising = potential.promising_sectors().sum()
    rows = [
        ("Industrial heat demand", 468.9, total, "TWh/a", "Table 3-2"),
        ("Heat demand below 100 °C", 100, below_100, "TWh/a", "§3.2"),
        ("Heat demand below 300 °C", 146.6, below_300, "TWh/a", "Table 3-2"),
        ("Theoretical potential", 134, theoretical.m, "TWh/a", "§3.3"),
        ("Theoretical potential, from the subtotals", 134, from_subtotals, "TWh/a", "§3.3"),
        ("Technical potential", 16, technical.m, "TWh/a", "§3.3"),
        ("Technical potential, 70 % unusable", 12, low.m, "TWh/a", "§3.3"),
        ("Technical potential, 50 % unusable", 20, high.m, "TWh/a", "§3.3"),
        ("Technical potential, share of all heat", 3.4, 100 * technical.m / total, "%", "§3.3"),
        ("Collector area for the technical potential", 35, area_km2, "million m²", "§3.3"),
        ("Promising sectors, share below 300 °C", 88, 100 * promising / below_300, "%", "§3.4"),
    ]
    return [
        Score(figure, published, float(ours), unit, "computed", f"{CITATIONS['thesis']}, {place}")
        for figure, published, ours, unit, place in rows
    ]
