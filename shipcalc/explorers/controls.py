"""The sliders, menus and switches of an explorer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from shipcalc.errors import InputError

FEWEST_STOPS = 7


@dataclass(frozen=True)
class Slider:
    """A number in `unit` that starts at the example's value.

    The site offers only the `stops`. A live kernel offers every `step` between the first and
    the last of them, if a step is given.
    """

    label: str
    unit: str
    start: float
    stops: Sequence[float]
    step: float | None = None

    def __post_init__(self) -> None:
        stops = sorted({round(stop, 9) for stop in self.stops})
        if len(stops) < FEWEST_STOPS:
            raise InputError(self.label, f"a slider needs at least {FEWEST_STOPS} stops.")
        if self.start not in stops:
            raise InputError(self.label, f"the start {self.start} must be one of the stops.")
        if not self.unit:
            raise InputError(self.label, "a slider needs a unit, if only 'rows' or '× today'.")
        object.__setattr__(self, "stops", tuple(stops))

    def text(self, value: float) -> str:
        """Return a value as the reader sees it."""
        space = "" if self.unit == "°" else " "
        return f"{value:,.10g}{space}{self.unit}".replace("-", "−", value < 0)


@dataclass(frozen=True)
class Choice:
    """One of several names."""

    label: str
    start: str
    stops: Sequence[str]

    def __post_init__(self) -> None:
        object.__setattr__(self, "stops", tuple(self.stops))
        if self.start not in self.stops:
            raise InputError(self.label, f"the start {self.start!r} must be one of the stops.")


@dataclass(frozen=True)
class Switch:
    """On or off."""

    label: str
    start: bool = False

    @property
    def stops(self) -> tuple[bool, bool]:
        """Off, then on."""
        return (False, True)


Control: TypeAlias = Slider | Choice | Switch
