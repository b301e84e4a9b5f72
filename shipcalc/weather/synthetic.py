"""Hours of weather from monthly figures: first good and bad days, then the hours of each day.

Clearness is irradiation over that above the atmosphere. Chance enters only through
``random.Random.random``, whose numbers Python promises to keep for a given seed. Every site gets
the same chance, so similar monthly figures give similar hours.
"""

from __future__ import annotations

import calendar
import functools
import random
from statistics import NormalDist
from typing import Any

import numpy as np

from shipcalc.errors import InputError
from shipcalc.load_profiles import DAYS_IN_MONTH
from shipcalc.units import HOURS_PER_YEAR, Array
from shipcalc.weather.sun import SunPath

_DAYS = np.array(DAYS_IN_MONTH)
_FIRST_DAY = np.cumsum(_DAYS) - _DAYS

_DARKEST_MONTH = 0.05  # assumed: the darkest built-in month has 0.18
_DARKEST_DAY = 0.3  # of the month's mean clearness; inferred from real years
_CLEAREST_MONTH = 0.85  # assumed: the clearest built-in month has 0.74
_DAY_PERSISTENCE = 0.3  # as in real years: the correlation of one day's clearness with the next
_HOUR_PERSISTENCE = 0.54  # assumed, likewise for hours
_BRIGHTEST_HOUR = 1.05  # over an average cloudless sky; inferred from real years
_WARMEST_HOUR = 15.0  # assumed, solar time


def monthly_sums(hourly: Array) -> Array:
    """Return the twelve monthly sums of 8,760 hourly values.

    >>> monthly_sums(np.ones(8760))[:3]
    array([744., 672., 744.])
    """
    return np.add.reduceat(hourly, _FIRST_DAY * 24)


def monthly_means(hourly: Array) -> Array:
    """Return the twelve monthly means of 8,760 hourly values."""
    return monthly_sums(hourly) / (_DAYS * 24)


def above_atmosphere(sun: SunPath) -> Array:
    """Return the irradiance on a horizontal plane above the atmosphere, in W/m².

    A faint twilight is added until the sun is 6° down, as polar winters have no other light.
    """
    height = np.cos(np.radians(sun.zenith))
    return sun.extraterrestrial * np.maximum(np.maximum(height, 0.1 * (height + 0.1)), 0)


def monthly_clearness(ghi_kwh_m2: Array, sun: SunPath, field: str = "ghi_kwh_m2") -> Array:
    """Return each month's clearness, and refuse a sum that the sky cannot give."""
    top = monthly_sums(above_atmosphere(sun)) / 1000
    for month, given, most in zip(calendar.month_name[1:], ghi_kwh_m2, top, strict=True):
        if given > _CLEAREST_MONTH * most:
            raise InputError(
                field,
                f"{month} has {given:g} kWh/m², but a cloudless sky gives at most "
                f"{_CLEAREST_MONTH * most:.1f} at this latitude. Check the unit (kWh/m² a month, "
                f"on the horizontal) and the sign of the latitude (south is negative).",
            )
        # Next to the polar night, a sum may well have been rounded to nothing.
        if most > 20 and given < _DARKEST_MONTH * most:
            raise InputError(
                field,
                f"{month} has {given:g} kWh/m², but even unbroken cloud lets through about "
                f"{_DARKEST_MONTH * most:.0f} at this latitude. Give sums for a month, not a day.",
            )
    return np.divide(ghi_kwh_m2, top, out=np.zeros(12), where=top > 0)


def _uniform(seed: int, count: int) -> Array:
    draw = random.Random(seed).random
    return np.array([draw() for _ in range(count)])


@functools.cache
def _noise(seed: int, count: int, persistence: float) -> Array:
    """Return normal noise of variance one, in which each value remembers the one before."""
    fresh, normal = (1 - persistence**2) ** 0.5, NormalDist().inv_cdf
    values = [0.0]
    for chance in _uniform(seed, count).tolist():
        values.append(persistence * values[-1] + fresh * normal(chance))
    return np.array(values[1:])


@functools.cache
def _day_ranks(month: int) -> Any:
    """Return the order of a month's days, from 0 for the darkest.

    Of 1,000 shuffles we keep the most typical: it has spells of good and bad weather, and favours
    neither the weekend nor one end of the month. Luck would otherwise bias a five-day load.
    """
    days = int(_DAYS[month])
    ranks = _uniform(month, 1000 * days).reshape(1000, days).argsort(axis=1, kind="stable")
    centred, date = 2 * ranks - (days - 1), 2 * np.arange(days) - (days - 1)
    weekend = (_FIRST_DAY[month] + np.arange(days)) % 7 >= 5
    variance = int(date @ date)  # whole numbers, so that every platform picks the same shuffle
    spells = (centred[:, 1:] * centred[:, :-1]).sum(axis=1) - round(_DAY_PERSISTENCE * variance)
    faults = 2 * abs(spells) + abs(centred @ date) + 100 * abs(centred[:, weekend].sum(axis=1))
    return ranks[faults.argmin()]


