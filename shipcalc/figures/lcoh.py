"""Figures of the chapter on the price of solar heat."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from shipcalc import lcoh
from shipcalc.cash_flow import Appraisal, appraise
from shipcalc.explorers import View
from shipcalc.figures.style import COLD, GREEN, GREY, HOT, INK, PALE, SUN, Picture, canvas, label
from shipcalc.project.economics import Economics
from shipcalc.units import Quantity


def years_text(years: float | None, period: int) -> str:
    """Return a payback time as the reader sees it."""
    return f"not in {period} years" if years is None else f"{years:.1f} years"


def money_in_time(result: Appraisal) -> Picture:
    """Draw a plant's cash flows along its years, each with what it is worth today."""
    figure, axes = canvas(3.3)
    flows = result.table["cash_flow"].to_numpy() / 1000
    today = flows * result.table["discount_factor"].to_numpy()
    years = np.arange(len(flows))
    axes.bar(0, flows[0], color=COLD)
    axes.bar(years[1:], flows[1:], color=PALE, ec=GREY, lw=0.6, label="saved in that year")
    axes.bar(years[1:], today[1:], color=SUN, label="what that saving is worth today")
    axes.axhline(0, color=INK, lw=1)
    label(axes, 0.7, 0.8 * flows[0], "paid on the first day,\nafter the subsidy", COLD)
    axes.legend(loc="center right")
    axes.set(xlabel="Year", ylabel="Cash flow (1,000 €)", xticks=years[::5])
    return Picture(
        figure,
        "One large payment in year 0, then twenty small, equal savings. The later a saving comes, "
        "the less it is worth today: the last one less than half.",
    )


def price_view(plant: Economics, annual_yield: Quantity) -> View:
    """Split the heat price into its parts, beside the boiler's."""
    figure, axes = canvas(2.6)
    axes.set(xlim=(0, 12), ylim=(-0.6, 1.6), xlabel="Heat price (ct/kWh)")
    axes.set_yticks([1, 0], ["solar", "boiler"])
    axes.grid(axis="y", visible=False)
    colors = {"capital": SUN, "upkeep": COLD, "electricity": GREEN}
    handles = [axes.barh(1, 0, color=color, label=name) for name, color in colors.items()]
    boiler = 100 * appraise(plant, annual_yield).conventional_per_kwh
    handles.append(axes.barh(0, boiler, height=0.6, color=GREY, label="fuel"))
    axes.axvline(boiler, color=INK, lw=1, ls="--")
    figure.legend(handles=handles, ncols=4, loc="outside upper center")

    def draw(subsidy: float, rate: float) -> dict[str, str]:
        changed = replace(plant, subsidy=subsidy / 100, discount_rate=rate / 100)
        parts = appraise(changed, annual_yield).lcoh_parts_per_kwh
        cents = np.array([100 * parts[name] for name in colors])
        left = np.cumsum(cents) - cents
        axes.barh(1, cents, height=0.6, left=left, color=list(colors.values()), ec="white")
        return {
            "Solar heat": f"{cents.sum():.2f} ct/kWh",
            "Of which capital": f"{cents[0] / cents.sum():.0%}",
            "Boiler heat": f"{boiler:.2f} ct/kWh",
        }

    return View(
        figure,
        draw,
        "The solar heat price as a bar of capital, upkeep and electricity, above the boiler's "
        "fuel cost. Capital is by far the largest part, so subsidy and discount rate decide.",
    )


def payback_view(plant: Economics, annual_yield: Quantity) -> View:
    """Follow the running sum of the cash flows, with and without interest."""
    figure, axes = canvas(3.4)
    axes.set(xlim=(0, plant.years), ylim=(-150, 650), xticks=range(0, plant.years + 1, 5))
    axes.set(xlabel="Year", ylabel="Sum of cash flows (1,000 €)")
    axes.axhline(0, color=INK, lw=1)
    lines = {"cumulative": (GREY, "--"), "cumulative_discounted": (HOT, "-")}
    for (color, dash), name in zip(lines.values(), ("as paid", "discounted"), strict=True):
        axes.plot([], [], color=color, ls=dash, label=name)
    axes.legend(loc="upper left")

    def draw(fuel_price: float, rise: float) -> dict[str, str]:
        changed = replace(plant, fuel_price=fuel_price / 100, fuel_price_rise=rise / 100)
        result = appraise(changed, annual_yield)
        paybacks = result.simple_payback_years, result.discounted_payback_years
        for (column, (color, dash)), years in zip(lines.items(), paybacks, strict=True):
            axes.plot(result.table[column].to_numpy() / 1000, color=color, ls=dash)
            if years is not None:
                axes.plot(years, 0, "o", color=color)
        return {
            "Net present value": f"{round(result.npv, -2):,.0f} €".replace("-", "−"),
            "Internal rate of return": "none" if result.irr is None else f"{result.irr:.1%}",
            "Simple payback": years_text(paybacks[0], plant.years),
            "Discounted payback": years_text(paybacks[1], plant.years),
        }

    return View(
        figure,
        draw,
        "The running sum of the cash flows starts at minus the investment. It crosses zero at the "
        "payback time, and the discounted sum ends at the net present value.",
    )


def tax_trap(plant: Economics, annual_yield: Quantity) -> Picture:
    """Plot the solar and the boiler's price against the tax rate, before and after tax."""
    figure, (after, before) = canvas(3.3, columns=2, sharey=True)
    rates = np.linspace(0, 0.4, 9)
    results = [appraise(replace(plant, tax_rate=rate), annual_yield) for rate in rates]
    boiler = 100 * results[0].conventional_per_kwh
    vdi = [
        100 * lcoh.vdi_price(r.investment, annual_yield, subsidy=plant.subsidy, tax_rate=rate)
        for r, rate in zip(results, rates, strict=True)
    ]
    task_54 = 100 * np.array([r.lcoh_per_kwh for r in results])
    grossed_up = 100 * np.array([r.lcoh_before_tax_per_kwh for r in results])
    after.plot(100 * rates, task_54, color=HOT, label="solar, Task 54")
    after.plot(100 * rates, vdi, color=COLD, ls=":", label="solar, VDI 3988")
    after.plot(100 * rates, boiler * (1 - rates), color=GREY, ls="--", label="boiler")
    before.plot(100 * rates, grossed_up, color=HOT, label="solar")
    before.plot(100 * rates, np.full(rates.size, boiler), color=GREY, ls="--", label="boiler")
    for axes, title in ((after, "After tax"), (before, "Before tax")):
        axes.set(title=title, xlabel="Tax rate (%)", xlim=(0, 40), ylim=(0, 8))
        axes.legend(loc="lower left")
    after.set_ylabel("Heat price (ct/kWh)")
    return Picture(
        figure,
        "After tax both prices fall as the tax rate rises, the boiler's faster. Before tax the "
        "boiler's stays level and the solar price rises. Either way tax favours the boiler.",
    )
