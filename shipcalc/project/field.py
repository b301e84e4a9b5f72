"""The ``[field]`` section: the collectors, how many, and how they stand."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shipcalc import collectors
from shipcalc.collectors import Collector
from shipcalc.errors import InputError
from shipcalc.project import keys
from shipcalc.project.keys import key, required


def _collector(value: Any, field: str) -> Collector:
    if isinstance(value, Collector):
        return value
    if not isinstance(value, Mapping):
        return collectors.named(value, field)
    table = keys.canonical(value, (f.name for f in dataclasses.fields(Collector)), field)
    for name in ("eta0", "a1", "a2"):
        if name not in table:
            raise InputError(
                f"{field}.{name}", "is missing. Give eta0, a1 and a2 from the data sheet."
            )
    try:
        keys.text(table.get("name", ""), "name")
        return Collector(**table)
    except InputError as error:
        raise InputError(f"{field}.{error.field}", error.cause) from None


@dataclass(frozen=True, kw_only=True)
class Field:
    """With neither ``gross_area`` nor ``aperture_area``, the field is sized."""

    collector: Collector = required(
        "collector",
        _collector,
        "A name from the catalogue, or a table with eta0, a1, a2 and the other arguments of "
        "shipcalc.Collector.",
        '"FPC advanced"',
    )
    gross_area_m2: float | None = key(
        "gross_area",
        keys.quantity("m^2", above=0, at_most=1e8),
        "The collectors' area by their outer dimensions.",
        '"590 m^2"',
    )
    aperture_area_m2: float | None = key(
        "aperture_area",
        keys.quantity("m^2", above=0, at_most=1e8),
        "The area through which light enters.",
        '"544 m^2"',
    )
    tilt: float | None = key(
        "tilt",
        keys.angle(at_least=0, at_most=90),
        "Degrees from the horizontal. Left out: the latitude less 15°, and at least 15°.",
        "35",
    )
    azimuth: float | None = key(
        "azimuth",
        keys.angle(at_least=0, at_most=360),
        "Compass bearing: 90 is east, 180 south. Left out, the field faces the equator.",
        "180",
    )
    collector_length_m: float | None = key(
        "collector_length",
        keys.quantity("m", above=0, at_most=100),
        "A collector's length up the slope.",
        '"2 m"',
    )
    rows: int | None = key(
        "rows", keys.whole_number(at_least=1, at_most=1e5), "Rows, one behind the other.", "8"
    )
    row_pitch_m: float | None = key(
        "row_pitch",
        keys.quantity("m", above=0, at_most=1000),
        "From one row's front edge to the next. With rows and collector_length, rows cast shade.",
        '"4.5 m"',
    )

    def __post_init__(self) -> None:
        keys.at_most_one(
            "field", gross_area=self.gross_area_m2, aperture_area=self.aperture_area_m2
        )

    @property
    def given_gross_area_m2(self) -> float | None:
        """The gross area, from whichever area is given, or None if it is to be sized."""
        if self.aperture_area_m2 is None:
            return self.gross_area_m2
        return self.aperture_area_m2 / self.collector.aperture_per_gross

    def orientation(self, latitude: float) -> tuple[float, float]:
        """Return tilt and azimuth in degrees, with the defaults for this latitude."""
        tilt = max(abs(latitude) - 15, 15) if self.tilt is None else self.tilt
        towards_equator = 180.0 if latitude >= 0 else 0.0
        return tilt, towards_equator if self.azimuth is None else self.azimuth
