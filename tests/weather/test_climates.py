import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shipcalc import data
from shipcalc.cases.climates import against_real_hours, scores
from shipcalc.errors import InputError
from shipcalc.files.weather import read_weather
from shipcalc.irradiance import on_plane
from shipcalc.units import Q
from shipcalc.weather import climates, sun, synthetic

SUMS = [25, 45, 80, 120, 155, 160, 165, 140, 95, 55, 28, 20]
AIR = [1, 2, 5, 9, 14, 17, 19, 18, 14, 10, 5, 2]


def assert_physical(weather):
    path = sun.path(weather)
    for hours in (weather.ghi, weather.dni, weather.dhi, weather.air_c):
        assert hours.shape == (8760,)
        assert np.isfinite(hours).all()
    assert min(weather.ghi.min(), weather.dni.min(), weather.dhi.min()) >= 0
    assert (weather.ghi <= synthetic.above_atmosphere(path)).all()
    assert weather.dni.max() < 1200
    beam = weather.dni * np.cos(np.radians(path.zenith))
    np.testing.assert_allclose(beam + weather.dhi, weather.ghi, atol=1e-6)


def test_there_are_24_sites_and_toulouse():
    assert len(climates.names()) == 25
    assert "Toulouse" in climates.names()


@pytest.mark.parametrize("name", sorted(set(climates.names()) - {"Toulouse"}))
def test_built_in_hours_keep_their_monthly_figures(name):
    table = data.table("monthly_climate").query("site == @name")
    weather = climates.climate(name)
    sums = table["ghi_kwh_m2"].to_numpy()
    year = climates.THESIS_GHI_KWH_M2.get(name, sums.sum())
    assert_physical(weather)
    assert synthetic.monthly_sums(weather.ghi) / 1000 == pytest.approx(sums * year / sums.sum())
    assert synthetic.monthly_means(weather.air_c) == pytest.approx(list(table["t_air_c"]), abs=1e-3)
    swing = np.ptp(weather.air_c.reshape(365, 24), axis=1).mean()
    assert swing == pytest.approx(table["t_air_daily_range_k"].mean(), rel=0.1)
    assert weather.origin.startswith("Synthetic")
    assert ("stand-in" in weather.origin) == (name == "Wuerzburg")


def test_toulouse_is_called_a_stand_in():
    assert "stand-in: the mean of Bordeaux and Montpellier" in climates.climate("Toulouse").origin


@pytest.mark.parametrize(("figure", "within"), [("tilted", 0.02), ("mean of those days", 0.03)])
def test_the_thesis_sites_meet_table_5_1(figure, within):
    rows = [score for score in scores() if figure in score.figure]
    assert len(rows) == 4
    for score in rows:
        assert score.computed == pytest.approx(score.published, rel=within)


def test_the_hours_are_the_same_on_every_platform():
    # Not a validation: these are our own values, pinned so that any drift shows.
    weather = climates.climate("Kassel")
    assert weather.ghi[[12, 4380, 6012]] == pytest.approx([223.77, 702.47, 410.89], abs=0.02)
    assert weather.air_c[[12, 4380, 6012]] == pytest.approx([1.1, 22.87, 19.89], abs=0.02)


def test_a_small_change_of_the_months_is_a_small_change_of_every_hour():
    one = climates.from_months(SUMS, AIR, latitude=50)
    other = climates.from_months(np.array(SUMS) * 1.0001, AIR, latitude=50)
    assert 0 < abs(one.ghi - other.ghi).max() < 1


def test_good_and_bad_days_come_in_spells_and_favour_no_weekday():
    weather = climates.climate("Wuerzburg")
    top = synthetic.above_atmosphere(sun.path(weather)).reshape(365, 24).sum(axis=1)
    days = weather.ghi.reshape(365, 24).sum(axis=1)
    clearness, weekend = days / top, np.arange(365) % 7 >= 5
    assert 0.2 < np.corrcoef(clearness[1:], clearness[:-1])[0, 1] < 0.5
    assert days[181:212].max() > 3 * days[181:212].min()
    assert days[weekend].mean() == pytest.approx(days[~weekend].mean(), rel=0.02)


def test_clear_days_swing_more_and_are_warmest_in_the_afternoon():
    weather = climates.climate("Wuerzburg")
    air, ghi = (hours.reshape(365, 24)[181:212] for hours in (weather.air_c, weather.ghi))
    assert np.corrcoef(np.ptp(air, axis=1), ghi.sum(axis=1))[0, 1] > 0.6
    assert air.mean(axis=0).argmax() in (14, 15)


