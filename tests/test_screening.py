import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc.cash_flow import appraise
from shipcalc.errors import InputError
from shipcalc.load_profiles import hourly_load
from shipcalc.project import Project
from shipcalc.project.economics import Economics
from shipcalc.screening import TANK_CLEANER, screen, screen_project, simple_payback, summer_load
from shipcalc.units import Q

IDEAL = {
    "available_area": Q("1000 m^2"),
    "structure_checked": True,
    "flow_temperature": Q("60 degC"),
    "strong_beam": False,
    "summer_demand": 5,
    "distance": Q("20 m"),
    "gross_area": Q("300 m^2"),
    "heat_source": "gas",
    "accepted_payback": Q("10 years"),
    "contracting": False,
    "efficiency_done": True,
    "unused_waste_heat": False,
}


def screened(**changes):
    return screen(**{**IDEAL, **changes})


def summer(latitude=50, **profiles):
    return summer_load(hourly_load(Q("1000 kWh"), **profiles), latitude)


def project(climate="Wuerzburg", process=(), **answers):
    heat = {"daily_heat": "2300 kWh", "return_temperature": "15 degC"}
    return Project.from_dict(
        {
            "site": {"climate": climate},
            "process": {**heat, "flow_temperature": "60 degC", **dict(process)},
            "field": {"collector": "FPC advanced"},
            "questionnaire": answers,
        }
    )


def test_an_ideal_site_passes_everything():
    assert screened().verdict == "go on"


def test_with_no_answers_everything_is_open():
    result = screen()
    assert result.verdict == "open"
    assert {finding.status for finding in result.findings} == {"open"}


@pytest.mark.parametrize(
    ("question", "change", "named"),
    [
        ("area", {"available_area": Q("0 m^2")}, "no roof"),
        ("temperature", {"flow_temperature": Q("180 degC")}, "150 °C"),
        ("summer demand", {"summer_demand": 2}, "At least 4"),
        ("payback", {"accepted_payback": Q("3 years")}, "contracting"),
    ],
)
def test_each_knock_out_question_stops_the_project(question, change, named):
    result = screened(**change)
    assert result.verdict == "stop"
    assert [f.question for f in result.findings if f.status != "pass"] == [question]
    assert result[question].knock_out
    assert named in result[question].reason


@pytest.mark.parametrize(
    ("question", "change", "status"),
    [
        ("temperature", {"flow_temperature": Q("99 degC")}, "pass"),
        ("temperature", {"flow_temperature": Q("100 degC")}, "caution"),
        ("temperature", {"flow_temperature": Q("149 degC")}, "caution"),
        ("temperature", {"flow_temperature": Q("150 degC")}, "fail"),
        ("summer demand", {"summer_demand": 4}, "pass"),
        ("summer demand", {"summer_demand": 3}, "fail"),
        ("payback", {"accepted_payback": Q("5 years")}, "fail"),
        ("payback", {"accepted_payback": Q("6 years")}, "pass"),
        ("distance", {"gross_area": Q("99 m^2"), "distance": Q("29 m")}, "pass"),
        ("distance", {"gross_area": Q("99 m^2"), "distance": Q("30 m")}, "caution"),
        ("distance", {"distance": Q("30 m")}, "pass"),
    ],
)
def test_the_published_limits_are_where_the_status_changes(question, change, status):
    assert screened(**change)[question].status == status


@pytest.mark.parametrize(
    "change",
    [
        {"accepted_payback": Q("4 years"), "contracting": True},  # the slaughterhouse
        {"flow_temperature": Q("180 degC"), "strong_beam": True},
        {"flow_temperature": Q("180 degC"), "return_temperature": Q("20 degC")},
        {"heat_source": "wood chips"},
        {"unused_waste_heat": True},
        {"efficiency_done": False},
        {"structure_checked": False},
        {"available_area": Q("200 m^2")},
        {"distance": Q("500 m")},
        {"summer_demand": summer(holidays=["08-01..08-14"])},
        {"summer_demand": summer(annual_profile=[1, 1, 1, 1, 0.1, 0.1, 0.1, 0.1, 1, 1, 1, 1])},
    ],
)
def test_a_drawback_warns_but_does_not_stop(change):
    result = screened(**change)
    assert result.verdict == "go on with care"
    assert [f.status for f in result.findings if f.status != "pass"] == ["caution"]


