"""The ``[engineering]`` section: the design conditions of pipes, pump and vessel."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Engineering:
    """Every key may be left out."""
