"""Load profiles against the thesis's tables and words, hand calculations and the calendar."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from shipcalc import InputError, Q, RangeWarning
from shipcalc import load_profiles as lp

DAY = Q(100, "kWh")
COLD, HOT = Q("15 °C"), Q("60 °C")


def days(*profiles, **named):
    return lp.hourly_load(DAY, *profiles, **named).m.reshape(365, 24)


def test_one_hour_matches_a_hand_calculation():
    # 2 July is day 182 from 0, a Monday. The bath takes 4 of its 19 parts from 3 to 4 o'clock.
    load = lp.hourly_load(Q(1.9, "MWh"), "heating_bath", "5_days_peak", "summer_peak")
    assert load.shape == (8760,)
    assert load[182 * 24 + 3].m_as("kW") == approx(1900 * 4 / 19 * 1.2 * 1.2)


def test_the_year_has_53_mondays_and_261_weekdays():
    assert days("daytime", "5_days_peak").sum() == approx(100 * (261 + 53 * 0.2))


@pytest.mark.parametrize(
    ("name", "percent"),
    {
        "7_days": [100] * 7,
        "6_days": [100] * 6 + [0],
        "constant_week": [100] * 5 + [94, 84],
        "5_days": [100] * 5 + [0, 0],  # the copy's 10 on Saturday would make a sixth day
        "5_days_peak": [120] + [100] * 4 + [0, 0],
        "g1": [100] * 5 + [21, 17],
        "4_days_row": [100] * 4 + [0] * 3,
        "4_days": [100, 100, 0, 100, 100, 0, 0],
        "variable": [120, 59, 26, 89, 77, 38, 0],
    }.items(),
)
def test_weekly_profiles_match_the_published_table(name, percent):
    assert list(days("constant", name)[7:14].sum(axis=1)) == approx(percent)


@pytest.mark.parametrize(
    ("name", "percent"),
    {
        "constant": [100] * 12,
        "space_heating": [120, 120, 120, 110, 100, 100, 100, 100, 110, 110, 120, 120],
        "summer_peak": [100] * 5 + [120] * 2 + [100] * 5,
        "summer_only": [0] * 3 + [100] * 6 + [0] * 3,
        "summer_break": [100] * 7 + [0] + [100] * 4,
        "variable_peak": [59, 60, 82, 76, 74, 82, 100, 81, 73, 67, 70, 69],
    }.items(),
)
def test_annual_profiles_match_the_published_table(name, percent):
    heat = days(annual_profile=name).sum(axis=1)
    firsts = np.array([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334])
    assert list(heat[firsts]) == approx(percent)
    assert list(heat[np.roll(firsts, -1) - 1]) == approx(percent)


def test_daily_profiles_fit_their_descriptions():
    day = {name: days(name)[0] for name in lp.DAILY}
    assert len(lp.ASSUMED_DAILY) == 7
    assert day["daytime"][8:18].sum() > 80
    assert day["constant"].max() < 2 * day["constant"].min()
    assert day["heating_bath"].argmax() < 5 and not day["heating_bath"][12:].any()
    assert day["heating_bath_all_day"].std() < day["heating_bath"].std()
    assert day["heating_bath_daytime"][6:18].sum() == approx(100)
    assert day["heating_bath_daytime"].max() < day["heating_bath"].max()
    assert np.count_nonzero(day["cleaning"]) == 16 and day["cleaning"].argmax() >= 20


@given(st.lists(st.floats(0.001, 1000), min_size=24, max_size=24), st.floats(0, 1e6))
def test_any_daily_weights_keep_the_days_heat(shape, heat_kwh):
    load = lp.hourly_load(Q(3.6 * heat_kwh, "MJ"), np.array(shape))
    assert load.m.reshape(365, 24).sum(axis=1) == approx(heat_kwh)


def test_holidays_include_both_ends_and_may_span_the_new_year():
    idle = days(holidays=["05-01", "12-30..01-02", "01-02"]).sum(axis=1) == 0
    assert list(np.flatnonzero(idle)) == [0, 1, 120, 363, 364]


def test_water_heat_of_the_published_examples():
    assert lp.water_heat(Q("44 m³"), COLD, HOT).m_as("kWh") == approx(2300, abs=5)  # SolFood
    assert lp.water_heat(Q("71.8 l"), Q("12 °C"), HOT).m_as("kWh") == approx(4, abs=0.005)


def test_water_volume_of_the_published_example():
    assert lp.water_volume(Q("4 kWh"), Q("12 °C"), HOT).m_as("l") == approx(71.8, abs=0.05)


def test_water_power_ignores_the_temperatures_of_standing_water():
    power = lp.water_power(Q([1, 0], "l/s"), COLD, Q([60, 14], "degC"))
    assert list(power.m_as("kW")) == approx([4.18 * 45, 0])


def test_meter_error_matches_a_hand_calculation():
    assert lp.meter_error(Q("0.5 m/s"), Q("5 K"), Q("0.5 K")) == approx(0.016 + 0.02 + 0.2)
    with pytest.warns(RangeWarning, match="velocity above 0.15"):
        lp.meter_error(Q("0.1 m/s"), Q("5 K"), Q("0.5 K"))


@given(st.sampled_from(list(lp.DAILY)), st.sampled_from(list(lp.WEEKLY)), st.integers(0, 6))
def test_ten_measured_days_give_back_the_year(daily, weekly, start):
    year = lp.hourly_load(DAY, daily, weekly)
    found = lp.measured_profiles(year[24 * start : 24 * (start + 10)], lp.WEEKDAYS[start])
    again = lp.hourly_load(
        Q(found.daily_heat_kwh, "kWh"), found.daily_profile, found.weekly_profile
    )
    np.testing.assert_allclose(again.m, year.m)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lp.hourly_load(Q("1 kW")), "daily_heat: .* converts to kWh"),
        (lambda: lp.hourly_load(Q([1, 2], "kWh")), "daily_heat: expected one value"),
        (lambda: days("daytim"), "Did you mean 'daytime'"),
        (lambda: days([1] * 23), "daily_profile: expected a list of 24"),
        (lambda: days([0] * 24), "at least one weight"),
        (lambda: days("flat", [1] * 6 + [-1]), "weekly_profile: must be at least 0"),
        (lambda: days(holidays="05-01"), "holidays: expected a list"),
        (lambda: days(holidays=["02-30"]), "holidays: expected month-day"),
        (lambda: days(holidays=["08-01.."]), "holidays: expected month-day"),
        (lambda: lp.water_heat(Q("1 m³"), HOT, COLD), "return_temperature: must be below"),
        (lambda: lp.water_power(Q("1 l/s"), HOT, COLD), "sensors swapped"),
        (lambda: lp.water_power(Q([1, 2], "l/s"), COLD, Q([60] * 3, "degC")), "as many readings"),
        (lambda: lp.measured_profiles(Q([1] * 48, "kW")), "7 days or more, but got 48"),
        (lambda: lp.measured_profiles(Q([0] * 168, "kW")), "is 0 throughout"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()
