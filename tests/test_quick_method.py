import numpy as np
import pytest

from shipcalc import InputError, Q, RangeWarning, collectors, irradiance
from shipcalc import quick_method as quick
from shipcalc.weather.climates import climate, from_months

NORTH, SOUTH = quick.REGIONS
PLATE = "FPC advanced"
WARM = Q(55, "degC")


def test_collector_output_is_the_sum_of_the_hourly_power():
    weather, plate = climate("Wuerzburg"), collectors.named(PLATE)
    plane = irradiance.on_plane(weather, 35, 180)
    light = Q(plane.beam, "W/m^2"), Q(plane.diffuse, "W/m^2"), Q(plane.incidence, "degree")
    watts = plate.power(*light, WARM, Q(weather.air_c, "degC")).m
    expected = np.maximum(watts, 0).sum() / 1000
    assert quick.collector_output(plate, weather, WARM).m == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("collector", [PLATE, "trough", "fresnel"])
def test_output_falls_with_temperature_and_is_higher_in_the_south(collector):
    north, south = (
        quick.collector_output(collector, region, Q([40, 70, 100], "degC")).m
        for region in quick.REGIONS
    )
    assert (np.diff(north) < 0).all() and (south > north).all() and north[-1] > 0


def test_a_region_is_the_mean_of_its_sites():
    sites = [quick.collector_output(PLATE, site, WARM).m for site in quick.REGIONS[SOUTH]]
    assert quick.collector_output(PLATE, SOUTH, WARM).m == pytest.approx(np.mean(sites))


def test_dimensioning_factor_is_in_the_range_that_the_paper_names():
    north, south = (quick.dimensioning_factor(PLATE, r, Q(65, "degC")).m for r in quick.REGIONS)
    assert 3 < north < south < 4


def test_orientation_factors():
    for factor in (quick.area_factor, quick.yield_factor):
        assert factor(PLATE, NORTH, WARM, 35, 180) == pytest.approx(1)
        assert factor(PLATE, NORTH, WARM, 90, 180) > factor(PLATE, NORTH, WARM, 60, 180) > 1
    # The high summer sun forgives an east roof more than the year does.
    east = PLATE, NORTH, WARM, 35, 90
    assert 1 < quick.area_factor(*east) < quick.yield_factor(*east)


def test_south_of_the_equator_the_reference_faces_north():
    weather = climate("Madrid")
    months = np.add.reduceat(weather.ghi, np.arange(12) * 730) / 1000
    mirrored = from_months(np.roll(months, 6), [15.0] * 12, latitude=-40.0)
    assert quick.yield_factor(PLATE, mirrored, WARM, 35, 0) == pytest.approx(1)
    assert quick.yield_factor(PLATE, mirrored, WARM, 35, 180) > 1.5


def test_system_factor_behaves_as_the_paper_describes():
    cool, hot = (
        [quick.system_factor("Wuerzburg", Q(mean_c, "degC"), days) for days in (5, 7)]
        for mean_c in (45, 100)
    )
    assert hot[0] < cool[0] < cool[1] and hot[0] < hot[1] < min(cool[1], 1)
    assert hot[1] - hot[0] < cool[1] - cool[0]


def test_the_estimate_chains_equations_1_to_7():
    found = quick.estimate(
        PLATE, "Wuerzburg", Q("1200 kWh"), Q("20 °C"), Q("70 °C"), 5, tilt=50, azimuth=120
    )
    assert found.mean_temperature_c == 55
    assert found.f_na_col > 1 and found.f_na_sol > 1
    assert found.gross_area_m2 == pytest.approx(1200 / found.f_col_kwh_m2_d * found.f_na_col)
    assert found.store_m3 == pytest.approx(0.075 * found.gross_area_m2)
    assert found.yield_kwh_m2 == pytest.approx(found.q_aco_kwh_m2 * found.f_aco / found.f_na_sol)
    assert found.solar_kwh == pytest.approx(found.yield_kwh_m2 * found.gross_area_m2)


def test_a_collector_too_poor_for_the_job_brings_a_warning():
    with pytest.warns(RangeWarning) as caught:
        quick.estimate(PLATE, "Wuerzburg", Q("1 MWh"), Q("100 °C"), Q("120 °C"), 7)
    assert any("higher temperatures" in str(item.message) for item in caught)


@pytest.mark.parametrize(
    ("collector", "return_c", "days", "field"),
    [("trough", 20, 5, "collector"), (PLATE, 20, 6, "days"), (PLATE, 150, 5, "mean_temperature")],
)
def test_what_the_method_lacks_is_refused(collector, return_c, days, field):
    temperatures = Q(return_c, "degC"), Q(return_c + 50, "degC")
    with pytest.raises(InputError, match=field):
        quick.estimate(collector, NORTH, Q("1 MWh"), *temperatures, days)
