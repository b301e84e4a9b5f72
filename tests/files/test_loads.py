import datetime
import os
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shipcalc import InputError, Project, Q
from shipcalc.files import _text, _workbook
from shipcalc.files.loads import read_load

HOURS = pd.date_range("2018", periods=8760, freq="h")  # from a Monday, so nothing is moved
KW = np.round(np.random.default_rng(0).uniform(0, 2000, 8760), 2)
SHORT = 24 * 40
ISO = "%Y-%m-%d %H:%M"


def table(stamps, values, header="Time,Heat", separator=","):
    if isinstance(stamps, pd.DatetimeIndex):
        stamps = stamps.astype(str)
    rows = (f"{stamp}{separator}{value}" for stamp, value in zip(stamps, values, strict=True))
    return "\n".join([header, *rows, ""])


def short(form=ISO, values=KW[:SHORT], **layout):
    return table(list(HOURS[:SHORT].strftime(form)), values, **layout)


@pytest.fixture
def read(tmp_path):
    def read(content, unit="kW", column="Heat", **options):
        path = tmp_path / str(len(list(tmp_path.iterdir()))) / "meter.csv"
        path.parent.mkdir()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_load(path, column, unit, **options)

    return read


@pytest.mark.parametrize(
    ("name", "column", "unit", "kwh", "digits"),
    [
        ("flensburg_district_heat_2017.csv", "heat_load", "MW", 1167.7e6, 0.05e6),
        ("steel_plant_2018_15min.csv", "Usage_kWh", "kWh", 959.6e3, 0.05e3),
    ],
)
def test_real_meters_keep_their_energy(samples, name, column, unit, kwh, digits):
    process = {"load_file": name, "load_column": column, "load_unit": unit}
    process |= {"return_temperature": "15 degC", "flow_temperature": "60 degC"}
    given = {"site": {"climate": "Wuerzburg"}, "process": process}
    given["field"] = {"collector": "FPC advanced"}
    load = Project.from_dict(given, samples / "loads").load
    assert load.hourly_kw.sum() == pytest.approx(kwh, abs=digits)
    assert load.warnings == ()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding):
    line_end = "\r" if encoding == "utf-8" else "\r\n"
    content = short(header="Zeit,WÄRME").replace("\n", line_end).encode(encoding)
    assert read(content, column="Wärme").hourly_kw[:SHORT] == pytest.approx(KW[:SHORT])


