"""Design solar heat for industrial processes and district heating."""

from __future__ import annotations

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

from shipcalc.errors import InputError, RangeWarning

if TYPE_CHECKING:
    from shipcalc.assessment import assess
    from shipcalc.collectors import Collector
    from shipcalc.project import Project
    from shipcalc.simulation import simulate
    from shipcalc.units import Q

__version__ = "0.1.0"
__all__ = ["Collector", "InputError", "Project", "Q", "RangeWarning", "assess", "simulate"]

# Loaded on first use, because pint, pandas, pvlib and numba take seconds to import.
_HOMES = {
    "Collector": "collectors",
    "Project": "project",
    "Q": "units",
    "assess": "assessment",
    "simulate": "simulation",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name.isidentifier() and importlib.util.find_spec(f"{__name__}.{name}"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__", "cases"]
