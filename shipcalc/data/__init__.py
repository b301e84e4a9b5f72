"""Published tables that ship with the package. README.md in this folder credits each one."""

from __future__ import annotations

import functools
from importlib import resources

import pandas as pd


@functools.cache
def _read(name: str) -> pd.DataFrame:
    with resources.files(__name__).joinpath(f"{name}.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file)


def table(name: str) -> pd.DataFrame:
    """Return a copy of the shipped table `name`, such as ``design_values``."""
    return _read(name).copy()
