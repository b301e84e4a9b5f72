"""The time loop: plain Python that numba compiles. NUMBA_DISABLE_JIT=1 runs it as it stands.

Power is in W, heat in Wh and time in hours. A flow is a heat capacity rate, ṁ · c_p, in W/K.
`p` holds the numbers of a `Plant`, and `store` the temperatures of its layers from the top down.
All compiled code is in this one file, because numba's cache notices changes to no other.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from shipcalc.units import Array

# The columns of the result. Heats are in Wh and times in hours, for each hour.
DELIVERED, CHARGED, FIELD_LOSS, PIPE_LOSS, STAGNATION, COOLING, STORE_LOSS = range(7)
PUMP_TIME, STAGNATION_TIME, COLLECTOR_C, TOP_C = range(7, 11)

TIME_STEP_H = 0.25
MAX_TURNOVER_PER_H = 24.0  # no pump moves the store's whole volume more often than this
NO_TARGET = -273.0


def _compiled(function: Callable[..., Any]) -> Any:
    options = {"nogil": True, "error_model": "numpy"}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # neither the package's folder nor the user's cache can be written
        return numba.njit(**options)(function)


def _inlined(function: Callable[..., Any]) -> Any:
    return numba.njit(error_model="numpy", forceinline=True)(function)


@_inlined
def transfer(ua: float, one_flow: float, other_flow: float) -> float:
    """Return ε · C_min of a counterflow exchanger: its power per kelvin between the inlets."""
    small, large = min(one_flow, other_flow), max(one_flow, other_flow)
    if small <= 0:
        return 0.0
    ratio, ntu = small / large, ua / small
    if ratio > 0.999999:
        return small * ntu / (1 + ntu)
    decay = math.exp(-ntu * (1 - ratio))
    return small * (1 - decay) / (1 - ratio * decay)


@_inlined
def field_loss(p: Any, excess_k: float) -> float:
    """Return the heat that collectors and pipes lose when they are `excess_k` above the air."""
    return (p.a1_w_k + p.a2_w_k2 * abs(excess_k) + p.pipe_ua_w_k) * excess_k


@_inlined
def collect(
    p: Any, collector_c: float, running: bool, forced: bool, sun: float, air_c: float,
    cold_c: float, target_c: float, flow: float, resistance: float, hours: float,
) -> tuple[float, bool, float, float, float, float, float]:  # fmt: skip
    """Advance the field, C · dT/dt = sun − loss − heat, by `hours` or until the pump switches.

    Water arrives at `cold_c`, and its mean temperature lies `resistance` · heat below the
    collectors'. With a `target_c`, the pump slows down so that the water leaves that warm.
    Returns the new temperature and pump state, the time taken, the heat, the flow, and the
    losses of the whole field and of its pipes.
    """
    to_inlet = resistance + 0.5 / flow
    mean_target_c = (cold_c + target_c) / 2
    # The controller compares the collectors' outlet with the cold water.
    least_heat = p.switch_off_k / (to_inlet + 0.5 / p.collector_flow_w_k)
    stop_c = max(cold_c + least_heat * to_inlet, mean_target_c + least_heat * resistance)
    start_c = max(cold_c + p.switch_on_k, stop_c + p.switch_on_k - p.switch_off_k)
    running = forced or collector_c >= start_c or (running and collector_c > stop_c)

    excess_k = collector_c - air_c
    loss = field_loss(p, excess_k)
    slope = p.a1_w_k + 2 * p.a2_w_k2 * abs(excess_k) + p.pipe_ua_w_k
    # Losses count at a weighted temperature: that of the step's end if the field settles within
    # minutes, as it does under flow, and nearer the middle if it drifts slowly.
    capacity = p.field_capacity_wh_k
    weight = 1.0 if running else (capacity + slope * hours) / (2 * capacity + slope * hours)
    kelvin_per_w = hours / (capacity + weight * slope * hours)
    end_c = collector_c + (sun - loss) * kelvin_per_w
    heat = 0.0
    if running:
        heat = (end_c - cold_c) / (kelvin_per_w + to_inlet)
        if target_c > cold_c:
            heat = min(heat, (end_c - mean_target_c) / (kelvin_per_w + resistance))
        end_c -= heat * kelvin_per_w

    stops = running and end_c < stop_c and not forced
    starts = not running and end_c > start_c
    if stops or starts:
        end_c, heat = (stop_c, least_heat) if stops else (start_c, 0.0)
        change_k = end_c - collector_c
        hours = capacity * change_k / (sun - loss - weight * slope * change_k - heat)
    if not running:
        flow = 0.0
    elif target_c > cold_c:
        flow = min(flow, heat / (target_c - cold_c))
    shift_k = weight * (end_c - collector_c)
    pipe_loss = p.pipe_ua_w_k * (excess_k + shift_k)
    running = starts or (running and not stops)
    return end_c, running, hours, heat, flow, loss + slope * shift_k, pipe_loss


@_inlined
def discharge(p: Any, top_c: float, demand: float, full_transfer: float) -> tuple[float, float]:
    """Return the heat that the process takes from the top of the store, and the flow for it."""
    if top_c <= p.discharge_above_c:
        return 0.0, 0.0
    spare_k = top_c - p.flow_c
    if p.parallel:  # only so much of the process's water is taken as reaches the set temperature
        rise_k = p.flow_c - p.return_c
        heat = min(demand, p.discharge_ua_w_k * max(spare_k, 0.0), p.discharge_flow_w_k * rise_k)
        if heat < demand or demand == 0:
            return heat, heat / rise_k
    else:
        heat = full_transfer * (top_c - p.return_c)
        if heat <= demand or spare_k <= 0:
            return min(heat, demand), p.discharge_flow_w_k
    # The pump slows down to hold the set temperature. Paterson's form of the logarithmic mean,
    # ΔT_log = (a + b) / 6 + 2/3 · √(a · b), gives the difference b at the exchanger's cold end.
    root = math.sqrt(3 * spare_k + 6 * demand / p.discharge_ua_w_k) - 2 * math.sqrt(spare_k)
    drop_k = top_c - p.return_c - max(root, 0.0) ** 2
    return demand, demand / max(drop_k, demand / p.discharge_flow_w_k)


@_inlined
def move_water(
    store: Array, inlet: int, charged: float, charged_c: float, drawn: float, returned_c: float
) -> None:
    """Pass both loops' water through the store. `charged` and `drawn` are shares of one layer.

    Solar water enters at the layer `inlet` and leaves at the bottom. The process draws from the
    top and returns to the bottom. Each layer mixes with whatever flows into it.
    """
    bottom = len(store) - 1
    down, up = max(charged - drawn, 0.0), max(drawn - charged, 0.0)
    above_c = store[0]
    for layer in range(bottom + 1):
        own_c = store[layer]
        if layer == inlet:
            change_k = charged * (charged_c - own_c)
        else:
            change_k = down * (above_c - own_c) if layer > inlet else 0.0
        if layer == bottom:
            change_k += drawn * (returned_c - own_c)
        else:
            change_k += (drawn if layer < inlet else up) * (store[layer + 1] - own_c)
        store[layer] = own_c + change_k
        above_c = own_c


@_inlined
def let_warm_water_rise(store: Array) -> None:
    """Mix every layer that is warmer than those above it with them."""
    layer = len(store) - 1
    while layer > 0:
        first = last = layer
        total_c = store[layer]
        while True:
            count = last - first + 1
            if first > 0 and store[first - 1] * count < total_c:
                first -= 1
                total_c += store[first]
            elif last < len(store) - 1 and store[last + 1] * count > total_c:
                last += 1
                total_c += store[last]
            else:
                break
        if count > 1:
            for mixed in range(first, last + 1):
                store[mixed] = total_c / count
        layer = first - 1


@_inlined
def without_store(
    p: Any, sun: float, air_c: float, demand: float, resistance: float
) -> tuple[float, float, float]:
    """Return the target, flow and resistance with which the field serves the process directly."""
    available = sun - field_loss(p, (p.return_c + p.flow_c) / 2 - air_c)
    if demand == 0:
        return p.flow_c, p.charge_flow_w_k, resistance
    if available > demand:  # the surplus never passes the second exchanger
        return p.flow_c, p.charge_flow_w_k, resistance + demand / available / p.discharge_ua_w_k
    flow = min(demand / (p.flow_c - p.return_c), p.charge_flow_w_k)
    return p.flow_c if p.parallel else NO_TARGET, flow, resistance + 1 / p.discharge_ua_w_k


@_inlined
def worth_bypassing(p: Any, top_c: float, sun: float, air_c: float, demand: float) -> bool:
    """Return whether the process can take all the field's heat, and gets more than by the store."""
    available = sun - field_loss(p, (p.return_c + p.flow_c) / 2 - air_c)
    if not 0 < available < demand:
        return False
    if p.parallel:
        return top_c <= p.flow_c
    return top_c < p.return_c + (p.flow_c - p.return_c) * available / demand


