"""The step from a plant and its hours to the compiled time loop."""

from __future__ import annotations

import dataclasses
import math
from typing import Any

import numpy as np

from shipcalc import water
from shipcalc.simulation import kernel
from shipcalc.simulation.plant import Plant
from shipcalc.units import Array

NODES = 10
_LEAST_CAPACITY_KJ_M2_K = 0.5  # with no heat capacity at all, a pump would switch without end

_COPIED = [f.name for f in dataclasses.fields(Plant) if f.name != "field"]
_RECORD = np.dtype(
    (
        np.record,
        [(n, "f8") for n in (*_COPIED, "a1_w_k", "a2_w_k2", "field_capacity_wh_k", "store_wh_k")],
    )
)


def record(plant: Plant) -> Any:
    """Return the plant as the record of floats that the kernel calls `p`."""
    collector = plant.field.collector
    area_m2 = plant.gross_area_m2 * collector.reference_per_gross
    capacity = collector.heat_capacity * area_m2 / 3.6 + plant.pipe_capacity_wh_k
    values = (
        *(getattr(plant, name) for name in _COPIED),
        collector.a1 * area_m2,
        collector.a2 * area_m2,
        max(capacity, _LEAST_CAPACITY_KJ_M2_K * area_m2 / 3.6),
        plant.store_m3 * water.KWH_PER_M3_K * 1000,
    )
    return np.array([values], _RECORD)[0]


def absorbed_w(plant: Plant, effective_w_m2: Array) -> Array:
    """Return what the absorbers take up, η₀ · A · (K_b · G_b + K_d · G_d)."""
    collector = plant.field.collector
    return effective_w_m2 * (collector.eta0 * collector.reference_per_gross * plant.gross_area_m2)


def run_hours(
    plant: Plant,
    effective_w_m2: Array,
    air_c: Array,
    load_kw: Array,
    *,
    discharging: Array | None = None,
    cooling: Array | None = None,
    nodes: int = NODES,
    time_step_h: float = kernel.TIME_STEP_H,
    warm_up_days: int | None = None,
) -> tuple[Array, Array]:
    """Return the kernel's rows for any number of days, and the temperatures before the first."""
    p = record(plant)
    nodes = nodes if plant.store_m3 > 0 else 1
    ua = np.full(nodes, plant.store_side_ua_w_k / nodes)
    ua[0] += plant.store_top_ua_w_k
    ua[-1] += plant.store_bottom_ua_w_k
    cooled_share = -np.expm1(-ua * nodes / p.store_wh_k) if plant.store_m3 > 0 else np.zeros(1)
    if warm_up_days is None:
        # A year begins with the heat that its last days leave: a week's for a store of a day,
        # the whole year's for a seasonal one.
        held_kwh_m2 = p.store_wh_k * (plant.max_c - plant.return_c) / plant.gross_area_m2 / 1000
        warm_up_days = max(math.ceil(2 * held_kwh_m2), 1)
    rows, before = np.empty((len(load_kw), kernel.TOP_C + nodes)), np.empty(1 + nodes)
    kernel.run_hours(
        p,
        absorbed_w(plant, effective_w_m2),
        np.array(air_c, dtype=float),  # copies, since numba compiles anew for read-only arrays
        load_kw * 1000.0,
        (load_kw > 0).astype(float) if discharging is None else np.array(discharging, dtype=float),
        np.zeros(len(load_kw)) if cooling is None else np.array(cooling, dtype=float),
        cooled_share,
        min(24 * warm_up_days, len(load_kw)),
        float(time_step_h),
        np.full(nodes, float(plant.return_c)),
        np.empty(nodes),
        before,
        rows,
    )
    return rows, before
