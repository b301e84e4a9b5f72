"""Turn a weather file's rows into 8,760 complete hours, and check them against the sun."""

from __future__ import annotations

import numpy as np
import pandas as pd
import pvlib

from shipcalc.files._stamps import DAY, HOUR, show
from shipcalc.files._text import Source
from shipcalc.files._weather_table import MISSING_CODES, Record
from shipcalc.load_profiles import MONTH_OF_DAY
from shipcalc.units import HOURS_PER_YEAR, Array
from shipcalc.weather.sun import SunPath

_MOST_MISSING_H = 14 * 24
_LOWEST_SUN = np.cos(np.radians(87))  # below it, dividing by the cosine only magnifies noise
_START_OF_2018 = 1514764800
_LABELS = {
    "ghi": "global irradiance",
    "dni": "beam irradiance",
    "bhi": "beam irradiance",
    "dhi": "diffuse irradiance",
    "air": "air temperature",
}


def _checked(name: str, record: Record, source: Source) -> Array:
    values = np.where(np.isin(record.columns[name], MISSING_CODES), np.nan, record.columns[name])
    low, high, unit = (-80, 60, "°C") if name == "air" else (-50, 2000, "W/m²")
    if (bad := (values < low) | (values > high)).any():
        raise source.error(
            f"the {_LABELS[name]} is {values[bad][0]:g}, but {low} to {high} {unit} is expected. "
            "Name another unit in the header, as in [K], and leave missing values empty.",
            record.lines[bad][0],
        )
    return values if name == "air" else np.maximum(values, 0)  # sensors dip below 0 at night


