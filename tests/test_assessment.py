import json
import math

import pytest

from shipcalc import InputError, Project, assess, simulate

PLANT = Project.from_dict(
    {
        "site": {"climate": "Wuerzburg"},
        "process": {
            "daily_heat": "2300 kWh",
            "return_temperature": "15 degC",
            "flow_temperature": "60 degC",
        },
        "field": {"collector": "FPC advanced", "gross_area": "590 m^2", "tilt": 35},
        "store": {"volume": "44 m^3"},
    }
)
MONEY = {"investment": 212400, "subsidy": 0.5}
ROWS = {"collector_length": "2 m", "rows": 10}


def result_of(**changes):
    return json.loads(json.dumps(assess(PLANT.updated(**changes)).to_dict(), allow_nan=False))


def test_the_promised_keys_hold_numbers():
    result = result_of(field={"collector_length": "2 m"}, economics=MONEY)
    promised = {
        "weather": "ghi_kwh_m2 plane_kwh_m2 mean_air_c",
        "load": "annual_kwh",
        "design": "gross_area_m2 store_m3 min_row_pitch_m",
        "year": "solar_kwh yield_kwh_m2 utilisation solar_fraction imbalance",
        "engineering": "exchanger_kw mass_flow_kg_s pipe_inner_mm pressure_drop_kpa "
        "expansion_vessel_l",
        "economics": "lcoh_per_kwh",
    }
    assert all(result[group][k] >= 0 for group, names in promised.items() for k in names.split())
    assert result["year"] == simulate(PLANT).to_dict()
    assert result["load"]["annual_kwh"] == pytest.approx(365 * 2300)
    sunlight_kwh = 590 * result["weather"]["plane_kwh_m2"]
    assert result["year"]["utilisation"] == pytest.approx(
        result["year"]["solar_kwh"] / sunlight_kwh
    )
    assert result["warnings"] == []


def test_what_cannot_be_known_is_none():
    result = result_of()
    assert result["economics"]["lcoh_per_kwh"] is result["design"]["min_row_pitch_m"] is None
    gas_t = result["year"]["solar_kwh"] / 0.8 * 0.2008 / 1000
    assert result["emissions"]["avoided_co2_t"] == pytest.approx(gas_t)


def test_a_given_yield_sets_the_price_and_leaves_the_simulation():
    result = result_of(economics=MONEY | {"annual_yield": "301 MWh"})
    by_hand = (106200 * 0.04 / (1 - 1.04**-20) + 2124) / 301000 + 0.15 / 50
    assert result["economics"]["lcoh_per_kwh"] == pytest.approx(by_hand)
    assert result["year"] == simulate(PLANT).to_dict()


def test_pitch_and_ground_by_hand_with_their_warnings():
    result = result_of(
        field=ROWS | {"row_pitch": "3 m"}, questionnaire={"available_area": "800 m2"}
    )
    sun, tilt = math.radians(90 - result["weather"]["latitude"] - 23.45), math.radians(35)
    pitch_m = 2 * math.cos(tilt) + 2 * math.sin(tilt) / math.tan(sun)
    assert result["design"]["min_row_pitch_m"] == pytest.approx(pitch_m)
    assert result["design"]["ground_m2"] == pytest.approx(29.5 * (27 + 2 * math.cos(tilt)))
    pitch, ground = result["warnings"]
    assert "row_pitch of 3 m" in pitch
    assert "available_area is 800" in ground


def test_the_polar_night_has_no_least_pitch():
    site = {
        "climate": None,
        "latitude": 69.6,
        "monthly_irradiation": [0, 10, 45, 100, 140, 150, 135, 90, 45, 15, 1, 0],
        "monthly_air_temperature": [-4, -4, -2, 1, 5, 9, 12, 11, 7, 3, -1, -3],
    }
    result = result_of(site=site, field={"collector_length": "2 m"})
    assert result["design"]["min_row_pitch_m"] is None
    assert any("polar circle" in sentence for sentence in result["warnings"])


def test_a_loop_too_hot_for_water_costs_only_the_engineering():
    result = result_of(
        site={"climate": "Aswan"},
        process={"return_temperature": "300 degC", "flow_temperature": "380 degC"},
        field={"collector": "trough", "tilt": None},
        store={"volume": "0 m^3"},
    )
    assert result["engineering"]["exchanger_kw"] is None
    assert result["year"]["solar_kwh"] > 0
    assert any("loop is not sized" in sentence for sentence in result["warnings"])


def test_a_wrong_engineering_key_is_refused():
    with pytest.raises(InputError, match=r"engineering\.overheat_protection"):
        result_of(engineering={"overheat_protection": "defocus"})


def test_a_failed_screening_is_a_warning():
    result = result_of(process={"weekly_profile": [1, 1, 0, 0, 0, 0, 0]})
    assert result["screening"]["verdict"] == "stop"
    assert "2 of 7 days" in result["warnings"][0]


def test_sensitivity_follows_physics_and_the_annuity():
    result = assess(PLANT.updated(economics=MONEY | {"annual_yield": "301 MWh"}))
    planned, *others = result.sensitivity
    found = {(one.input, one.change): one for one in others}
    assert planned.lcoh_per_kwh == result.appraisal.lcoh_per_kwh
    for less, more in (
        (("Sunshine", "-10 %"), ("Sunshine", "+10 %")),
        (("Heat demand", "-30 %"), ("Heat demand", "+30 %")),
        (("Return and flow", "+10 K"), ("Return and flow", "-10 K")),
    ):
        assert found[less].solar_kwh < 301000 < found[more].solar_kwh
    pumps = 0.15 / 50
    dearer = found["Investment", "+20 %"].lcoh_per_kwh
    assert dearer - pumps == pytest.approx(1.2 * (planned.lcoh_per_kwh - pumps))


def test_sensitivity_leaves_out_water_below_freezing():
    found = assess(PLANT.updated(process={"return_temperature": "5 degC"})).sensitivity
    assert [one.change for one in found if one.input == "Return and flow"] == ["+10 K"]
