import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning, data, sizing
from shipcalc.load_profiles import hourly_load, water_volume


def value(return_c, flow_c, site="Wuerzburg", collector="FPC advanced", **options):
    temperatures = Q(return_c, "degC"), Q(flow_c, "degC")
    return sizing.design_value(site, collector, *temperatures, **options).m_as("kWh/m^2/day")


def test_every_printed_design_value_is_returned():
    for row in data.table("design_values").itertuples():
        case = row.t_return_c, row.t_flow_c, row.site, f"{row.collector} advanced"
        for area in ("gross", "aperture"):
            found = value(*case, daily_profile=row.daily_profile, area=area)
            assert found == pytest.approx(getattr(row, f"q_design_{area}"))


@pytest.mark.parametrize(("area", "published"), [("gross", 303), ("aperture", 278)])
def test_the_published_example_gives_303_and_278_square_metres(area, published):
    design = Q(value(40, 70, daily_profile="daytime", area=area), "kWh/(m^2 d)")
    for heat in ("1 MWh", "1000 kWh/d"):
        assert sizing.collector_area(Q(heat), design).m == pytest.approx(published, abs=0.5)


def test_halfway_between_two_cells_is_their_mean():
    assert value(15, 70) == pytest.approx((3.7 + 3.1) / 2)


@given(st.floats(15, 30), st.floats(60, 80))
def test_interpolation_stays_between_the_surrounding_cells(return_c, flow_c):
    assert 2.9 - 1e-9 <= value(return_c, flow_c) <= 3.7 + 1e-9


def test_just_outside_the_table_its_edge_is_read_with_a_warning():
    with pytest.warns(RangeWarning, match=r"10\.\.55 °C.*nearest edge, 15\.\.60 °C"):
        assert value(10, 55) == pytest.approx(3.7)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ((100, 140), "return_temperature.*outside"),
        ((70, 60), "return_temperature: must be below"),
        ((15, 60, "Cairo"), "site: the tables have Copenhagen"),
        ((15, 60, "Madrid", "trough"), "collector: the tables have"),
        ((15, 60, "Madrid", "FPC standard"), "grade advanced"),
    ],
)
def test_what_the_table_lacks_is_refused_by_name(case, message):
    with pytest.raises(InputError, match=message):
        value(*case)


@pytest.mark.parametrize("heat", [Q(5, "kW"), Q(-1, "kWh"), 1000])
def test_a_wrong_daily_heat_is_refused(heat):
    with pytest.raises(InputError, match="daily_heat"):
        sizing.collector_area(heat, Q(3, "kWh/(m^2 d)"))


def test_available_mass_of_the_published_example():
    mass = sizing.available_mass(Q(4, "kWh/(m^2 d)"), Q(12, "degC"), Q(60, "degC"))
    assert mass.m == pytest.approx(71.8, abs=0.05)


@pytest.mark.parametrize(
    ("week", "days"), [("5_days_peak", 5), ("g1", 5), ("constant_week", 7), ("4_days", 4)]
)
def test_the_summer_day_skips_weekends_and_holidays(week, days):
    load = hourly_load(Q(1000, "kWh"), "daytime", week, holidays=["07-20..08-20"])
    day = sizing.summer_day(load, 50)
    assert (day.heat_kwh, day.days_per_week) == (pytest.approx(1000), days)
    assert day.hourly_shares.sum() == pytest.approx(1)


def test_summer_follows_the_hemisphere():
    load = hourly_load(Q(1000, "kWh"), annual_profile=[3, 3, 2, 2, 2, 1, 1, 1, 2, 2, 2, 3])
    assert sizing.summer_day(load, 50).heat_kwh == pytest.approx(1000)
    assert sizing.summer_day(load, -34).heat_kwh == pytest.approx(3000)


def test_one_faulty_meter_reading_does_not_move_the_summer_day():
    hours = np.full(8760, 10.0)
    hours[4500] = 1e6
    assert sizing.summer_day(Q(hours, "kW"), 50).heat_kwh == pytest.approx(240)


def test_no_summer_demand_is_refused():
    with pytest.raises(InputError, match="December to February"):
        sizing.summer_day(hourly_load(Q(1, "kWh"), annual_profile="summer_only"), -34)


def test_available_mass_is_the_water_volume_of_one_square_metre():
    temperatures = Q(12, "degC"), Q(60, "degC")
    mass = sizing.available_mass(Q(4, "kWh/(m^2 d)"), *temperatures)
    assert mass.m == pytest.approx(water_volume(Q(4, "kWh"), *temperatures).m_as("l"))