def hours(
    record: Record, lead_h: float, source: Source, notes: list[str]
) -> tuple[dict[str, Array], float]:
    """Return each column's hourly means, NaN where missing, and the moment that they belong to.

    `lead_h` is how far the site's standard time is ahead of the file's clock.
    """
    # The shift comes after the calendar, because a typical year's months are from many years.
    dates = pd.DatetimeIndex((record.moments // DAY).astype(np.int64).astype("datetime64[D]"))
    kept = ~((dates.month == 2) & (dates.day == 29))
    if (~kept).sum() > len(kept) / 5000:
        notes.append("29 February is left out.")
    day = np.asarray(dates.day_of_year - 1 - (dates.is_leap_year & (dates.month > 2)))
    moment_h = (day * 24 + record.moments % DAY / HOUR + lead_h)[kept]
    if not kept.any():
        raise source.error("holds no weather. Expected a whole year.")
    hour = np.floor(moment_h + 1e-6).astype(np.int64)
    years, year = np.unique(np.asarray(dates.year)[kept], return_inverse=True)
    slots, size = year * HOURS_PER_YEAR + hour % HOURS_PER_YEAR, len(years) * HOURS_PER_YEAR
    tables = {}
    for name in record.columns:
        values = _checked(name, record, source)[kept]
        known = ~np.isnan(values)
        counts = np.bincount(slots[known], minlength=size)
        sums = np.bincount(slots[known], values[known], minlength=size)
        means = np.divide(sums, counts, out=np.full(size, np.nan), where=counts > 0)
        tables[name] = means.reshape(len(years), HOURS_PER_YEAR)
    if (length := len(np.unique(slots)) / HOURS_PER_YEAR) > 1.05:
        notes.append(
            f"it holds {length:.1f} years. Each month is taken from the year that keeps the "
            "irradiation closest to their mean."
        )
    return _one_year(tables), round(max(float(np.mean(moment_h - hour)), 0), 4)


def _one_year(tables: dict[str, Array]) -> dict[str, Array]:
    """Choose whole months, since a mean of several years would have no clear and no dull day."""
    light = next(
        (tables[n] for n in ("ghi", "bhi", "dni") if n in tables and np.isfinite(tables[n]).any()),
        tables["air"],
    )
    chosen = np.zeros(HOURS_PER_YEAR, dtype=int)
    surplus = 0.0
    for month in range(12):
        inside = np.repeat(month == MONTH_OF_DAY, 24)
        present, sums = np.isfinite(light[:, inside]), np.nansum(light[:, inside], axis=1)
        whole = present.sum(axis=1) >= 0.98 * present.sum(axis=1).max()
        misses = np.where(whole, surplus + sums - sums[whole].mean(), np.inf)
        best = np.abs(misses).argmin()
        surplus = misses[best]
        chosen[inside] = np.where(
            present[best] | ~present.any(axis=0), best, present.argmax(axis=0)
        )
    return {name: table[chosen, np.arange(HOURS_PER_YEAR)] for name, table in tables.items()}


def complete(
    columns: dict[str, Array], sun: SunPath, source: Source, notes: list[str]
) -> dict[str, Array]:
    """Return ghi, dni, dhi and air_c for every hour, and note all that was not in the file."""
    absent = np.full(HOURS_PER_YEAR, np.nan)
    ghi, dni, dhi, bhi = (columns.get(name, absent) for name in ("ghi", "dni", "dhi", "bhi"))
    cosine = np.maximum(np.cos(np.radians(sun.zenith)), 0)
    if np.nansum(ghi) > 0 and np.nansum(dhi) == 0:  # exports fill unmeasured columns with 0
        dhi = absent
    if np.nansum(dni) == 0:
        dni = absent
    bhi = np.where(np.isnan(bhi), dni * cosine, bhi)
    ghi = np.where(np.isnan(ghi), bhi + dhi, ghi)
    dhi = np.where(np.isnan(dhi), np.maximum(ghi - bhi, 0), dhi)
    unsplit = np.isnan(dhi) & (ghi > 0)
    ghi = _filled(ghi, "global irradiance", source, notes)
    if unsplit.any():
        notes.append(
            f"it gives global irradiance alone in {unsplit.sum()} hours. Beam and diffuse are "
            "estimated with the Erbs model, which is least certain for concentrating collectors."
        )
    estimate = pvlib.irradiance.erbs(ghi, sun.zenith, np.arange(HOURS_PER_YEAR) // 24 + 1)
    dhi = np.where(np.isnan(dhi), estimate["dhi"], dhi)
    # Beam that a very low sun cannot have delivered counts as diffuse, which keeps the global sum.
    beam = np.maximum(ghi - dhi, 0) / np.maximum(cosine, _LOWEST_SUN) * (cosine > _LOWEST_SUN)
    beam = np.minimum(beam, sun.extraterrestrial)
    return {
        "ghi": ghi,
        "dni": np.where(np.isnan(dni), beam, dni),
        "dhi": np.where(np.isnan(dni), np.maximum(ghi - beam * cosine, 0), dhi),
        "air_c": _filled(columns["air"], "air temperature", source, notes),
    }


def _filled(values: Array, label: str, source: Source, notes: list[str]) -> Array:
    missing = np.isnan(values)
    if not missing.any():
        return values
    first = show(_START_OF_2018 + int(np.argmax(missing)) * HOUR)[5:]
    gap = f"the {label} is missing in {missing.sum()} of 8760 hours, first on {first}"
    if missing.sum() > _MOST_MISSING_H:
        raise source.error(
            f"{gap}. Expected a whole year, with gaps of at most {_MOST_MISSING_H} hours in all."
        )
    notes.append(f"{gap}. These gaps are filled from the same hour of the days around them.")
    days = pd.DataFrame(values.reshape(365, 24))
    return days.interpolate(limit_direction="both").to_numpy().flatten()


def clock_error_h(ghi: Array, sun: SunPath) -> float:
    """Return how long after solar noon the clearest days have the centre of their irradiance."""
    days = ghi.reshape(365, 24)
    totals = pd.Series(days.sum(axis=1))
    clear = (totals.groupby(MONTH_OF_DAY).rank(pct=True) > 0.8).to_numpy()
    angles = (sun.solar_time_h.reshape(365, 24) - 12) * np.pi / 12
    return float(np.angle((days * np.exp(1j * angles))[clear].sum()) * 12 / np.pi)
