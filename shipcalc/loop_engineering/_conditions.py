"""The design point of a project's solar loop: its temperatures, its sun and its fluid."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from shipcalc.collectors import EXCHANGER_DROP_K, Collector
from shipcalc.errors import InputError, warn
from shipcalc.loop_engineering.exchangers import peak_power
from shipcalc.loop_engineering.properties import GLYCOL_LIMIT_C, WATER, Fluid
from shipcalc.loop_engineering.safety import stagnation_temperature
from shipcalc.units import Q

if TYPE_CHECKING:
    from shipcalc.project import Project

# The slides' example, and the lower end of their range of peak irradiance.
_FLOW_C, _RISE_K, _PEAK_W_M2 = 110.0, 30.0, 1100.0
# Assumed.
_PEAK_BEAM_W_M2 = 1000.0
_OVERSHOOT_K = 5.0  # above the flow temperature, the pump stops or the mirrors turn away
_FROST_MARGIN_K = 5.0  # a typical year lacks the coldest nights
_GLYCOL_SHARES = (0.4, 0.5, 0.6)


@dataclass(frozen=True)
class Conditions:
    """What the solar loop is sized for. `highest_c` is the hottest that its liquid gets."""

    return_c: float
    flow_c: float
    highest_c: float
    irradiance_w_m2: float
    air_c: float
    fluid: Fluid
    protection: str
    tracking: bool


def design_conditions(project: Project, has_store: bool = True) -> Conditions:
    """Return the ``[engineering]`` section's design point, with what it leaves out filled in."""
    given, collector = project.engineering, project.field.collector
    sun_w_m2 = given.irradiance_w_m2 or (_PEAK_BEAM_W_M2 if collector.concentrating else _PEAK_W_M2)
    protection = given.protection or ("defocus" if collector.concentrating else "steam")
    if protection == "defocus" and not collector.concentrating:
        raise InputError(
            "engineering.overheat_protection",
            "only a tracking collector can defocus. Choose steam or cooler.",
        )
    if collector.kind is not None and collector.kind.startswith("air"):
        warn("The engineering figures are for a liquid loop. They do not hold for air collectors.")
    return_c, flow_c = _temperatures(project, has_store, sun_w_m2)
    highest_c = flow_c + (given.cooler_rise_k if protection == "cooler" else _OVERSHOOT_K)
    fluid = _fluid(project, highest_c)
    return Conditions(
        return_c,
        flow_c,
        highest_c,
        sun_w_m2,
        given.air_c,
        fluid,
        protection,
        collector.concentrating,
    )


def _temperatures(project: Project, has_store: bool, sun_w_m2: float) -> tuple[float, float]:
    given, process, collector = project.engineering, project.process, project.field.collector
    sun, air = Q(sun_w_m2, "W/m^2"), Q(given.air_c, "degC")

    def share_of_optical(return_c: float, flow_c: float) -> float:
        ends = Q(return_c, "degC"), Q(flow_c, "degC")
        output_w = 1000 * peak_power(collector, Q(1, "m^2"), *ends, sun, air).m
        return float(output_w / (collector.eta0 * collector.reference_per_gross * sun_w_m2))

    drop_k = EXCHANGER_DROP_K * (2 if has_store else 1)
    needed = process.return_c + drop_k, process.flow_c + drop_k
    if given.flow_c is not None or given.return_c is not None:
        flow_c = given.flow_c or (given.return_c or 0) + _RISE_K
        return_c = given.return_c or max(flow_c - _RISE_K, flow_c / 2)
        if share_of_optical(return_c, flow_c) == 0:
            raise InputError(
                "engineering.flow_temperature",
                f"the collector gives no heat at {flow_c:g}/{return_c:g} °C. It stagnates at "
                f"{stagnation_temperature(collector, sun, air):.0f}.",
            )
        if flow_c <= process.flow_c:
            warn(
                f"engineering.flow_temperature ({flow_c:g} °C) is not above the process's "
                f"{process.flow_c:g} °C, so at its design point the loop only preheats."
            )
        return return_c, flow_c

    flow_c = max(_FLOW_C, needed[1], project.store.max_c + EXCHANGER_DROP_K if has_store else 0)
    usual = max(flow_c - _RISE_K, needed[0]), flow_c
    # A loop sized where the collector is weak would be far too small on an ordinary day.
    if share_of_optical(*usual) >= max(share_of_optical(*needed) / 2, 0.1):
        return usual
    if share_of_optical(*needed) >= 0.1:
        return needed
    return _half_output_temperatures(collector, sun_w_m2, given.air_c, process.flow_c)


def _half_output_temperatures(
    collector: Collector, sun_w_m2: float, air_c: float, process_c: float
) -> tuple[float, float]:
    # Where half the light would leave nothing over, the full light leaves half.
    mean = stagnation_temperature(collector, Q(sun_w_m2 / 2, "W/m^2"), Q(air_c, "degC"))
    mean_c = max(round(mean.m), _RISE_K)
    return_c, flow_c = mean_c - _RISE_K / 2, mean_c + _RISE_K / 2
    warn(
        f"field.collector gives almost no heat at the process's {process_c:g} °C. The loop is "
        f"sized for {flow_c:g}/{return_c:g} °C instead. Choose a collector that loses less."
    )
    return return_c, flow_c


def _fluid(project: Project, highest_c: float) -> Fluid:
    given, coldest_c = project.engineering, float(project.weather.air_c.min())
    if given.glycol_share is not None:
        fluid = Fluid(given.glycol_share)
    elif highest_c > GLYCOL_LIMIT_C:
        fluid = WATER
    else:
        mixtures = [Fluid(share) for share in _GLYCOL_SHARES]
        safe = (one for one in mixtures if one.freezing_c <= coldest_c - _FROST_MARGIN_K)
        fluid = next(safe, mixtures[-1])

    if highest_c > fluid.highest_c:
        field = "process" if given.flow_c is None else "engineering"
        raise InputError(
            "engineering.glycol_share" if fluid.glycol_share else f"{field}.flow_temperature",
            f"the solar loop reaches {highest_c:g} °C, past the limit of {fluid.name}, "
            f"{fluid.highest_c:g} °C. "
            + ("Write 0 for pressurised water." if fluid.glycol_share else "It needs thermal oil."),
        )
    if coldest_c < fluid.freezing_c:
        warn(
            f"The solar loop's {fluid.name} (engineering.glycol_share) freezes at "
            f"{fluid.freezing_c:.0f} °C, and the air falls to {coldest_c:.0f} °C. "
            f"The loop needs protection from frost."
        )
    return fluid
