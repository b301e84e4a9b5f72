"""Judge one answer: plausible, a known slip, off, or not readable."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pint

from shipcalc import units
from shipcalc.errors import InputError, choose
from shipcalc.units import HOURS_PER_YEAR, Array, Q

# Slips that any answer may have, by the factor that they put on it.
_FACTORS = {
    1000.0: "Check the prefixes: kilo and mega, litres and m³, millimetres and metres.",
    3600.0: "Hours and seconds are mixed up. An hour has 3,600 s, and 1 kWh is 3,600 kJ.",
}


@dataclass(frozen=True)
class Verdict:
    """What the check makes of one answer.

    `status` is ``plausible``, ``slip`` (a known mistake), ``off``, ``unreadable`` or ``open``.
    """

    status: str
    text: str


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdicts on a task's answers, by name. It shows itself as the last line of a cell."""

    task: str
    verdicts: Mapping[str, Verdict]

    @property
    def plausible(self) -> bool:
        """Whether every answer was given and is plausible."""
        return all(verdict.status == "plausible" for verdict in self.verdicts.values())

    def __repr__(self) -> str:
        if all(verdict.status == "open" for verdict in self.verdicts.values()):
            return f"Task {self.task} is not answered yet. Replace each None by your answer."
        lines = (f"  {name}: {verdict.text}" for name, verdict in self.verdicts.items())
        return "\n".join([f"Task {self.task}", *lines])


_PLAUSIBLE = Verdict("plausible", "Plausible.")


def _slip(hint: str) -> Verdict:
    return Verdict("slip", f"Not yet. {hint}")


def _digits(value: float) -> str:
    if abs(value) >= 100:
        return f"{value:,.0f}".replace("-", "−")
    return np.format_float_positional(value, 3, fractional=False, trim="-").replace("-", "−")


@dataclass(frozen=True)
class Amount:
    """A question whose answer is a quantity.

    Args:
        expected: The answer, in `unit`.
        unit: °C is a temperature, K a difference, ° an angle, % a share, and "" a count.
        slips: Each usual mistake as a hint, with the number that it gives.
        tolerance: As a share of the answer. For temperatures and angles, in their unit.
        per: A period that the answer's unit may name too, as in MWh/a.
        window: Any answer in this range is plausible.
        money: The unit is a currency, and the answer a plain number.
    """

    expected: float
    unit: str
    slips: Mapping[str, float] = field(default_factory=dict)
    tolerance: float | None = None
    per: str | None = None
    window: tuple[float, float] | None = None
    money: bool = False

    def show(self, value: float) -> str:
        """Return a value with its unit."""
        return f"{_digits(value)}{'' if self.unit == '°' else ' '}{self.unit}".strip()

    def key(self) -> list[tuple[str, str]]:
        """Return the answer and each slip, with what to say of it."""
        note = "Right."
        if self.window:
            note = f"Right, as is all from {' to '.join(map(self.show, self.window))}."
        return [
            (self.show(self.expected), note),
            *((self.show(v), h) for h, v in self.slips.items()),
        ]

    def judge(self, answer: Any) -> Verdict:
        """Return the verdict on an answer, whatever it is."""
        try:
            if isinstance(answer, str):
                text = answer.removeprefix("DN")
                answer = Q(text.replace(self.unit, "") if self.money else text)
            if isinstance(answer, pint.Quantity) and not dict(answer.unit_items()):
                answer = answer.magnitude
            if not np.isscalar(getattr(answer, "magnitude", answer)):
                raise InputError("answer", "expected one number.")
            if isinstance(answer, pint.Quantity):
                return self._compare(self._magnitude(answer))
            return self._plain(units.number(answer, "answer"))
        except InputError as error:
            return Verdict("unreadable", f"This cannot be checked: {error.cause} {self._form()}")

    def _form(self) -> str:
        if self.money:
            return f"Give a plain number, in {self.unit}."
        return f'Write it as Q(number, "{self.unit}").' if self.unit else "Give a plain number."

    def _magnitude(self, answer: Any) -> float:
        if self.money or not self.unit:
            raise InputError("answer", "it takes no unit.")
        if self.unit in ("°C", "K", "°"):
            readers: Any = {"°C": units.celsius, "K": units.kelvin, "°": units.degrees}
            return float(readers[self.unit](answer, "answer"))
        if self.per:
            answer = units.in_one(self.per, answer)
        return float(units.magnitude(answer, self.unit, "answer"))

    def _plain(self, value: float) -> Verdict:
        if self.money or self.unit in ("", "°"):
            return self._compare(value)
        if self.unit == "%":
            as_share = self._compare(100 * value)
            if as_share.status != "off" or self._compare(value).status == "off":
                return as_share
        reading = self._compare(value).text
        return Verdict(
            "unreadable",
            f"The unit is missing. {self._form()} Read as {self.show(value)}: "
            f"{reading[0].lower()}{reading[1:]}",
        )

    def _distance(self, value: float, target: float) -> float:
        """Return how far a value is from a target, where 1 is the edge of the tolerance."""
        if self.unit == "°":
            return abs((value - target + 180) % 360 - 180) / (self.tolerance or 1.0)
        if self.unit in ("°C", "K"):
            return abs(value - target) / (self.tolerance or 1.0)
        share = self.tolerance or (0.03 if self.unit else 1e-9)
        return abs(value - target) / (share * abs(target) or 1e-9)

    def _compare(self, value: float) -> Verdict:
        if self.window and self.window[0] <= value <= self.window[1]:
            return _PLAUSIBLE
        known = [(self.expected, _PLAUSIBLE), *((v, _slip(h)) for h, v in self.slips.items())]
        if self.unit not in ("°C", "K", "°", "%", ""):
            known += [
                (self.expected * f**n, _slip(h)) for f, h in _FACTORS.items() for n in (1, -1)
            ]
        target, verdict = min(known, key=lambda pair: self._distance(value, pair[0]))
        if self._distance(value, target) <= 1:
            return verdict
        side = "high" if value > self.expected else "low"
        how = "a little " if math.isclose(value, self.expected, rel_tol=0.1) else ""
        return Verdict("off", f"Not yet. {self.show(value)} is {how}too {side}. Check your steps.")


