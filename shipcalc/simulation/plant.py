"""A plant as the time loop sees it, and the rules that make one from a project."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from shipcalc import water
from shipcalc._study_tables import PIPE_M_PER_M2
from shipcalc.errors import InputError
from shipcalc.project import Project
from shipcalc.project.field import Field
from shipcalc.project.loop import COLLECTOR_FLOW_KG_M2_H
from shipcalc.project.store import Store
from shipcalc.simulation import kernel
from shipcalc.sources import implements
from shipcalc.units import Array

WATER_WH_KG_K = water.HEAT_CAPACITY_J_KG_K / 3600
GLYCOL_WH_KG_K = 3800 / 3600  # assumed: 35 % propylene glycol at about 50 °C

# Published: Lauterbach (2014), Table 4-2 and §5.2. Areas are aperture.
CHARGE_FLOW_KG_M2_H = 12.5
PIPE_BORE_M = 0.04
INSULATION_W_M_K = 0.04
# Half the pipes are insulated as thickly as they are wide, half 1.5 times so. Real ones lose twice.
PIPE_LOSS_W_M_K = 2 * math.pi * INSULATION_W_M_K * (1 / math.log(3) + 1 / math.log(4))
_UA_OF_10_M3_W_K = 8.0  # we scale it with the surface, and against the insulation's thickness
_END_SHARE = 2.06 / (4 * 3 + 2 * 2.06)  # of a store's surface, shaped like the brewery's

_NO_EXCHANGER_W_M2_K = 1e7
_SHORTEST_STORE_H = 1 / 12


@dataclass(frozen=True, kw_only=True)
class Plant:
    """The numbers of the whole plant. Change one with ``dataclasses.replace``.

    A flow is a heat capacity rate, ṁ · c_p. `field` gives the collector and how it stands, while
    `gross_area_m2` gives its size.
    """

    field: Field
    gross_area_m2: float
    pipe_ua_w_k: float
    pipe_capacity_wh_k: float
    collector_flow_w_k: float
    charge_flow_w_k: float
    charge_ua_w_k: float
    switch_on_k: float
    switch_off_k: float
    store_m3: float
    store_side_ua_w_k: float
    store_top_ua_w_k: float
    store_bottom_ua_w_k: float
    max_c: float
    room_c: float
    discharge_flow_w_k: float
    discharge_ua_w_k: float
    discharge_above_c: float
    return_c: float
    flow_c: float
    discharge_hysteresis_k: float = 0.0  # once begun, discharge goes on this far below
    parallel: bool = False
    direct: bool = False
    charge_target_c: float = -math.inf  # above the store's bottom, the pump slows to reach it
    cool_above_c: float = math.inf  # night cooling runs while the store's bottom is warmer


@implements(
    "thesis",
    "§5.2",
    "Pipes, store losses and exchangers of the simulated plant",
    valid="a pumped water or glycol plant of some hundred m²; larger ones lose less in pipes",
    chapter="method/simulation",
    test="simulation/test_plant.py::test_the_rules_of_the_thesis",
)
def build_plant(project: Project, gross_area_m2: float, store_m3: float, load_kw: Array) -> Plant:
    """Return the plant of a project for a field, a store and a load, by the thesis's rules."""
    process, store, loop = project.process, project.store, project.loop
    aperture_m2 = gross_area_m2 * project.field.collector.aperture_per_gross
    parallel = process.feed_in == "parallel"
    if store_m3 > 0:
        check_store_limit(project)

    collector_kg_h = loop.specific_flow_kg_m2_h * aperture_m2
    collector_flow = collector_kg_h * GLYCOL_WH_KG_K
    charge_flow = collector_kg_h * CHARGE_FLOW_KG_M2_H / COLLECTOR_FLOW_KG_M2_H * WATER_WH_KG_K
    no_exchanger = _NO_EXCHANGER_W_M2_K * aperture_m2
    if loop.exchangers < 2:
        collector_flow = charge_flow

    peak_w, design_w = _peak_and_design_w(load_kw)
    peak_flow = peak_w / (process.flow_c - process.return_c)
    store_wh_k = store_m3 * water.KWH_PER_M3_K * 1000
    if store_wh_k < _SHORTEST_STORE_H * min(peak_flow, charge_flow):
        store_m3 = 0.0  # a wide place in the pipe
    # Where the process dwarfs the plant, the discharge pump is sized for the plant.
    discharge_flow = min(peak_flow, 2 * max(charge_flow, store_wh_k))
    if store_m3 > 0:
        discharge_flow = min(discharge_flow, kernel.MAX_TURNOVER_PER_H * store_wh_k)

    store_ua = store.heat_loss_w_k
    if store_ua is None:
        store_ua = (
            _UA_OF_10_M3_W_K * (store_m3 / 10) ** (2 / 3) * Store.insulation_m / store.insulation_m
        )
    one_way_m = PIPE_M_PER_M2 * aperture_m2 if loop.pipe_length_m is None else loop.pipe_length_m
    pipe_loss = PIPE_LOSS_W_M_K if loop.pipe_loss_w_m_k is None else loop.pipe_loss_w_m_k
    threshold_c = loop.discharge_above_c
    return Plant(
        field=project.field,
        gross_area_m2=gross_area_m2,
        pipe_ua_w_k=2 * one_way_m * pipe_loss,
        pipe_capacity_wh_k=pipe_capacity_wh_k(one_way_m),
        collector_flow_w_k=collector_flow,
        charge_flow_w_k=charge_flow,
        charge_ua_w_k=loop.charge_ua_w_m2_k * aperture_m2 if loop.exchangers == 2 else no_exchanger,
        switch_on_k=loop.switch_on_k,
        switch_off_k=loop.switch_off_k,
        store_m3=store_m3,
        store_side_ua_w_k=store_ua * (1 - 2 * _END_SHARE),
        store_top_ua_w_k=store_ua * _END_SHARE,
        store_bottom_ua_w_k=store_ua * _END_SHARE,
        max_c=store.max_c,
        room_c=store.room_c,
        discharge_flow_w_k=discharge_flow,
        discharge_ua_w_k=design_w / (loop.discharge_difference_k if loop.exchangers else 1e-3),
        discharge_above_c=(
            process.return_c + loop.switch_off_k
            if threshold_c is None
            else max(threshold_c, process.return_c)
        ),
        return_c=process.return_c,
        flow_c=process.flow_c,
        parallel=parallel,
        direct=loop.direct_delivery,
        charge_target_c=(
            min(process.flow_c + loop.discharge_difference_k, store.max_c - 1e-6)
            if parallel
            else -math.inf
        ),
    )


