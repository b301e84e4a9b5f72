"""Weather in a table with named columns, and the form in which every format is handed on."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from shipcalc.files import _cells, _clock, _stamps, _table
from shipcalc.files._cells import Integers
from shipcalc.files._stamps import HOUR
from shipcalc.files._table import Table, fold
from shipcalc.units import Array

MISSING_CODES = (-99, -99.9, -999, -999.9, -9900, -9999, -99999, 9999, 99999)

# Names as `fold` leaves them. "bhi" is the beam on the horizontal.
_NAMES = {
    "ghi": "ghi gh global globalhorizontal globalhorizontalirradiance globalhorizontalradiation "
    "globalirradiance globalradiation globalstrahlung shortwaveradiation allskysfcswdwn "
    "solarradiation irradiance",
    "dni": "dni gbn dn bn bni beamnormal directnormal directnormalirradiance directnormalradiation",
    "dhi": "dhi gdh df dh diffuse diffusehorizontal diffusehorizontalirradiance diffuseirradiance "
    "diffusehorizontalradiation diffuseradiation diffusstrahlung",
    "bhi": "bhi gbh beamhorizontal directhorizontal directradiation",
    "air": "tempair airtemperature airtemp temperature temp t2m temperature2m tair tamb ta tdry "
    "drybulb drybulbtemperature ambienttemperature lufttemperatur temperatur aussentemperatur "
    "airc air t",
}
_PLACE = {
    "latitude": ("latitude", "lat", "breite"),
    "longitude": ("longitude", "lon", "long", "länge"),
    "elevation_m": ("elevation", "elev", "altitude", "höhe"),
    "clock_h": ("timezone", "tz", "utcoffset"),
    "site_h": ("localtimezone",),
    "late_h": ("irradiancetimeoffset",),
}
_JOULES_PER_M2 = {
    "whm2": 3600, "kwhm2": 3.6e6, "jm2": 1, "kjm2": 1e3, "mjm2": 1e6, "jcm2": 1e4,
}  # fmt: skip


@dataclass(frozen=True)
class Record:
    """A weather file's rows, in W/m² and °C.

    `moments` are the seconds since 1970 that the irradiance belongs to, on a clock `clock_h`
    hours ahead of UTC. `site_h` is the site's standard time, where the file tells it.
    """

    kind: str
    moments: Array
    lines: Integers
    columns: dict[str, Array]
    latitude: float | None = None
    longitude: float | None = None
    elevation_m: float = 0.0
    clock_h: float | None = None
    site_h: float | None = None
    notes: list[str] = field(default_factory=list)


def is_irradiance(name: str) -> bool:
    """Whether a column's name marks the header of a weather table."""
    known = f"{_NAMES['ghi']} {_NAMES['dni']}".split()
    return fold(name) in known or fold(_table.split_unit(name)[0]) in known


def read(table: Table) -> Record:
    """Read a plain table, or a PVGIS, SAM or TMY3 file that a spreadsheet has saved again."""
    source, indexes = table.source, _weather_columns(table)
    times = _stamps.time_columns(table, list(indexes.values()))
    place = _place(table.above)
    if table.find(["datemmddyyyy"]) is not None and source.date_order is None:
        table = replace(table, source=replace(source, date_order="month_first"))
    stamps, columns = _stamps.read(table, times, list(indexes.values()))
    line = _clock.straighten(stamps, source)
    if line.step > HOUR:
        raise source.error(
            f"has one row in {line.step / HOUR:g} h, but at least one an hour is needed. "
            "Give monthly values with monthly_irradiation instead."
        )
    label = source.stamps or line.label or "start"
    late = {"start": line.step / 2, "middle": 0, "end": -line.step / 2}[label]
    if source.stamps is None and "late_h" in place:
        late = place["late_h"] * HOUR
    elif source.stamps is None and "clock_h" in place and {"month", "minute"} <= times.keys():
        late = 0  # SAM's minute is the moment of the value itself
    values = {
        name: _in_our_units(name, table.numbers(column)[line.rows], table, index, line.step)
        for (name, index), column in zip(indexes.items(), columns, strict=True)
    }
    clock_h = place.get("clock_h") if line.utc_offset_h is None else line.utc_offset_h
    return Record(
        kind="table",
        moments=(line.seconds + late).astype(np.float64),
        lines=line.lines,
        columns=values,
        latitude=place.get("latitude"),
        longitude=place.get("longitude"),
        elevation_m=place.get("elevation_m", 0.0),
        clock_h=clock_h,
        site_h=place.get("site_h", clock_h or None),
        notes=list(line.notes),
    )


def _weather_columns(table: Table) -> dict[str, int]:
    found = {}
    for name, spellings in _NAMES.items():
        endings = ["", "c", "degc"] if name == "air" else ["", "wm2"]
        index = table.find(word + ending for word in spellings.split() for ending in endings)
        if index is not None:
            found[name] = index
    has_global = "ghi" in found or ("dhi" in found and found.keys() & {"dni", "bhi"})
    if not has_global or "air" not in found:
        lacking = "air temperature, such as temp_air" if has_global else "global irradiance, ghi"
        raise table.source.error(
            f"is no EPW, TMY2, TMY3, PVGIS, NSRDB or DWD year, and as a table it lacks a column "
            f"for the {lacking}. Its columns are {', '.join(table.names):.300}."
        )
    return found


def _in_our_units(name: str, values: Array, table: Table, index: int, step: int) -> Array:
    values = np.where(np.isin(values, MISSING_CODES), np.nan, values)
    unit = fold(table.units[index]).removeprefix("deg")
    if name != "air":
        factor = _JOULES_PER_M2[unit] / step if unit in _JOULES_PER_M2 else 1
        return values * (1000 if unit == "kwm2" else factor)
    if unit in ("f", "fahrenheit"):
        return (values - 32) / 1.8
    return values - 273.15 if unit in ("k", "kelvin") else values


def _place(above: list[list[str]]) -> dict[str, float]:
    """Read the site from the lines above the header."""
    pairs: list[Any] = []
    for row, below in zip(above, [*above[1:], []], strict=False):
        pairs += zip(row, below, strict=False)  # names over values
        pairs += re.findall(r"^([^:= ][^:=]*?)[:= ]+([-+]?\d[\d.,]*)$", " ".join(row).strip()[:200])
        cells = [cell for cell in row if cell]
        if len(cells) == 7 and cells[0].isdigit() and len(above) < 4:  # TMY3 gives no names
            pairs += zip(("tz", "lat", "lon", "elev"), cells[3:], strict=True)
    given = {
        fold(_table.split_unit(name)[0]): float(text.replace(",", "."))
        for name, text in pairs
        if _cells.is_number(text) and re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", text)
    }
    return {key: given[name] for key, names in _PLACE.items() for name in names if name in given}