@dataclass(frozen=True)
class Pick:
    """A question whose answer is a name. `slips` gives each other name its hint."""

    expected: str
    slips: Mapping[str, str]

    def key(self) -> list[tuple[str, str]]:
        """Return the answer and each slip, with what to say of it."""
        return [(self.expected, "Right."), *self.slips.items()]

    def judge(self, answer: Any) -> Verdict:
        """Return the verdict on an answer, whatever it is."""
        names = sorted([self.expected, *self.slips])
        try:
            name = choose(getattr(answer, "name", answer), names, "answer", "answer")
        except InputError as error:
            return Verdict("unreadable", f"This cannot be checked: {error.cause}")
        return _PLAUSIBLE if name == self.expected else _slip(self.slips[name])


@dataclass(frozen=True, eq=False)
class Hours:
    """A question whose answer is a year of hourly powers, in kW."""

    expected: Array
    slips: Mapping[str, Array]

    def key(self) -> list[tuple[str, str]]:
        """Return nothing, for a table cannot show 8,760 values."""
        return []

    def judge(self, answer: Any) -> Verdict:
        """Return the verdict on an answer, whatever it is."""
        try:
            given = np.asarray(units.magnitude(answer, "kW", "answer"))
        except InputError:
            form = 'Give finite powers with their unit, as in Q(values, "kW").'
            return Verdict("unreadable", f"This cannot be checked. {form}")
        if given.shape != (HOURS_PER_YEAR,):
            return Verdict("unreadable", f"Expected one row of 8,760 values, not {given.size:,}.")
        known = [(self.expected, _PLAUSIBLE), *((v, _slip(h)) for h, v in self.slips.items())]
        for target, verdict in known:
            if np.allclose(given, target, rtol=0, atol=0.03 * target.max()):
                return verdict
        wrong = np.abs(given - self.expected) > 0.03 * self.expected.max()
        day, hour = divmod(int(wrong.argmax()), 24)
        return Verdict(
            "off",
            f"Not yet. {wrong.sum():,} hours differ, the first on day {day + 1} at {hour:02}:00.",
        )


Question = Amount | Pick | Hours
