"""The optics of troughs and linear Fresnel collectors, which turn about one level axis.

The slides print their efficiency curves and land use, but no modifiers and no dimensions. The
modifiers here follow from geometry, and the dimensions are assumed: small process heat units.
"""

from __future__ import annotations

import functools
import math

import numpy as np

from shipcalc.row_spacing import AREA_UTILISATION
from shipcalc.units import Array

# Aperture over land: the middle of the slides' range for each type.
GROUND_COVER = {kind: sum(AREA_UTILISATION[kind]) / 2 for kind in ("trough", "fresnel")}
# Assumed: the width of one row, the height of its receiver above the mirror, and its length.
WIDTH_M = {"trough": 1.8, "fresnel": 7.5}
FOCAL_LENGTH_M = {"trough": 0.65, "fresnel": 4.0}
ROW_LENGTH_M = {"trough": 30.0, "fresnel": 65.0}

_FRESNEL_MIRRORS = 11  # assumed


def tracked(towards_sun: Array, axis_azimuth: float) -> tuple[Array, Array]:
    """Return cos θ on an aperture that follows the sun, and the cosine of its rotation.

    With the sun below the horizon, the aperture lies level and gets no beam.
    """
    east, north, up = towards_sun
    bearing = math.radians(axis_azimuth)
    across = east * math.cos(bearing) - north * math.sin(bearing)
    facing = np.where(up > 0, np.minimum(np.hypot(across, up), 1), 0)
    return facing, np.minimum(np.divide(up, facing, out=np.ones_like(up), where=up > 0), 1)


def end_loss(facing: Array, mirror_to_receiver_m: float, row_length_m: float) -> Array:
    """Return the share of reflected light that passes the receiver's end: d · tan θ / l.

    >>> end_loss(np.cos(np.radians([0.0, 45.0])), 3, 30).round(3)
    array([0. , 0.1])
    """
    tangent = np.sqrt(1 - facing**2) / np.maximum(facing, 1e-9)
    return np.minimum(mirror_to_receiver_m * tangent / row_length_m, 1)


def mirror_to_receiver(kind: str, width_m: float, focal_length_m: float) -> float:
    """Return the mean distance in m from mirror to receiver. In a parabola it is f + w² / 48 f."""
    if kind == "trough":
        return focal_length_m + width_m**2 / (48 * focal_length_m)
    return float(np.hypot(_mirror_positions(width_m), focal_length_m).mean())


def transversal_modifier(cos_rotation: Array, width_m: float, height_m: float) -> Array:
    """Return a Fresnel collector's modifier for the sun's angle θ_T across its axis.

    A mirror that sees the receiver at φ from the vertical shows the sun cos((θ_T − φ) / 2) of
    its width, and no more than its neighbour leaves unshaded. Overhead sun counts as 1.

    >>> transversal_modifier(np.cos(np.radians([0.0, 30.0, 60.0])), 7.5, 4).round(2)
    array([1.  , 0.97, 0.6 ])
    """
    return np.interp(cos_rotation, *_transversal_table(width_m, height_m))


def _mirror_positions(width_m: float) -> Array:
    return width_m * ((np.arange(_FRESNEL_MIRRORS) + 0.5) / _FRESNEL_MIRRORS - 0.5)


@functools.lru_cache(maxsize=16)
def _transversal_table(width_m: float, height_m: float) -> tuple[Array, Array]:
    sun = np.radians(np.arange(90.0, -1, -1))[:, None]
    receiver = np.arctan2(_mirror_positions(width_m), height_m)
    shown = np.minimum(np.cos((sun - receiver) / 2), np.cos(sun) / GROUND_COVER["fresnel"])
    return np.cos(sun[:, 0]), shown.mean(axis=1) / shown[-1].mean()
