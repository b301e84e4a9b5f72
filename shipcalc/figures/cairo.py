"""Figures of the Cairo workshop."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

import numpy as np

from shipcalc import pinch
from shipcalc.cases.cairo import DyeHouse
from shipcalc.cash_flow import appraise
from shipcalc.explorers import View
from shipcalc.figures import pinch as pinch_figures
from shipcalc.figures.style import (
    COLD,
    GREY,
    HOT,
    INK,
    MONTHS,
    PALE,
    SUN,
    Picture,
    canvas,
    label,
    significant,
    sketch,
)
from shipcalc.figures.symbols import Scheme
from shipcalc.project import Project
from shipcalc.simulation import simulate
from shipcalc.units import Q


def grand_composite(analysis: pinch.Analysis) -> Picture:
    """Plot the dye house's grand composite curve."""
    return dataclasses.replace(
        pinch_figures.grand_composite(analysis),
        alt="The dye house has heat to spare below the pinch. The room for solar heat opens above "
        "it, first with the dyeing water and only at far higher temperatures with the dryer.",
    )


def process_scheme(plant: DyeHouse) -> Picture:
    """Draw the dyeing water's way through heat recovery, solar exchanger and steam heater."""
    exchanger, circuit = plant.loop.process_exchanger, plant.loop.discharge
    assert exchanger is not None and circuit is not None
    figure, axes = sketch(16, 6.6)
    scheme, y = Scheme(axes), 4.9
    machines = scheme.process((14.7, y), width=2.2, label="Dyeing\nmachines")
    names = {3.0: "Heat recovery", 7.2: f"Solar, {exchanger.power_kw:.0f} kW", 11.4: "Steam heater"}
    recovery, solar, steam = (scheme.heater((x, y), solar=x == 7.2) for x in names)
    for x, name in names.items():
        scheme.label((x, y + 0.6), name, "above")
    scheme.pipe((0.2, y), (7.2, y), kind="cold", arrows=2)
    scheme.pipe((7.2, y), machines.W, arrows=2)
    for x, text in (
        (1.0, f"{plant.water_m3_h:g} m³/h\n{plant.streams[1].supply_c:g} °C"),
        (5.1, f"{exchanger.cold_in_c:g} °C"),
        (9.3, f"up to {exchanger.cold_out_c:g} °C"),
        (12.9, f"{exchanger.cold_out_c:g} °C"),
    ):
        scheme.label((x, y - 0.1), text, "below")
    for part, x, text in ((recovery, 3.0, "waste water"), (steam, 11.4, "steam")):
        scheme.pipe((x + 0.3, 3.1), part.east_port)
        scheme.pipe(part.west_port, (x - 0.3, 3.1), kind="cold")
        scheme.label((x, 3.1), text, "below")
    store = scheme.store((9.3, 1.9), height=2.0, label="Store")
    scheme.pipe(store.nw, (7.5, store.nw[1]), solar.east_port)
    scheme.pipe(solar.west_port, (6.9, store.sw[1]), store.sw, kind="cold", arrows=1)
    scheme.pump((6.9, 2.0), "down", label=f"DN {circuit.pipe.dn}", side="left")
    scheme.label((7.6, 3.4), f"{exchanger.hot_in_c:g} °C", "right")
    scheme.label((6.8, 3.4), f"{exchanger.hot_out_c:g} °C", "left")
    scheme.legend({"hot": "hot", "cold": "cold"})
    scheme.finish((0, 16), (0, 6.6))
    return Picture(
        figure,
        "The dyeing water passes three heat exchangers in series: heat recovery, solar heat from "
        "the store, and the present steam heater.",
    )


def field_hydraulics(plant: DyeHouse) -> Picture:
    """Draw the field in plan: each row is two strings, fed from the ends and joined between."""
    layout, wiring = plant.lay_out(), plant.loop.wiring
    figure, axes = sketch(16, 9.2)
    heights = np.linspace(2.3, 8.3, layout.rows)
    width = 5.6 / wiring.in_series
    for side in (-1, 1):
        outer, inner = 8 + side * 7.3, 8 + side * 0.3
        axes.plot([8, outer, outer], [1.0, 1.0, heights[-1]], color=COLD, ls="--")
        axes.plot([inner, inner, 8], [heights[-1], 1.7, 1.7], color=HOT)
        axes.hlines(heights, outer, inner, color=GREY, lw=1, zorder=1)
        axes.plot([outer - side * 0.5] * len(heights), heights, "D", color=INK, mfc="white", ms=6)
        for place in range(wiring.in_series):
            left = 8 + side * (0.7 + (place + 0.5) * width) - 0.45 * width
            axes.barh(heights, 0.9 * width, 0.3, left, color=SUN, edgecolor=INK, lw=0.5)
    for x, start, end, color in ((7.4, 0.1, 1.0, COLD), (8.0, 1.7, 0.1, HOT)):
        arrow = {"arrowstyle": "-|>", "color": color, "lw": 2, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (x, end), (x, start), arrowprops=arrow)
    label(axes, 7.2, 0.4, f"return, DN {plant.loop.solar.pipe.dn}", COLD, ha="right")
    label(axes, 8.3, 0.4, f"flow, DN {plant.loop.solar.pipe.dn}", HOT)
    label(axes, 0.6, 8.85, "◇ balancing valve")
    label(axes, 15.4, 8.85, f"headers DN {wiring.block.header.dn}", ha="right")
    label(axes, 8, 8.85, f"{wiring.strings} strings of {wiring.in_series}", ha="center")
    return Picture(
        figure,
        f"The field in plan, as {wiring.strings} strings of {wiring.in_series} collectors. Cold "
        "fluid enters each row at both ends, through a balancing valve, and leaves in the middle.",
    )


