"""Figures of the chapter on storage."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from shipcalc import simulation, storage
from shipcalc.explorers import View
from shipcalc.figures.style import (
    COLD,
    GREY,
    HOT,
    INK,
    PALE,
    SUN,
    WEEKDAYS,
    Picture,
    canvas,
    label,
)
from shipcalc.project import Project
from shipcalc.units import Q, Quantity


def _sunniest_week(project: Project) -> slice:
    """Return the hours from Friday to Thursday with the most sun, so the weekend is inside."""
    friday = 4 * 24
    weeks = project.weather.ghi[friday : friday + 51 * 168].reshape(51, 168).sum(axis=1)
    start = friday + 168 * int(weeks.argmax())
    return slice(start, start + 168)


def _week_axis(axes: Axes) -> None:
    axes.set_xticks(np.arange(12, 168, 24), WEEKDAYS[4:] + WEEKDAYS[:4])
    axes.set_xlim(0, 167)
    axes.grid(axis="x", visible=False)


def two_jobs(project: Project) -> Picture:
    """Draw a sunny week: the store carries noon into the night and the weekend into Monday."""
    year, week = simulation.simulate(project), _sunniest_week(project)
    hourly, hours = year.hourly.iloc[week], np.arange(168)
    figure, (power, content) = canvas(4.0, rows=2, sharex=True)
    power.fill_between(hours, hourly["charged_kw"], color=SUN, lw=0, label="from the field")
    power.plot(hours, hourly["demand_kw"], color=INK, lw=1.5, label="demand")
    power.set(ylabel="Power (kW)", ylim=(0, 1.3 * hourly["charged_kw"].max()))
    power.legend(loc="upper right", ncols=2, borderaxespad=0)
    plant = year.plant
    full = (year.store_c[week].mean(axis=1) - plant.return_c) / (plant.max_c - plant.return_c)
    content.fill_between(hours, 100 * full, color=HOT, alpha=0.75, lw=0)
    content.set(ylabel="Store's charge (%)", ylim=(0, 100))
    for axes in (power, content):
        axes.axvspan(24, 72, color=PALE, zorder=0, lw=0)
    label(content, 26, 90, "weekend")
    _week_axis(content)
    return Picture(
        figure,
        "A sunny week. The field delivers in peaks at noon and the demand runs day and night. The "
        "store fills a little each day, and fills up over the weekend.",
    )


def volume_view(area: Quantity, capacity: Quantity) -> View:
    """Draw the span of temperature that a store can use, and the tank that follows, to scale."""
    figure, (span, yard) = canvas(3.3, columns=2, width_ratios=(1, 2))
    span.set(xlim=(0, 1), ylim=(0, 130), xticks=[], ylabel="Temperature (°C)")
    yard.set(xlim=(-5, 9), ylim=(0, 14), xticks=[], ylabel="Height (m)")
    yard.add_patch(Circle((-4, 1.6), 0.17, color=INK))
    yard.plot([-4.2, -4, -4, -4, -3.8], [0, 0.8, 1.4, 0.8, 0], color=INK, lw=1.5)
    yard.set_aspect("equal")

    def draw(return_c: float, max_c: float) -> dict[str, str]:
        litres = storage.specific_volume(capacity, Q(return_c, "degC"), Q(max_c, "degC"))
        volume = storage.volume(area, litres)
        tank = storage.split_into_tanks(volume, max_height=Q(100, "m"))
        span.add_patch(Rectangle((0.15, 0), 0.7, return_c, color=PALE))
        span.add_patch(Rectangle((0.15, return_c), 0.7, max_c - return_c, color=HOT))
        label(span, 0.5, max_c, f"{max_c - return_c:g} K to use", offset=(0, 8), ha="center")
        corner = (2 - tank.diameter_m / 2, 0)
        yard.add_patch(Rectangle(corner, tank.diameter_m, tank.height_m, fc=SUN, ec=INK))
        return {
            "Specific volume": f"{litres.m:.0f} l/m²",
            "Volume": f"{volume.m:.0f} m³",
            "As one tank": f"{tank.height_m:.1f} m high, {tank.diameter_m:.1f} m across",
        }

    return View(
        figure,
        draw,
        "The usable span of temperature, and the store drawn to scale beside a person. As the "
        "return gets hotter the span shrinks and the store grows.",
    )


def gain_view(project: Project, capacities: Sequence[float]) -> View:
    """Show the yield against the store's capacity, for each daily profile and week."""
    figure, (curve, days) = canvas(3.3, columns=2, width_ratios=(2, 3))
    hours, week_hours = np.arange(168), _sunniest_week(project)
    weeks = {"5 days": "5_days_peak", "7 days": "constant_week"}
    plants = {
        (profile, week): project.updated(
            process={"daily_profile": profile, "weekly_profile": weeks[week]}
        )
        for profile in storage.SOLFOOD_CAPACITIES
        for week in weeks
    }

    def run(case: tuple[str, str], capacity: float) -> simulation.Year:
        return simulation.simulate(plants[case].updated(store={"capacity": Q(capacity, "kWh/m^2")}))

    curves = {
        case: [run(case, capacity).to_dict()["yield_kwh_m2"] for capacity in capacities]
        for case in plants
    }
    curve.set(xlim=(0, max(capacities)), ylim=(0, 700), xlabel="Capacity (kWh/m²)")
    curve.set_xticks(range(0, int(max(capacities)) + 1, 3))
    curve.set_ylabel("Yield (kWh/(m² a))")
    curve.fill_between([], [], color=PALE, label="SolFood's range")
    curve.legend(loc="lower right", handlelength=1, borderaxespad=0)
    peak = max(plant.load.hourly_kw.max() for plant in plants.values())
    days.set(ylim=(0, 1.2 * peak), ylabel="Demand in a sunny week (kW)")
    days.fill_between([], [], color=SUN, label="solar")
    days.fill_between([], [], color=GREY, label="back-up")
    days.legend(loc="upper right", ncols=2, handlelength=1, borderaxespad=0)
    _week_axis(days)

    def draw(capacity: float, profile: str, week: str) -> dict[str, str]:
        case = profile.replace(" ", "_"), week
        year = run(case, capacity)
        totals, hourly = year.to_dict(), year.hourly.iloc[week_hours]
        curve.fill_between(storage.SOLFOOD_CAPACITIES[case[0]], 90, 700, color=PALE, zorder=0)
        curve.plot(capacities, curves[case], color=COLD)
        curve.plot(capacity, totals["yield_kwh_m2"], "o", color=HOT, ms=8, clip_on=False)
        days.fill_between(hours, hourly["demand_kw"], step="mid", color=GREY, lw=0)
        days.fill_between(hours, hourly["solar_kw"], step="mid", color=SUN, lw=0)
        return {
            "Volume": f"{year.plant.store_m3:.0f} m³",
            "Yield": f"{totals['yield_kwh_m2']:.0f} kWh/(m² a)",
            "Stagnation": f"{totals['stagnation_hours']:.0f} h a year",
        }

    return View(
        figure,
        draw,
        "Yield against store capacity, and the demand of a sunny week split into solar and "
        "back-up heat. The yield climbs steeply at first and levels off in SolFood's range.",
    )
