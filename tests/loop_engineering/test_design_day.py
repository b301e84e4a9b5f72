import pytest

from shipcalc import InputError, Q
from shipcalc import loop_engineering as loop


def test_field_and_store_by_hand():
    area = loop.field_for_best_day(Q("2.7 MWh/d"), Q("5.4 kWh/(m² d)"))
    assert area.m_as("m^2") == pytest.approx(500)
    store = loop.store_for_standstill(area, Q("5.4 kWh/m²"), Q("45 °C"), Q("95 °C"), days=2)
    assert store.m_as("m^3") == pytest.approx(2 * 2700 * 3600 / (977.7 * 4.190 * 50), rel=1e-3)


def test_a_power_is_not_a_days_heat():
    with pytest.raises(InputError, match="daily_heat"):
        loop.field_for_best_day(Q("100 kW"), Q("5.4 kWh/m²"))


def test_a_perfect_collector_keeps_its_optical_share(plant):
    perfect = {"eta0": 0.8, "a1": 0, "a2": 0, "kd": 1, "iam": {90: 1}}
    day = loop.best_day(plant.updated(field={"collector": perfect}))
    assert day.utilisation == pytest.approx(0.8, rel=0.01)
    assert 7 < day.irradiation_kwh_m2 < 9.5


def test_a_hotter_collector_gives_less_and_at_last_nothing(plant):
    warm, hot = (loop.best_day(plant, Q(t, "degC")).output_kwh_m2 for t in (50, 100))
    assert 0 < hot < warm
    with pytest.raises(InputError, match=r"mean_temperature.*in no hour"):
        loop.best_day(plant, Q("300 °C"))