def pipe_capacity_wh_k(one_way_m: float) -> float:
    """Return the heat capacity of the fluid in the flow and return pipes."""
    return 2 * one_way_m * math.pi / 4 * PIPE_BORE_M**2 * water.DENSITY_KG_M3 * GLYCOL_WH_KG_K


def check_store_limit(project: Project) -> None:
    """Refuse a store that could never be warm enough to give the process any heat."""
    process, max_c = project.process, project.store.max_c
    name, needed_c = "return_temperature", process.return_c
    if process.feed_in == "parallel":
        name, needed_c = "flow_temperature for parallel feed-in", process.flow_c
    if max_c <= needed_c:
        raise InputError(
            "store.max_temperature",
            f"must be above the {name} ({needed_c:g} °C), but is {max_c:g} °C. Raise it, for "
            f'example to "{process.flow_c + 15:g} degC", or set the store\'s volume to "0 m^3".',
        )


def _peak_and_design_w(load_kw: Array) -> tuple[float, float]:
    """Return the peak load, and the load for which the discharging exchanger is sized.

    The thesis sizes it for the peak, but for 90 % of the time where there are "high peaks".
    We take a peak to be high from 1.5 times that load.
    """
    peak_kw = float(load_kw.max())
    if peak_kw <= 0:
        return 1.0, 1.0
    working = np.count_nonzero(load_kw > 0)
    if np.count_nonzero(load_kw >= peak_kw / 1.5) > 0.1 * working:  # saves the sorting
        return 1000 * peak_kw, 1000 * peak_kw
    return 1000 * peak_kw, 1000 * min(peak_kw, 1.5 * np.quantile(load_kw[load_kw > 0], 0.9))
