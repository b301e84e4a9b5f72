"""The ``[loop]`` section: pipes, heat exchangers and control in the hourly simulation."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Loop:
    """Every key may be left out."""