@settings(max_examples=12)
@given(st.sampled_from([-90, -70, -34, 0, 66.5, 78, 90]), st.floats(0.1, 0.8))
def test_any_latitude_and_cloudiness_give_physical_hours(latitude, clearness):
    top = synthetic.above_atmosphere(sun.path_at(latitude, 0.0, 0, 0.5))
    sums = np.minimum(clearness * synthetic.monthly_sums(top) / 1000, 420)
    weather = climates.from_months(sums, AIR, latitude=latitude)
    assert_physical(weather)
    assert synthetic.monthly_sums(weather.ghi) / 1000 == pytest.approx(sums)
    assert np.isfinite(on_plane(weather, 90, 180).total).all()


def test_rounded_sums_beside_the_polar_night_are_accepted():
    sums = [1, 11, 48, 102, 140, 155, 135, 88, 47, 17, 3, 0]
    assert_physical(climates.from_months(sums, AIR, latitude=69.7, longitude=19))


def test_months_may_be_quantities():
    plain = climates.from_months(SUMS, AIR, latitude=50)
    metric = climates.from_months(
        Q(np.array(SUMS) * 3.6, "MJ/m^2"), Q(np.array(AIR) + 273.15, "K"), latitude=50
    )
    np.testing.assert_allclose(metric.ghi, plain.ghi, atol=1e-6)
    np.testing.assert_allclose(metric.air_c, plain.air_c, atol=1e-6)


@pytest.mark.parametrize(
    ("sums", "latitude", "cause"),
    [
        (SUMS, -50, "April has 120 .* sign of the latitude"),
        (np.array(SUMS) / 30, 50, "January .* not a day"),
        (SUMS[:11], 50, "12 values"),
        ([np.nan, *SUMS[1:]], 50, "finite"),
    ],
)
def test_impossible_months_are_refused_by_name(sums, latitude, cause):
    with pytest.raises(InputError, match=f"monthly_irradiation: .*{cause}"):
        climates.from_months(sums, AIR, latitude=latitude)


def test_a_time_zone_of_the_wrong_sign_is_noticed():
    weather = climates.from_months(SUMS, AIR, latitude=50, longitude=-75, utc_offset_h=5)
    assert "utc_offset" in weather.warnings[0]


def test_a_climate_moved_nearby_keeps_its_sums():
    weather = climates.climate("Wuerzburg", latitude=49.0, longitude=11)
    assert (weather.latitude, weather.longitude, weather.warnings) == (49.0, 11, ())
    assert weather.ghi.sum() / 1000 == pytest.approx(1094)


def test_a_climate_moved_across_the_equator_warns_and_swaps_its_seasons():
    weather = climates.climate("Cairo", latitude=-30.1)
    assert "km from the climate Cairo" in weather.warnings[0]
    assert weather.ghi[:744].sum() > 2 * weather.ghi[4344:5088].sum()
    assert weather.air_c[:744].mean() > weather.air_c[4344:5088].mean() + 10


def test_a_climate_is_scaled_to_a_sum_on_a_plane():
    weather = climates.scaled("Kassel", Q("1167 kWh/m²"), tilt=30, azimuth=210)
    assert on_plane(weather, 30, 210).total.sum() / 1000 == pytest.approx(1167, rel=1e-4)
    assert "scaled to 1167" in weather.origin


def test_a_climate_is_made_once_and_cannot_be_changed():
    weather = climates.climate("Cairo")
    assert climates.climate("cairo") is weather
    with pytest.raises(ValueError, match="read-only"):
        weather.ghi[0] = 1


def test_synthetic_hours_give_the_yield_of_real_ones():
    compared = against_real_hours()
    fixed = compared[~compared["plant"].str.startswith("trough")]
    assert len(fixed) == 12
    assert fixed["deviation"].abs().max() < 0.05


@pytest.mark.parametrize("file", ["dwd_try2015_kassel.dat", "nsrdb_tmy_phoenix.csv"])
def test_so_they_do_for_years_that_did_not_shape_the_generator(samples, file):
    compared = against_real_hours({file: read_weather(samples / "weather" / file)})
    assert compared[~compared["plant"].str.startswith("trough")]["deviation"].abs().max() < 0.05
