"""Whether a load is there when the sun is."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from shipcalc.load_profiles import MONTH_OF_DAY, by_day, season
from shipcalc.units import Quantity, degrees

# Assumed. It keeps stand-by demand, such as a weekend at a fifth of a working day, from counting.
_WORKING_SHARE = 0.25


@dataclass(frozen=True)
class SummerLoad:
    """A load in the four sunniest months.

    Attributes:
        days_per_week: Days with demand in a typical (median) week.
        longest_pause_days: The longest run of days without demand.
        level: Mean demand in those months over the mean of the year.
    """

    days_per_week: int
    longest_pause_days: int
    level: float


def summer_load(hourly_load: Quantity, latitude: Quantity | float = 50.0) -> SummerLoad:
    """Describe 8,760 hours of demand from May to August, or November to February in the south.

    A day has demand if it needs a quarter of the heat of a busy summer day (the 90th percentile).
    The months and the quarter are our choice: the sources speak only of "relevant" demand.

    >>> from shipcalc.load_profiles import hourly_load
    >>> from shipcalc.units import Q
    >>> summer = summer_load(hourly_load(Q("1200 kWh"), weekly_profile="5_days"))
    >>> summer.days_per_week, summer.longest_pause_days
    (5, 2)
    """
    daily = by_day(hourly_load).sum(axis=1)
    months = season((4, 5, 6, 7), degrees(latitude, "latitude", at_least=-90, at_most=90))
    summer = np.concatenate([daily[month == MONTH_OF_DAY] for month in months])
    working = summer > _WORKING_SHARE * np.percentile(summer, 90)
    weeks = working[: working.size // 7 * 7].reshape(-1, 7).sum(axis=1)
    pauses = [len(list(run)) for busy, run in itertools.groupby(working) if not busy]
    return SummerLoad(
        days_per_week=int(np.median(weeks)),
        longest_pause_days=max(pauses, default=0),
        level=float(summer.mean() / daily.mean()) if daily.any() else 0.0,
    )