def _cloudless(sun: SunPath) -> Array:
    """Return the clearness of each hour under Haurwitz's average cloudless sky."""
    return 1098 / 1367 * np.exp(-0.059 / np.maximum(np.cos(np.radians(sun.zenith)), 0.05))


def _bendt_days(mean: float, cloudless: float, days: int) -> Array:
    """Return a month's daily clearness in rising order, from Bendt's density C · exp(γ · K).

    Its usual limits, 0.05 and about 0.77, give days darker and brighter than real years have. We
    end it at a cloudless day, or just above the mean where the air is clearer than average.
    """
    darkest, clearest = _DARKEST_DAY * mean, max(cloudless, 1.06 * mean)
    chance = (np.arange(days) + 0.5) / days
    low, high = -300.0, 301.0  # lopsided, so that halving never lands on γ = 0
    for _ in range(50):
        gamma = (low + high) / 2
        spread = np.log1p(chance * np.expm1(gamma)) / gamma
        clearness = darkest + (clearest - darkest) * spread
        low, high = (gamma, high) if clearness.mean() < mean else (low, gamma)
    return np.asarray(clearness)


def _ratio(above: Array, below: Array) -> Array:
    return np.divide(above, below, out=np.zeros_like(above), where=below > 0)


def daily_clearness(clearness: Array, sun: SunPath) -> Array:
    """Return the clearness of 365 days that add up to twelve months of the given clearness."""
    top = above_atmosphere(sun)
    cloudless = _ratio(monthly_sums(top * _cloudless(sun)), monthly_sums(top))
    days = np.concatenate(
        [_bendt_days(clearness[m], cloudless[m], _DAYS[m])[_day_ranks(m)] for m in range(12)]
    )
    drawn = monthly_sums(np.repeat(days, 24) * top)
    return days * np.repeat(_ratio(clearness * monthly_sums(top), drawn), _DAYS)


def global_irradiance(days: Array, sun: SunPath) -> Array:
    """Return 8,760 hours of global irradiance in W/m², from each day's clearness K.

    An hour's mean clearness goes with the square of the cloudless sky's, since slanting light
    passes more cloud as well as more air. That shape is inferred from real years. Around it the
    hours scatter by an assumed 0.16 · sin(π K / 0.9), up to a very clear sky. Days keep their sums.
    """
    top, cloudless = above_atmosphere(sun).reshape(365, 24), _cloudless(sun).reshape(365, 24)
    k = np.clip(days, 0.01, 0.9)[:, None]
    noise = _noise(100, HOURS_PER_YEAR, _HOUR_PERSISTENCE).reshape(365, 24)
    ghi = top * cloudless**2 * np.maximum(1 + 0.16 * np.sin(np.pi * k / 0.9) / k * noise, 0.2)

    def to_daily_sum(hours: Array) -> Array:
        return _ratio(days * top.sum(axis=1), hours.sum(axis=1))[:, None]

    cap = _BRIGHTEST_HOUR * top * cloudless
    cap *= np.maximum(to_daily_sum(cap), 1)  # mountain and polar air is clearer still
    for _ in range(12):
        ghi = np.minimum(ghi * to_daily_sum(ghi), cap)
    return (ghi * to_daily_sum(ghi)).ravel()


def air_temperature(mean_c: Array, swing_k: Array, days: Array, sun: SunPath) -> Array:
    """Return 8,760 hours of air temperature in °C with the given monthly means.

    `swing_k` is each month's mean daily range. Assumed: half of it follows the day's clearness,
    and warm and cold spells scatter by 0.5 K plus a tenth of the range of the monthly means.
    """
    hour = np.arange(HOURS_PER_YEAR) + 0.5
    noons, mid_months = 24 * np.arange(365) + 12, 24 * (_FIRST_DAY + _DAYS / 2)
    usual = np.repeat(np.add.reduceat(days, _FIRST_DAY) / _DAYS, _DAYS)
    swing = np.repeat(swing_k, _DAYS) * (1 + _ratio(days, usual)) / 2
    wave = np.cos(2 * np.pi * (sun.solar_time_h - _WARMEST_HOUR) / 24) / 2
    spells = (0.5 + 0.1 * np.ptp(mean_c)) * _noise(200, 365, 0.7)
    air = np.interp(hour, noons, swing) * wave + np.interp(hour, noons, spells)
    for _ in range(25):  # add the seasons as a line without steps, until the means are met
        air += np.interp(hour, mid_months, mean_c - monthly_means(air), period=HOURS_PER_YEAR)
    return np.asarray(air)
