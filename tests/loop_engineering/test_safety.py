import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, collectors
from shipcalc import loop_engineering as loop


def test_vessel_by_hand():
    # Water: 999.7 kg/m³ at 10 °C; 943.1 kg/m³ and 1.987 bar at 120 °C.
    precharge = 0.980 + (1.987 - 1.013) + 0.5
    usable = (5.4 - precharge) / (5.4 + 1.013)
    liquid_l = 1000 * (999.7 / 943.1 - 1) + 5
    given = Q("1 m³"), loop.WATER, Q("120 °C"), Q("10 m")
    assert loop.size_vessel(*given).volume_l == pytest.approx(liquid_l / usable, rel=2e-3)
    with_steam = loop.size_vessel(*given, steam_volume=Q("400 l"))
    assert with_steam.volume_l == pytest.approx((liquid_l + 400) / usable, rel=2e-3)


@given(st.floats(20, 340), st.floats(0, 100))
def test_the_gas_obeys_boyle_and_the_top_never_boils(celsius, height_m):
    hot = Q(celsius, "degC")
    vessel = loop.size_vessel(Q("1 m³"), loop.WATER, hot, Q(height_m, "m"))
    gas_l = vessel.volume_l - vessel.expansion_l - vessel.reserve_l
    squeezed_bar = (vessel.precharge_bar + 1.01325) * vessel.volume_l / gas_l - 1.01325
    assert squeezed_bar == pytest.approx(vessel.final_bar)
    assert squeezed_bar < vessel.safety_valve_bar
    assert vessel.precharge_bar + 1.013 - 0.0981 * height_m > loop.boiling_pressure(hot).m


def test_a_valve_that_lets_the_fluid_boil_is_refused():
    with pytest.raises(InputError, match=r"safety_valve: 4 bar.*boils at 150 °C.*Choose 10 bar"):
        loop.size_vessel(Q("1 m³"), loop.WATER, Q("150 °C"), Q("10 m"), safety_valve=Q("4 bar"))


@pytest.mark.parametrize("name", collectors.catalogue())
def test_a_stagnating_collector_has_no_efficiency(name):
    collector, sun, air = collectors.named(name), Q("1000 W/m²"), Q("30 °C")
    excess = loop.stagnation_temperature(collector, sun, air) - air
    assert collector.efficiency(excess, sun) == pytest.approx(0, abs=1e-12)
