"""What a plant's sensors tell: the checks of Lauterbach (2014), §4.1.2 to §4.1.5."""

from __future__ import annotations

import math

from shipcalc import water
from shipcalc.errors import InputError
from shipcalc.sources import implements
from shipcalc.units import Q, Quantity, celsius, magnitude, share, temperature_rise

_CHAPTER = "cases/brewery"


@implements(
    "thesis",
    "eq. 1",
    "Utilisation of the charging loop",
    valid="heat and irradiation of the same period and area",
    chapter=_CHAPTER,
    test="test_brewery.py::test_utilisations_of_2011",
)
@implements(
    "thesis",
    "eq. 2",
    "Utilisation of the whole plant",
    valid="heat and irradiation of the same period and area",
    chapter=_CHAPTER,
    test="test_brewery.py::test_utilisations_of_2011",
)
def utilisation(heat: Quantity, irradiation: Quantity) -> float:
    """Return η = q / H, for the heat per m² that charges the store or that leaves it.

    >>> round(utilisation(Q("373 kWh/m²"), Q("1167 kWh/m²")), 3)
    0.32
    """
    heat_kwh_m2 = magnitude(heat, "kWh/m^2", "heat", at_least=0)
    return heat_kwh_m2 / magnitude(irradiation, "kWh/m^2", "irradiation", above=0)


def heat_uncertainty(
    return_temperature: Quantity, flow_temperature: Quantity, meter: float = 0.03
) -> float:
    """Return the largest relative error of a heat meter: δV / V + (δT₁ + δT₂) / ΔT.

    The sensors are of class A, ± (0.15 + 0.002 · |T|) K, and `meter` is the flow meter's error.

    >>> round(heat_uncertainty(Q("20 °C"), Q("70 °C")), 3)
    0.04
    """
    rise_k = temperature_rise(return_temperature, flow_temperature)
    cold_c = celsius(return_temperature, "return_temperature")
    sensors_k = sum(0.15 + 0.002 * abs(reading) for reading in (cold_c, cold_c + rise_k))
    return share(meter, "meter") + sensors_k / rise_k


@implements(
    "thesis",
    "eq. 3",
    "A pipe's heat loss rate from its drop in temperature",
    valid="steady flow; the printed difference in the mean temperature is read as a sum",
    chapter=_CHAPTER,
    test="test_brewery.py::test_pipe_loss_by_hand",
)
def pipe_loss_rate(
    capacity_rate: Quantity, inlet: Quantity, outlet: Quantity, room: Quantity
) -> Quantity:
    """Return UA = ṁ · c_p · (T_in − T_out) / ((T_in + T_out) / 2 − T_room), in W/K.

    >>> print(pipe_loss_rate(Q("2500 W/K"), Q("70.5 °C"), Q("69.5 °C"), Q("20 °C")))
    50.0 W/K
    """
    inlet_c, outlet_c = celsius(inlet, "inlet"), celsius(outlet, "outlet")
    excess_k = (inlet_c + outlet_c) / 2 - celsius(room, "room")
    if excess_k <= 0:
        raise InputError("room", "must be colder than the pipe.")
    rate_w_k = magnitude(capacity_rate, "W/K", "capacity_rate", above=0)
    return Q(rate_w_k * (inlet_c - outlet_c) / excess_k, "W/K")


@implements(
    "thesis",
    "eq. 4",
    "Measured efficiency of a field",
    valid="steady operation under a clear sky, with the sun nearly square to the field",
    chapter=_CHAPTER,
    test="test_brewery.py::test_field_efficiency_by_hand",
)
def field_efficiency(
    mass_flow: Quantity,
    return_temperature: Quantity,
    flow_temperature: Quantity,
    irradiance: Quantity,
    area: Quantity,
) -> float:
    """Return η = ṁ · c_p · (T_flow − T_return) / (G · A), measured in a loop of water.

    >>> round(field_efficiency(Q("0.5 kg/s"), Q("20 °C"), Q("70 °C"), Q("1 kW/m²"), Q("209 m²")), 2)
    0.5
    """
    rate_w_k = magnitude(mass_flow, "kg/s", "mass_flow", at_least=0) * water.HEAT_CAPACITY_J_KG_K
    irradiance_w_m2 = magnitude(irradiance, "W/m^2", "irradiance", above=0)
    light_w = irradiance_w_m2 * magnitude(area, "m^2", "area", above=0)
    return rate_w_k * temperature_rise(return_temperature, flow_temperature) / light_w


def insulated_cylinder(
    inner: Quantity, outer: Quantity, length: Quantity, conductivity: Quantity
) -> Quantity:
    """Return UA = 2π · λ · l / ln(d_outer / d_inner) of a cylinder's side, in W/K.

    >>> print(round(insulated_cylinder(Q("40 mm"), Q("124 mm"), Q("1 m"), Q("0.04 W/(m K)")), 3))
    0.222 W/K
    """
    inner_m = magnitude(inner, "m", "inner", above=0)
    ratio = magnitude(outer, "m", "outer", above=inner_m) / inner_m
    w_m_k = magnitude(conductivity, "W/(m K)", "conductivity", above=0)
    return Q(
        2 * math.pi * w_m_k * magnitude(length, "m", "length", above=0) / math.log(ratio), "W/K"
    )
