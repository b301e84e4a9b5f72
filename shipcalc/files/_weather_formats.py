"""Recognise a weather file by its content, and apply its format's time convention."""

from __future__ import annotations

import contextlib
import io
import re
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pvlib import iotools

from shipcalc.errors import InputError
from shipcalc.files import _stamps, _table, _text, _weather_table, _workbook
from shipcalc.files._cells import Integers
from shipcalc.files._stamps import HOUR
from shipcalc.files._text import Source
from shipcalc.files._weather_table import Record
from shipcalc.load_profiles import CALENDAR_YEAR
from shipcalc.units import Array

_PVLIB_NAMES = {"ghi": "ghi", "dni": "dni", "dhi": "dhi", "air": "temp_air"}
_FAULTS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


def read(source: Source) -> Record:
    """Return the rows of any weather file that we know."""
    raw = _text.read_bytes(source)
    if _workbook.is_workbook(raw):
        return _weather_table.read(_table.open_table(source, raw, _weather_table.is_irradiance))
    text = _text.decode(raw, source)
    del raw
    if source.sheet is not None:
        raise source.error("is text and has no sheets. Remove this key.", option="sheet")
    options = ("decimal", "date_order", "stamps", "time_zone")
    given = [option for option in options if getattr(source, option) is not None]
    for kind, sign, reader, is_table in _FORMATS:
        found = re.search(sign, text[:20_000], re.IGNORECASE | re.MULTILINE)
        if not found or (is_table and given):
            continue
        if given:
            raise source.error(f"{kind} files settle this. Remove the key.", option=given[0])
        try:
            return _published(kind, reader, text, found.start(), source)
        except _FAULTS as error:
            if is_table:  # the general reader knows more spellings, and names the faulty line
                break
            if isinstance(error, InputError):
                raise
            raise source.error(
                f"starts like {kind}, but cannot be read as such: {error!s:.150}. "
                "Expected the file as it was published."
            ) from None
    return _weather_table.read(_table.find_table(source, text, _weather_table.is_irradiance))


def _published(
    kind: str, reader: Callable[..., Record], text: str, start: int, source: Source
) -> Record:
    """Hand a reader the lines from the format's first on, without the empty ones."""
    lines = text[start:].split("\n")
    filled = np.flatnonzero([bool(line.strip(" \t,;")) for line in lines])
    numbers = filled + text.count("\n", 0, start) + 1
    with warnings.catch_warnings(action="ignore"):  # pandas remarks on columns that we skip
        record = reader([lines[i] for i in filled], numbers, source)
    return replace(record, kind=kind)


def _numeric(frame: pd.DataFrame, name: str, lines: Integers, source: Source) -> Array:
    values = pd.to_numeric(frame[name], errors="coerce").to_numpy(dtype=float)
    if (bad := np.isnan(values) & frame[name].notna().to_numpy()).any():
        cell = frame[name].to_numpy()[bad][0]
        raise source.error(f"expected a number for {name}, but found {cell!r:.60}.", lines[bad][0])
    return values


def _record(
    frame: pd.DataFrame,
    moments: Any,
    lines: Integers,
    source: Source,
    names: dict[str, str] = _PVLIB_NAMES,
    **place: Any,
) -> Record:
    lines = lines[: len(frame)]
    columns = {ours: _numeric(frame, name, lines, source) for ours, name in names.items()}
    return Record("", np.asarray(moments, dtype=float), lines, columns, **place)


def _place(meta: dict[str, Any], clock_h: float) -> dict[str, Any]:
    return {
        "latitude": meta["latitude"],
        "longitude": meta["longitude"],
        "elevation_m": float(meta.get("altitude", meta.get("elevation", 0))),
        "clock_h": clock_h,
    }


def _seconds(frame: pd.DataFrame) -> Integers:
    return frame.index.tz_localize(None).as_unit("s").asi8


def _stream(lines: list[str]) -> io.StringIO:
    return io.StringIO("\n".join(lines))


def _hour_ends(frame: pd.DataFrame, names: list[str], lines: Integers, source: Source) -> Array:
    """Return the moments of rows that give month, day and an hour from 1 to 24."""
    months, days, hours = (_numeric(frame, name, lines, source) for name in names)
    if (bad := ~((hours >= 1) & (hours <= 24) & np.isfinite(months + days))).any():
        raise source.error("expected a month, a day and an hour from 1 to 24.", lines[bad][0])
    years = np.full(len(frame), CALENDAR_YEAR)
    dates = _stamps.midnights(years, months.astype(int), days.astype(int), lines, source)
    return dates + hours * HOUR


