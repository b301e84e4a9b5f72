"""The ``[economics]`` section: what the plant costs, and how money is counted."""

from __future__ import annotations

from dataclasses import dataclass

from shipcalc.project import keys
from shipcalc.project.keys import required


@dataclass(frozen=True, kw_only=True)
class Economics:
    """Money is a plain number in the project's currency."""

    investment: float = required(
        "investment", keys.number(at_least=0), "The whole plant, before subsidy.", "212400"
    )
