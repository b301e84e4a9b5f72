import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q
from shipcalc import loop_engineering as loop

LIQUID = loop.Liquid(20, density_kg_m3=1000, heat_capacity_j_kg_k=4000, viscosity_pa_s=1e-3)
PIPE = loop.Pipe(50, 50.0)
AT_1_M_S = Q(1000 * math.pi / 4 * 0.05**2, "kg/s")


def test_turbulent_loss_agrees_with_haaland():
    friction = (-1.8 * math.log10((1e-3 / 3.7) ** 1.11 + 6.9 / 50_000)) ** -2
    loss = loop.pressure_loss(AT_1_M_S, PIPE, Q("100 m"), LIQUID)
    assert loss.m_as("Pa") == pytest.approx(friction * 100 / 0.05 * 500, rel=0.02)


def test_laminar_loss_is_that_of_hagen_and_poiseuille():
    loss = loop.pressure_loss(AT_1_M_S / 100, PIPE, Q("100 m"), LIQUID)
    assert loss.m_as("Pa") == pytest.approx(32 * 1e-3 * 100 * 0.01 / 0.05**2)


def test_a_bend_costs_about_four_tenths_of_the_dynamic_pressure():
    loss = loop.pressure_loss(AT_1_M_S, PIPE, Q("0 m"), LIQUID, {"bend": 10})
    assert 0.3 < loss.m_as("Pa") / 10 / 500 < 0.5
    with pytest.raises(InputError, match="fittings: unknown fitting"):
        loop.pressure_loss(AT_1_M_S, PIPE, Q("0 m"), LIQUID, {"knot": 1})


def test_no_flow_no_loss():
    assert loop.pressure_loss(Q("0 kg/s"), PIPE, Q("100 m"), LIQUID).m == 0


@given(st.floats(0.2, 100), st.floats(0.5, 1.5))
def test_the_pipe_is_the_smallest_that_keeps_the_limit(flow_kg_s, limit_m_s):
    flow = Q(flow_kg_s, "kg/s")
    place = loop.PIPES.index(loop.size_pipe(flow, LIQUID, Q(limit_m_s, "m/s")))
    smaller, chosen = (loop.velocity(flow, loop.PIPES[i], LIQUID).m for i in (place - 1, place))
    assert chosen <= limit_m_s < smaller


def test_a_flow_that_no_pipe_carries_is_refused_and_can_be_split():
    flow, limit = Q("600 kg/s"), Q("1 m/s")
    with pytest.raises(InputError, match=r"mass_flow: no listed pipe.*DN 600"):
        loop.size_pipe(flow, LIQUID, limit)
    assert loop.parallel_lines(flow, LIQUID, limit) == 3


def test_pump_by_hand():
    pump = loop.size_pump(Q("10 kg/s"), Q("0.980665 bar"), LIQUID, efficiency=0.5)
    assert (pump.flow_m3_h, pump.head_m, pump.electric_kw) == pytest.approx((36, 10, 1.96133))
