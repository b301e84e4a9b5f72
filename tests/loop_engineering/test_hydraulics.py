import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q
from shipcalc import loop_engineering as loop

WARM = loop.WATER.at(Q("60 °C"))


def block(strings, string_kpa, connection):
    flow, drop = Q("0.2 kg/s"), Q(string_kpa, "kPa")
    return loop.connect_strings(strings, flow, drop, Q("5 m"), WARM, Q("1 m/s"), connection)


def test_twice_the_string_loses_eight_times_the_pressure():
    short, long = (loop.string_loss(n, Q(n, "kg/s"), Q("2 kPa"), Q("1 kg/s")) for n in (3, 6))
    assert (short.m, long.m) == (54, 432)


@given(st.integers(1, 20), st.floats(3, 60), st.sampled_from(loop.CONNECTIONS))
def test_mass_is_kept_and_every_path_loses_the_same(strings, string_kpa, connection):
    result = block(strings, string_kpa, connection)
    flows, total = np.array(result.flow_shares), Q(0.2 * strings, "kg/s")
    assert flows.mean() == pytest.approx(1)

    segment = loop.pressure_loss(total, result.header, Q("5 m"), WARM, {"tee": 1}).m
    inward = segment * np.cumsum((np.cumsum(flows[::-1])[::-1] / strings) ** 2)
    outward = inward
    if connection == "reverse return":
        third = loop.pressure_loss(total, result.header, Q(5 * (strings - 1), "m"), WARM).m
        outward = third + segment * np.cumsum((np.cumsum(flows)[::-1] / strings) ** 2)[::-1]
    paths = inward + string_kpa * flows**2 + np.array(result.valve_kpa) + outward
    assert paths == pytest.approx(result.pressure_drop_kpa)


def test_direct_return_starves_the_far_end_and_reverse_return_the_middle():
    direct, reverse = (block(9, 5, how) for how in ("direct return", "reverse return"))
    assert np.argmin(direct.flow_shares) == 8
    assert np.argmin(reverse.flow_shares) == 4
    assert reverse.imbalance < direct.imbalance


def test_strings_with_almost_no_loss_cannot_share_the_flow():
    with pytest.raises(InputError, match=r"strings.*no flow"):
        block(60, 1e-4, "direct return")
