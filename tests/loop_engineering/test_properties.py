from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q
from shipcalc.loop_engineering import WATER, Fluid, boiling_pressure, boiling_temperature
from shipcalc.loop_engineering.properties import _mixture


@pytest.mark.parametrize(
    ("celsius", "density", "heat_capacity", "viscosity", "bar"),
    [
        (20, 998.2, 4184, 1.002e-3, 0.02339),
        (100, 958.3, 4216, 0.2816e-3, 1.0142),
        (250, 798.9, 4870, 0.106e-3, 39.76),
    ],
)
def test_water_agrees_with_the_steam_tables(celsius, density, heat_capacity, viscosity, bar):
    water = astuple(WATER.at(Q(celsius, "degC")))
    assert water[1:] == pytest.approx((density, heat_capacity, viscosity), rel=4e-3)
    assert boiling_pressure(Q(celsius, "degC")).m == pytest.approx(bar, rel=1e-3)
    assert boiling_temperature(Q(bar, "bar")).m == pytest.approx(celsius, abs=0.05)


@pytest.mark.parametrize("glycol", [0.2, 0.4, 0.6])
def test_the_mixing_rule_predicts_data_that_it_has_not_seen(glycol):
    predicted, known = _mixture(glycol, 100, data_end_c=50), _mixture(glycol, 100, data_end_c=100)
    for ours, theirs, tolerance in zip(predicted, known, (0.003, 0.006, 0.08), strict=True):
        assert ours != theirs
        assert ours == pytest.approx(theirs, rel=tolerance)


def test_hot_glycol_agrees_with_a_makers_table():
    # Tyfocor LS, as cited in the CARNOT blockset. We match the share by its density at 20 °C.
    fluid = Fluid(0.42)
    assert fluid.at(Q("20 °C")).density_kg_m3 == pytest.approx(1034, abs=0.5)
    hot = fluid.at(Q("120 °C"))
    assert (hot.density_kg_m3, hot.heat_capacity_j_kg_k) == pytest.approx((959, 3990), rel=0.005)
    assert 4.2 < boiling_pressure(Q("150 °C")).m < 1.15 * 4.2


@given(st.floats(0.05, 0.6), st.floats(20, 168))
def test_glycol_keeps_thinning_as_it_warms(glycol, celsius):
    cooler, warmer = (Fluid(glycol).at(Q(celsius + step, "degC")) for step in (0, 2))
    assert 0.995 < warmer.density_kg_m3 / cooler.density_kg_m3 < 1
    assert 0.85 < warmer.viscosity_pa_s / cooler.viscosity_pa_s < 1


@pytest.mark.parametrize(
    ("glycol", "celsius", "cause"),
    [
        (0.4, 180, "limit of 40 % propylene glycol, 170 °C"),
        (0.4, -25, "freezes at -20.6 °C"),
        (0, -1, "water freezes"),
        (0, 360, "limit of water, 350 °C"),
        (0.7, 50, "glycol_share"),
        (40, 50, "write 0.4"),
    ],
)
def test_a_fluid_past_its_limits_is_refused(glycol, celsius, cause):
    with pytest.raises(InputError, match=cause):
        Fluid(glycol).at(Q(celsius, "degC"))


def test_boiling_is_refused():
    assert WATER.at(Q("150 °C"), Q("5 bar")).density_kg_m3 == pytest.approx(917, abs=0.5)
    with pytest.raises(InputError, match=r"pressure: the fluid boils.*4\.76 bar"):
        WATER.at(Q("150 °C"), Q("300 kPa"))
