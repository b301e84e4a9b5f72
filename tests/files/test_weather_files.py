import json

import numpy as np
import pandas as pd
import pvlib
import pytest

from shipcalc import InputError, irradiance
from shipcalc.files._weather_formats import from_lambert
from shipcalc.files.weather import read_weather

SITE = {"latitude": 48.0, "longitude": 15.0}  # on the meridian of UTC+1
HOURS = pd.date_range("2018", periods=8760, freq="h")


def sky(moments):
    """A cloudless sky at moments of standard time, which a wrong clock would make lopsided."""
    days, hours = np.asarray(moments.day_of_year), moments.hour + moments.minute / 60
    angle = 15 * (np.asarray(hours) - 12) + pvlib.solarposition.equation_of_time_pvcdrom(days) / 4
    zenith = pvlib.solarposition.solar_zenith_analytical(
        np.radians(48), np.radians(angle), pvlib.solarposition.declination_cooper69(days)
    )
    cosine = np.maximum(np.cos(zenith), 0)
    dni, dhi = np.round(700 * cosine**0.5), np.round(120 * cosine)
    columns = {"ghi": np.round(dni * cosine + dhi), "dni": dni, "dhi": dhi}
    return pd.DataFrame({**columns, "temp_air": np.asarray(moments.hour) - 5.0}, moments)


def later(minutes, times=HOURS):
    return times + pd.Timedelta(minutes=minutes)


YEAR = sky(later(30)).set_axis(HOURS).rename_axis("time")
ROWS = [
    (time.month, time.day, time.hour, *map(int, values))
    for time, values in zip(HOURS, YEAR.to_numpy(), strict=True)
]
UTC_ROWS = [(*row[:3], *ahead[3:]) for row, ahead in zip(ROWS, ROWS[1:] + ROWS[:1], strict=True)]


def lines(head, form, rows=ROWS):
    names = ("m", "d", "h", "ghi", "dni", "dhi", "air")
    cells = (dict(zip(names, row, strict=True)) for row in rows)
    return head + "".join(
        # A typical year: February is from a leap year, and its neighbours are not.
        form.format(
            **c, y=2002 + c["m"], end=c["h"] + 1, beam=c["ghi"] - c["dhi"], tenths=c["air"] * 10
        )
        + "\n"
        for c in cells
    )


def epw(comment="", rows=ROWS):
    head = "LOCATION,Linz, Hafen,-,AUT,x,0,48,15,1,250\nDESIGN CONDITIONS,0\n" + "X,0\n" * 4
    form = "{y},{m},{d},{end},60,?,{air},0,0,0,0,0,0,{ghi},{dni},{dhi}" + ",0" * 19
    return lines(f"{head}COMMENTS 2,{comment}\nDATA PERIODS,1\n", form, rows)


def pvgis_csv():
    head = "Latitude (decimal degrees): 48\nLongitude (decimal degrees): 15\nElevation (m): 250\n"
    head += "Irradiance Time Offset (h): 0.5\nmonth,year\n"
    head += "".join(f"{month},{2002 + month}\n" for month in range(1, 13))
    form = "{y}{m:02}{d:02}:{h:02}00,{air},{ghi},{dni},{dhi}"
    return lines(head + "time(UTC),T2m,G(h),Gb(n),Gd(h)\n", form, UTC_ROWS) + "\nT2m: air\n"


def pvgis_json():
    names = ("time(UTC)", "G(h)", "Gb(n)", "Gd(h)", "T2m")
    hourly = [
        dict(zip(names, (f"2011{m:02}{d:02}:{h:02}00", *values), strict=True))
        for m, d, h, *values in UTC_ROWS
    ]
    site = {**SITE, "elevation": 250, "irradiance_time_offset": 0.5}
    outputs = {"months_selected": [], "tmy_hourly": hourly}
    return json.dumps({"inputs": {"location": site}, "outputs": outputs, "meta": {"inputs": {}}})


def tmy3():
    head = '700000,"LINZ",AT,1.0,48.0,15.0,250\nDate (MM/DD/YYYY),Time (HH:MM),'
    head += "GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)\n"
    return lines(head, "{m:02}/{d:02}/{y},{end:02}:00,{ghi},{dni},{dhi},{air}")


def tmy2():
    form = " 62{m:02}{d:02}{end:02}00000000{ghi:04}A0{dni:04}A0{dhi:04}A0" + "0" * 32
    return lines(
        " 12345 SANKT VALENTIN  AT   1 N 48  0 E  15  0   250\n", form + "{tenths:04}" + "0" * 71
    )


def nsrdb():
    head = "Source,Location ID,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\n"
    head += "NSRDB,1,48,15,0,250,1\nYear,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature,,\n"
    return lines(head, "{y},{m},{d},{h},30,{ghi},{dni},{dhi},{air},,", UTC_ROWS)


