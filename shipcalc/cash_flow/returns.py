"""What a series of yearly cash flows earns, and when it has paid for itself."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import numpy_financial

from shipcalc.errors import InputError
from shipcalc.units import Array, number


def _checked(cash_flows: Iterable[float]) -> Array:
    flows = np.array([number(flow, "cash_flows") for flow in cash_flows])
    if flows.size < 2:
        raise InputError("cash_flows", "needs a value for year 0 and for at least one more year.")
    return flows


def internal_rate(cash_flows: Iterable[float]) -> float | None:
    """Return the discount rate at which the flows, from year 0, are worth nothing today.

    The result is None if there is no such rate. Of several, it is the one nearest to zero.

    >>> round(internal_rate([-100, 60, 60]), 4), internal_rate([-100, -5, -5])
    (0.1307, None)
    """
    flows = _checked(cash_flows)
    # Rounding dust would count as a change of sign, and upsets the search for roots.
    flows[np.abs(flows) <= 1e-12 * np.abs(flows).max()] = 0
    if not flows.min() < 0 < flows.max():
        return None
    rate = float(numpy_financial.irr(flows))
    return rate if np.isfinite(rate) else None


def payback(cash_flows: Iterable[float]) -> float | None:
    """Return the years until the running sum of the flows, from year 0, first makes good its debt.

    The last year is interpolated. The result is 0 if the sum is never negative, and None if it
    stays negative. Discount the flows first to get the discounted payback.

    >>> payback([-100, 40, 40, 40]), payback([-100, 40, 40])
    (2.5, None)
    """
    flows = _checked(cash_flows)
    balance = np.cumsum(flows)
    in_debt = balance < -1e-12 * np.abs(flows).max()
    if not in_debt.any():
        return 0.0
    cleared = np.flatnonzero(in_debt[:-1] & ~in_debt[1:])
    if cleared.size == 0:
        return None
    year = int(cleared[0])
    return year + min(float(-balance[year] / flows[year + 1]), 1.0)
