"""The poultry slaughterhouse of the SolFood guide, from its published inputs to a heat price."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import pandas as pd

from shipcalc import lcoh, load_profiles, sizing, solar_yield, storage
from shipcalc.cases.score import Score
from shipcalc.project import Project
from shipcalc.units import Q, Quantity, magnitude, number

# Published inputs (SolFood, ch. 2 and 5 to 7).
BIRDS_PER_HOUR = 10_000
WATER_PER_BIRD = Q(0.2, "l")
HOURS_PER_DAY = 22
FRESH_WATER, BATH = Q(10, "degC"), Q(55, "degC")
IRRADIATION = Q(1246, "kWh/m^2")
OFFERS = {5: 350.0, 7: 360.0}  # €/m², by the store's capacity in kWh/m²
# The row and the column that the guide reads: the nearest printed ones.
TABLE_CASE = ("Wuerzburg", "FPC advanced", Q(15, "degC"), Q(60, "degC"))
TABLE_LOAD = Q(4, "kWh/(m^2 d)")

# Inferred: the guide does not state them. These round values give its two heat prices, and so
# would others. Upkeep and performance factor are the guide's general values for large plants.
FINANCE: dict[str, Any] = {
    "subsidy": 0.5,
    "discount_rate": 0.04,
    "years": 20,
    "electricity_price": 0.15,
    "upkeep": 0.01,
    "performance_factor": 50,
}


@dataclass(frozen=True)
class Variant:
    """One plant by the table method. The area is gross."""

    daily_heat_kwh: float
    gross_area_m2: float
    store_m3: float
    utilisation: float
    yield_kwh_m2: float
    solar_kwh: float


def daily_heat(birds_per_hour: float = BIRDS_PER_HOUR) -> Quantity:
    """Return the heat that a day's fresh water needs.

    >>> print(round(daily_heat()))
    2299 kWh
    """
    birds = number(birds_per_hour, "birds_per_hour", above=0) * HOURS_PER_DAY
    return load_profiles.water_heat(birds * WATER_PER_BIRD, FRESH_WATER, BATH)


def by_tables(
    capacity: Quantity, birds_per_hour: float = BIRDS_PER_HOUR, design_profile: str = "daytime"
) -> Variant:
    """Return the plant as the guide works it out, for a store capacity of 1 to 9 kWh/m².

    The guide names the profile ``constant`` but takes the design value of ``daytime``, which is
    therefore the default. Like the guide, this reads the tables at a load of 4 and at the
    capacity as it stands, although they are per m² of aperture.

    >>> round(by_tables(Q("7 kWh/m²")).gross_area_m2, -1)
    590.0
    """
    heat = daily_heat(birds_per_hour)
    area = sizing.collector_area(heat, sizing.design_value(*TABLE_CASE, design_profile))
    store = storage.volume(area, storage.specific_volume(capacity, TABLE_CASE[2]))
    utilisation = solar_yield.utilisation(
        *TABLE_CASE, "constant", "5_days_peak", aperture_load=TABLE_LOAD, aperture_capacity=capacity
    )
    specific = solar_yield.specific_yield(utilisation, IRRADIATION)
    solar = solar_yield.annual_yield(specific, area)
    return Variant(heat.m, area.m, store.m, utilisation, specific.m, solar.m)


def price(variant: Variant, cost_per_m2: float, **finance: Any) -> float:
    """Return a variant's heat price in € per kWh. Keywords replace those of `FINANCE`."""
    investment = number(cost_per_m2, "cost_per_m2", at_least=0) * variant.gross_area_m2
    return lcoh.heat_price(investment, Q(variant.solar_kwh, "kWh"), **{**FINANCE, **finance})


def investment(gross_area: Quantity, store: Quantity) -> float:
    """Return the cost in € of other sizes, on the straight line through the guide's two offers.

    The offers differ only in the store, which gives its cost per m³. The rest is put down to the
    area. Inferred, and blind to economies of scale.

    >>> round(investment(Q("590 m²"), Q("44.4 m³")), -2)
    212400.0
    """
    (small, cheap), (large, dear) = (
        (storage.specific_volume(Q(capacity, "kWh/m^2"), TABLE_CASE[2]).m / 1000, cost)
        for capacity, cost in OFFERS.items()
    )
    per_m3 = (dear - cheap) / (large - small)
    area_m2 = magnitude(gross_area, "m^2", "gross_area", above=0)
    store_m3 = magnitude(store, "m^3", "store", at_least=0)
    return (cheap - per_m3 * small) * area_m2 + per_m3 * store_m3


def cost_map(
    project: Project, areas: Quantity, stores: Quantity, gas_heat_price: float
) -> pd.DataFrame:
    """Simulate and price a project for every pair of gross area and store volume.

    ``price`` is in € per kWh, from `investment` and `FINANCE`. ``saving`` is what the solar heat
    costs less than heat from gas, in € a year.
    """
    from shipcalc import simulation

    gas = number(gas_heat_price, "gas_heat_price", at_least=0)
    sizes = list(itertools.product(areas, stores))
    plants = (project.updated(field={"gross_area": a}, store={"volume": v}) for a, v in sizes)
    cells = simulation.sweep(plants, progress=False)[["gross_area_m2", "store_m3", "solar_kwh"]]
    cells["price"] = [
        lcoh.heat_price(investment(*size), Q(solar_kwh, "kWh"), **FINANCE)
        for size, solar_kwh in zip(sizes, cells["solar_kwh"], strict=True)
    ]
    return cells.assign(saving=(gas - cells["price"]) * cells["solar_kwh"])


def scores() -> list[Score]:
    """Return the guide's ten results beside ours."""
    small, large = (by_tables(Q(capacity, "kWh/m^2")) for capacity in OFFERS)
    ch5, ch6, ch7 = (f"SolFood, ch. {chapter}" for chapter in (5, 6, 7))
    per_year = "kWh/(m² a)"
    computed = [
        ("daily heat demand", 2300, small.daily_heat_kwh, "kWh/d", ch5),
        ("gross area, with the daytime design value", 590, small.gross_area_m2, "m²", ch5),
        ("store volume, 5 kWh/m²", 32, small.store_m3, "m³", ch5),
        ("store volume, 7 kWh/m²", 44, large.store_m3, "m³", ch5),
        ("utilisation from the table, small store", 39, 100 * small.utilisation, "%", ch6),
        ("utilisation from the table, large store", 41, 100 * large.utilisation, "%", ch6),
        ("specific yield, small store", 485, small.yield_kwh_m2, per_year, ch6),
        ("specific yield, large store", 510, large.yield_kwh_m2, per_year, ch6),
    ]
    calibrated = [
        ("heat price, small store", 3.7, 100 * price(small, OFFERS[5]), "ct/kWh", ch7),
        ("heat price, large store", 3.6, 100 * price(large, OFFERS[7]), "ct/kWh", ch7),
    ]
    return [Score(*row[:4], "computed", row[4]) for row in computed] + [
        Score(*row[:4], "calibrated", row[4]) for row in calibrated
    ]