def sam():
    head = "Source,City,lat,lon,tz,elev\nTMY3,Linz,48,15,1,250.5\n"
    return lines(
        head + "Year,Month,Day,Hour,GHI,DNI,DHI,Tdry\n", "{y},{m},{d},{h},{ghi},{dni},{dhi},{air}"
    )


def dwd_2015():
    head = "Koordinatensystem : Lambert\n RW HW MM DD HH t B D\n*** \n"
    return lines(head, "4360000 2382000 {m} {d} {end} {air} {beam} {dhi}")


def resaved(text):
    return "My site\n\n" + text.replace(",", ";").replace(".", ",").replace("\n", "\r\n\r\n")


FORMATS = {
    "EPW": epw,
    "PVGIS EPW": lambda: epw("Irradiance Time Offset (h):-0.5", UTC_ROWS),
    "PVGIS CSV": pvgis_csv,
    "PVGIS JSON": pvgis_json,
    "TMY3": tmy3,
    "TMY2": tmy2,
    "NSRDB in UTC": nsrdb,
    "SAM": sam,
    "DWD 2015": dwd_2015,
    "EPW saved again": lambda: resaved(epw()),
    "PVGIS saved again": lambda: resaved(pvgis_csv()),
    "TMY3 saved again": lambda: resaved(tmy3()),
    "NSRDB saved again": lambda: resaved(nsrdb()),
}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / str(len(list(tmp_path.iterdir()))) / "year.txt"
        path.parent.mkdir()
        if isinstance(content, pd.DataFrame):
            content, options = content.to_csv(index_label="time"), SITE | options
        path.write_bytes(content.encode("utf-16"))
        return read_weather(path, **options)

    return read


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_hours(read, name):
    weather = read(FORMATS[name]())
    assert (weather.latitude, weather.longitude) == pytest.approx((48, 15), abs=0.1)
    assert (weather.utc_offset_h, weather.sun_offset_h) == (1, 0.5)
    np.testing.assert_allclose(weather.ghi, YEAR["ghi"])
    np.testing.assert_allclose(weather.air_c, YEAR["temp_air"])
    high = YEAR["ghi"].to_numpy() > 200  # DWD gives no dni, and a low sun cannot restore it
    np.testing.assert_allclose(weather.dni[high], YEAR["dni"][high], rtol=0.05 * ("DWD" in name))
    assert weather.warnings == ()


def test_dwd_2010_is_centred_on_its_stamps(read):
    centred = sky(later(60)).to_numpy().astype(int)
    rows = [(*row[:3], *values) for row, values in zip(ROWS, centred, strict=True)]
    head = "TRY07 Alpen\nLage: 48°00'N <- B. 15°00'O <- L. 250 Meter über NN\nMM DD HH t B D\n***\n"
    weather = read(lines(head, "{m} {d} {end} {air} {beam} {dhi}", rows))
    np.testing.assert_allclose(weather.ghi, sky(HOURS)["ghi"])
    assert (weather.sun_offset_h, weather.elevation_m, weather.warnings) == (0, 250, ())


def test_lambert_coordinates_give_the_position_in_the_name_of_a_dwd_file():
    assert from_lambert(3964500, 2728500) == pytest.approx((51.3334, 9.4725), abs=1e-4)


@pytest.mark.parametrize(
    ("name", "kwh_m2", "air_c"),
    [
        ("pvgis_tmy_45n_8e.csv", 1436, 13.6),
        ("tmy3_greensboro.csv", 1566, 14.4),
        ("tmy2_miami.tm2", 1793, 24.3),
        ("nsrdb_tmy_phoenix.csv", 2115, 21.9),
        ("tmyx_aachen.epw", 1120, 9.7),
        ("dwd_try2010_kassel.dat", 1003, 9.4),
        ("dwd_try2015_kassel.dat", 1020, 9.8),
    ],
)
def test_real_files(samples, name, kwh_m2, air_c):
    weather = read_weather(samples / "weather" / name)
    assert weather.ghi.sum() / 1000 == pytest.approx(kwh_m2, abs=0.5)
    assert weather.air_c.mean() == pytest.approx(air_c, abs=0.06)
    assert weather.warnings == ()


def test_real_pvgis_files_agree_on_an_east_wall(samples):
    files = sorted((samples / "weather").glob("pvgis*"))
    sums = [irradiance.on_plane(read_weather(file), 90, 90).total.sum() for file in files]
    assert sums == pytest.approx([sums[0]] * 3, rel=1e-4)


