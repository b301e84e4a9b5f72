import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning
from shipcalc import row_spacing as rows

LENGTH = Q(2, "m")


@given(st.floats(0, 90), st.floats(1, 90))
def test_distance_is_footprint_plus_shadow(tilt, elevation):
    height_m = 2 * math.sin(math.radians(tilt))
    expected_m = 2 * math.cos(math.radians(tilt)) + height_m / math.tan(math.radians(elevation))
    assert rows.row_height(LENGTH, tilt).m_as("m") == pytest.approx(height_m)
    assert rows.row_distance(LENGTH, tilt, elevation).m == pytest.approx(expected_m, abs=1e-9)


@pytest.mark.parametrize(("latitude", "day"), [(49.8, "12-21"), (30.1, "12-21"), (-33.9, "06-21")])
def test_winter_sun_agrees_with_an_ephemeris(latitude, day):
    import pandas as pd
    from pvlib.solarposition import get_solarposition

    minutes = pd.date_range(f"2023-{day} 11:30", periods=60, freq="min", tz="UTC")
    highest = get_solarposition(minutes, latitude, 0)["elevation"].max()
    assert rows.winter_sun_elevation(latitude).m == pytest.approx(highest, abs=0.05)


@given(st.floats(0, 65), st.floats(1, 90))
def test_pitch_grows_towards_either_pole(latitude, tilt):
    pitch = rows.min_row_pitch(LENGTH, tilt, latitude)
    assert pitch == rows.min_row_pitch(LENGTH, tilt, -latitude)
    assert pitch < rows.min_row_pitch(LENGTH, tilt, latitude + 1)


def test_other_units_give_the_same_pitch():
    pitch = rows.min_row_pitch(Q(200, "cm"), Q(math.pi / 6, "radian"), Q("36.55°"))
    assert pitch.m_as("m") == pytest.approx(2 * math.sqrt(3))


@pytest.mark.parametrize("latitude", [66.55, 70, -78, 90])
def test_polar_latitudes_are_refused(latitude):
    with pytest.raises(InputError, match=r"latitude.*polar circle"):
        rows.min_row_pitch(LENGTH, 45, latitude)


def test_shade_of_upright_rows():
    # A wall of 2 m, with the sun at 45°, shades the lower 0.5 m of a wall 1.5 m behind it.
    assert rows.shaded_share(LENGTH, 90, Q("1.5 m"), 45) == pytest.approx(0.25)
    assert rows.shaded_share(LENGTH, 90, Q("2.5 m"), 45) == 0


def test_published_area_utilisation():
    assert [area.m for area in rows.field_on_site(Q("1000 m²"), "flat_roof")] == [500, 600]
    assert [area.m for area in rows.field_on_site(Q("1000 m²"), "in roof")] == [800, 900]
    assert [area.m for area in rows.site_for_field(Q("720 m²"), "Fresnel")] == [800, 900]
    with pytest.raises(InputError, match=r"mounting.*trough"):
        rows.area_utilisation("facade")


def test_the_last_row_needs_no_room_for_its_shadow():
    # Three pitches of 3 m and a footprint of 1 m fill 10 m exactly.
    roof = rows.lay_out(Q("14 m"), Q("12 m"), LENGTH, Q("1.2 m"), 60, Q("3 m"), edge=Q("1 m"))
    assert (roof.rows, roof.per_row) == (4, 10)
    assert roof.area_utilisation == pytest.approx(96 / 168)


@given(st.floats(5, 200), st.floats(0, 90), st.floats(2, 12))
def test_the_rows_fit_and_one_more_would_not(depth_m, tilt, pitch_m):
    roof = rows.lay_out(Q("10 m"), Q(depth_m, "m"), LENGTH, Q("1 m"), tilt, Q(pitch_m, "m"))
    used_m = (roof.rows - 1) * pitch_m + roof.footprint_m
    assert used_m - 1e-6 <= depth_m < used_m + pitch_m


def test_a_roof_too_small_warns():
    with pytest.warns(RangeWarning, match="No collector fits"):
        assert rows.lay_out(Q("3 m"), Q("9 m"), LENGTH, Q("4 m"), 30, Q("4 m")).collectors == 0


def test_rows_may_not_overlap():
    with pytest.raises(InputError, match=r"row_pitch: must be at least 1\.73 m"):
        rows.lay_out(Q("9 m"), Q("9 m"), LENGTH, Q("1 m"), 30, Q("1.5 m"))


@pytest.mark.parametrize(("latitude", "front"), [(49.8, "south"), (-26, "north"), (78, "south")])
def test_the_plan_shows_every_row_with_the_equator_in_front(latitude, front):
    from shipcalc.figures.row_spacing import roof_plan

    roof = rows.lay_out(Q("14 m"), Q("12 m"), LENGTH, Q("1.2 m"), 60, Q("3 m"), edge=Q("1 m"))
    plan, section = roof_plan(roof, latitude).figure.axes
    assert [strip.vertices[0, 0] for strip in plan.collections[0].get_paths()] == [1, 4, 7, 10]
    assert section.get_xlabel().startswith(f"← {front}")
