"""The basic engineering of a whole plant: every part sized from one project."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from shipcalc.collectors import EXCHANGER_DROP_K
from shipcalc.errors import InputError, warn
from shipcalc.loop_engineering._circuits import Circuit, Wiring, field_circuit, plant_room_circuit
from shipcalc.loop_engineering._conditions import Conditions, design_conditions
from shipcalc.loop_engineering.exchangers import Exchanger, mass_flow, peak_power
from shipcalc.loop_engineering.properties import (
    ATMOSPHERE_BAR,
    WATER,
    WATER_LIMIT_C,
    boiling_pressure,
)
from shipcalc.loop_engineering.safety import Vessel, size_vessel, stagnation_temperature
from shipcalc.units import Q, number

if TYPE_CHECKING:
    from shipcalc.project import Project

_EXCHANGER_CONTENT_L_KW = 0.1  # assumed: one side of a plate exchanger
_ORDINARY_PARTS_BAR = 25.0  # assumed: pumps, valves and vessels beyond this are special orders


class _Sizes(Protocol):
    @property
    def gross_area_m2(self) -> float: ...
    @property
    def store_m3(self) -> float: ...


@dataclass(frozen=True)
class LoopDesign:
    """First sizes for a layout and a budget, and no substitute for a safety design.

    Args:
        gross_area_m2: The field.
        store_m3: The store, or 0.
        conditions: The design point.
        exchanger: The solar heat exchanger, for all sub-fields together.
        cooler_kw: What a cooler would have to remove, whether or not one is chosen.
        stagnation_c: By the efficiency curve. None for a tracking or loss-free collector.
        wiring: Strings, blocks and sub-fields.
        solar: The circuit through the field.
        content_l: The fluid in the solar loop.
        vessel: The solar loop's expansion vessels together, and its safety valve.
        charge: The circuit from the solar exchanger to the store, or to the process if none.
        process_exchanger: From store to process, for the peak demand. None without a store.
        discharge: The circuit from the store to that exchanger.
    """

    gross_area_m2: float
    store_m3: float
    conditions: Conditions
    exchanger: Exchanger
    cooler_kw: float
    stagnation_c: float | None
    wiring: Wiring
    solar: Circuit
    content_l: float
    vessel: Vessel
    charge: Circuit
    process_exchanger: Exchanger | None
    discharge: Circuit | None

    def to_dict(self) -> dict[str, float]:
        """Return the ``engineering`` group of an assessment. Parts that it lacks have no keys.

        Powers, flows and volumes are those of the whole plant. Pipe, velocity, pressure drop and
        head are those of each of the ``sub_fields``. Pressures in bar are gauge pressures.
        """
        solar, conditions = self.solar, self.conditions
        figures = {
            "exchanger_kw": self.exchanger.power_kw,
            "mass_flow_kg_s": solar.mass_flow_kg_s,
            "pipe_inner_mm": solar.pipe.inner_mm,
            "pressure_drop_kpa": solar.pressure_drop_kpa,
            "expansion_vessel_l": self.vessel.volume_l,
            "flow_c": conditions.flow_c,
            "return_c": conditions.return_c,
            "glycol_share": conditions.fluid.glycol_share,
            "exchanger_ua_kw_k": self.exchanger.ua_kw_k,
            "cooler_kw": self.cooler_kw,
            "sub_fields": self.wiring.sub_fields,
            "strings": self.wiring.strings,
            "in_series": self.wiring.in_series,
            "pipe_dn": solar.pipe.dn,
            "velocity_m_s": solar.velocity_m_s,
            "pump_head_m": solar.pump.head_m,
            "pump_kw": solar.lines * solar.pump.electric_kw,
            "content_l": self.content_l,
            "precharge_bar": self.vessel.precharge_bar,
            "safety_valve_bar": self.vessel.safety_valve_bar,
            "charge_flow_kg_s": self.charge.mass_flow_kg_s,
            "charge_pipe_dn": self.charge.pipe.dn,
        }
        if self.stagnation_c is not None:
            figures["stagnation_c"] = self.stagnation_c
        if self.process_exchanger is not None and self.discharge is not None:
            figures["process_exchanger_kw"] = self.process_exchanger.power_kw
            figures["discharge_flow_kg_s"] = self.discharge.mass_flow_kg_s
            figures["discharge_pipe_dn"] = self.discharge.pipe.dn
        return figures


def design_loop(project: Project, design: _Sizes) -> LoopDesign:
    """Size the exchangers, pipes, pumps and vessel for a project's field and store.

    `design` is anything with ``gross_area_m2`` and ``store_m3``, such as the result of
    `shipcalc.design.size`. The project's ``[engineering]`` section sets the design conditions.
    A flow that no listed pipe carries is split between parallel sub-fields. A loop too hot for
    water, above 350 °C, is refused. There is always a heat exchanger between field and water,
    whatever ``loop.exchangers`` says.
    """
    area_m2 = number(design.gross_area_m2, "gross_area", above=0)
    store_m3 = number(design.store_m3, "store_volume", at_least=0)
    given, collector = project.engineering, project.field.collector
    point = design_conditions(project, has_store=store_m3 > 0)
    sun, air = Q(point.irradiance_w_m2, "W/m^2"), Q(point.air_c, "degC")

    def power_kw(hotter_k: float) -> float:
        ends = Q(point.return_c + hotter_k, "degC"), Q(point.flow_c + hotter_k, "degC")
        return float(peak_power(collector, Q(area_m2, "m^2"), *ends, sun, air).m)

    exchanger = _solar_exchanger(project, point, power_kw(0), store_m3 > 0)
    ends = Q(point.return_c, "degC"), Q(point.flow_c, "degC")
    flow_kg_s = mass_flow(Q(exchanger.power_kw, "kW"), *ends, point.fluid).m
    liquid = point.fluid.at(Q((point.return_c + point.flow_c) / 2, "degC"))
    wiring, solar = field_circuit(project, area_m2, flow_kg_s, liquid)

    field_l = given.content_l_m2 * area_m2 + wiring.header_content_l
    mains_l = solar.lines * solar.length_m * solar.pipe.litres_per_m
    content_l = field_l + mains_l + _EXCHANGER_CONTENT_L_KW * exchanger.power_kw
    stagnation_c = None
    if not collector.concentrating and (collector.a1 or collector.a2):
        stagnation_c = stagnation_temperature(collector, sun, air).m

    vessel = _vessel(project, point, content_l, field_l)
    if stagnation_c is not None and point.protection == "steam":
        _warn_of_cooked_glycol(point, vessel, stagnation_c)

    to_process = _process_exchanger(project) if store_m3 > 0 else None
    discharge = None
    if to_process is not None:
        discharge = _water_circuit(project, to_process, to_process.hot_out_c, to_process.hot_in_c)
    return LoopDesign(
        gross_area_m2=area_m2,
        store_m3=store_m3,
        conditions=point,
        exchanger=exchanger,
        cooler_kw=power_kw(given.cooler_rise_k),
        stagnation_c=stagnation_c,
        wiring=wiring,
        solar=solar,
        content_l=content_l,
        vessel=vessel,
        charge=_water_circuit(project, exchanger, exchanger.cold_in_c, exchanger.cold_out_c),
        process_exchanger=to_process,
        discharge=discharge,
    )


def _solar_exchanger(
    project: Project, point: Conditions, power_kw: float, has_store: bool
) -> Exchanger:
    process = project.process
    wanted_c = max(project.store.max_c, process.flow_c) if has_store else process.flow_c
    out_c = min(point.flow_c - EXCHANGER_DROP_K, wanted_c)
    # A store is charged with the loop's own temperature rise, but is never colder than the return.
    in_c = process.return_c
    if has_store:
        in_c = max(in_c, out_c - (point.flow_c - point.return_c))
    in_c = min(in_c, point.return_c - EXCHANGER_DROP_K)
    return Exchanger(power_kw, point.flow_c, point.return_c, in_c, out_c)


def _process_exchanger(project: Project) -> Exchanger | None:
    process, peak_kw = project.process, float(project.load.hourly_kw.max())
    drop_k = project.loop.discharge_difference_k
    # A store cooler than the process needs can only preheat, and passes that much less.
    out_c = min(process.flow_c, min(project.store.max_c, WATER_LIMIT_C) - drop_k)
    if out_c <= process.return_c:
        warn(
            f"store.max_temperature ({project.store.max_c:g} °C) must be above "
            f"{process.return_c + drop_k:g} °C for the store to heat the process's return, "
            f"so no process exchanger is sized."
        )
    if out_c <= process.return_c or peak_kw == 0:
        return None
    power_kw = peak_kw * (out_c - process.return_c) / (process.flow_c - process.return_c)
    hot_in_c, hot_out_c = out_c + drop_k, process.return_c + drop_k
    return Exchanger(power_kw, hot_in_c, hot_out_c, process.return_c, out_c)


def _water_circuit(project: Project, exchanger: Exchanger, cold_c: float, hot_c: float) -> Circuit:
    flow = mass_flow(Q(exchanger.power_kw, "kW"), Q(cold_c, "degC"), Q(hot_c, "degC"), WATER)
    liquid = WATER.at(Q((cold_c + hot_c) / 2, "degC"))
    return plant_room_circuit(project.engineering, flow.m, liquid)


def _warn_of_cooked_glycol(point: Conditions, vessel: Vessel, stagnation_c: float) -> None:
    # Boiling saves glycol, by driving it out of the collectors. A high pressure delays that.
    limit_c = point.fluid.highest_c
    boils_bar = boiling_pressure(Q(limit_c, "degC")).m - ATMOSPHERE_BAR
    if stagnation_c > limit_c and vessel.final_bar > boils_bar:
        warn(
            f"With engineering.safety_valve at {vessel.safety_valve_bar:g} bar, the "
            f"{point.fluid.name} can pass its limit of {limit_c:g} °C in stagnation before it "
            f"boils out of the collectors. Consider a cooler."
        )


def _vessel(project: Project, point: Conditions, content_l: float, field_l: float) -> Vessel:
    given = project.engineering
    try:
        vessel = size_vessel(
            Q(content_l, "l"),
            point.fluid,
            Q(point.highest_c, "degC"),
            Q(given.static_height_m, "m"),
            # Assumed: steam fills the collectors and the headers, and stops at the main pipes.
            Q(field_l, "l") if point.protection == "steam" else None,
            None if given.safety_valve_bar is None else Q(given.safety_valve_bar, "bar"),
        )
    except InputError as error:
        raise InputError(f"engineering.{error.field}", error.cause) from None
    if vessel.safety_valve_bar > _ORDINARY_PARTS_BAR:
        warn(
            f"The solar loop needs {vessel.precharge_bar:.0f} bar to stay liquid at "
            f"{point.highest_c:g} °C, and engineering.safety_valve is "
            f"{vessel.safety_valve_bar:g} bar. Ordinary parts end at {_ORDINARY_PARTS_BAR:g} bar, "
            f"and the strength of the listed pipes is not checked."
        )
    return vessel
