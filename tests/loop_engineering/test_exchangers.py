import math

import pytest

from shipcalc import Collector, InputError, Q
from shipcalc.loop_engineering import WATER, Fluid, mass_flow, peak_power, size_exchanger


def degc(*values):
    return [Q(value, "degC") for value in values]


def test_exchanger_and_cooler_by_hand():
    plate = Collector(eta0=0.8, a1=4, a2=0.01, reference_area="aperture", aperture_ratio=0.9)

    def kw(*ends):
        return peak_power(plate, Q("1000 m²"), *degc(*ends), Q("1100 W/m²"), Q("30 °C")).m

    assert kw(80, 110) == pytest.approx(0.9 * (880 - 260 - 42.25))
    assert kw(120, 150) == pytest.approx(0.9 * (880 - 420 - 110.25))
    assert kw(220, 250) == 0


def test_mass_flow_agrees_with_the_steam_tables():
    # Boiling water holds 335.0 kJ/kg at 80 °C and 461.4 kJ/kg at 110 °C.
    flow = mass_flow(Q("1 MW"), *degc(80, 110), WATER)
    assert flow.m_as("kg/s") == pytest.approx(1000 / (461.4 - 335.0), rel=2e-3)


def test_mass_flow_checks_the_hot_end_and_not_only_the_mean():
    with pytest.raises(InputError, match=r"flow_temperature.*limit"):
        mass_flow(Q("1 MW"), *degc(140, 180), Fluid(0.4))


def test_ua_gives_back_the_temperatures_by_the_effectiveness_method():
    exchanger = size_exchanger(Q("300 kW"), *degc(110, 80, 40, 90))
    ntu, ratio = exchanger.ua_kw_k / (300 / 50), 30 / 50
    decay = math.exp(-ntu * (1 - ratio))
    assert (1 - decay) / (1 - ratio * decay) == pytest.approx(50 / 70)


def test_crossing_temperatures_are_refused():
    with pytest.raises(InputError, match="cold_out: must be below hot_in"):
        size_exchanger(Q("300 kW"), *degc(110, 80, 40, 115))