@_compiled
def run_hours(
    p: Any, absorbed: Array, air: Array, load: Array, discharging: Array, cooling: Array,
    cooled_share: Array, warm_up: int, time_step: float,
) -> tuple[Array, Array]:  # fmt: skip
    """Return a row of results for each hour, and the temperatures before the first one.

    `discharging` is the share of each hour in which the discharge pump is on, and `cooling` is 1
    where night cooling is allowed. `cooled_share` is the part of its excess over the room that
    each layer loses in an hour. The last `warm_up` hours are run first, to fill the store.
    """
    layers = len(cooled_share)
    layer_wh_k = p.store_wh_k / layers
    most_flow = MAX_TURNOVER_PER_H * p.store_wh_k
    # Between the mean temperatures of collectors and water, from the charging exchanger's ε.
    exchanger = 1 / transfer(p.charge_ua_w_k, p.collector_flow_w_k, p.charge_flow_w_k)
    exchanger = max(exchanger - 0.5 / p.collector_flow_w_k - 0.5 / p.charge_flow_w_k, 0.0)
    # A shorter time step also shortens the steps that are cut to the passage of one layer.
    passage_wh_k = layer_wh_k * min(time_step / TIME_STEP_H, 1.0)

    results = np.empty((len(load), TOP_C + layers))
    before = np.empty(1 + layers)
    store = np.empty(layers)
    for layer in range(layers):
        store[layer] = p.return_c
    collector_c, running = air[-warm_up], False

    for hour in range(-warm_up, len(load)):
        if hour == 0:
            before[0] = collector_c
            for layer in range(layers):
                before[1 + layer] = store[layer]
        for column in range(COLLECTOR_C):
            results[hour, column] = 0.0
        sun, air_c, pump_share = absorbed[hour], air[hour], discharging[hour]
        demand = load[hour] / pump_share if pump_share > 0 else 0.0
        wanted = demand * pump_share
        process_flow = demand / (p.flow_c - p.return_c)
        full_transfer = transfer(p.discharge_ua_w_k, p.discharge_flow_w_k, process_flow)

        left = 1.0
        while left > 1e-9:
            top_c, bottom_c = store[0], store[layers - 1]
            cold_c, target_c = bottom_c, p.charge_target_c
            flow, resistance = p.charge_flow_w_k, exchanger
            bypass = p.store_wh_k == 0 or (
                p.direct > 0 and worth_bypassing(p, top_c, sun, air_c, wanted)
            )
            if bypass:
                cold_c = p.return_c
                target_c, flow, resistance = without_store(p, sun, air_c, wanted, exchanger)

            delivered, drawn = 0.0, 0.0
            if pump_share > 0 and not bypass:
                delivered, drawn = discharge(p, top_c, demand, full_transfer)
                delivered, drawn = delivered * pump_share, drawn * pump_share

            forced = cooling[hour] > 0 and sun == 0 and bottom_c > p.cool_above_c and not bypass
            charging = sun > 0 or running or forced or collector_c > cold_c
            hours = min(left, time_step) if sun > 0 or running or drawn > 0 else left
            fastest = max(min(flow, most_flow) if charging else 0.0, drawn)
            if fastest * hours > passage_wh_k and not bypass:
                hours = passage_wh_k / fastest
            collector_c, running, hours, heat, flow, loss, pipe_loss = collect(
                p, collector_c, running, forced, sun, air_c, cold_c, target_c, flow, resistance,
                hours,
            )  # fmt: skip

            # The share of the field's heat that finds a use. For the rest, the field stagnates.
            used = 1.0
            if bypass:
                delivered = min(heat, wanted)
                used = delivered / heat if heat > 0 else 1.0
            elif flow > 0 or drawn > 0:
                share = hours / layer_wh_k
                charged_c = bottom_c + heat / flow if flow > 0 else bottom_c
                if flow > most_flow:
                    used = most_flow / flow
                if charged_c > p.max_c and flow > 0:
                    room_k = max(p.max_c - top_c, 0.0)
                    used = min(used, room_k / (flow * share * max(charged_c - top_c, 1e-9)))
                inlet = 0 if charged_c >= top_c else layers // 2
                returned_c = top_c - delivered / drawn if drawn > 0 else top_c
                move_water(store, inlet, used * flow * share, charged_c, drawn * share, returned_c)
                let_warm_water_rise(store)

            results[hour, DELIVERED] += delivered * hours
            results[hour, FIELD_LOSS] += (loss - pipe_loss) * hours
            results[hour, PIPE_LOSS] += pipe_loss * hours
            if heat > 0:
                results[hour, CHARGED] += used * heat * hours
                results[hour, PUMP_TIME] += used * hours
                results[hour, STAGNATION_TIME] += (1 - used) * hours
            else:
                results[hour, COOLING] -= used * heat * hours
            results[hour, STAGNATION] += (1 - used) * heat * hours
            left -= hours

        lost_k = 0.0
        for layer in range(layers):
            drop_k = cooled_share[layer] * (store[layer] - p.room_c)
            store[layer] -= drop_k
            lost_k += drop_k
        let_warm_water_rise(store)
        results[hour, STORE_LOSS] = lost_k * layer_wh_k
        results[hour, COLLECTOR_C] = collector_c
        for layer in range(layers):
            results[hour, TOP_C + layer] = store[layer]
    return results, before
