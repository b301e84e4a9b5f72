import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipcalc import InputError, Q, RangeWarning, data, solar_yield


def read(
    load=4,
    capacity=None,
    temperatures=(15, 60),
    site="Wuerzburg",
    collector="FPC advanced",
    profiles=("constant", "5_days_peak"),
):
    return solar_yield.utilisation(
        site,
        collector,
        *(Q(celsius, "degC") for celsius in temperatures),
        *profiles,
        aperture_load=Q(load, "kWh/(m^2 d)"),
        aperture_capacity=None if capacity is None else Q(capacity, "kWh/m^2"),
    )


def cell(row):
    return read(
        row.q_available,
        row.q_store,
        (row.t_return_c, row.t_flow_c),
        row.site,
        f"{row.collector} {row.grade}",
        (row.daily_profile, row.weekly_profile),
    )


def test_printed_cells_are_returned():
    table = data.table("utilisation_by_site")
    for row in table[table["suspect"].isna()].iloc[::7].itertuples():
        assert cell(row) == pytest.approx(row.utilisation_gross_pct / 100)


def test_every_suspect_cell_is_refused():
    for row in data.table("utilisation_by_site").dropna(subset="suspect").itertuples():
        with pytest.raises(InputError, match="misprinted"):
            cell(row)


def test_a_suspect_cell_is_not_used_for_interpolation_either():
    with pytest.raises(InputError, match="misprinted"):
        read(7, None, (60, 90), "Toulouse", profiles=("daytime", "constant_week"))


def test_the_larger_store_lifts_39_to_41_percent():
    assert [read(capacity=5), read(capacity=7)] == pytest.approx([0.39, 0.41])


def test_halfway_is_the_mean():
    assert read(load=5) == pytest.approx((0.39 + 0.45) / 2)
    assert read(capacity=6) == pytest.approx(0.40)
    assert read(temperatures=(27.5, 65)) == pytest.approx((0.39 + 0.29) / 2)


def test_cells_cut_off_in_the_gross_table_come_from_the_aperture_table():
    table = data.table("utilisation_by_store")
    for row in table[table["utilisation_gross_pct"].isna()].itertuples():
        found = read(
            row.q_available,
            row.q_store,
            (row.t_return_c, row.t_flow_c),
            row.site,
            f"{row.collector} advanced",
            (row.daily_profile, row.weekly_profile),
        )
        assert 0.7 < 100 * found / row.utilisation_aperture_pct < 1


@given(st.floats(4, 9), st.floats(1, 8))
def test_more_load_or_more_store_never_lowers_the_slaughterhouse_yield(load, capacity):
    assert read(load, capacity) <= min(read(load + 1, capacity), read(load, capacity + 1)) + 1e-9


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"load": 12}, "aperture_load of 12"),
        ({"load": 3.6, "temperatures": (40, 70)}, "errs on the high side"),
        ({"capacity": 12}, "aperture_capacity of 12"),
        ({"temperatures": (10, 55)}, "nearest edge"),
        ({"temperatures": (80, 95), "capacity": 7}, "store table's 15 to 60"),
    ],
)
def test_just_outside_the_tables_comes_a_warning(case, message):
    with pytest.warns(RangeWarning, match=message):
        assert 0 < read(**case) < 1


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"load": 2}, "aperture_load"),
        ({"capacity": 0}, "aperture_capacity"),
        ({"temperatures": (110, 140)}, "return_temperature"),
        ({"profiles": ("constant", "4_days")}, "weekly_profile: the tables have"),
    ],
)
def test_far_outside_the_tables_is_refused(case, message):
    with pytest.raises(InputError, match=message):
        read(**case)


def test_annual_corrections_are_the_published_ones():
    assert solar_yield.annual_profile_factor("summer_only", "Wuerzburg") == 0.75
    assert solar_yield.annual_profile_factor("summer_only", "Madrid") == 0.67
    assert solar_yield.summer_break_factor(Q(4, "week")) == pytest.approx(0.9)
    with pytest.raises(InputError, match="duration"):
        solar_yield.summer_break_factor(Q(8, "week"))


def test_yield_is_utilisation_times_irradiation():
    specific = solar_yield.specific_yield(0.4, Q("1.25 MWh/(m² a)"))
    assert solar_yield.annual_yield(specific, Q("100 m²")).m_as("MWh") == pytest.approx(50)
    with pytest.raises(InputError, match=r"write 0\.39"):
        solar_yield.specific_yield(39, Q("1246 kWh/m²"))