def _epw(lines: list[str], numbers: Integers, source: Source) -> Record:
    separator = lines[0].replace('"', "").strip()[len("LOCATION")]
    if separator != ",":  # saved again by a spreadsheet
        lines = [line.replace(",", ".").replace(separator, ",") for line in lines]
    for line, number in zip(lines[8:], numbers[8:], strict=True):
        if not re.match(r' *"?\d{4}(?:"?, *"?\d\d?){3}"?,', line) or line.count(",") < 15:
            raise source.error("expected a whole row of EPW data, from the year on.", number)
    site = lines[0].replace('"', "").rstrip(", ").split(",")[-4:]  # a name may hold commas
    rows = [",".join(line.split(",")[:35]) for line in lines[8:]]
    frame, meta = iotools.read_epw(_stream(["," * 6 + ",".join(site), *"-" * 6, "," * 34, *rows]))
    # pvlib labels an hour by its start. PVGIS keeps UTC whatever zone it names, and says when,
    # counted from the hour's end, its satellite saw the site.
    late = re.search(r"(?i)Irradiance Time Offset \(h\): *(-?[\d.]+)", "\n".join(lines[:8]))
    moments = _seconds(frame) + HOUR * (1 + float(late[1]) if late else 0.5)
    frame["temp_air"] = frame["temp_air"].where(frame["temp_air"] != 99.9)
    place = _place(meta, 0 if late else meta["TZ"])
    return _record(
        frame, moments, numbers[8:], source, **place, site_h=None if late else meta["TZ"]
    )


def _tmy3(lines: list[str], numbers: Integers, source: Source) -> Record:
    frame, meta = iotools.read_tmy3(_stream(lines), coerce_year=CALENDAR_YEAR)
    place = _place(meta, meta["TZ"])
    return _record(
        frame, _seconds(frame) - HOUR / 2, numbers[2:], source, **place, site_h=meta["TZ"]
    )


def _tmy2(lines: list[str], numbers: Integers, source: Source) -> Record:
    for line, number in zip(lines[1:], numbers[1:], strict=True):
        if len(line) < 142 or not re.match(r" [\d ]{20}", line):
            raise source.error("expected a row of TMY2 data, 142 characters long.", number)
    # pvlib reads this format only from disk, and only with a name of one word.
    header = " ".join(["0", "-", "-", *lines[0].split()[-8:]])
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "year.tm2"
        copy.write_text("\n".join([header, *lines[1:]]), encoding="ascii")
        frame, meta = iotools.read_tmy2(copy)
    frame["DryBulb"] = frame["DryBulb"].where(frame["DryBulb"] != 9999) / 10
    moments = _hour_ends(frame, ["month", "day", "hour"], numbers[1:], source) - HOUR / 2
    names = {"ghi": "GHI", "dni": "DNI", "dhi": "DHI", "air": "DryBulb"}
    place = _place(meta, meta["TZ"])
    return _record(frame, moments, numbers[1:], source, names, **place, site_h=meta["TZ"])


def _pvgis_csv(lines: list[str], numbers: Integers, source: Source) -> Record:
    content = io.BytesIO("\n".join(lines).encode())
    frame, meta = iotools.read_pvgis_tmy(content, pvgis_format="csv")
    late_h = meta["inputs"].get("irradiance time offset")
    moments = _seconds(frame) + HOUR * (late_h or 0)
    first = 17 if late_h is None else 18
    return _record(frame, moments, numbers[first:], source, **_place(meta["inputs"], 0))


def _pvgis_json(lines: list[str], numbers: Integers, source: Source) -> Record:
    frame, meta = iotools.read_pvgis_tmy(_stream(lines), pvgis_format="json")
    site = meta["inputs"]["location"]
    moments = _seconds(frame) + HOUR * site.get("irradiance_time_offset", 0)
    place: dict[str, Any] = {name: float(value) for name, value in _place(site, 0).items()}
    return _record(frame, moments, np.zeros(len(frame), dtype=np.int64), source, **place)


