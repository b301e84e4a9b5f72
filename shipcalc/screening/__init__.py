"""Is a feasibility study worth its cost? The first questions, and the data to collect."""

from shipcalc.screening.check import Finding, Screening, screen, screen_project
from shipcalc.screening.checklist import TANK_CLEANER, Checklist, FeedInPoint, HeatSink
from shipcalc.screening.payback import simple_payback
from shipcalc.screening.summer import SummerLoad, summer_load

__all__ = [
    "TANK_CLEANER",
    "Checklist",
    "FeedInPoint",
    "Finding",
    "HeatSink",
    "Screening",
    "SummerLoad",
    "screen",
    "screen_project",
    "simple_payback",
    "summer_load",
]
