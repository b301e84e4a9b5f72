import numpy as np
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc.collectors import Collector, named
from shipcalc.errors import InputError, RangeWarning
from shipcalc.irradiance import concentrators, on_field, on_plane, shading
from shipcalc.irradiance.plane import sky_of
from shipcalc.project import keys
from shipcalc.project.field import Field
from shipcalc.weather import sun
from shipcalc.weather.climates import climate

ROWS = {"rows": 10, "collector_length": "2 m", "row_pitch": "4 m"}
tilts, azimuths = st.floats(0, 90), st.floats(0, 360)
sites = st.sampled_from(["Helsinki", "Singapore", "Sydney"])


def field(**given):
    return keys.read_section(Field, {"collector": "FPC advanced", **given}, "field")


def light(site="Cairo", **given):
    return on_field(climate(site), field(**given))


def test_the_sun_stands_where_the_calendar_says():
    path = sun.path_at(50.0, 7.5, 1)  # here solar noon is near 12:30, the middle of hour 12
    midsummer, midwinter = 171 * 24 + 12, 354 * 24 + 12
    assert path.zenith[[midsummer, midwinter]] == pytest.approx([26.56, 73.44], abs=0.1)
    assert path.azimuth[midsummer] == pytest.approx(180, abs=1)
    assert path.solar_time_h[midsummer] == pytest.approx(12, abs=0.05)


@given(sites, tilts, azimuths)
def test_the_plane_equals_pvlibs_own_perez(site, tilt, azimuth):
    weather = climate(site)
    path = sun.path(weather)
    up = (path.zenith < 90) & (weather.dhi > 0)
    theirs = pvlib.irradiance.get_total_irradiance(
        *(tilt, azimuth, path.zenith[up], path.azimuth[up]),
        *(weather.dni[up], weather.ghi[up], weather.dhi[up]),
        dni_extra=path.extraterrestrial[up],
        albedo=0.2,
        model="perez",
    )
    ours = on_plane(weather, tilt, azimuth)
    np.testing.assert_allclose(ours.beam[up], theirs["poa_direct"], atol=1e-5)
    np.testing.assert_allclose(ours.total[up], theirs["poa_global"], atol=1e-5)
    incidence = pvlib.irradiance.aoi(tilt, azimuth, path.zenith, path.azimuth)
    np.testing.assert_allclose(ours.incidence, incidence, atol=1e-5)


def test_a_level_plane_gets_the_global_irradiation():
    weather = climate("Helsinki")
    assert on_plane(weather, 0, 180).total.sum() == pytest.approx(weather.ghi.sum(), rel=1e-3)


def test_effective_light_is_beam_and_diffuse_times_their_modifiers():
    plane, collector = on_plane(climate("Cairo"), 30, 200), named("FPC advanced")
    by_hand = collector.beam_modifier(plane.incidence) * plane.beam + 0.9 * plane.diffuse
    ours = light(tilt=30, azimuth=200)
    np.testing.assert_allclose(ours.effective, by_hand, atol=0.05)
    np.testing.assert_allclose(ours.plane, plane.total)
    assert ours.shading_loss.sum() == ours.soiling_loss.sum() == 0


def test_collectors_that_differ_only_in_their_modifiers_are_told_apart():
    wide, narrow = (Collector(0.8, 4, 0, iam={50: at_50}) for at_50 in (0.95, 0.7))
    assert light(collector=wide).effective.sum() > 1.1 * light(collector=narrow).effective.sum()


def test_a_southern_field_faces_north():
    np.testing.assert_array_equal(light("Sydney").plane, light("Sydney", azimuth=0).plane)


@given(sites, st.floats(1, 89), azimuths, st.floats(0.1, 1))
def test_beam_shade_equals_pvlibs(site, tilt, azimuth, cover):
    path, plane = sun.path(climate(site)), on_plane(climate(site), tilt, azimuth)
    lit = (plane.incidence < 89) & (path.zenith < 89)
    theirs = pvlib.shading.shaded_fraction1d(
        path.zenith[lit], path.azimuth[lit], azimuth - 90, tilt, collector_width=cover, pitch=1
    )
    facing, height = np.cos(np.radians([plane.incidence[lit], path.zenith[lit]]))
    np.testing.assert_allclose(shading.shaded_share(facing, height, cover), theirs, atol=1e-6)


@given(st.floats(1, 90), st.floats(0.05, 1))
def test_view_factors_equal_pvlibs(tilt, cover):
    sky, ground = shading.hidden_shares(tilt, cover)
    views, cos_tilt = pvlib.bifacial.utils, np.cos(np.radians(tilt))
    assert (1 - sky) * (1 + cos_tilt) / 2 == pytest.approx(views.vf_row_sky_2d_integ(tilt, cover))
    theirs = views.vf_row_ground_2d_integ(tilt, cover)
    assert (1 - ground) * (1 - cos_tilt) / 2 == pytest.approx(theirs, abs=1e-3)


@given(sites, tilts, azimuths)
def test_what_is_used_and_what_is_lost_add_up(site, tilt, azimuth):
    free = light(site, tilt=tilt, azimuth=azimuth)
    dirt = {"soiling_rate": 0.005, "cleaning_interval": "10 d"}
    real = light(site, tilt=tilt, azimuth=azimuth, **ROWS, **dirt)
    parts = np.array([real.effective, real.shading_loss, real.soiling_loss])
    assert parts.min() >= -1e-9
    np.testing.assert_allclose(parts.sum(axis=0), free.effective, atol=1e-9)
    np.testing.assert_array_equal(real.plane, free.plane)


