"""Figures of the chapter on integration concepts. The concepts' own schemes are in `schemes`."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

from matplotlib.patches import Rectangle

from shipcalc import integration
from shipcalc.explorers import View
from shipcalc.figures.schemes import concept_scheme
from shipcalc.figures.schemes._parts import PIPE_NAMES, solar_heater
from shipcalc.figures.style import GREY, INK, PALE, SUN, Picture, canvas, label, sketch
from shipcalc.figures.symbols import SOLAR_FILL, Scheme
from shipcalc.integration import Candidate
from shipcalc.screening import Checklist
from shipcalc.units import Q

__all__ = [
    "SINKS",
    "concept_scheme",
    "feed_in",
    "fits_view",
    "levels",
    "ranking_view",
    "symbol_key",
]

# The explorer's menu: each kind of heat sink with each way of heating it.
SINKS = {
    f"{process}: {heating}".replace("_", " "): (process, heating)
    for process, heatings in integration.FITS.items()
    for heating in heatings
}


def levels(site: Checklist) -> Picture:
    """Draw a hot water network with one solar plant on each level."""
    figure, axes = sketch(16, 8.4)
    s = Scheme(axes)
    boiler = s.boiler((14.9, 6.4))
    s.label((14.8, 5.3), "Boiler", "left")
    water = s.process((5.6, 6.4), 1.7, 1.3, label="Water\nheater")
    others = s.process((9.2, 6.4), 2.2, 1.3, label="Other\nconsumers")
    central = solar_heater(s, (12, 4.7))
    distributed = solar_heater(s, (2.7, 6.4))
    s.pipe(boiler.N, (14.9, 7.9), water.N)
    s.pipe((9.2, 7.9), others.N)
    s.pipe(water.S, central.W, kind="cold", first="upright")
    s.pipe(others.S, (9.2, 4.7), kind="cold")
    s.pump((10.1, 4.7), solar=False)
    s.pipe(central.E, boiler.S)
    s.pipe((0.3, 6.4), distributed.W, kind="cold")
    s.pipe(distributed.E, water.W)
    s.pipe(water.E, (7.6, 6.4))
    s.label((1.1, 6.5), f"Cold water\n{site.points['D3'].lowest_c:g} °C", "above")
    s.label((7.2, 6.5), f"{site.sinks['D3'].temperature_c:g} °C", "above")
    s.label((12.2, 7.8), f"Flow {site.network_flow_c:g} °C", "below")
    s.label((7.4, 4.6), f"Return {site.network_return_c:g} °C", "below")
    s.label((2.7, 2.7), "Process level\n(distributed)", weight="bold")
    s.label((9.9, 2.4), "Supply level\n(central)", "left", weight="bold")
    s.legend(PIPE_NAMES)
    s.finish()
    return Picture(
        figure,
        "A boiler and its network. On the supply level the sun heats the network's hot return. "
        "On the process level it heats the cold water of one consumer.",
    )


def feed_in() -> Picture:
    """Draw serial and parallel integration side by side."""
    figure, axes = sketch(16, 8.2)
    s = Scheme(axes)
    for x, name in ((0, "Serial: the sun preheats"), (8.2, "Parallel: the sun replaces")):
        s.label((x, 7.8), name, "right", weight="bold", size=10.5)
        consumers = s.process((x + 0.9, 6.2), 1.2, 1.9, label="Load")
        boiler = s.boiler((x + 6, 5.5))
        s.pipe(boiler.N, (x + 6, 6.9), consumers.ne)
        heater = solar_heater(s, (x + 3.6, 4.3))
        if x == 0:
            s.pipe(consumers.S, heater.W, kind="cold", first="upright")
            s.pump((1.6, 4.3), solar=False)
            s.pipe(heater.E, boiler.S)
        else:
            s.pipe(consumers.se, boiler.W, kind="cold")
            s.pump((x + 3.2, 5.5), solar=False)
            s.pipe((x + 2, 5.5), heater.W, kind="cold", first="upright")
            s.pump((x + 2, 4.85), "down")
            s.pipe(heater.E, (x + 7.3, 6.9), (x + 6, 6.9))
    s.legend(PIPE_NAMES)
    s.finish()
    return Picture(
        figure,
        "In series, the return passes the solar exchanger and then the boiler. In parallel, part "
        "of it passes the solar exchanger alone and must leave it at the full flow temperature.",
    )


def symbol_key() -> Picture:
    """Draw and name the symbols that the schemes leave unlabelled."""
    figure, axes = sketch(16, 2.5)
    s = Scheme(axes)
    parts = {
        "Pump": s.pump,
        "Valve": s.valve,
        "Check\nvalve": lambda at: s.valve(at, check=True),
        "Three-way\nvalve": lambda at: s.three_way_valve(at, "down"),
        "Heat\nexchanger": s.heater,
        "Heating\ncoil": s.coil,
        "Temperature\nsensor": s.sensor,
    }
    for index, (name, place) in enumerate(parts.items()):
        place((1.2 + 2.25 * index, 1.75))  # type: ignore[operator]
        s.label((1.2 + 2.25 * index, 1.1), name, "below")
    s.finish()
    return Picture(
        figure,
        "The symbols for pump, valve, check valve, three-way valve, heat exchanger, heating coil "
        "and temperature sensor.",
    )


def fits_view() -> View:
    """List the concepts that fit a heat sink of `SINKS`."""
    figure, axes = sketch(100, 56)
    label(axes, 2, 53.5, "Concept, and what the sun has to exceed", weight="bold")
    label(axes, 70, 53.5, "Feed-in", weight="bold")
    label(axes, 84, 53.5, "Effort", weight="bold")

    def draw(sink: str) -> dict[str, str]:
        fitting = integration.concepts_for(*SINKS[sink])
        for row, concept in enumerate(fitting):
            y = 46 - 10 * row
            fill = SOLAR_FILL if concept.feed_in == "serial" else PALE
            axes.add_patch(Rectangle((0.5, y - 4.5), 99, 9, color=fill, lw=0))
            label(axes, 2, y + 1.8, concept.title, weight="bold")
            label(axes, 2, y - 1.9, concept.temperature)
            label(axes, 70, y, concept.feed_in)
            label(axes, 84, y, concept.effort)
        return {"Concepts that fit": str(len(fitting)), "Look first at": fitting[0].title}

    return View(
        figure,
        draw,
        "The concepts that fit the chosen heat sink, each with the temperature to exceed, serial "
        "or parallel feed-in, and the usual effort.",
    )


def ranking_view(movable: Candidate, rivals: Sequence[Candidate]) -> View:
    """Rank one candidate, whose cold side and working week can change, against others."""
    figure, axes = canvas(2.9)
    axes.set(xlim=(0, 140), ylim=(len(rivals) + 0.5, -0.9), yticks=[])
    axes.set_xlabel("Mean collector temperature (°C)")
    axes.spines["left"].set_visible(False)

    def draw(cold: float, days: float) -> dict[str, str]:
        week = [1] * int(days) + [0] * (7 - int(days))
        moved = dataclasses.replace(
            movable, return_temperature=Q(cold, "degC"), weekly_profile=week
        )
        ranking = integration.rank([moved, *rivals])
        for row, point in enumerate(ranking):
            colour = SUN if point.name == movable.name else GREY
            axes.barh(row + 0.05, point.mean_collector_c, 0.3, color=colour)
            place = f"{point.place}." if point.place else "Out:"
            facts = f"{point.summer_days_per_week} of 7 days, {point.effort} effort"
            label(axes, 0.5, row - 0.33, f"{place} {point.name} ({facts})", INK)
        own = next(point for point in ranking if point.name == movable.name)
        return {
            "First choice": ranking[0].name,
            f"Collector for {movable.name}": f"{own.mean_collector_c:g} °C",
            "Its place": str(own.place or "ruled out"),
        }

    return View(
        figure,
        draw,
        "Candidates in the order of their rank, with the mean collector temperature of each. The "
        "coolest leads, until another is within 10 K and runs on more days.",
    )