GERMAN = [f"{kw:,.2f}".translate(str.maketrans(",.", ".,")) for kw in KW[:SHORT]]
LAYOUTS = {
    "German": short("%d.%m.%Y %H:%M", GERMAN, header="Zeit;Heat", separator=";"),
    "day first": short("%d/%m/%y %H:%M"),
    "month first": short("%m/%d/%Y %I:%M %p"),
    "month name": short("%a %d-%b-%Y %H:%M:%S"),
    "compact": short("%Y%m%d%H%M"),
    "date and time": short("%d.%m.%Y\t%H:%M", header="Date\tTime\tHeat", separator="\t"),
    "spaces": short("%Y-%m-%d  %H:%M", header="Date Time Heat", separator="   "),
    "parts": short("%Y,%m,%d,%H", header="Year,Month,Day,Hour,Heat"),
    "titles": short(header="Meter 7\nExported,2019-01-05\n\nTime,heat [kW]"),
    "unit row": short(header="Time,Heat\n,kW"),
    "empty rows and a sum": short().replace("00:00,", "00:00 ,").replace("\n", "\n,\n") + "Sum,5",
    "newest first": table(HOURS[:SHORT][::-1], KW[:SHORT][::-1]),
    "end of hour": table(HOURS[1 : SHORT + 1], KW[:SHORT]),
    "24:00": table([f"{t:%F} {t.hour + 1}:00" for t in HOURS[:SHORT]], KW[:SHORT]),
    "00:00 for 24:00": table([f"{t:%F} {(t.hour + 1) % 24}:00" for t in HOURS[:SHORT]], KW[:SHORT]),
    "day numbers": table(43101 + np.arange(SHORT) / 24, KW[:SHORT]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_give_the_same_hours(read, layout):
    load = read(LAYOUTS[layout])
    assert load.hourly_kw[:SHORT] == pytest.approx(KW[:SHORT])
    assert load.hourly_kw[SHORT:].sum() == 0
    assert len(load.warnings) == 1
    assert "part of a year" in load.warnings[0]


def test_a_stray_cell_in_a_far_corner_does_not_change_a_workbooks_load(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Time", "Heat"])
    for time, kw in zip(HOURS[:SHORT], KW, strict=False):
        book.active.append([time, kw])
    book.save(tmp_path / "compact.xlsx")
    book.active["XFD20000"] = "checked"
    book.save(tmp_path / "stray.xlsx")
    for name in ("compact.xlsx", "stray.xlsx"):
        assert _workbook._is_compact((tmp_path / name).read_bytes()) == (name == "compact.xlsx")
        load = read_load(tmp_path / name, "Heat", "kW")
        assert load.hourly_kw[:SHORT] == pytest.approx(KW[:SHORT])


def test_workbook_with_a_cover_sheet_and_a_second_table(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Export of meter 7"])
    for name, factor in (("Boiler", 1), ("Bath", 2)):
        sheet = book.create_sheet(name)
        sheet.append(["Date", "Time", "Heat"])
        for time, kw in zip(HOURS[:SHORT], KW, strict=False):
            sheet.append([time.date(), datetime.timedelta(hours=time.hour + 1), kw * factor])
        book.save(tmp_path / f"{name}.xlsx")
    assert read_load(tmp_path / "Boiler.xlsx", "Heat", "kW").hourly_kw[:SHORT] == pytest.approx(
        KW[:SHORT]
    )
    with pytest.raises(InputError, match="load_sheet"):
        read_load(tmp_path / "Bath.xlsx", "Heat", "kW")
    load = read_load(tmp_path / "Bath.xlsx", "Heat", "kW", sheet="bath")
    assert load.hourly_kw[:SHORT] == pytest.approx(2 * KW[:SHORT])


@pytest.mark.parametrize(
    ("unit", "kw"),
    [("MW", 2000), ("kWh", 8), ("MJ", 8 / 3.6), ("m³", 8 * 52.25), ("l/min", 0.12 * 52.25)],
)
def test_units_of_quarter_hours(read, unit, kw):
    stamps = pd.date_range("2018", periods=96 * 30, freq="15min")
    water = {"return_temperature": Q(15, "degC"), "flow_temperature": Q(60, "degC")}
    load = read(table(stamps, [2] * len(stamps)), unit, **water)
    assert load.hourly_kw[:720] == pytest.approx(kw)  # 1 m³ · 4.18 kJ/(kg K) · 45 K = 52.25 kWh


def test_column_and_unit_come_from_the_header(read):
    load = read(short(header="Time,Heat (MW)"), None, None)
    assert load.hourly_kw[0] == pytest.approx(1000 * KW[0])
    assert "header says MW" in read(short(header="Time,Heat (MW)")).warnings[0]


def test_running_meter(read):
    stamps = pd.date_range("2018", "2019", freq="h")
    readings = np.round(5e5 + np.r_[0, KW.cumsum()], 2)
    load = read(table(stamps, readings), "kWh", kind="meter_reading")
    assert load.hourly_kw == pytest.approx(KW, abs=1e-5)
    assert load.warnings == ()
    load = read(table(stamps.delete(slice(50, 60)), np.delete(readings, slice(50, 60))), "kWh")
    assert load.hourly_kw.sum() == pytest.approx(KW.sum())
    assert "running meter" in load.warnings[0]
    assert "gaps" in load.warnings[1]
    readings[100:] -= readings[100]
    with pytest.raises(InputError, match=r"line 102: .*reset"):
        read(table(stamps, readings), "kWh")


@pytest.mark.parametrize(
    ("zone", "lead"), [("Europe/Berlin", 1), ("America/New_York", -5), ("Australia/Sydney", 10)]
)
@pytest.mark.parametrize("told", ["nothing", "zone", "offsets", "UTC"])
def test_daylight_saving_is_taken_out(read, zone, lead, told):
    utc = (HOURS - pd.Timedelta(hours=lead)).tz_localize("UTC")
    local = utc.tz_convert(zone)
    stamps = {"offsets": local, "UTC": utc}.get(told, local.tz_localize(None))
    options = {"time_zone": zone if told == "zone" else None, "stamps": "start"}
    load = read(table(stamps, KW), utc_offset_h=lead, **options)
    assert load.hourly_kw == pytest.approx(KW)
    assert len(load.warnings) == (told == "nothing")


@pytest.mark.parametrize("zone", [None, "Europe/Berlin"])
def test_quarter_hours_that_end_by_the_old_clock(read, zone):
    starts = pd.date_range("2018", periods=35040, freq="15min", tz="Europe/Berlin")
    ends = starts.tz_localize(None) + pd.Timedelta(minutes=15)
    load = read(table(ends, KW.repeat(4)), time_zone=zone)
    assert load.hourly_kw == pytest.approx(KW)


@settings(max_examples=15)
@given(st.dates(datetime.date(2015, 1, 1), datetime.date(2025, 1, 1)))
def test_any_year_keeps_energy_weekdays_and_seasons(tmp_path_factory, first):
    days = pd.date_range(first, pd.Timestamp(first) + pd.DateOffset(years=1), inclusive="left")
    season = 2 + np.cos(2 * np.pi * np.asarray(days.day_of_year) / 365)
    kwh = np.round(season * (days.day_of_week < 5), 6)
    path = tmp_path_factory.mktemp("year") / "meter.csv"
    path.write_text(table(days, kwh))
    daily = read_load(path, "Heat", "kWh").hourly_kw.reshape(365, 24).sum(axis=1)
    assert daily.sum() == pytest.approx(kwh.sum())
    working = np.arange(365) % 7 < 5
    assert not daily[~working].any()
    assert (daily[working] == 0).sum() <= 1
    expected = 2 + np.cos(2 * np.pi * np.arange(1, 366) / 365)
    assert daily[daily > 0] == pytest.approx(expected[daily > 0], abs=0.16)  # a week's change


def test_daily_values_told_in_utc_keep_their_local_date(read):
    days = pd.date_range("2018", periods=365, tz="Europe/Berlin").tz_convert("UTC")
    load = read(table(days, KW[:365]), "kWh", utc_offset_h=1)
    assert load.hourly_kw.reshape(365, 24).sum(axis=1) == pytest.approx(KW[:365])


def test_year_that_starts_within_a_day(read):
    stamps = pd.date_range("2021-07-14 06:00", periods=8760, freq="h")
    load = read(table(stamps, stamps.hour), stamps="start")
    assert load.hourly_kw == pytest.approx(np.tile(np.arange(24), 365))
    assert load.warnings == ()


def test_several_years_give_their_mean(read):
    days = pd.date_range("2021", "2023-01-31")
    load = read(table(days, np.where(days.year == 2021, 10, 30)), daily_profile="flat")
    assert load.hourly_kw == pytest.approx(20)
    assert "2 years" in load.warnings[0]
    assert "31.0 days" in load.warnings[1]


MONTHS = pd.date_range("2023-07", periods=12, freq="MS")
BILLS = np.array([31, 28, 45, 60, 72, 90, 95, 88, 70, 52, 40, 33]) * 1000


@pytest.mark.parametrize(
    ("stamps", "options"),
    [
        (MONTHS, {}),
        (list(MONTHS.strftime("%Y-%m")), {}),
        (list(MONTHS.strftime("%b %Y")), {}),
        (list(MONTHS.strftime("%B")), {}),
        (MONTHS + pd.offsets.MonthEnd(), {}),
        (MONTHS + pd.offsets.MonthBegin(), {"stamps": "end"}),
        (list(MONTHS.strftime("%d/%m/%Y")), {"date_order": "day_first"}),
    ],
)
def test_bills_are_spread_by_the_profiles(read, stamps, options):
    profiles = {"daily_profile": [0] * 8 + [1] * 8 + [0] * 8, "weekly_profile": "5_days"}
    load = read(table(stamps, BILLS), "kWh", holidays=["05-01"], **profiles, **options)
    hourly = pd.Series(load.hourly_kw, HOURS)
    assert hourly.groupby(HOURS.month).sum().to_numpy() == pytest.approx(np.roll(BILLS, 6))
    assert hourly["2018-01-02 09:00"] == pytest.approx(95_000 / 23 / 8)
    assert hourly["2018-01-02 07:00"] == hourly["2018-01-06"].sum() == 0
    assert hourly["2018-05-01"].sum() == 0
    assert load.warnings == ()


def test_gaps_are_reported_and_left_empty(read):
    values = KW.astype(object)
    values[10] = "n/a"
    load = read(table(HOURS.delete(slice(48, 72)), np.delete(values, slice(48, 72))))
    assert load.hourly_kw.sum() == pytest.approx(KW.sum() - KW[10] - KW[48:72].sum())
    assert "line 12" in load.warnings[0]
    assert "2 gaps of 25 h in all, the longest from 2018-01-03 00:00" in load.warnings[1]


def test_profile_that_the_file_overrules_is_reported(read):
    assert "weekly_profile" in read(table(HOURS, KW), weekly_profile="5_days").warnings[0]


def with_line(number, text):
    lines = short().split("\n")
    lines[number - 1] = text
    return "\n".join(lines)


REFUSALS = {
    "line 7: -3 .* negative": with_line(7, "2018-01-01 05:00,-3"),
    "line 7: expected a number .* 'error'": with_line(7, "2018-01-01 05:00,error"),
    "line 7: expected a number .* 'inf'": with_line(7, "2018-01-01 05:00,inf"),
    "line 7: .* too large": with_line(7, "2018-01-01 05:00,1e999"),
    "line 7: has more cells": with_line(7, "2018-01-01 05:00,3,5"),
    "line 7: .* no day 30 in month 2": with_line(7, "2018-02-30 05:00,3"),
    "line 7: expected a time stamp": with_line(7, "2018-01-01 25:00,3"),
    "line 3: expected a time stamp": with_line(3, "meter changed,"),
    "line 7: .* also in line 6": with_line(7, "2018-01-01 04:00,3"),
    "line 7: a quotation mark": with_line(7, '2018-01-01 05:00,"3'),
    "line 3: .* load_date_order": table(list(MONTHS.strftime("%d/%m/%Y"))[6:], BILLS[6:]),
    "line 2: .* load_decimal": table(MONTHS, ["12.345"] * 12, "Time;Heat", ";"),
    "line 2: .* load_stamps": table(MONTHS + pd.Timedelta(days=14), BILLS),
    "no column 'Heat'. Did you mean 'Heats'": short(header="Time,Heats"),
    "more than one column": short(header="Time,Heat,Heat"),
    "covers only 2 days": table(HOURS[:48], KW[:48]),
    "no demand": table(MONTHS, [0] * 12),
    "no table": "Time,Heat\n",
    "empty": "",
    "binary": bytes(range(256)),
    "damaged workbook": b"PK\x03\x04 and no more",
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals_name_file_line_and_cause(read, message):
    with pytest.raises(InputError, match=message) as caught:
        read(REFUSALS[message])
    assert "meter.csv" in str(caught.value)
    assert caught.value.field.startswith("process.load_")


@settings(max_examples=40)
@given(st.integers(0, 150), st.integers(0, 30), st.text('0123456789-.,;:" \nTe#\t', max_size=8))
def test_damage_gives_a_load_or_an_input_error(tmp_path_factory, at, length, insert):
    text = table(MONTHS, BILLS)
    path = tmp_path_factory.mktemp("damaged") / "meter.csv"
    path.write_text(text[:at] + insert + text[at + length :])
    try:
        hourly_kw = read_load(path, "Heat", "kWh").hourly_kw
    except InputError as error:
        assert "meter.csv" in str(error)
    else:
        assert hourly_kw.shape == (8760,)
        assert (hourly_kw >= 0).all()


def test_large_and_odd_files_are_refused_unread(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(_text.MAX_BYTES + 1)
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(30_000_000))
    causes = {"large.csv": "1,000 MB", "packed.xlsx": "unpacks", ".": "folder", "x": "no such"}
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        causes["pipe"] = "device"
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            read_load(tmp_path / name, "Heat", "kW")
    (tmp_path / "large.csv").unlink()
