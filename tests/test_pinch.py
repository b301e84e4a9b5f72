"""Pinch analysis against a case worked by hand, a linear programme, and the laws of heat."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

from shipcalc import InputError, Q, pinch
from shipcalc.pinch import Stream, cold_stream, hot_stream


def C(value):
    return Q(value, "degC")


def kW(value):
    return Q(value, "kW")


def analyse(*streams, dt_min=10):
    return pinch.analyse(streams, Q(dt_min, "K"))


def hot(supply, target, duty):
    return Stream("hot", True, supply, target, duty)


def cold(supply, target, duty):
    return Stream("cold", False, supply, target, duty)


@pytest.fixture
def plant():
    """Worked by hand for 10 K, so hot streams shift down by 5 K and cold ones up.

    shifted °C   streams           surplus kW          sum    sum + 330
    125..95      air               -2 * 30 = -60       -60    270
    95           vapour            +80                 +20    350
    95..80       air               -2 * 15 = -30       -10    320
    80           bath              -100                -110   220
    80..70       air               -2 * 10 = -20       -130   200
    70..45       air, wash water   -8 * 25 = -200      -330   0
    45..20       waste, wash       (8 - 6) * 25 = 50   -280   50
    20..15       waste water       8 * 5 = 40          -240   90
    """
    return analyse(
        hot_stream("waste water", C(50), C(20), capacity_rate=Q("8 kW/K")),
        hot_stream("vapour", C(100), C(100), duty=kW(80)),
        cold_stream("wash water", C(15), C(65), capacity_rate=Q("6 kW/K")),
        cold_stream("air", C(40), C(120), capacity_rate=Q("2 kW/K")),
        cold_stream("bath", C(75), C(75), duty=kW(100)),
    )


def test_targets_of_the_hand_worked_case(plant):
    assert (plant.heating_kw, plant.cooling_kw, plant.recovery_kw) == approx((330, 90, 230))
    assert plant.pinches_c == (45,)
    assert not plant.threshold


def test_problem_table_of_the_hand_worked_case(plant):
    table = plant.problem_table()
    assert list(table["from_c"]) == [125, 95, 95, 80, 80, 70, 45, 20]
    assert list(table["to_c"]) == [95, 95, 80, 80, 70, 45, 20, 15]
    assert list(table["surplus_kw"]) == approx([-60, 80, -30, -100, -20, -200, 50, 40])
    assert list(table["heat_out_kw"]) == approx([270, 350, 320, 220, 200, 0, 50, 90])


def test_composite_curves_of_the_hand_worked_case(plant):
    giving, taking = plant.composite_curves()
    assert list(giving.temperature_c) == [100, 100, 50, 20]
    assert list(giving.heat_kw) == approx([320, 240, 240, 0])
    assert list(taking.temperature_c) == [120, 75, 75, 65, 40, 15]
    assert list(taking.heat_kw) == approx([650, 560, 460, 440, 240, 90])


def test_stream_table(plant):
    table = pinch.stream_table(plant.streams)
    assert list(table["duty_kw"]) == [240, 80, 300, 160, 100]
    assert list(table["capacity_rate_kw_k"]) == [8, np.inf, 6, 2, np.inf]


@pytest.mark.parametrize(
    ("flow_c", "fits_kw"),
    [(5, 0), (40, 0), (50, 0), (60, 80), (75, 200), (84, 218), (110, 290), (130, 330), (200, 330)],
)
def test_solar_limit_follows_the_curve_above_the_pinch(plant, flow_c, fits_kw):
    assert pinch.solar_limit(plant, C(flow_c)).m == approx(fits_kw)


@pytest.mark.parametrize("flow_c", [85, 90, 100])
def test_a_pocket_is_left_to_heat_recovery(plant, flow_c):
    assert pinch.solar_limit(plant, C(flow_c)).m == approx(270)


def test_solar_water_that_cools_must_fit_along_its_whole_line(plant):
    # Shifted 85..45. Just below the bath, 35/40 of the heat is still to be given, and 220 kW fit.
    assert pinch.solar_limit(plant, C(90), C(50)).m == approx(220 * 40 / 35)
    assert pinch.solar_limit(plant, C(90), C(45)).m == 0


@pytest.mark.parametrize(
    ("heat_kw", "flow_c"), [(80, 60), (220, 85), (250, 85), (270, 85), (280, 105), (330, 130)]
)
def test_temperature_that_some_solar_heat_needs(plant, heat_kw, flow_c):
    assert pinch.solar_temperature(plant, kW(heat_kw)).m == approx(flow_c)


def test_heat_below_the_pinch_is_all_wasted(plant):
    effect = pinch.solar_effect(plant, kW(100), C(45))
    assert (effect.saved_kw, effect.wasted_kw) == approx((0, 100))
    assert (effect.heating_kw, effect.cooling_kw) == approx((330, 190))


def test_heat_across_the_pinch_saves_only_its_upper_part(plant):
    assert pinch.solar_effect(plant, kW(100), C(65), C(25)).saved_kw == approx(100 * 15 / 40)


def test_threshold_problem_that_needs_no_heating():
    result = analyse(hot(150, 50, 200), cold(20, 60, 80))
    assert (result.heating_kw, result.cooling_kw) == approx((0, 120))
    assert result.threshold and result.pinch_c is None
    assert pinch.solar_limit(result, C(200)).m == 0


def test_threshold_problem_that_needs_no_cooling_gains_a_pinch_with_a_wider_gap():
    streams = hot(60, 40, 40), cold(10, 80, 280)
    result = analyse(*streams)
    assert (result.heating_kw, result.cooling_kw) == approx((240, 0))
    assert result.threshold and result.pinch_c is None
    # 45 °C lifts the water to 35 °C, but the hot stream's last 5 K can go nowhere else.
    assert pinch.solar_limit(result, C(45)).m == approx(4 * 25 - 2 * 5)
    assert analyse(*streams, dt_min=45).pinch_c == 10 + 45 / 2  # where the cold stream enters


def test_streams_of_one_kind_recover_nothing():
    heated, cooled = analyse(cold(10, 60, 50)), analyse(hot(90, 90, 50))
    assert (heated.heating_kw, heated.cooling_kw, heated.recovery_kw) == (50, 0, 0)
    assert (cooled.heating_kw, cooled.cooling_kw, cooled.recovery_kw) == (0, 50, 0)
    assert heated.pinch_c is None and cooled.pinch_c is None
    assert heated.composite_curves()[0].heat_kw.size == 0


@pytest.mark.parametrize(("dt_min", "recovered_kw"), [(10, 70), (10.2, 70), (10.3, 0)])
def test_condensing_vapour_boils_a_liquid_only_if_it_is_hot_enough(dt_min, recovered_kw):
    result = analyse(hot(100.3, 100.3, 70), cold(90.1, 90.1, 100), dt_min=dt_min)
    assert result.recovery_kw == approx(recovered_kw)


def test_a_gap_between_the_streams_has_a_pinch_at_each_side():
    assert analyse(hot(40, 20, 10), cold(60, 80, 10)).pinches_c == (65, 35)


def test_an_idle_stream_changes_nothing():
    assert analyse(cold(20, 60, 80), hot(10, 5, 0)).pinch_c is None


def test_other_units_give_the_same_stream():
    stream = cold_stream("a", Q(288.15, "K"), Q(149, "degF"), capacity_rate=Q(6000, "W/K"))
    assert (stream.supply_c, stream.target_c, stream.duty_kw) == approx((15, 65, 300))


@st.composite
def any_stream(draw):
    low = draw(st.integers(0, 30)) * 5
    high = low + draw(st.sampled_from([0, 0, 5, 20, 45, 100]))
    duty = draw(st.floats(1, 1000))
    return hot(high, low, duty) if draw(st.booleans()) else cold(low, high, duty)


plants = st.lists(any_stream(), min_size=1, max_size=6)
gaps = st.sampled_from([0, 5, 10, 25])


def slices(stream):
    """Cut a stream into (mean temperature, kW) at every 5 K."""
    low, high = sorted((stream.supply_c, stream.target_c))
    means = np.arange(low + 2.5, high, 5) if high > low else [low]
    return [(mean, stream.duty_kw / len(means)) for mean in means]


@given(plants, gaps)
def test_recovery_is_the_best_that_any_matching_of_slices_reaches(streams, dt_min):
    giving = [piece for s in streams if s.hot for piece in slices(s)]
    taking = [piece for s in streams if not s.hot for piece in slices(s)]
    pairs = [
        (i, len(giving) + j)
        for i, (hot_c, _) in enumerate(giving)
        for j, (cold_c, _) in enumerate(taking)
        if hot_c - cold_c >= dt_min
    ]
    best_kw = 0
    if pairs:
        uses = np.zeros((len(giving) + len(taking), len(pairs)))
        for column, pair in enumerate(pairs):
            uses[pair, column] = 1
        best_kw = -linprog(-np.ones(len(pairs)), uses, [kw for _, kw in giving + taking]).fun
    assert analyse(*streams, dt_min=dt_min).recovery_kw == approx(best_kw, abs=1e-5)


@given(plants, gaps)
def test_energy_balances_and_a_wider_gap_never_saves_heat(streams, dt_min):
    result = analyse(*streams, dt_min=dt_min)
    surplus_kw = sum(s.duty_kw if s.hot else -s.duty_kw for s in streams)
    assert result.cooling_kw - result.heating_kw == approx(surplus_kw, abs=1e-6)
    assert result.threshold or result.pinch_c is not None
    assert analyse(*streams, dt_min=dt_min + 3).heating_kw >= result.heating_kw - 1e-6


@given(plants, gaps, st.integers(0, 50), st.sampled_from([0, 0, 10, 35]))
def test_the_solar_limit_is_where_waste_begins(streams, dt_min, step, glide):
    result = analyse(*streams, dt_min=dt_min)
    loop = C(5 * step + glide), C(5 * step)
    limit = pinch.solar_limit(result, *loop)
    assert pinch.solar_effect(result, limit, *loop).wasted_kw == approx(0, abs=1e-6)
    assert pinch.solar_effect(result, limit + kW(1), *loop).wasted_kw > 1e-3


@given(plants, gaps, st.floats(0.01, 1))
def test_solar_temperature_is_the_inverse_of_the_limit(streams, dt_min, part):
    result = analyse(*streams, cold(280, 290, 5), dt_min=dt_min)
    heat_kw = part * result.heating_kw
    flow_c = pinch.solar_temperature(result, kW(heat_kw)).m
    assert pinch.solar_limit(result, C(flow_c)).m >= heat_kw - 1e-5
    assert pinch.solar_limit(result, C(flow_c - 0.01)).m < heat_kw


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: hot_stream("a", C(20), C(50), duty=kW(1)), "a.target: a hot stream is cooled"),
        (lambda _: cold_stream("a", C(50), C(20), duty=kW(1)), "a cold stream is heated"),
        (lambda _: cold_stream("a", C(20), C(50)), "either capacity_rate"),
        (lambda _: cold_stream("a", C(5), C(5), capacity_rate=Q("1 kW/K")), "give its duty"),
        (lambda _: cold_stream("a", C(20), C(50), duty=Q("1 kWh")), "a.duty: .* converts to kW"),
        (lambda _: cold_stream("a", C(20), C(50), duty=kW(-1)), "a.duty: must be at least 0"),
        (lambda _: cold_stream("a", 20, C(50), duty=kW(1)), "a.supply: needs a unit"),
        (lambda _: analyse(), "streams: expected a list"),
        (lambda _: analyse(cold(1, 2, 0)), "duty above 0"),
        (lambda p: pinch.analyse(p.streams, C(10)), "dt_min: expected a temperature difference"),
        (lambda p: pinch.analyse(p.streams, Q("-1 K")), "dt_min: must be at least 0"),
        (lambda p: pinch.solar_limit(p, C(50), C(60)), "return_temperature: must not be above"),
        (lambda p: pinch.solar_limit(p, C([50, 60])), "flow_temperature: expected one value"),
        (lambda p: pinch.solar_temperature(p, kW(331)), "heat: must be at most the 330 kW"),
    ],
)
def test_bad_input_is_refused_by_name(plant, call, message):
    with pytest.raises(InputError, match=message):
        call(plant)
