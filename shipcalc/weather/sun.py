"""The sun's path through a year, computed by pvlib once for each place."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np
import pandas as pd

from shipcalc.load_profiles import CALENDAR_YEAR
from shipcalc.units import HOURS_PER_YEAR, Array
from shipcalc.weather.year import Weather


@dataclass(frozen=True, eq=False, repr=False)
class SunPath:
    """Where the sun appears in each of the 8,760 hours. The arrays are shared and read-only.

    Args:
        zenith: Degrees from straight up, refraction included.
        azimuth: Compass bearing in degrees.
        solar_time_h: The time of day, with the sun highest at 12.
        extraterrestrial: Irradiance above the atmosphere on a plane facing the sun, W/m².
    """

    zenith: Array
    azimuth: Array
    solar_time_h: Array
    extraterrestrial: Array


@functools.lru_cache(maxsize=64)
def path_at(
    latitude: float, longitude: float, utc_offset_h: float, sun_offset_h: float = 0.5
) -> SunPath:
    """Return the sun's path at a place, `sun_offset_h` after the start of each hour.

    >>> round(90 - float(path_at(30.13, 31.4, 2).zenith.min()))  # highest sun in Cairo
    81
    """
    import pvlib

    first = pd.Timestamp(f"{CALENDAR_YEAR}-01-01", tz="UTC")
    first += pd.Timedelta(hours=sun_offset_h - utc_offset_h)
    times = pd.date_range(first, periods=HOURS_PER_YEAR, freq="h")
    position = pvlib.solarposition.spa_python(times, latitude, longitude)
    zenith, azimuth, ahead_min = (
        position[name].to_numpy() for name in ("apparent_zenith", "azimuth", "equation_of_time")
    )
    utc_h = np.arange(HOURS_PER_YEAR) + sun_offset_h - utc_offset_h
    columns = [zenith, azimuth, (utc_h + longitude / 15 + ahead_min / 60) % 24]
    columns.append(pvlib.irradiance.get_extra_radiation(np.arange(HOURS_PER_YEAR) // 24 + 1))
    for column in columns:
        column.flags.writeable = False
    return SunPath(*columns)


def path(weather: Weather) -> SunPath:
    """Return the sun's path that belongs to a year of weather."""
    return path_at(weather.latitude, weather.longitude, weather.utc_offset_h, weather.sun_offset_h)
