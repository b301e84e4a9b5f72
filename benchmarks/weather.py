"""How long a climate takes to make, and the light on a field for a new tilt."""

from __future__ import annotations

import time

import numpy as np

from shipcalc.collectors import named
from shipcalc.irradiance import on_field
from shipcalc.project.field import Field
from shipcalc.weather.climates import climate


def measure() -> list[tuple[str, float, str, str]]:
    """Return what was timed, the value, its unit and the target."""
    plate = named("FPC advanced")
    on_field(climate("Wuerzburg"), Field(collector=plate))  # imports pvlib
    start = time.perf_counter()
    weather = climate("Perth")
    on_field(weather, Field(collector=plate))
    new_site_s = time.perf_counter() - start

    fields = [Field(collector=plate, tilt=tilt) for tilt in np.linspace(10, 60, 500).tolist()]
    start = time.perf_counter()
    for field in fields:
        on_field(weather, field)
    new_tilt_s = (time.perf_counter() - start) / len(fields)
    return [
        ("A new climate with its sun and sky", 1000 * new_site_s, "ms", "once for each site"),
        ("Light on a field at a new tilt", 1000 * new_tilt_s, "ms", "about 0.3 ms"),
    ]
