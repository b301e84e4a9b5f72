"""Which of the brewery's parameters matter: Morris's screening, and the repairs in a row."""

from __future__ import annotations

import functools
from collections.abc import Sequence

import numpy as np
import pandas as pd

from shipcalc.cases.brewery.model import Brewery, delivered, repaired
from shipcalc.project import keys
from shipcalc.sources import implements

# Lauterbach (2014), Table 4-5: the field of `Brewery`, its name and its range.
RANGES = {
    "eta0": ("optical efficiency η₀", 0.55, 0.85),
    "a1": ("heat loss a₁", 2.5, 4.0),
    "a2": ("heat loss a₂", 0.007, 0.011),
    "b0": ("beam modifier's b₀", 0.15, 0.22),
    "kd": ("diffuse modifier", 0.83, 0.90),
    "collector_flow": ("collector loop's flow", 12.5, 18.5),
    "charge_flow": ("charging flow", 10.0, 15.0),
    "charge_ua_w_m2_k": ("charging exchanger's UA", 80.0, 120.0),
    "pipe_length_m": ("pipe length", 40.0, 60.0),
    "pipe_u_w_m2_k": ("pipe's U-value", 2.2, 3.4),
    "side_ua_w_k": ("store's loss, sides", 4.0, 6.0),
    "top_ua_w_k": ("store's loss, top", 0.9, 1.3),
    "bottom_ua_w_k": ("store's loss, bottom", 0.9, 1.3),
    "discharge_flow": ("discharging flow", 7.4, 11.0),
    "water_flow": ("brewing water flow", 7.1, 10.7),
    "discharge_ua_kw_k": ("discharging exchanger's UA", 12.4, 18.6),
}


@implements(
    "thesis",
    "Table 4-5",
    "Morris screening of the brewery's 16 parameters",
    valid="the plant without faults, within the table's ranges",
    chapter="cases/brewery",
    test="test_brewery.py::test_morris_finds_the_published_order",
)
def morris(trajectories: int = 12, seed: int = 2011) -> pd.DataFrame:
    """Return the parameters by their influence on the yield.

    ``influence`` is Morris's μ* and ``spread`` his σ. As in the thesis, both are kWh/(m² a) of
    aperture for a change by half the parameter's range. Each trajectory takes 17 simulations.
    """
    count = keys.whole_number(at_least=2, at_most=1000)(trajectories, "trajectories")
    return _morris(count, seed).copy()


@functools.lru_cache(maxsize=4)
def _morris(trajectories: int, seed: int) -> pd.DataFrame:
    from SALib.analyze import morris as analysis
    from SALib.sample import morris as sampling

    problem = {
        "num_vars": len(RANGES),
        "names": list(RANGES),
        "bounds": [[low, high] for _, low, high in RANGES.values()],
    }
    points = sampling.sample(problem, trajectories, seed=seed)
    plants = (Brewery(**dict(zip(RANGES, point, strict=True))) for point in points.tolist())
    yields = np.array([delivered(plant) for plant in plants])
    effects = analysis.analyze(problem, points, yields, seed=seed)
    table = pd.DataFrame(
        {
            "parameter": [name for name, _, _ in RANGES.values()],
            "influence": np.asarray(effects["mu_star"]) / 2,
            "spread": np.asarray(effects["sigma"]) / 2,
        },
        index=list(RANGES),
    ).sort_values("influence", ascending=False)
    return table.assign(rank=range(1, len(table) + 1))


def repairs(order: Sequence[str]) -> pd.Series:
    """Return the yield as operated, and after each of the repairs in `order` is added."""
    yields = [delivered(repaired(*order[:count])) for count in range(len(order) + 1)]
    return pd.Series(yields, index=["as operated", *order])
