"""District heating with solar support against district heating without it."""

from shipcalc.cost_ratio.comparison import Comparison, compare, ratio
from shipcalc.cost_ratio.cost_curves import CURVES, CostCurve, field_cost, store_cost
from shipcalc.cost_ratio.network import NetworkYear, simulate_network
from shipcalc.cost_ratio.supply import Component, Finance, Generator, Scenario, generator, scenario
from shipcalc.cost_ratio.variation import (
    PARAMETERS,
    Chance,
    Parity,
    monte_carlo,
    parity,
    sensitivity,
    varied,
)

__all__ = [
    "CURVES",
    "PARAMETERS",
    "Chance",
    "Comparison",
    "Component",
    "CostCurve",
    "Finance",
    "Generator",
    "NetworkYear",
    "Parity",
    "Scenario",
    "compare",
    "field_cost",
    "generator",
    "monte_carlo",
    "parity",
    "ratio",
    "scenario",
    "sensitivity",
    "simulate_network",
    "store_cost",
    "varied",
]