def test_shade_fades_with_distance_and_spares_the_first_row():
    def lost(**changes):
        return light("Wuerzburg", tilt=35, **{**ROWS, **changes}).shading_loss.sum()

    by_pitch = [lost(row_pitch=f"{pitch} m") for pitch in (2, 3, 5, 10, 1000)]
    assert by_pitch == sorted(by_pitch, reverse=True)
    assert by_pitch[-1] < 0.01 * by_pitch[1]
    assert lost(rows=1) == 0
    assert lost(rows=2) / lost(rows=10) == pytest.approx(0.5 / 0.9)


def test_rows_hide_the_sky_even_when_the_sun_is_high():
    assert light("Wuerzburg", tilt=35, **ROWS).shading_loss[171 * 24 + 12] > 0


def test_dust_builds_up_and_is_washed_off():
    dusty = light(soiling_rate=0.01, cleaning_interval="2 week")
    clean = (dusty.effective / np.maximum(light().effective, 1e-9))[12::24]
    assert clean[[0, 13, 14]] == pytest.approx(0.99 ** np.array([0.52, 13.52, 0.52]), abs=1e-4)


@pytest.mark.parametrize("axis", [0, 37, 90])
def test_tracking_equals_pvlibs(axis):
    sky, path = sky_of(climate("Sydney")), sun.path(climate("Sydney"))
    up = path.zenith < 90
    theirs = pvlib.tracking.singleaxis(
        path.zenith[up], path.azimuth[up], axis_azimuth=axis, backtrack=False
    )
    facing, cos_rotation = concentrators.tracked(sky.towards_sun_all_year[:, up], axis)
    np.testing.assert_allclose(facing, np.cos(np.radians(theirs["aoi"])), atol=1e-9)
    np.testing.assert_allclose(cos_rotation, np.cos(np.radians(theirs["tracker_theta"])), atol=1e-9)


@pytest.mark.parametrize("kind", ["trough", "fresnel"])
@pytest.mark.parametrize("site", ["Helsinki", "Singapore", "Sydney"])
def test_concentrators_use_beam_light_only(kind, site):
    weather, ours = climate(site), light(site, collector=kind)
    assert ours.effective.min() == 0
    assert ours.effective.sum() > 0.4 * weather.dni.sum()
    assert (ours.effective <= np.minimum(weather.dni, ours.plane) + 1e-9).all()


def test_one_hour_of_a_trough_by_hand():
    weather, hour = climate("Aswan"), 354 * 24 + 11
    path = sun.path(weather)
    zenith, azimuth = np.radians([path.zenith[hour], path.azimuth[hour]])
    incidence = np.arcsin(abs(np.sin(zenith) * np.cos(azimuth)))  # the axis runs north to south
    kept = 1 - (1 + 3**2 / 48) * np.tan(incidence) / 12
    modifier = named("trough").beam_modifier(np.degrees(incidence))
    size = {"collector_length": "3 m", "focal_length": "1 m", "row_length": "12 m"}
    assert light("Aswan", collector="trough", **size).effective[hour] == pytest.approx(
        weather.dni[hour] * np.cos(incidence) * modifier * kept, rel=1e-4
    )


def test_troughs_shade_each_other_unless_there_is_one_row():
    usual = light(collector="trough").shading_loss.sum()
    wide = light(collector="trough", collector_length="1.8 m", row_pitch="8 m").shading_loss.sum()
    assert usual > wide > light(collector="trough", rows=1).shading_loss.sum() == 0


def test_an_east_west_axis_trades_summer_for_winter():
    along, across = (light(collector="trough", axis_azimuth=axis).effective for axis in (0, 90))
    assert along.sum() > across.sum()
    assert along[-744:].sum() < across[-744:].sum()


def test_fresnel_mirrors_catch_no_more_than_falls_on_their_land():
    cosines = np.linspace(0, 1, 50)
    modifier = concentrators.transversal_modifier(cosines, 7.5, 4)
    assert modifier[[0, -1]] == pytest.approx([0, 1])
    assert (np.diff(modifier) >= 0).all()
    assert (modifier * 0.85 * 0.95 <= cosines + 1e-9).all()  # at noon they show over 95 %


def test_a_tilt_given_to_a_tracker_is_not_dropped_in_silence():
    with pytest.warns(RangeWarning, match="axis_azimuth"):
        light(collector="trough", tilt=30)


@pytest.mark.parametrize(
    ("given", "named_field"),
    [
        ({**ROWS, "tilt": 30, "row_pitch": "1.5 m"}, "row_pitch"),
        ({**ROWS, "row_pitch": "1.5 m"}, "row_pitch"),
        ({**ROWS, "collector": "trough", "row_pitch": "1.9 m"}, "row_pitch"),
        ({**ROWS, "collector_length": None}, "collector_length"),
        ({**ROWS, "rows": None}, "rows"),
        ({"soiling_rate": 0.003}, "cleaning_interval"),
        ({"soiling_rate": 0.003, "cleaning_interval": 14}, "cleaning_interval"),
        ({"row_length": "30 m"}, "row_length"),
    ],
)
def test_keys_that_do_not_fit_together_are_refused_by_name(given, named_field):
    with pytest.raises(InputError) as refused:
        light(**given)
    assert refused.value.field == f"field.{named_field}"
