"""What a row loses to the row in front. Rows are taken as endless, on level ground."""

from __future__ import annotations

import math

import numpy as np

from shipcalc.units import Array


def shaded_share(facing: Array, sun_height: Array, ground_cover: float) -> Array:
    """Return the share of an inner row that lies in its neighbour's shadow.

    A row of length L cannot catch more beam light than falls on one pitch D of ground, so
    f = 1 − (D / L) · cos θ_z / cos θ. `facing` is cos θ, `sun_height` cos θ_z and `ground_cover`
    L / D. This holds for any azimuth, and for rows that track the sun.

    >>> shaded_share(np.array([1.0, 1.0]), np.array([0.25, 0.9]), 0.5)
    array([0.5, 0. ])
    """
    lit = sun_height / (ground_cover * np.maximum(facing, 1e-9))
    return 1 - np.clip(lit, 0, 1)


def hidden_shares(tilt: float, ground_cover: float) -> tuple[float, float]:
    """Return how much of its view of the sky, and of the ground, an inner row loses.

    The view factors follow from Hottel's crossed strings between two neighbouring rows.

    >>> [round(share, 2) for share in hidden_shares(35, 0.5)]
    [0.07, 0.32]
    """
    cos_tilt, pitch = math.cos(math.radians(tilt)), 1 / ground_cover
    if cos_tilt > 1 - 1e-9:
        return 0.0, 0.0
    sky = (1 + pitch - math.sqrt(1 + pitch**2 - 2 * pitch * cos_tilt)) / 2
    ground = (1 + pitch - math.sqrt(1 + pitch**2 + 2 * pitch * cos_tilt)) / 2
    return 1 - sky / ((1 + cos_tilt) / 2), 1 - ground / ((1 - cos_tilt) / 2)
