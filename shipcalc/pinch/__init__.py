"""Pinch analysis: the least heating that a plant needs, and the part that solar heat can take."""

from shipcalc.pinch.solar import SolarEffect, solar_effect, solar_limit, solar_temperature
from shipcalc.pinch.streams import Stream, cold_stream, hot_stream, stream_table
from shipcalc.pinch.targets import Analysis, Curve, analyse

__all__ = [
    "Analysis",
    "Curve",
    "SolarEffect",
    "Stream",
    "analyse",
    "cold_stream",
    "hot_stream",
    "solar_effect",
    "solar_limit",
    "solar_temperature",
    "stream_table",
]
