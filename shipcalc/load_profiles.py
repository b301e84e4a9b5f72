"""Daily, weekly and annual profiles, composed into the 8,760 hours of a year."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from shipcalc import data, water
from shipcalc.errors import InputError, choose
from shipcalc.units import Array, Q, Quantity, magnitude, number, temperature_rise

Profile: TypeAlias = str | Sequence[float]

DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
CALENDAR_YEAR = 2018  # starts on a Monday and has no leap day

_VDEW = data.table("vdew_g1_g3")
DAILY: dict[str, tuple[float, ...]] = {
    # Published: the VDEW profiles G1 and G3, as Lauterbach (2014), §5.4, uses them.
    "daytime": tuple(_VDEW["g1_percent"]),
    "constant": tuple(_VDEW["g3_percent"]),
    "flat": (1,) * 24,
    # Assumed from the words of §5.4: heating up at night, then less until noon.
    "heating_bath": (0, 0, 4, 4, 4, 1, 1, 1, 1, 1, 1, 1) + (0,) * 12,
}
# Lauterbach (2014), Table A-3.
WEEKLY: dict[str, tuple[float, ...]] = {
    "7_days": (1, 1, 1, 1, 1, 1, 1),
    "constant_week": (1, 1, 1, 1, 1, 0.94, 0.84),
    "6_days": (1, 1, 1, 1, 1, 1, 0),
    "5_days": (1, 1, 1, 1, 1, 0, 0),
    "5_days_peak": (1.2, 1, 1, 1, 1, 0, 0),
    "g1": (1, 1, 1, 1, 1, 0.21, 0.17),
    "4_days_row": (1, 1, 1, 1, 0, 0, 0),
    "4_days": (1, 1, 0, 1, 1, 0, 0),
}
# Lauterbach (2014), Table A-4.
ANNUAL: dict[str, tuple[float, ...]] = {
    "constant": (1,) * 12,
    "summer_peak": (1, 1, 1, 1, 1, 1.2, 1.2, 1, 1, 1, 1, 1),
    "space_heating": (1.2, 1.2, 1.2, 1.1, 1, 1, 1, 1, 1.1, 1.1, 1.2, 1.2),
    "summer_only": (0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0),
    "summer_break": (1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1),
    "variable_peak": (0.59, 0.6, 0.82, 0.76, 0.74, 0.82, 1, 0.81, 0.73, 0.67, 0.7, 0.69),
}


def weights(profile: Profile, named: dict[str, tuple[float, ...]], field: str) -> Array:
    """Return the weights of a profile given by its name in `named`, or as a list."""
    if isinstance(profile, str):
        return np.array(named[choose(profile, named, field, "profile")], dtype=float)
    count = len(next(iter(named.values())))
    if not isinstance(profile, list | tuple | np.ndarray) or len(profile) != count:
        raise InputError(field, f"expected a list of {count} weights or one of {', '.join(named)}.")
    values = np.array([number(weight, field, at_least=0, at_most=1e9) for weight in profile])
    if named is DAILY and not values.any():
        raise InputError(field, "needs at least one weight above 0.")
    return values


def _day_of_year(text: str, field: str) -> int:
    try:
        day = datetime.datetime.strptime(f"{CALENDAR_YEAR}-{text.strip()}", "%Y-%m-%d")
    except ValueError:
        raise InputError(field, f"expected month-day, such as '08-01', but got {text!r}.") from None
    return day.timetuple().tm_yday - 1


def working_days(holidays: Sequence[str], field: str = "holidays") -> Array:
    """Return 365 values: 0 on a holiday such as ``05-01`` or ``12-24..01-02``, else 1."""
    if not isinstance(holidays, list | tuple) or not all(isinstance(x, str) for x in holidays):
        raise InputError(field, "expected a list such as ['05-01', '08-01..08-14'].")
    working = np.ones(365)
    for holiday in holidays:
        start, _, end = holiday.partition("..")
        first, last = _day_of_year(start, field), _day_of_year(end or start, field)
        working[np.arange(first, first + (last - first) % 365 + 1) % 365] = 0
    return working


def hourly_load(
    daily_heat: Quantity,
    daily_profile: Profile = "constant",
    weekly_profile: Profile = "7_days",
    annual_profile: Profile = "constant",
    holidays: Sequence[str] = (),
) -> Quantity:
    """Return the heat demand in each of 8,760 hours from Monday 1 January, in kW.

    The daily weights are scaled to `daily_heat`. The others multiply it and are not rescaled.

    >>> print(hourly_load(Q(2400, "kWh"), "flat", "5_days")[0])
    100.0 kW
    """
    heat_kwh = magnitude(daily_heat, "kWh", "daily_heat", at_least=0)
    hours = weights(daily_profile, DAILY, "daily_profile")
    days = (
        weights(weekly_profile, WEEKLY, "weekly_profile")[np.arange(365) % 7]
        * weights(annual_profile, ANNUAL, "annual_profile")[MONTH_OF_DAY]
        * working_days(holidays)
    )
    return Q(np.outer(heat_kwh * days, hours / hours.sum()).ravel(), "kW")


def water_heat(
    volume: Quantity, return_temperature: Quantity, flow_temperature: Quantity
) -> Quantity:
    """Return the heat that warms a volume of water: Q = V · ρ · c_p · (T_flow − T_return).

    >>> print(round(water_heat(Q(44, "m^3"), Q(10, "degC"), Q(55, "degC"))))
    2299 kWh
    """
    volume_m3 = magnitude(volume, "m^3", "volume", at_least=0)
    rise_k = temperature_rise(return_temperature, flow_temperature)
    return Q(volume_m3 * water.KWH_PER_M3_K * rise_k, "kWh")
