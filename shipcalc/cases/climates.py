"""Our synthetic climates against the thesis's Table 5-1, and against years of real hours."""

from __future__ import annotations

from shipcalc.cases.score import Score
from shipcalc.irradiance import on_plane
from shipcalc.weather.climates import THESIS_GHI_KWH_M2, climate

_SOURCE = "Lauterbach (2014), Table 5-1"
_JULY = slice(181, 212)
_GOOD_DAY_KWH_M2 = 7
# Tilt (the latitude less 15°); on that plane the year's sum, July's good days, and their mean.
_PUBLISHED = {
    "Copenhagen": (40.7, 1191, 9, 7.61),
    "Wuerzburg": (34.8, 1264, 11, 7.54),
    "Toulouse": (28.6, 1552, 14, 7.81),
    "Madrid": (25.5, 1887, 20, 7.76),
}


def scores() -> list[Score]:
    """Return Table 5-1 beside our climates. Only its horizontal sums are inputs."""
    rows = []
    for name, (tilt, tilted, count, mean) in _PUBLISHED.items():
        weather = climate(name)
        days = on_plane(weather, tilt, 180).total.reshape(365, 24).sum(axis=1) / 1000
        good = days[_JULY][days[_JULY] > _GOOD_DAY_KWH_M2]
        given, ours = THESIS_GHI_KWH_M2[name], weather.ghi.sum() / 1000
        rows.append(
            Score(f"{name}: horizontal irradiation", given, ours, "kWh/m²", "calibrated", _SOURCE)
        )
        rows += [
            Score(f"{name}: {figure}", published, float(computed), unit, "predicted", _SOURCE)
            for figure, published, computed, unit in (
                ("tilted irradiation", tilted, days.sum(), "kWh/m²"),
                ("July days above 7 kWh/m²", count, good.size, "days"),
                ("mean of those days", mean, good.mean(), "kWh/(m² d)"),
            )
        ]
    return rows
