import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import Collector, InputError, Q, RangeWarning, collectors

ANY_COLLECTOR = st.sampled_from(list(collectors.catalogue().values()))


def power(collector, beam=800, diffuse=0, angle=0, mean=60, air=20):
    light = Q(beam, "W/m^2"), Q(diffuse, "W/m^2"), Q(angle, "deg")
    return collector.power(*light, Q(mean, "degC"), Q(air, "degC")).m_as("W/m^2")


def test_efficiency_matches_a_hand_calculation():
    # 0.79 − 3.979 · 45 / 800 − 0.014 · 45² / 800, with the slides' ΔT of 45 K
    plate = collectors.named("standard flat plate")
    assert plate.efficiency(Q(45, "K"), Q(800, "W/m^2"), "aperture") == pytest.approx(
        0.530744, 1e-5
    )


def test_power_weighs_beam_and_diffuse_and_converts_to_gross():
    plate = Collector(
        eta0=0.8, a1=4, a2=0.01, kd=0.9, iam={40: 0.96, 60: 0.8},
        reference_area="aperture", aperture_ratio=0.9,
    )  # fmt: skip
    # 0.9 · (0.8 · (0.88 · 600 + 0.9 · 200) − 4 · 40 − 0.01 · 40²)
    assert power(plate, 600, 200, 50) == pytest.approx(351.36)
    assert power(plate, np.array([600, 600]), 200, np.array([50, 120])) == pytest.approx(
        [351.36, -28.8]
    )


def test_mean_temperature_of_the_published_example():
    assert collectors.mean_temperature(Q(10, "degC"), Q(60, "degC"), 2).m == 45
    with pytest.raises(InputError, match="return_temperature: must be below"):
        collectors.mean_temperature(Q(60, "degC"), Q(10, "degC"))


def test_suitable_kinds_follow_the_published_limits():
    for kind, limit in {"FPC": 80, "FPC-DG": 100, "ETC": 120, "CPC": 150, "air FPC": 60}.items():
        assert kind in collectors.suitable_kinds(Q(limit, "degC"))
        assert kind not in collectors.suitable_kinds(Q(limit + 1, "degC"))
    with pytest.warns(RangeWarning, match="ends at 80 °C"):
        collectors.check_temperature(collectors.named("FPC advanced"), Q(95, "degC"))


def test_crossing_of_two_straight_curves():
    # 0.8 · 1000 − 4 ΔT = 0.6 · 1000 − 2 ΔT at 100 K
    plate, tubes = Collector(eta0=0.8, a1=4, a2=0), Collector(eta0=0.6, a1=2, a2=0)
    assert collectors.crossing(plate, tubes, Q(1000, "W/m^2")).m == pytest.approx(100)
    assert collectors.crossing(plate, Collector(eta0=0.7, a1=5, a2=0), Q(1000, "W/m^2")) is None


@given(ANY_COLLECTOR, st.floats(0, 1000), st.floats(0, 300), st.floats(0, 85), st.floats(20, 200))
def test_heat_is_less_than_light_and_falls_with_temperature(collector, beam, diffuse, angle, mean):
    heat = power(collector, beam, diffuse, angle, mean)
    assert heat <= beam + diffuse
    assert power(collector, beam, diffuse, angle, mean + 5) < heat


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"eta0": 80}, "eta0"),
        ({"a1": -1}, "a1"),
        ({"a1": Q(4, "W/m^2")}, "a1"),
        ({"iam": {120: 0.5}}, "iam"),
        ({"reference_area": "aperture"}, "aperture_ratio"),
        ({"reference_area": "absorber"}, "reference_area"),
    ],
)
def test_a_bad_data_sheet_is_refused_by_name(change, field):
    with pytest.raises(InputError, match=f"^{field}: "):
        Collector(**{"eta0": 0.8, "a1": 4, "a2": 0.01, **change})


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"beam": [1, 2, 3], "diffuse": [1, 2]}, "diffuse"),
        ({"angle": [1, 2, 3], "air": [1, 2]}, "air_temperature"),
        ({"mean": 1e300}, "mean_temperature"),
    ],
)
def test_power_names_the_argument_that_does_not_fit(given, field):
    with pytest.raises(InputError, match=f"^{field}:"):
        power(collectors.named("FPC advanced"), **given)


@pytest.mark.parametrize("angle", [True, (40, 50)])
def test_a_modifier_needs_one_angle(angle):
    with pytest.raises(InputError, match=r"^iam:"):
        Collector(eta0=0.8, a1=4, a2=0.01, iam={angle: 0.9})
