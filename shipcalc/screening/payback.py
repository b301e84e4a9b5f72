"""The figure that the company will ask for first."""

from __future__ import annotations

import math

from shipcalc.units import Q, Quantity, magnitude, number, share


def simple_payback(
    investment: float,
    annual_yield: Quantity,
    heat_price: float,
    *,
    subsidy: float = 0.0,
    upkeep: float = 0.01,
) -> Quantity:
    """Return t = I · (1 − s) / (Q · p − u · I), without interest, price rises or pump power.

    `heat_price` is what a kWh of the replaced heat costs. `subsidy` and the yearly `upkeep` are
    shares of the investment. A plant that does not earn its upkeep gets an infinite time.

    >>> round(simple_payback(450, Q("500 kWh"), 0.069).m_as("year"), 1)
    15.0
    """
    cost = number(investment, "investment", at_least=0)
    yield_kwh = magnitude(annual_yield, "kWh", "annual_yield", at_least=0)
    own_cost = cost * (1 - share(subsidy, "subsidy"))
    saving = yield_kwh * number(heat_price, "heat_price", at_least=0)
    saving -= cost * share(upkeep, "upkeep")
    return Q(own_cost / saving if saving > 0 else math.inf, "year")