@given(st.sets(st.sampled_from(sorted(IDEAL))))
def test_not_knowing_never_stops_a_good_site(unknown):
    assert screened(**dict.fromkeys(unknown)).verdict != "stop"


def test_a_short_payback_stays_open_until_contracting_is_answered():
    assert screened(accepted_payback=Q("2 years"), contracting=None).verdict == "open"


def test_other_units_give_the_same_findings():
    other = screened(flow_temperature=Q(333.15, "K"), accepted_payback=Q(120, "month"))
    assert other == screened()


@pytest.mark.parametrize(
    "change",
    [
        {"available_area": Q("-1 m^2")},
        {"available_area": Q([1, 2], "m^2")},
        {"distance": Q("3 kg")},
        {"flow_temperature": 60},
        {"return_temperature": Q("70 degC")},
        {"summer_demand": 8},
        {"accepted_payback": 4},
        {"contracting": "no"},
        {"heat_source": "peat"},
    ],
)
def test_bad_input_is_refused_by_name(change):
    with pytest.raises(InputError) as error:
        screened(**change)
    assert error.value.field in change


@pytest.mark.parametrize(
    ("weekly", "days", "pause"),
    [("7_days", 7, 0), ("g1", 5, 2), ("4_days", 4, 2), ("4_days_row", 4, 3)],
)
def test_summer_load_counts_working_days_and_pauses(weekly, days, pause):
    found = summer(weekly_profile=weekly)
    assert (found.days_per_week, found.longest_pause_days) == (days, pause)


def test_northern_winter_heating_is_a_summer_load_in_the_south():
    heating = TANK_CLEANER.points["D1"].annual_profile
    assert summer(annual_profile=heating).days_per_week == 0
    assert summer(-34, annual_profile=heating).days_per_week == 7


def test_summer_load_of_nothing_and_of_too_few_hours():
    assert summer_load(Q(np.zeros(8760), "kW")).level == 0
    with pytest.raises(InputError, match="8760"):
        summer_load(Q(np.ones(24), "kW"))


def test_a_bare_project_answers_only_temperature_and_summer_demand():
    result = screen_project(project())
    answered = [f.question for f in result.findings if f.status != "open"]
    assert answered == ["temperature", "summer demand"]
    assert json.loads(json.dumps(result.to_dict()))["verdict"] == "open"


def test_a_project_passes_its_questionnaire_on():
    plant = project(available_area="500 m^2", accepted_payback="4 years", contracting=False)
    result = screen_project(plant, Q("590 m^2"))
    assert (result["area"].status, result["payback"].status) == ("caution", "fail")


@pytest.mark.parametrize(("climate", "status"), [("Copenhagen", "fail"), ("Cairo", "caution")])
def test_the_weather_decides_on_a_hot_process(climate, status):
    hot = {"return_temperature": "160 degC", "flow_temperature": "200 degC"}
    assert screen_project(project(climate, hot))["temperature"].status == status


def test_payback_matches_a_hand_calculation():
    # 225 € of our own, against 500 kWh × 0.06 €/kWh − 4.50 € a year
    years = simple_payback(450, Q("0.5 MWh"), 0.06, subsidy=0.5)
    assert years.m_as("year") == pytest.approx(225 / 25.5)
    assert simple_payback(450, Q("500 kWh"), 0.005).m == math.inf


def test_simple_payback_is_that_of_the_cash_flow_without_pump_power():
    economics = Economics(
        investment=450, subsidy=0.3, fuel_price=0.06, boiler_efficiency=1, electricity_price=0
    )
    years = simple_payback(450, Q("500 kWh"), 0.06, subsidy=0.3).m_as("year")
    assert years == pytest.approx(appraise(economics, Q("500 kWh")).simple_payback_years)