def test_half_hours_of_nsrdb_are_moments(read):
    moments = pd.date_range("2018", periods=17520, freq="30min")
    frame = sky(moments).set_axis(moments.strftime("%Y,%m,%d,%H,%M"))
    rows = frame.to_csv(header=False).replace('"', "")
    head = "\n".join(nsrdb().replace("15,0,", "15,1,").split("\n")[:3])
    weather = read(f"{head}\n{rows}")
    assert (weather.sun_offset_h, weather.warnings) == (0.25, ())
    assert weather.ghi.sum() == pytest.approx(frame["ghi"].sum() / 2)


@pytest.mark.parametrize(
    ("stamps", "options"),
    [
        (later(30), {}),
        (later(60), {}),
        (later(-60).tz_localize("UTC"), {"stamps": "start"}),
        (later(-60), {"time_zone": "UTC"}),
        (HOURS.tz_localize("Etc/GMT-1").tz_convert("Europe/Vienna"), {}),
    ],
)
def test_clocks_of_a_plain_table(read, stamps, options):
    weather = read(YEAR.set_axis(stamps), **options)
    np.testing.assert_allclose(weather.ghi, YEAR["ghi"])
    assert weather.warnings == ()


def test_wrong_clock_is_reported(read):
    (warning,) = read(YEAR, utc_offset_h=0).warnings
    assert "60 minutes after solar noon" in warning


def test_global_alone_is_split_and_adds_up(read):
    weather = read(YEAR[["ghi", "temp_air"]])
    assert "Erbs" in weather.warnings[0]
    assert irradiance.on_plane(weather, 0, 180).total.sum() == pytest.approx(
        YEAR["ghi"].sum(), rel=0.005
    )
    assert (weather.dhi <= weather.ghi).all()
    assert (weather.dni[12::24] > 0).all()


def test_units_in_the_header(read):
    frame = pd.DataFrame({"GHI [J/cm²]": YEAR["ghi"] * 0.36, "Temp (K)": YEAR["temp_air"] + 273.15})
    weather = read(frame)
    np.testing.assert_allclose(weather.ghi, YEAR["ghi"])
    np.testing.assert_allclose(weather.air_c, YEAR["temp_air"], atol=1e-9)


def test_several_years_keep_their_mean_and_their_own_hours(read):
    hours = pd.date_range("2019-07", "2021-07", freq="h", inclusive="left")
    frame = sky(later(30, hours)).set_axis(hours)
    frame.loc["2020-07":, ["ghi", "dni", "dhi"]] *= 0.5
    weather = read(frame)
    assert weather.ghi.sum() == pytest.approx(0.75 * YEAR["ghi"].sum(), rel=0.03)
    noons = weather.ghi[12::24] / YEAR["ghi"].to_numpy()[12::24]
    assert set(np.round(noons, 1)) == {0.5, 1}
    assert "29 February" in weather.warnings[0]
    assert "2.0 years" in weather.warnings[1]


def test_missing_value_codes_are_filled_and_reported(read):
    rows = list(ROWS)
    rows[36] = (*rows[36][:3], 9999, 9999, 9999, 99.9)
    weather = read(epw(rows=rows))
    assert weather.ghi[36] == pytest.approx(YEAR["ghi"].iloc[36], abs=2)
    assert weather.air_c[36] == 7
    assert len(weather.warnings) == 2
    assert "missing in 1 of 8760 hours, first on 01-02 12:00" in weather.warnings[0]


def broken(text, number, change):
    rows = text.split("\n")
    rows[number - 1] = change(rows[number - 1])
    return "\n".join(rows)


REFUSALS = {
    "line 20: expected a whole row": lambda: broken(epw(), 20, lambda row: row[:20]),
    "line 20: expected a number for temp_air": lambda: broken(
        epw(), 20, lambda row: row.replace("?,", "?,x")
    ),
    "line 30: expected a number in column": lambda: broken(pvgis_csv(), 30, lambda row: row + "x"),
    "line 9: expected 8 values": lambda: broken(dwd_2015(), 9, lambda row: row[:20]),
    "missing in 4760 of 8760 hours": lambda: epw(rows=ROWS[:4000]),
    "starts like PVGIS JSON": lambda: '{"inputs": 3}',
    "site.latitude: is missing": YEAR.to_csv,
    "line 2: the air temperature is 268": lambda: YEAR.assign(temp_air=268),
    "adds up to": lambda: YEAR / 1000,
    "one row in 24 h": lambda: YEAR[::24],
    "lacks a column for the air temperature": lambda: YEAR[["ghi"]],
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(read, message):
    with pytest.raises(InputError, match=message) as caught:
        read(REFUSALS[message]())
    assert "year.txt" in str(caught.value)


def test_a_file_is_read_again_only_when_it_changes(tmp_path):
    path = tmp_path / "year.csv"
    YEAR.to_csv(path)
    assert read_weather(path, **SITE) is read_weather(str(path), **SITE)
    YEAR.assign(temp_air=3).to_csv(path)
    assert read_weather(path, **SITE).air_c.mean() == 3