def _nsrdb(lines: list[str], numbers: Integers, source: Source) -> Record:
    frame, meta = iotools.read_nsrdb_psm4(_stream(lines))
    names = {ours: name for ours, name in _PVLIB_NAMES.items() if name in frame}
    if not {"ghi", "air"} <= names.keys() or frame.index.has_duplicates:
        raise LookupError("left to the general reader")
    place = _place(meta, meta["Time Zone"]) | {"site_h": meta["Local Time Zone"]}
    return _record(frame, _seconds(frame), numbers[3:], source, names, **place)


def _dwd(lines: list[str], numbers: Integers, source: Source) -> Record:
    first = next((i + 1 for i, line in enumerate(lines) if line.strip() == "***"), 0)
    head, names, numbers = "\n".join(lines[:first]), lines[first - 2].split(), numbers[first:]
    rows = [line.split() for line in lines[first:]]
    if not {"MM", "DD", "HH", "t", "B", "D"} <= set(names):
        raise ValueError("no column names above a line of ***")
    for row, number in zip(rows, numbers, strict=True):
        if len(row) != len(names):
            raise source.error(f"expected {len(names)} values, but found {len(row)}.", number)
    frame = pd.DataFrame(rows, columns=names)
    moments = _hour_ends(frame, ["MM", "DD", "HH"], numbers, source)
    place: dict[str, Any] = {"clock_h": 1.0, "site_h": 1.0}
    if "RW" in names:  # 2015: means of the hour before the stamp. In 2010 they centre on it.
        moments = moments - HOUR / 2
        east, north = float(frame["RW"].iloc[0]), float(frame["HW"].iloc[0])
        place["latitude"], place["longitude"] = from_lambert(east, north)
    elif found := re.search(r"Lage: *(\d+)\D+(\d+)'N\D+(\d+)\D+(\d+)'O", head):
        north_deg, north_min, east_deg, east_min = map(int, found.groups())
        place |= {"latitude": north_deg + north_min / 60, "longitude": east_deg + east_min / 60}
    with contextlib.suppress(IndexError):
        place["elevation_m"] = float(re.findall(r"(-?\d+) Meter \S+ber NN", head)[0])
    return _record(frame, moments, numbers, source, {"bhi": "B", "dhi": "D", "air": "t"}, **place)


def from_lambert(east_m: float, north_m: float) -> tuple[float, float]:
    """Return latitude and longitude from Europe's conformal conic projection, EPSG:3034."""
    radius_m, e = 6378137.0, 0.0818191910428  # the ellipsoid GRS 80

    def stretch(latitude: Any) -> Any:
        return ((1 - e * np.sin(latitude)) / (1 + e * np.sin(latitude))) ** (e / 2)

    # The two parallels of true scale, and the origin.
    parallels = np.radians([35, 65, 52])
    m = np.cos(parallels) / np.sqrt(1 - (e * np.sin(parallels)) ** 2)
    t = np.tan(np.pi / 4 - parallels / 2) / stretch(parallels)
    cone = np.log(m[0] / m[1]) / np.log(t[0] / t[1])
    scale = radius_m * m[0] / (cone * t[0] ** cone)
    x, y = east_m - 4_000_000, scale * t[2] ** cone - (north_m - 2_800_000)
    latitude = parallels[2]
    for _ in range(6):
        latitude = np.pi / 2 - 2 * np.arctan(
            (np.hypot(x, y) / scale) ** (1 / cone) * stretch(latitude)
        )
    return float(np.degrees(latitude)), float(10 + np.degrees(np.arctan2(x, y) / cone))


# Name, first line, reader, and whether the general table reader can stand in.
_FORMATS: tuple[tuple[str, str, Callable[..., Record], bool], ...] = (
    ("EPW", r'^ *"?LOCATION"?[,;\t].*\n[\s,;]*"?DESIGN CONDITIONS', _epw, False),
    ("PVGIS JSON", r'\A\s*\{\s*"', _pvgis_json, False),
    ("PVGIS CSV", r"^Latitude \(decimal degrees\)", _pvgis_csv, True),
    ("TMY3", r"^\d{6},.*\n\s*Date \(MM/DD/YYYY\)", _tmy3, True),
    ("NSRDB", r"^Source,Location ID,", _nsrdb, True),
    ("TMY2", r"^ ?\d{5} .{0,40} [NS] +\d+ +\d+ [EW] +\d+ +\d+ +-?\d+ *$", _tmy2, False),
    ("DWD TRY", r"^(TRY\d\d |Koordinatensystem *:)", _dwd, False),
)
