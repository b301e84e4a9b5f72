"""The built-in climates, and any other site from twelve monthly values."""

from __future__ import annotations

import functools

from shipcalc import data
from shipcalc.errors import choose


@functools.cache
def names() -> tuple[str, ...]:
    """Return the names of the built-in climates."""
    return tuple(sorted({*data.table("monthly_climate")["site"], "Toulouse"}))


def climate_name(name: object, field: str = "climate") -> str:
    """Return our spelling of a built-in climate's name, or refuse it."""
    return choose(name, names(), field, "climate")
