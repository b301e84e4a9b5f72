"""Where the two quick methods stray from the simulation of the plant that they describe."""

from __future__ import annotations

import math
from collections.abc import Sequence

import pandas as pd

from shipcalc import design, quick_method, simulation, solar_yield, storage, water
from shipcalc.errors import InputError, collected_warnings
from shipcalc.project import Project
from shipcalc.units import Q

_AREA_M2 = 300.0


def _plant(site: str, collector: str, weekly_profile: str) -> Project:
    return Project.from_dict(
        {
            "site": {"climate": site},
            "process": {
                "daily_heat": "1000 kWh",
                "return_temperature": "15 degC",
                "flow_temperature": "60 degC",
                "weekly_profile": weekly_profile,
            },
            "field": {"collector": collector},
        }
    )


def _simulated(project: Project, area_m2: float, store_m3: float) -> float:
    sized = project.updated(
        field={"gross_area": Q(area_m2, "m^2")}, store={"volume": Q(store_m3, "m^3")}
    )
    return simulation.simulate(sized).to_dict()["yield_kwh_m2"]


def _deviation(project: Project, estimate: design.QuickEstimate) -> float:
    if not (estimate.yield_kwh_m2 and estimate.gross_area_m2 and estimate.store_m3):
        return math.nan
    return (
        estimate.yield_kwh_m2 / _simulated(project, estimate.gross_area_m2, estimate.store_m3) - 1
    )


def by_temperature(
    site: str = "Wuerzburg",
    collector: str = "FPC advanced",
    weekly_profile: str = "5_days_peak",
    returns_c: Sequence[float] = (10, 20, 30, 40, 50, 60, 70, 80),
    rises_k: Sequence[float] = (10, 30, 50, 70),
) -> pd.DataFrame:
    """Return each method's yield over the simulated one, less 1, for pairs of temperatures.

    Each method sizes its own plant for 1,000 kWh/d, and that plant is simulated. The store's limit
    is 95 °C, or 20 K above the flow if that is more. A method that refuses gives NaN.
    """
    plant, rows = _plant(site, collector, weekly_profile), []
    for return_c in returns_c:
        for rise_k in rises_k:
            flow_c = return_c + rise_k
            project = plant.updated(
                process={
                    "return_temperature": Q(return_c, "degC"),
                    "flow_temperature": Q(flow_c, "degC"),
                },
                store={"max_temperature": Q(max(water.OPEN_STORE_C, flow_c + 20), "degC")},
            )
            tables, vdi = (_deviation(project, found) for found in design.quick_estimates(project))
            rows.append((return_c, rise_k, tables, vdi))
    return pd.DataFrame(rows, columns=["return_c", "rise_k", "tables", "vdi"])


def by_size(
    site: str = "Wuerzburg",
    collector: str = "FPC advanced",
    loads: Sequence[float] = (2, 3, 4, 5, 6, 8, 10, 14),
    capacities: Sequence[float] = (1, 3, 5, 9),
) -> pd.DataFrame:
    """Return the same for fields and stores that do not follow the rules of sizing.

    The process takes 15..60 °C on five days. Loads in kWh/(m² d) and capacities in kWh/m² are per
    m² gross. VDI 3988's method knows neither, so it gives one specific yield for all of them.
    """
    plant, rows = _plant(site, collector, "5_days_peak"), []
    weather, ratio = plant.weather, plant.field.collector.aperture_per_gross
    temperatures = Q(plant.process.return_c, "degC"), Q(plant.process.flow_c, "degC")
    tilt, _ = plant.field.orientation(weather.latitude)
    vdi = quick_method.estimate(collector, weather, Q(1000, "kWh"), *temperatures, 5, tilt=tilt)
    for load in loads:
        project = plant.updated(process={"daily_heat": Q(load * _AREA_M2, "kWh")})
        for capacity in capacities:
            area = Q(_AREA_M2, "m^2")
            litres = storage.specific_volume(Q(capacity, "kWh/m^2"), temperatures[0])
            sized = project.updated(
                field={"gross_area": area}, store={"volume": storage.volume(area, litres)}
            )
            year = simulation.simulate(sized).to_dict()
            with collected_warnings():
                try:
                    read = solar_yield.utilisation(
                        site,
                        collector,
                        *temperatures,
                        "constant",
                        "5_days_peak",
                        aperture_load=Q(load / ratio, "kWh/(m^2 d)"),
                        aperture_capacity=Q(capacity / ratio, "kWh/m^2"),
                    )
                except InputError:
                    read = math.nan
            tables = read / year["utilisation"] - 1
            rows.append((load, capacity, tables, vdi.yield_kwh_m2 / year["yield_kwh_m2"] - 1))
    return pd.DataFrame(rows, columns=["load", "capacity", "tables", "vdi"])