def pitch_and_insulation_view(project: Project) -> View:
    """Show what shade and the store's walls cost in each month."""
    figure, (shade, store) = canvas(3.2, 1, 2)
    for axes, title, top in ((shade, "Sunlight lost to shade", 70), (store, "Store's loss", 35)):
        axes.set(title=title, xlim=(-0.5, 11.5), ylim=(0, top), ylabel="MWh a month")
        axes.set_xticks(range(0, 12, 3), MONTHS[::3])
    edges = np.arange(13) - 0.5

    def draw(pitch: float, insulation: float) -> dict[str, str]:
        changed = project.updated(
            field={"row_pitch": Q(pitch, "m")}, store={"insulation": Q(insulation, "mm")}
        )
        year = simulate(changed)
        hours = year.hourly
        lost = {}
        for axes, name, color in ((shade, "shading", GREY), (store, "store", HOT)):
            lost[name] = np.bincount(hours.index.month, hours[f"{name}_loss_kw"])[1:] / 1000
            axes.stairs(lost[name], edges, fill=True, color=color)
        return {
            "Solar heat": f"{year.to_dict()['solar_kwh'] / 1000:.0f} MWh",
            "Sunlight lost to shade": f"{lost['shading'].sum():.0f} MWh",
            "Store's loss": f"{lost['store'].sum():.0f} MWh",
        }

    return View(
        figure,
        draw,
        "Each month's loss to shade and through the store's walls. Close rows lose mostly in "
        "winter. Thin insulation loses all year, and most when the store is hot.",
    )


def money_view(plant: DyeHouse, counts: Sequence[int]) -> View:
    """Fill the plot with more and more rows, and price each variant against any gas price."""
    offers = [plant.offer(rows=count) for count in counts]
    prices = np.array([1000 * offer.lcoh_per_kwh for offer in offers])
    figure, (left, right) = canvas(3.3, 1, 2)
    left.plot(counts, prices, color=INK)
    left.set(ylim=(0.8 * prices.min(), 1.1 * prices.max()), ylabel=f"LCOH ({plant.currency}/MWh)")
    scale = plant.offer().appraisal.investment / 1000
    right.set(ylim=(-0.7 * scale, 2.2 * scale), ylabel=f"NPV (thousand {plant.currency})")
    right.axhspan(-0.7 * scale, 0, color=PALE, zorder=0)
    for axes in (left, right):
        axes.set(xlim=(counts[0] - 0.5, counts[-1] + 0.5), xticks=counts[::2])
        axes.set_xlabel("Rows on the plot")
    star = {"marker": "*", "color": SUN, "mec": INK, "ms": 16, "ls": ""}
    left.plot(counts[int(prices.argmin())], prices.min(), label="best", **star)
    left.plot([], [], "o", color=COLD, label="your choice")
    left.legend(loc="lower left", ncols=2, handletextpad=0.2, columnspacing=0.8)

    def draw(rows: int, gas: float) -> dict[str, str]:
        fuel_price = plant.economics.fuel_price * gas / 100
        mine = offers[list(counts).index(rows)]
        terms = dataclasses.replace(
            plant.economics, investment=mine.appraisal.investment, fuel_price=fuel_price
        )
        result = appraise(terms, Q(mine.solar_mwh, "MWh"))
        # With no tax, the NPV is the margin on each kWh times the discounted heat.
        years = result.table["discount_factor"].loc[1:].sum()
        margin = result.conventional_per_kwh - prices / 1000
        npv = margin * np.array([offer.solar_mwh for offer in offers]) * years
        best = int(npv.argmax())
        right.plot(counts, npv, color=INK)
        right.plot(counts[best], npv[best], **star)
        left.plot(rows, 1000 * mine.lcoh_per_kwh, "o", color=COLD)
        right.plot(rows, result.npv / 1000, "o", color=COLD)
        return {
            "Row pitch": f"{mine.project.field.row_pitch_m:.2f} m",
            "LCOH": f"{significant(mine.lcoh_per_kwh)} {plant.currency}/kWh",
            "NPV": f"{round(result.npv, -3) + 0.0:,.0f} {plant.currency}",
            "ROI": f"{result.roi:.0%}",
            "Highest NPV with": f"{counts[best]} rows",
        }

    return View(
        figure,
        draw,
        "Heat price and net present value against the number of rows. The cheapest heat comes "
        "with the same rows at any gas price. The highest value moves to more rows as gas gets "
        "dearer.",
    )
