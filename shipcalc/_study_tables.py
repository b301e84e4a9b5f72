"""How the tables of the Kassel simulation study are read between and beyond their cells."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

from shipcalc import collectors, data
from shipcalc.collectors import Collector
from shipcalc.errors import InputError, choose, warn
from shipcalc.units import Array, Quantity, celsius, temperature_rise

SITES = ("Copenhagen", "Wuerzburg", "Toulouse", "Madrid")
KINDS = ("FPC", "FPC-DG", "ETC", "CPC")
DAILY = ("daytime", "constant", "heating_bath")
WEEKLY = ("constant_week", "5_days_peak")
GOOD_DAY_KWH_M2 = 7.0  # Lauterbach (2014), Table 5-1
PIPE_M_PER_M2 = 0.25  # of aperture, one way: Lauterbach (2014), §5.2
# Our choice. SolFood's own example reads 10..55 °C as 15..60 °C, which is 7 K away.
REACH_K = 15.0

Pair = tuple[float, float]


@functools.cache
def _groups(name: str, keys: tuple[str, ...]) -> dict[Any, list[dict[str, Any]]]:
    groups: dict[Any, list[dict[str, Any]]] = {}
    for row in data.table(name).to_dict("records"):
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    return groups


def rows(name: str, **where: str) -> list[dict[str, Any]]:
    """Return the rows of a shipped table that have these values. Do not change them."""
    return _groups(name, tuple(where))[tuple(where.values())]


def tabulated(name: object, known: tuple[str, ...], field: str) -> str:
    """Return our spelling of a site or profile, or say which ones the tables have."""
    try:
        return choose(name, known, field)
    except InputError:
        given = repr(name) if isinstance(name, str) else "one of your own"
        raise InputError(field, f"the tables have {', '.join(known)}, not {given:.80}.") from None


def kind_and_grade(collector: Collector | str, grades: tuple[str, ...]) -> tuple[str, str]:
    """Return the type and grade under which the tables list a collector."""
    if not isinstance(collector, Collector):
        collector = collectors.named(collector)
    for kind in KINDS:
        for grade in grades:
            if collector == collectors.named(f"{kind} {grade}"):
                return kind, grade
    raise InputError(
        "collector",
        f"the tables have {', '.join(KINDS)} in the grade {' or '.join(grades)}, "
        f"not {collector.name!r}.",
    )


def pair(return_temperature: Quantity, flow_temperature: Quantity) -> Pair:
    """Return the two process temperatures in °C."""
    rise_k = temperature_rise(return_temperature, flow_temperature)
    return_c = float(celsius(return_temperature, "return_temperature"))
    return return_c, return_c + rise_k


@dataclass(frozen=True)
class Reading:
    """The printed pairs of temperatures that stand for an asked one, with their weights."""

    asked: Pair
    weights: dict[Pair, float]

    @property
    def used(self) -> Array:
        """The pair at which the table is in fact read."""
        return np.array(list(self.weights.values())) @ np.array(list(self.weights))

    @property
    def outside_k(self) -> float:
        """The distance from the asked pair to the table, 0 within it."""
        return round(float(np.hypot(*(self.used - self.asked))), 3)

    def check(self, table: str, extent: str) -> None:
        """Warn just outside the table, and refuse far outside it."""
        asked = "{:g}..{:g} °C".format(*self.asked)
        if self.outside_k > REACH_K:
            raise InputError(
                "return_temperature",
                f"with the flow_temperature, {asked} lies {self.outside_k:.0f} K outside the "
                f"{table} table, which spans {extent}. Simulate the plant instead.",
            )
        if self.outside_k > 0:
            warn(
                f"The return_temperature and flow_temperature, {asked}, lie outside the {table} "
                f"table, which spans {extent}. It is read at its nearest edge, "
                f"{self.used[0]:.0f}..{self.used[1]:.0f} °C."
            )


@functools.cache
def _mesh(pairs: tuple[Pair, ...]) -> tuple[Any, Any]:
    from scipy.spatial import Delaunay

    # Four pairs form a rectangle. The shear makes every platform cut it along the same diagonal.
    mesh = Delaunay(np.array(pairs) @ np.array([[1, 0.01], [0, 1]]))
    return mesh.simplices, mesh.convex_hull


def reading(table_rows: list[dict[str, Any]], asked: Pair) -> Reading:
    """Weight the three printed pairs around `asked`, or the two on the nearest edge."""
    pairs = tuple(sorted({(row["t_return_c"], row["t_flow_c"]) for row in table_rows}))
    points, target = np.array(pairs, dtype=float), np.array(asked)
    triangles, edges = _mesh(pairs)

    def along(edge: Any) -> tuple[float, Any, Array]:
        start, step = points[edge[0]], points[edge[1]] - points[edge[0]]
        part = np.clip((target - start) @ step / (step @ step), 0, 1)
        return float(np.hypot(*(start + part * step - target))), edge, np.array([1 - part, part])

    for corners in triangles:
        matrix = np.vstack([points[corners].T, np.ones(3)])
        if abs(np.linalg.det(matrix)) > 1e-6:  # three pairs in a line make no triangle
            weights = np.linalg.solve(matrix, [*target, 1])
            if weights.min() > -1e-9:
                break
    else:
        _, corners, weights = min(map(along, edges), key=lambda found: found[0])
    kept = {pairs[i]: float(w) for i, w in zip(corners, weights, strict=True) if w > 1e-9}
    return Reading(asked, {key: w / sum(kept.values()) for key, w in kept.items()})


def neighbours(value: float, printed: list[float]) -> dict[float, float]:
    """Weight the one or two printed values around `value`. Beyond the ends, the end has it all."""
    steps = sorted(set(printed))
    weights = (float(np.interp(value, steps, unit)) for unit in np.eye(len(steps)))
    return {step: weight for step, weight in zip(steps, weights, strict=True) if weight > 1e-9}
