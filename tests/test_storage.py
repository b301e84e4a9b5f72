import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning, storage
from shipcalc.cases import methods


def test_fifty_litres_hold_the_published_capacity():
    assert storage.capacity(Q("50 l/m²"), Q("12 °C")).m == pytest.approx(4.8, abs=0.05)


def test_table_5_7_is_reproduced():
    table = methods.store_volumes()
    assert len(table) == 40
    assert (table["computed"] - table["published"]).abs().max() < 1
    # What is left is the heat capacity: the table fits 4.187 kJ/(kg K), not the 4.18 of eq. 7.
    assert ((table["computed"] * 4.18 / 4.187).round() == table["published"]).all()


def test_the_slaughterhouse_stores():
    volumes = [storage.volume(Q("590 m²"), Q(litres, "l/m²")).m for litres in (54, 75)]
    assert volumes == pytest.approx([31.86, 44.25])


@given(st.floats(0, 20), st.floats(0, 90))
def test_volume_and_capacity_are_inverse(kwh, return_c):
    litres = storage.specific_volume(Q(kwh, "kWh/m²"), Q(return_c, "degC"))
    assert storage.capacity(litres, Q(return_c, "degC")).m == pytest.approx(kwh)


def test_a_return_above_the_limit_is_refused():
    with pytest.raises(InputError, match="max_temperature: must be above"):
        storage.specific_volume(Q("5 kWh/m²"), Q("100 °C"))


@pytest.mark.parametrize(
    ("profile", "by_days"),
    [
        ("daytime", [5, 4, 3]),
        ("constant", [7, 6, 5]),
        ("heating_bath", [9, 8, 7]),
        ([0] * 8 + [1] * 8 + [0] * 8, [5, 4, 3]),
        ([1] * 6 + [0] * 18, [9, 8, 7]),
    ],
)
def test_solfood_rule(profile, by_days):
    assert [storage.solfood_capacity(profile, days).m for days in (5, 6, 7)] == by_days


def test_vdi_rule():
    cold, bath = (Q("10 °C"), Q("60 °C")), (Q("50 °C"), Q("80 °C"))
    assert storage.vdi_specific_volume(*cold, 7).m == 50
    assert storage.vdi_specific_volume(*cold, 5).m == 75
    assert storage.vdi_specific_volume(*bath, 5).m == 100
    assert storage.vdi_specific_volume(*bath, 7, always_absorbed=True).m == 0
    with pytest.warns(RangeWarning, match="no row for a return_temperature of 90"):
        assert storage.vdi_specific_volume(Q("90 °C"), Q("120 °C"), 7).m == 100


@given(st.floats(0.1, 100), st.floats(7, 20))
def test_tanks_hold_the_volume_under_the_ceiling(volume, ceiling):
    tanks = storage.split_into_tanks(Q(volume, "m³"), Q(ceiling, "m"))
    assert tanks.height_m <= ceiling + 1e-9
    assert tanks.count * math.pi / 4 * tanks.diameter_m**2 * tanks.height_m == pytest.approx(volume)


def test_more_than_three_tanks_bring_a_warning():
    with pytest.warns(RangeWarning, match="max_height of 4 m needs 6 tanks"):
        storage.split_into_tanks(Q("44 m³"), Q("4 m"))
