"""A year of weather at one site."""

from shipcalc.weather.year import Weather

__all__ = ["Weather"]
